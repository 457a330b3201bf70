/* The effect of each field of each part. Commands are written as the datasheets' own bytes, and
 * each case is measured without and with the one change; the expected values are the datasheets'.
 */
#include "tests/support/probes.h"

#include <stdlib.h>
#include <string.h>

typedef struct effect {
    const char *parts; /* the ends of their numbers */
    const char *field;
    const char *script; /* the change stands between < and > */
    probe *measure;
    int argument[3];
    int without;
    int with;
} effect;

/* Each family starts with a block in the first cell and the display on, over external sync. */
static const struct {
    const char *parts;
    const char *script;
} preludes[] = {
    {"80 89", "A0 0A B0 20 C0 01 80 00 90 02"}, /* dot 33 + 64 = 97, line 20 + 20 = 40 */
    {"60 63", "A0 14 B0 15 C0 01 80 00 90 02"}, /* dot 76 + 21 = 97, line 20 + 20 = 40 */
    {"75", "00BC 0010 000A 0080\n0000 0002"},   /* dot 33 + 64 = 97, line 40 */
};

/* clang-format off */
#define PIN(name, line, ns) probe_pin, {OSD_PIN_##name, line, ns}
#define BACKDROP 300, 250
#define STROKE 102, 48 /* the one dot of glyph 01 */
#define LEFT_OF_STROKE 101, 48
#define BURST 45, 100
#define DOT "80 00 90 01\n"
#define LOSE "wait 40ms\nvideo none"
#define PULSE(pin) "pin " pin " 0\nwait 100us\npin " pin " 1\n"
#define SYNC_PULSE(low, high) "pin SYNIN 0\nwait " low "\npin SYNIN 1\nwait " high "\n"
#define LINE_100 "wait 2 fields\nwait 100 lines\n"

static const effect effects[] = {
    /* ---- All the 8-bit parts ---- */
    {"60 63 80 89", "V", "80 00 <8B> 90 03", probe_cell, {0, 0}, 3, 2},
    {"60 63 80 89", "V", "80 00 <8B> 90 00", probe_width, {0}, 0, 12},
    {"60 63 80 89", "H", "80 00 <17> 90 02", probe_width, {0}, 12, 288},
    {"60 63 80 89", "DSPON", "C0 00 <01>", probe_dots, {0}, 0, 216},
    {"60 63 80 89", "BLK", DOT "<C0 11>", probe_frame_dots, {0}, 0, 0},
    {"60 63 80 89", "BLK", DOT "<C0 21>", probe_frame_dots, {0}, 0, 8},
    {"60 63 80 89", "BLK", DOT "<C0 31>", probe_frame_dots, {0}, 0, 215},
    {"60 80", "RAMERS", "<C4>\nwait 501us", probe_cell, {0, 0}, 2, 0x7F},
    {"63 89", "RAMERS", "<C4>\nwait 501us", probe_cell, {0, 0}, 2, 0xFF},
    {"60 63 80 89", "INT", "<D1>", probe_ink, {BACKDROP}, OSD_INK_VIDEO, OSD_INK_COLOUR},

    /* ---- LC74780 and LC74789 ---- */
    {"80 89", "VP", "<A0 3F>", probe_top, {0}, 40, 20 + 2 * 63},
    {"80 89", "VP", "<D8>", probe_top, {0}, 40, 25 + 2 * 10},
    {"80 89", "HP", "<B0 3F>", probe_left, {0}, 97, 33 + 2 * 63},
    {"80 89", "VS1", "<A1>", probe_height, {0}, 18, 36},
    {"80 89", "VS1", "<A2>", probe_height, {0}, 18, 54},
    {"80 89", "VS1", "A1 <A3>", probe_height, {0}, 36, 18},
    {"80 89", "VS2", "81 00 90 02\n<A8>", probe_height, {0}, 36, 72},
    {"80 89", "HS1", "<B1>", probe_width, {0}, 12, 24},
    {"80 89", "HS1", "<B2>", probe_width, {0}, 12, 36},
    {"80 89", "HS2", "81 00 90 02\n<B8>", probe_dots, {0}, 432, 216 + 648},
    {"80 89", "FS", "@crystal 14.318MHz\nD1 <A0 4A>", probe_line_ns, {0}, 31778, 63556},
    {"80 89", "LC", "<B0 60>", probe_dots_a_line, {0}, 445, 455},
    {"80 89", "LC", "D8 <B0 60>", probe_dots_a_line, {0}, 448, 568},
    {"80 89", "SYSRST", "<C1>", probe_dots, {0}, 216, 0},
    {"80 89", "OSCSTP", "E0 01 C0 00 <C2>\n" LOSE, probe_lines_to_change, {OSD_PIN_SYNC}, 32, -1},
    {"80 89", "OSCSTP", "E0 01 <C2>\n" LOSE, probe_lines_to_change, {OSD_PIN_SYNC}, 32, 32},
    {"80 89", "TSTMOD", "<C8>", probe_dots, {0}, 216, 216}, /* its effect is not published */
    {"80 89", "BLK2", "C0 31 <71>", probe_ink, {BACKDROP}, OSD_INK_VIDEO, OSD_INK_FRAME},
    {"80", "RV", "80 00 90 81\n<C0 03>", probe_dots, {0}, 1, 215},
    {"89", "RV", "80 00 91 01\n<C0 03>", probe_dots, {0}, 1, 215},
    {"89", "at", "C0 03 80 00 9<1 01 #>0 01", probe_dots, {0}, 1, 215},
    {"80", "BK0", "80 00 90 82\n<C0 05>", probe_steady_fields, {0}, 64, 32},
    {"89", "BK0", "80 00 91 02\n<C0 05>", probe_steady_fields, {0}, 64, 32},
    {"80", "BK1", "80 00 90 82\nC0 05 <0D>", probe_first_change, {0}, 16, 32},
    {"89", "BK1", "80 00 91 02\nC0 05 <0D>", probe_first_change, {0}, 16, 32},
    {"80 89", "NON", "D1 <D3>", probe_odd_field_lines, {0}, 262, 263},
    {"80 89", "NON", "D9 <DB>", probe_odd_field_lines, {0}, 312, 313},
    {"80 89", "NP", "<D4>", probe_standard, {0}, OSD_NTSC, OSD_PAL_M},
    {"80 89", "NP", "<D8>", probe_standard, {0}, OSD_NTSC, OSD_PAL},
    {"80", "NP", "D8 <DC>", probe_standard, {0}, OSD_PAL, OSD_NTSC},
    {"89", "NP", "<DC>", probe_standard, {0}, OSD_NTSC, OSD_PAL_N},
    {"89", "NP", "<D0 40>", probe_standard, {0}, OSD_NTSC, OSD_NTSC443},
    {"89", "NP", "<D4 40>", probe_standard, {0}, OSD_NTSC, OSD_PAL60},
    {"80 89", "PH", "D1 <02>", probe_angle, {BACKDROP}, 270, 90},
    {"80 89", "PH", "A0 4A D1 <04>", probe_angle, {BACKDROP}, 270, 315},
    {"80", "PH", "D1 <04>", probe_angle, {BACKDROP}, 270, 270}, /* four colours at 2fsc */
    {"80", "BCL", "D1 <10>", probe_chroma_mvpp, {BACKDROP}, 2100 - 1570, 0},
    {"89", "BCL", "D1 <10>", probe_chroma_mvpp, {BACKDROP}, 2450 - 1290, 0},
    {"80", "CB", "D1 <08>", probe_chroma_mvpp, {BURST}, 1740 - 1120, 0},
    {"89", "CB", "D1 10 <18>", probe_chroma_mvpp, {BURST}, 1750 - 1100, 0},
    {"89", "CB", "D1 <08>", probe_chroma_mvpp, {BURST}, 650, 650}, /* only valid with BCL */
    {"80", "MUT", "<E1>", probe_luma_mv, {STROKE}, 2750, 1420},
    {"89", "MUT", "<E1>", probe_luma_mv, {STROKE}, 2670, 1440},
    {"80 89", "DISLIN", "89 17 90 02 02\n<E2>", probe_height, {0}, 11 * 18, 10 * 18},
    {"80 89", "SN", "<E0 01>\n" LOSE, probe_lines_to_change, {OSD_PIN_SYNC}, -1, 32},
    {"80 89", "SN", "<E0 02>\n" LOSE, probe_lines_to_change, {OSD_PIN_SYNC}, -1, 64},
    {"80 89", "SN", "<E0 04>\n" LOSE, probe_lines_to_change, {OSD_PIN_SYNC}, -1, 128},
    {"80 89", "SN", "<E0 08>\n" LOSE, probe_lines_to_change, {OSD_PIN_SYNC}, -1, 256},
    {"80 89", "RN", "E0 01 <11>\n" LOSE "\nwait 9ms\nvideo on", probe_lines_to_change, {OSD_PIN_SYNC}, -1, 4},
    {"80 89", "RN", "E0 21 <41>\n" LOSE "\nwait 9ms\nvideo on", probe_lines_to_change, {OSD_PIN_SYNC}, 8, 16},

    {"80", "MOD0", "C0 11 <E4>", PIN(CSYNOUT, 100, 30000), 1, 0},
    {"80", "MOD0", "C0 11 E4 <80 00 90 00>", PIN(CSYNOUT, 45, 14500), 1, 0},
    {"80", "MOD1", "E8 <D1>", PIN(SEPOUT, 100, 30000), 0, 1},
    {"80", "MOD0", "C0 01 E4 <80 00 90 00>", PIN(CSYNOUT, 45, 14500), 1, 0}, /* with BLK=0 too */
    {"80", "EX0", "<F2>", PIN(CSYNOUT, 100, 30000), 1, 0},
    {"80", "PD0", "F2 <F3>", PIN(CSYNOUT, 100, 2000), 0, 1},
    {"80", "EX1", "<F8>", PIN(SEPOUT, 100, 30000), 1, 0},
    {"80", "PD1", "F8 <FC>", PIN(SEPOUT, 100, 2000), 0, 1},

    {"89", "HLFINT", "@standard pal\n<D0 20>", probe_ink, {BACKDROP}, OSD_INK_VIDEO, OSD_INK_COLOUR},
    {"89", "HLFINT", "@standard pal\nD1 <20>", probe_line_ns, {0}, 63556, 64000},
    {"89", "MOD0", "<E4>", PIN(SEPOUT, 100, 30000), 1, 0},
    {"89", "SEL0", "<E8>", PIN(SEPOUT, 100, 2000), 0, 1},
    {"89", "SEL0", "E4 <EC>", PIN(SEPOUT, 100, 30000), 0, 1}, /* the ST pulse */
    {"89", "SEL0", "E8 <EC>", PIN(SEPOUT, 39, 30000), 1, 0},
    {"89", "CTL3", "<F1>\n" LINE_100 PULSE("SEPIN"), probe_line_at_end, {0}, 101, 4},
    {"89", "VSYSEL", "F1 <F6>\n" LINE_100 PULSE("SEPIN"), probe_line_at_end, {0}, 4, 3},
    {"89", "SEL1", "F1 <F3>\n" LINE_100 "pin SEPIN 0\nwait 1ms\npin SEPIN 1", probe_parity_at_end, {0}, 0, 1},
    {"89", "MSKSEL", "F1 <02>\n" LINE_100 PULSE("SEPIN") "wait 500us\n" PULSE("SEPIN"), probe_line_at_end, {0}, 4, 14},
    {"89", "MSKERS", "F1 02 <06>\n" LINE_100 PULSE("SEPIN") "wait 500us\n" PULSE("SEPIN"), probe_line_at_end, {0}, 14, 4},
    {"89", "VSPSEL", "<F0 08>\n" LINE_100 SYNC_PULSE("12us", "1us"), probe_line_at_end, {0}, 3, 100},
    {"89", "VNPSEL", "<F0 10>", probe_top, {0}, 40, 43},
    {"89", "HSYSEL", "<F5>", PIN(SEPOUT, 100, 2000), 0, 1},
    {"89", "CINCTL", "C0 11 <F0 20>", PIN(CVCR, 45, 14500), 0, 1},
    {"89", "CINSEL", "C0 11 F0 20 <60>", PIN(CVCR, 258, 30000), 0, 1},
    {"89", "EGL", DOT "C0 21 <F0 01>", probe_luma_mv, {LEFT_OF_STROKE}, 1520, 2090},
    {"89", "EGL", DOT "C0 21 <F0 01>", probe_luma_mv, {103, 49}, 1520, 1520},
    {"89", "LNA", "D1 F4 02 <0A>", probe_angle, {400, 45}, 270, 90},
    {"89", "LNA", "<F4 10>", PIN(HFTONOUT, 60, 30000), 0, 1},
    {"89", "LPA", "D1 F4 08 <09>", probe_angle, {400, 45}, 270, 180},
    {"89", "LNB", "D1 F8 02 <62>", probe_angle, {BACKDROP}, 270, 90},
    {"89", "LPB", "D1 F8 08 <0F>", probe_angle, {400, 45}, 270, 45},
    {"89", "LNC", "D1 FC 02 <7A>", probe_angle, {BACKDROP}, 270, 90}, /* 11xx is line 12 */
    {"89", "LPC", "D1 FC 08 <0D>", probe_angle, {400, 45}, 270, 225},
    {"89", "LNBSEL", "80 00 91 01\nD1 02 C0 03 F8 09 <FA>", probe_angle, {STROKE}, 180, 90},
    {"89", "MOD2", "80 00 91 01\nD1 02 C0 03 FA 09 <FB>", probe_dots, {0}, 215, 1},
    {"89", "LNCSEL", "80 00 91 01\nD1 02 C0 03 FC 09 <FE>", probe_angle, {STROKE}, 180, 90},
    {"89", "MOD3", "80 00 91 01\nD1 02 C0 03 FE 09 <FF>", probe_angle, {LEFT_OF_STROKE}, 0, 90},

    /* ---- LC74760 and LC74763 ---- */
    {"60 63", "VP", "<A0 3F>", probe_top, {0}, 40, 20 + 63},
    {"60 63", "HP", "<B0 3F>", probe_left, {0}, 97, 76 + 63},
    {"60 63", "SZ1", "<A1>", probe_dots, {0}, 216, 4 * 216},
    {"60 63", "SZ1", "A2 <A3>", probe_dots, {0}, 9 * 216, 216},
    {"60 63", "SZ2", "81 00 90 02\n<A8>", probe_dots, {0}, 2 * 216, 10 * 216},
    {"60 63", "SZ9", "88 00 90 02\n<B1>", probe_dots, {0}, 2 * 216, 5 * 216},
    {"60 63", "SZB", "8A 00 90 02\n<B4>", probe_dots, {0}, 2 * 216, 5 * 216},
    {"60 63", "at1", "80 00 9<1 01 #>0 01", probe_dots, {0}, 1, 215},
    {"60", "at2", "D0 20 80 00 9<2 01 #>0 01", probe_luma_mv, {STROKE}, 2443, 2729}, /* 75, 95 IRE */
    {"63", "at2", "D0 20 80 00 9<2 01 #>0 01", probe_luma_mv, {STROKE}, 2449, 2638},
    {"60 63", "ATS", "80 00 92 02\n<C0 05>", probe_steady_fields, {0}, 64, 32},
    {"60 63", "BK1", "80 00 92 02\nC0 05 <0D>", probe_first_change, {0}, 16, 32},
    {"60 63", "SYSRST", "<C8>", probe_dots, {0}, 216, 0},
    {"60 63", "OSCSTP", "<C2>", probe_dots, {0}, 216, 216}, /* not valid with the display on */
    {"60 63", "RND", "80 00 90 03\nA1 <C1>", probe_dots, {0}, 8, 10},
    {"60 63", "RND", "80 00 90 03\n<C1>", probe_dots, {0}, 2, 2},
    {"60 63", "NON", "D1 <C0 41>", probe_odd_field_lines, {0}, 262, 263},
    {"60 63", "PH", "D1 <D7>", probe_angle, {BACKDROP}, 270, 0},
    {"60 63", "PH", "D1 <D9>", probe_angle, {BACKDROP}, 270, 315},
    {"60 63", "TST", "<D0 40>", probe_dots, {0}, 216, 216}, /* its effect is not published */
    {"60", "CHAL", "<D0 20>", probe_luma_mv, {STROKE}, 2729, 2443},
    {"63", "CHAL", "<D0 20>", probe_luma_mv, {STROKE}, 2638, 2449},
    {"60", "BKL", DOT "C0 21 <D0 10>", probe_luma_mv, {LEFT_OF_STROKE}, 1443, 1586}, /* 5, 15 IRE */
    {"63", "BKL", DOT "C0 21 <D0 10>", probe_luma_mv, {LEFT_OF_STROKE}, 1465, 1610},
    {"60", "RSL", "D1 <04>", probe_luma_mv, {BACKDROP}, 1586, 1800}, /* 15, 30 IRE */
    {"60", "RSL", "D1 <08>", probe_luma_mv, {BACKDROP}, 1586, 2014}, /* 45 IRE */
    {"63", "RSL", "D1 <0C>", probe_luma_mv, {BACKDROP}, 1630, 2215}, /* 1.212-2.047 V, 55 IRE */
    {"63", "RSL", "D1 <0C>", probe_chroma_mvpp, {BACKDROP}, 835, 929}, /* 65 IRE */
    {"60 63", "MOD", "<E1>", probe_standard, {0}, OSD_NTSC, OSD_SECAM},
    {"60 63", "MOD", "<E4>", probe_standard, {0}, OSD_NTSC, OSD_PAL_M},
    {"60 63", "MOD", "<E6>", probe_standard, {0}, OSD_NTSC, OSD_PAL_N},
    {"60 63", "MOD", "<E8>", probe_standard, {0}, OSD_NTSC, OSD_NTSC443},
    {"60 63", "MOD", "<EC>", probe_standard, {0}, OSD_NTSC, OSD_PAL60},
    {"60 63", "MOD", "<EE>", probe_standard, {0}, OSD_NTSC, OSD_PAL},
    {"60 63", "MOD", "<EE>", probe_dots_a_line, {0}, 449, 452},
    {"60 63", "IOS", "<E0 08>", PIN(525_625, 45, 14500), 0, 1},
    {"60 63", "IOS", "pin SECAM 1\n<E0 08>", probe_standard, {0}, OSD_SECAM, OSD_NTSC},
    {"60", "BCOL", "D1 E0 02 <04>", probe_luma_mv, {BACKDROP}, 1586, 1729}, /* 15, 25 IRE */
    {"63", "BCOL", "D1 E0 02 <04>", probe_luma_mv, {BACKDROP}, 1615, 1758}, /* 13, 23 IRE */
    {"63", "BCOL", "D1 <E0 02>", probe_chroma_mvpp, {BACKDROP}, 835, 0},
    {"60 63", "CBOFF", "D1 E0 02 <03>", probe_ink, {BURST}, OSD_INK_BURST, OSD_INK_BLANK},
    {"60 63", "CBOFF", "D1 <E0 01>", probe_ink, {BURST}, OSD_INK_BURST, OSD_INK_BURST},
    {"60 63", "LIN", "E0 08 <F0 02>", PIN(358_443, 60, 30000), 0, 1},
    {"60 63", "LINS", "E0 08 F0 <F1> 20", PIN(358_443, 250, 30000), 0, 1},

    {"63", "CVM", "<D0 02>", probe_luma_mv, {STROKE}, 2638, 1429},
    {"63", "XTS", "@crystal 14.318MHz\ncrystal2 17.734MHz\nEE D1 <01>", probe_line_ns, {0}, 79270, 64000},
    {"63", "HFI", "<E0 40>", probe_ink, {BACKDROP}, OSD_INK_VIDEO, OSD_INK_COLOUR},
    {"63", "M30S", "D1 E0 08 <28>", PIN(358_443, 100, 30000), 0, 1},
    {"63", "SMS", "C0 11 E1 <10>", PIN(CVCR, 100, 30000), 0, 1},
    {"63", "VCOS1", "<F0 40>", probe_dots_a_line, {0}, 449, 449}, /* the divider follows the VCO */
    {"63", "VCOS2", "<FC 08>", probe_dots_a_line, {0}, 449, 449}, /* a resistor in the oscillator */
    {"63", "EG2", "80 00 91 01\nC0 21 <F4 40>", probe_frame_dots, {0}, 0, 1},
    {"63", "PS1", "E0 08 F8 08 <F4 10> F8 08", PIN(358_443, 100, 30000), 0, 1},
    {"63", "MODSEL", "E0 08 F4 10 F8 02 F4 00 <F8 02>", PIN(525_625, 100, 30000), 0, 1},
    {"63", "PS2", "<F4 20> FC 01", PIN(HSYNCOUT, 100, 30000), 1, 0},
    {"63", "HOUT", "F4 20 FC 01 F4 00 <FC 01>", PIN(HSYNCOUT, 100, 2000), 0, 1},
    {"63", "VOUT", "F4 20 <FC 02>", PIN(VSYNCOUT, 100, 30000), 1, 0},
    {"63", "SOUT", "F4 20 <FC 04>", PIN(SYNCDET, 100, 30000), 1, 0},
    {"63", "VMN", "<F4 08>", PIN(VSYNCOUT, 15, 0), 1, 0},
    {"63", "VSS", "<F4 01>", PIN(VSYNCOUT, 3, 14000), 0, 1}, /* 9.3 or 18.6 us into line 3 */
    {"63", "VNS", "<F4 02>", probe_top, {0}, 40, 43},
    {"63", "SVIS", "<F4 04>\npin SECAM 1\npin SECAM 0\nwait 2 fields\nwait 100 lines\npin SECAM 1\npin SECAM 0",
     probe_line_at_end, {0}, 100, 3},

    /* ---- LC7475 ---- */
    {"75", "HP", "<00BC 003F>", probe_left, {0}, 97, 33 + 4 * 63},
    {"75", "VP", "<00BD 003F>", probe_top, {0}, 40, 4 * 63},
    {"75", "HSZ1", "<00BC 00D0>", probe_width, {0}, 12, 48},
    {"75", "HSZ2", "0018 0002\n<00BC 0110>", probe_dots, {0}, 2 * 216, 3 * 216},
    {"75", "HSZ3", "0048 0002\n<00BC 0810>", probe_dots, {0}, 2 * 216, 4 * 216},
    {"75", "VSZ1", "<00BD 00CA>", probe_height, {0}, 18, 72},
    {"75", "VSZ2", "0018 0002\n<00BD 020A>", probe_height, {0}, 36, 72},
    {"75", "VSZ3", "0048 0002\n<00BD 040A>", probe_height, {0}, 4 * 18, 6 * 18},
    {"75", "DSPON", "<00BE 0000>", probe_dots, {0}, 216, 0},
    {"75", "SYSRST", "<00BE 00A0>", probe_dots, {0}, 216, 0},
    {"75", "OSCSTP", "<00BE 0180>", probe_dots, {0}, 216, 216}, /* not valid with the display on */
    {"75", "FS", "@crystal 17.73MHz\n00BF 0004\n<00BE 0280>", probe_line_ns, {0}, 32008, 64000},
    {"75", "NON", "00BF 0004\n<00BE 0880>", probe_odd_field_lines, {0}, 312, 313},
    {"75", "PH", "00BF 0004\n<00BE 0083>", probe_angle, {BACKDROP}, 270, 0},
    {"75", "EXT", "<00BF 0004>", probe_ink, {BACKDROP}, OSD_INK_VIDEO, OSD_INK_COLOUR},
    {"75", "BCOL", "00BF 0004\n<00BF 0005>", probe_chroma_mvpp, {BACKDROP}, 2250 - 1480, 0},
    {"75", "CBOFF", "00BF 0005\n<00BF 0007>", probe_chroma_mvpp, {BURST}, 1700 - 1100, 0},
    {"75", "FL", "0000 0082\n<00BF 0008>", probe_steady_fields, {0}, 64, 16},
    {"75", "FL", "0000 0082\n00BF 0010\n<00BF 0018>", probe_steady_fields, {0}, 32, 48},
    {"75", "FL2", "0000 0082\n00BF 0010\n<00BF 0030>", probe_first_change, {0}, 32, 16},
    {"75", "BLK", "0000 0001\n<00BF 0100>", probe_frame_dots, {0}, 0, 8},
    {"75", "BLK", "0000 0001\n00BF 0080\n<00BF 0180>", probe_frame_dots, {0}, 0, 215},
    {"75", "TSTMOD", "<00BF 0800>", probe_dots, {0}, 216, 216}, /* its effect is not published */

    /* The built-in line ROM has "CAMERA" at 090, and a bar of hyphens at 1E0. */
#define LINE(n, address) {"75", "LINE" #n, "00B0 0018 0018 0018 0018 0018 0018 0018 0018 0018 0018 0018 0018\n" \
                          "<" address " 0091>", probe_cell, {(n) - 1, 1}, 0x7F, 'M'}
    LINE(1, "00B0"), LINE(2, "00B1"), LINE(3, "00B2"), LINE(4, "00B3"), LINE(5, "00B4"),
    LINE(6, "00B5"), LINE(7, "00B6"), LINE(8, "00B7"), LINE(9, "00B8"), LINE(10, "00B9"),
    LINE(11, "00BA"), LINE(12, "00BB"),
};
/* clang-format on */

static bool is_for(const char *parts, const osd_part *part) {
    return strstr(parts, part->name + strlen(part->name) - 2) != NULL;
}

/* A script that starts with @ has lines about the board, which go before the prelude. */
static int measure(const effect *test, const osd_part *part, bool changed) {
    const char *prelude = "";
    for (size_t i = 0; i < OSD_COUNT(preludes); i++) {
        prelude = is_for(preludes[i].parts, part) ? preludes[i].script : prelude;
    }
    const char *board = test->script + (test->script[0] == '@');
    const char *start = board;
    while (test->script[0] == '@' && *start >= 'a') {
        start = strchr(start, '\n') + 1;
    }
    const char *open = strchr(start, '<');
    const char *close = strchr(start, '>');
    rig *bench = rig_open("chip %s\n%.*s%s\n%.*s%.*s%s\n", part->name, (int)(start - board), board,
                          prelude, (int)(open - start), start,
                          changed ? (int)(close - open - 1) : 0, open + 1, close + 1);
    return test->measure(bench, test->argument);
}

TEST(each_field_has_the_effect_that_its_datasheet_gives) {
    int wrong = 0;
    for (const effect *test = effects; test < effects + OSD_COUNT(effects); test++) {
        for (unsigned i = 0; i < osd_part_count; i++) {
            if (!is_for(test->parts, osd_parts[i])) {
                continue;
            }
            const int without = measure(test, osd_parts[i], false);
            const int with = measure(test, osd_parts[i], true);
            const int rounding = test->measure == probe_luma_mv || test->measure == probe_line_ns;
            if (abs(without - test->without) > rounding || abs(with - test->with) > rounding) {
                print_error("%s %s: expected %d then %d, got %d then %d, for\n%s\n",
                            osd_parts[i]->name, test->field, test->without, test->with, without,
                            with, test->script);
                wrong++;
            }
        }
    }
    assert_int_equal(wrong, 0);
}

static bool is_tested(const osd_part *part, const char *field) {
    for (size_t i = 0; i < OSD_COUNT(effects); i++) {
        if (is_for(effects[i].parts, part) && strcmp(effects[i].field, field) == 0) {
            return true;
        }
    }
    return false;
}

TEST(no_field_is_left_out_of_the_table) {
    for (const osd_part *const *part = osd_parts; part < osd_parts + osd_part_count; part++) {
        for (unsigned i = 0; i < (*part)->command_count; i++) {
            for (const osd_part_field *field = (*part)->commands[i].fields; field->name; field++) {
                if (!is_tested(*part, field->name)) {
                    fail_msg("%s %s has no test", (*part)->name, field->name);
                }
            }
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_field_has_the_effect_that_its_datasheet_gives),
        cmocka_unit_test(no_field_is_left_out_of_the_table),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
