/* What a register does, whatever a part's datasheet calls it. A descriptor maps each of its fields
 * to one of these; a register that a part does not have stays 0. */
#ifndef OSD_CORE_REGISTERS_H
#define OSD_CORE_REGISTERS_H

typedef enum osd_reg {
    OSD_REG_NONE, /* always 0; a field that maps to it has an unknown meaning, and is not kept */

    /* Writing */
    OSD_REG_V,
    OSD_REG_H,
    OSD_REG_AT1,
    OSD_REG_AT2,
    OSD_REG_TSTMOD,
    OSD_REG_RAMERS,
    OSD_REG_SYSRST,

    /* Layout */
    OSD_REG_VP,
    OSD_REG_HP,
    OSD_REG_VS1, /* the first to fourth size fields; the descriptor says which rows they size */
    OSD_REG_VS2,
    OSD_REG_VS3,
    OSD_REG_VS4,
    OSD_REG_HS1,
    OSD_REG_HS2,
    OSD_REG_HS3,
    OSD_REG_DISLIN,
    OSD_REG_LINE1, /* twelve line ROM addresses */
    OSD_REG_LINE12 = OSD_REG_LINE1 + 11,

    /* Drawing */
    OSD_REG_DSPON,
    OSD_REG_BLK,
    OSD_REG_BLK2,
    OSD_REG_RND,
    OSD_REG_RV,
    OSD_REG_BK0,
    OSD_REG_BK1,
    OSD_REG_FL,
    OSD_REG_FL2,
    OSD_REG_ATS,
    OSD_REG_CHAL,
    OSD_REG_BKL,
    OSD_REG_EGL,
    OSD_REG_EG2,
    OSD_REG_MUT,

    /* Backgrounds */
    OSD_REG_PH,
    OSD_REG_RSL,
    OSD_REG_BCL,
    OSD_REG_CB,
    OSD_REG_LNA,
    OSD_REG_LPA,
    OSD_REG_LNB,
    OSD_REG_LPB,
    OSD_REG_LNBSEL,
    OSD_REG_MOD2,
    OSD_REG_LNC,
    OSD_REG_LPC,
    OSD_REG_LNCSEL,
    OSD_REG_MOD3,
    OSD_REG_LINS,
    OSD_REG_LIN,

    /* Clocks and sync */
    OSD_REG_STANDARD,
    OSD_REG_NON,
    OSD_REG_INT,
    OSD_REG_HLFINT,
    OSD_REG_FS,
    OSD_REG_LC,
    OSD_REG_XTS,
    OSD_REG_OSCSTP,
    OSD_REG_VCOS1,
    OSD_REG_VCOS2,
    OSD_REG_RN,
    OSD_REG_SN,
    OSD_REG_CTL3,
    OSD_REG_SEL1,
    OSD_REG_VNPSEL,
    OSD_REG_VSPSEL,
    OSD_REG_MSKERS,
    OSD_REG_MSKSEL,
    OSD_REG_VSYSEL,
    OSD_REG_HSYSEL,

    /* Output pins */
    OSD_REG_SEL0,
    OSD_REG_MOD0,
    OSD_REG_MOD1,
    OSD_REG_PD0,
    OSD_REG_EX0,
    OSD_REG_PD1,
    OSD_REG_EX1,
    OSD_REG_IOS,
    OSD_REG_M30S,
    OSD_REG_VMN,
    OSD_REG_PS1,
    OSD_REG_PS2,
    OSD_REG_MODSEL,
    OSD_REG_HOUT,
    OSD_REG_VOUT,
    OSD_REG_SOUT,
    OSD_REG_CINSEL,
    OSD_REG_CINCTL,

    /* Latches that no field shows whole */
    OSD_REG_ADDRESS,       /* the LC7475's write address */
    OSD_REG_HALFTONE_ROWS, /* one bit a row, written six at a time through LIN */
    OSD_REG_PORT_SELECT,   /* bits 0-3 the mode pins, 4-6 HSYNCOUT, VSYNCOUT, SYNCDET */
    OSD_REG_PORT_DATA,

    /* Not registers, and not reset, but here so that a descriptor's conditions can test them */
    OSD_REG_INPUTS, /* OSD_PIN_BIT()s */
    OSD_REG_BOARD,  /* osd_board_option bits */
    OSD_REG_COUNT,

    /* One more register would move the members of osd_state, which passes between builds. So a new
     * one shares the place of another that has its role, and that no part has beside it. */
    OSD_REG_DOTXTAL = OSD_REG_VCOS1 /* the LC74776's second way to the crystal's dot clock */
} osd_reg;

/* Values of OSD_REG_BLK. */
enum {
    OSD_BLK_CHARACTER = 1,
    OSD_BLK_OUTLINE = 2,
    OSD_BLK_FILL = 3
};

/* What a register acts on, and so when a change of it shows. These are bits of a set. */
typedef enum osd_role {
    OSD_ROLE_ADDRESSING = 1 << 0, /* where and how the next character is stored; it never shows */
    OSD_ROLE_ACTION = 1 << 1,     /* starts an erase, a reset or a test */
    OSD_ROLE_PLACEMENT = 1 << 2,  /* where the text is and how large; from the next line */
    OSD_ROLE_TEXT = 1 << 3,       /* how cells are drawn; from the next dot, while DSPON is set */
    OSD_ROLE_PICTURE = 1 << 4,    /* all else that is drawn; from the next dot */
    OSD_ROLE_SCAN = 1 << 5,       /* standard, interlace and sync source; from the next field */
    OSD_ROLE_SYNC = 1 << 6,       /* the oscillators and the sync input */
    OSD_ROLE_OUTPUT = 1 << 7,     /* the output pins */
    OSD_ROLE_LATCH = 1 << 8,      /* holds what was written through another register */
    /* Those that can change a picture */
    OSD_ROLES_SHOWN =
        OSD_ROLE_PLACEMENT | OSD_ROLE_TEXT | OSD_ROLE_PICTURE | OSD_ROLE_SCAN | OSD_ROLE_SYNC
} osd_role;

#endif
