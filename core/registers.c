/* Each register's role. */
#include "core/inspect.h"

/* clang-format off */
#define ADDRESSING(reg) [OSD_REG_##reg] = OSD_ROLE_ADDRESSING
#define ACTION(reg) [OSD_REG_##reg] = OSD_ROLE_ACTION
#define PLACEMENT(reg) [OSD_REG_##reg] = OSD_ROLE_PLACEMENT
#define TEXT(reg) [OSD_REG_##reg] = OSD_ROLE_TEXT
#define PICTURE(reg) [OSD_REG_##reg] = OSD_ROLE_PICTURE
#define SCAN(reg) [OSD_REG_##reg] = OSD_ROLE_SCAN
#define SYNC(reg) [OSD_REG_##reg] = OSD_ROLE_SYNC
#define OUTPUT(reg) [OSD_REG_##reg] = OSD_ROLE_OUTPUT
#define LATCH(reg) [OSD_REG_##reg] = OSD_ROLE_LATCH

static const uint16_t roles[OSD_REG_COUNT] = {
    ADDRESSING(V), ADDRESSING(H), ADDRESSING(AT1), ADDRESSING(AT2), ADDRESSING(ADDRESS),
    ACTION(TSTMOD), ACTION(RAMERS), ACTION(SYSRST),
    PLACEMENT(VP), PLACEMENT(HP), PLACEMENT(VS1), PLACEMENT(VS2), PLACEMENT(VS3), PLACEMENT(VS4),
    PLACEMENT(HS1), PLACEMENT(HS2), PLACEMENT(HS3), PLACEMENT(LC),
    TEXT(BLK), TEXT(BLK2), TEXT(RND), TEXT(RV), TEXT(BK0), TEXT(BK1), TEXT(FL), TEXT(FL2),
    TEXT(ATS), TEXT(CHAL), TEXT(BKL), TEXT(EGL), TEXT(EG2),
    PICTURE(DISLIN), PICTURE(DSPON), PICTURE(MUT), PICTURE(PH), PICTURE(RSL), PICTURE(BCL),
    PICTURE(CB), PICTURE(LNA), PICTURE(LPA), PICTURE(LNB), PICTURE(LPB), PICTURE(LNBSEL),
    PICTURE(MOD2), PICTURE(LNC), PICTURE(LPC), PICTURE(LNCSEL), PICTURE(MOD3), PICTURE(LINS),
    PICTURE(LIN),
    SCAN(STANDARD), SCAN(NON), SCAN(INT), SCAN(HLFINT),
    SYNC(FS), SYNC(XTS), SYNC(OSCSTP), SYNC(VCOS1), SYNC(VCOS2), SYNC(RN), SYNC(SN), SYNC(CTL3),
    SYNC(SEL1), SYNC(VNPSEL), SYNC(VSPSEL), SYNC(MSKERS), SYNC(MSKSEL), SYNC(VSYSEL), SYNC(HSYSEL),
    OUTPUT(SEL0), OUTPUT(MOD0), OUTPUT(MOD1), OUTPUT(PD0), OUTPUT(EX0), OUTPUT(PD1), OUTPUT(EX1),
    OUTPUT(IOS), OUTPUT(M30S), OUTPUT(VMN), OUTPUT(PS1), OUTPUT(PS2), OUTPUT(MODSEL), OUTPUT(HOUT),
    OUTPUT(VOUT), OUTPUT(SOUT), OUTPUT(CINSEL), OUTPUT(CINCTL),
    LATCH(HALFTONE_ROWS), LATCH(PORT_SELECT), LATCH(PORT_DATA),
};
/* clang-format on */

unsigned osd_role_of(osd_reg reg) {
    return reg >= OSD_REG_LINE1 && reg <= OSD_REG_LINE12 ? OSD_ROLE_TEXT : roles[reg];
}

unsigned osd_roles_changed(const uint16_t *before, const uint16_t *after) {
    unsigned changed = 0;
    for (unsigned reg = 0; reg < OSD_REG_COUNT; reg++) {
        if (before[reg] != after[reg]) {
            changed |= osd_role_of((osd_reg)reg);
        }
    }
    return changed;
}
