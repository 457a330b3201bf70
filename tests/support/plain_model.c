#include "tests/support/plain_model.h"

#include "core/state.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* The registers that drawing reads, under one name for all parts; 0 where a part has none. */
/* clang-format off */
#define REGISTERS(X)                                                                               \
    X(DSPON) X(BLK) X(BLK2) X(RND) X(RV) X(BK0) X(BK1) X(FL) X(FL2) X(ATS) X(CHAL) X(BKL) X(EGL)   \
    X(EG2) X(MUT) X(PH) X(RSL) X(BCL) X(INT) X(NON) X(HLFINT) X(NP) X(MOD) X(FS) X(LC) X(HP) X(VP) \
    X(DISLIN) X(VNPSEL) X(CTL3) X(SVIS) X(LNA) X(LPA) X(LNB) X(LPB) X(LNC) X(LPC) X(LNBSEL)        \
    X(LNCSEL) X(MOD2) X(MOD3) X(CINCTL) X(CINSEL) X(SMS) X(DOTXTAL)
/* clang-format on */
#define MEMBER(name) int name;
#define READ(name) m->name = named(m, #name);
#define TAKES(id, choice) (m->bench->board.reading[OSD_READING_##id] == OSD_##choice)

typedef struct model {
    const plain_bench *bench;
    osd_chip chip;
    size_t next_event;
    bool afc, vcr; /* the LC74760/61/63; the LC74776/80/88/89 */
    REGISTERS(MEMBER)

    int64_t field;
    osd_standard standard;
    bool internal, genlocked, interlaced, pal_lines;
    int row, row_line, height, width, first_dot, ram_pointer, cell;
} model;

static int named(const model *m, const char *name) {
    const int32_t value = osd_get_register(&m->chip, name);
    return value < 0 ? 0 : value;
}

static void run_to(model *m, int64_t time_ps) {
    const uint32_t words = osd_peek(&m->chip)->port.words;
    for (; m->next_event < m->bench->event_count; m->next_event++) {
        const osd_event *event = &m->bench->events[m->next_event];
        if (event->time_ps > time_ps) {
            break;
        }
        osd_set_pins(&m->chip, NULL, event->time_ps, event->pins);
    }
    if (osd_peek(&m->chip)->reg[OSD_REG_RAMERS] != 0) {
        osd_run(&m->chip, NULL, time_ps);
    }
    if (osd_peek(&m->chip)->port.words != words) {
        REGISTERS(READ)
    }
}

static osd_standard chosen_standard(const model *m) {
    static const osd_standard by_np[] = {OSD_NTSC,    OSD_PAL_M, OSD_PAL, OSD_PAL_N,
                                         OSD_NTSC443, OSD_PAL60, OSD_PAL, OSD_PAL};
    if (m->vcr) {
        return m->bench->part == 74780 && m->NP == 3 ? OSD_NTSC : by_np[m->NP];
    }
    const bool fast = (m->MOD & 8) != 0;
    if (!m->afc || (m->MOD & 3) == 2) {
        return !m->afc || fast ? OSD_PAL : OSD_PAL_N;
    }
    if ((m->MOD & 1) != 0) {
        return OSD_SECAM;
    }
    return (m->MOD & 4) != 0 ? (fast ? OSD_PAL60 : OSD_PAL_M) : (fast ? OSD_NTSC443 : OSD_NTSC);
}

static int size_of(const model *m, int row, char axis) {
    char name[16] = "none";
    if (TAKES(UNSIZED_ROWS, UNSIZED_CARRY) && row > 1) {
        row = m->afc && row >= 8 ? (row >= 10 ? 10 : 8) : 1;
    }
    if (m->afc && (row < 2 || row == 8 || row == 10)) {
        snprintf(name, sizeof name, "SZ%X", row + 1);
    } else if (m->vcr && row < 2) {
        snprintf(name, sizeof name, "%cS%d", axis, row + 1);
    } else if (!m->afc && !m->vcr) {
        snprintf(name, sizeof name, "%cSZ%d", axis, row < 2 ? row + 1 : 3);
    }
    const int code = named(m, name);
    return code == 3 && m->bench->part != 7475 ? 1 : code + 1;
}

static int rom_word(const model *m, int column) {
    char name[16];
    snprintf(name, sizeof name, "LINE%d", m->row + 1);
    const int address = named(m, name) + column;
    return address < OSD_LINE_ROM_BYTES ? m->bench->line_rom[address] : 0x7F;
}

static int ram_words_before(const model *m, int column) {
    int count = 0;
    for (int i = 0; i < column; i++) {
        count += rom_word(m, i) >> 7;
    }
    return count;
}

static int fetch(const model *m, int column) {
    const uint16_t *ram = osd_peek(&m->chip)->ram;
    if (m->bench->part != 7475) {
        return ram[m->row * OSD_COLUMNS + column];
    }
    const int address = m->ram_pointer + ram_words_before(m, column);
    return rom_word(m, column) < 0x80 ? rom_word(m, column) : address <= 0xAF ? ram[address] : 0x7F;
}

static void start_line(model *m, int line, int64_t dot_hz) {
    const int part = m->bench->part;
    const int a = TAKES(LC74780_ORIGIN, ORIGIN_ZERO) ? 0 : m->pal_lines ? 25 : 20;
    const bool late = m->VNPSEL != 0 && m->genlocked && m->CTL3 == 0 && m->SVIS == 0;
    const int first_line = (m->afc   ? a + m->VP
                            : m->vcr ? a + 2 * m->VP
                                     : 4 * m->VP) +
                           (late ? 3 : 0);
    if (m->row < 0 ? line == first_line : m->row < OSD_ROWS && ++m->row_line == 18 * m->height) {
        m->ram_pointer += part == 7475 && m->row >= 0 ? ram_words_before(m, OSD_COLUMNS) : 0;
        m->row_line = 0;
        m->height = size_of(m, ++m->row, 'V');
    }
    const int trailing_edge = (int)lround(4.7e-6 * (double)dot_hz);
    m->first_dot = m->afc ? 76 + m->HP : trailing_edge + (m->vcr ? 2 : 4) * m->HP;
    m->width = m->row >= 0 && m->row < OSD_ROWS ? size_of(m, m->row, 'H') : 1;
}

/* Outside the cell there is neither a dot nor a gap. */
static bool dot_is(const uint8_t *glyph, int x, int y, bool lit) {
    return x >= 0 && x < 12 && y >= 0 && y < 18 &&
           (glyph != NULL && (glyph[2 * y + x / 8] & 0x80 >> x % 8) != 0) == lit;
}

/* `offset` is in dots of the screen, from the cell's left edge. `last` is 1 to look on all sides,
 * and 0 to look only above and to the left. */
static bool any_neighbour_is(const model *m, const uint8_t *glyph, int offset, int last, bool lit) {
    const bool thin = TAKES(OUTLINE, OUTLINE_THIN);
    bool found = false;
    for (int dy = -1; dy <= last; dy++) {
        for (int dx = -1; dx <= last; dx++) {
            const int x = offset + dx * (thin ? 1 : m->width);
            const int y = m->row_line + dy * (thin ? 1 : m->height);
            found |= x >= 0 && y >= 0 &&
                     (dx * dy == 0 || TAKES(OUTLINE_NEIGHBOURS, NEIGHBOURS_EIGHT)) &&
                     dot_is(glyph, x / m->width, y / m->height, lit);
        }
    }
    return found;
}

static bool gains_sub_dot(const model *m, const uint8_t *glyph, int x, int y, int sub_x) {
    const int sub_y = m->row_line % m->height;
    const int dx = sub_x == 0 ? -1 : sub_x == m->width - 1 ? 1 : 0;
    const int dy = sub_y == 0 ? -1 : sub_y == m->height - 1 ? 1 : 0;
    return m->RND != 0 && m->width > 1 && m->height > 1 && dx != 0 && dy != 0 &&
           dot_is(glyph, x + dx, y, true) && dot_is(glyph, x, y + dy, true) &&
           dot_is(glyph, x + dx, y + dy, false);
}

static int background(const model *m, int hue) {
    const int part = m->bench->part;
    const bool reduced = part == 74780 && m->FS == 0;
    const bool reduced_pal = reduced && m->standard != OSD_NTSC;
    hue = reduced_pal && TAKES(LC74780_2FSC, 2FSC_BLUE) ? 3 : hue & (reduced ? 3 : 7);
    if (m->afc && m->BCL != 0) {
        return OSD_INK_GREY + (m->BCL == 1 ? 4 : 5);
    }
    const int shade = m->vcr && part != 74780 && hue == 3 ? 1 : m->RSL;
    const bool grey =
        m->BCL != 0 || m->standard == OSD_SECAM || (reduced_pal && TAKES(LC74780_2FSC, 2FSC_GREY));
    return grey ? OSD_INK_GREY + shade : OSD_INK_COLOUR + 8 * shade + hue;
}

static bool row_shown(const model *m) {
    return m->row >= 0 && m->row < (m->DISLIN != 0 ? 10 : 12);
}

static bool names_this_row(const model *m, int line) {
    return row_shown(m) && (line > 12 ? 12 : line) == m->row + 1;
}

static int behind_text(const model *m) {
    if (m->DSPON != 0 && m->BLK == 3 && m->BLK2 != 0 && m->vcr) {
        return OSD_INK_FRAME;
    }
    return !m->internal ? OSD_INK_VIDEO
                        : background(m, names_this_row(m, m->LNA)   ? m->LPA
                                        : names_this_row(m, m->LNB) ? m->LPB
                                        : names_this_row(m, m->LNC) ? m->LPC
                                                                    : m->PH);
}

static bool in_hidden_part(const model *m) {
    const int slow = TAKES(BLINK, BLINK_60) ? 60 : TAKES(BLINK, BLINK_50) ? 50 : 64;
    const bool fast = m->afc || m->vcr ? m->BK1 == 0 : m->FL2 != 0;
    const int period = fast ? slow / 2 : slow;
    const int quarters_shown = m->afc || m->vcr ? 2 : m->FL != 0 ? m->FL : 4;
    return 4 * (m->field % period) >= period * quarters_shown;
}

static int cell_ink(const model *m, int offset) {
    const int x = offset / m->width;
    const int part = m->bench->part;
    const int code = m->cell & 0xFF;
    const bool at1 = (m->cell & 0x100) != 0;
    const bool at2 = (m->cell & 0x200) != 0;
    const bool two_spaces = part != 7475 && part != 74760 && part != 74780;
    const bool erased = code == (two_spaces ? 0xFF : 0x7F);
    if (erased && TAKES(ERASE_CODE, ERASE_TRANSPARENT)) {
        return behind_text(m);
    }
    const bool blinks = m->afc ? at2 && m->ATS != 0 : at1 && (!m->vcr || m->BK0 != 0);
    const bool off = blinks && in_hidden_part(m);
    const bool swaps = m->vcr && m->RV != 0;
    const bool reversed = m->afc ? at1 : swaps && at1 && (!blinks || off);
    const uint8_t *glyph =
        (off && !swaps) || erased || (two_spaces && code == 0xFE)
            ? NULL
            : m->bench->font + 36 * (part == 74789 || part == 74776 ? code : code & 0x7F);
    const int y = m->row_line / m->height;
    const bool lit = dot_is(glyph, x, y, true);
    const bool stroke = lit || gains_sub_dot(m, glyph, x, y, offset % m->width);
    const bool highlighted = at2 && m->ATS == 0;
    const int white = OSD_INK_CHARACTER + (!highlighted || TAKES(HIGHLIGHT, HIGHLIGHT_BOX) ? m->CHAL
                                           : TAKES(HIGHLIGHT, HIGHLIGHT_OPPOSITE) ? 1 - m->CHAL
                                                                                  : 0);
    const bool on_b = names_this_row(m, m->LNB) && m->LNBSEL != 0;
    if (reversed && m->internal && (on_b || (names_this_row(m, m->LNC) && m->LNCSEL != 0))) {
        return stroke == ((on_b ? m->MOD2 : m->MOD3) != 0) ? white : background(m, m->PH);
    }
    if (stroke != reversed) {
        return white;
    }
    const bool outlined = reversed
                              ? m->EG2 != 0 && lit && any_neighbour_is(m, glyph, offset, 1, false)
                              : any_neighbour_is(m, glyph, offset, 1, true);
    if (m->BLK == 2 && outlined) {
        const bool shaded = any_neighbour_is(m, glyph, offset, 0, true);
        return OSD_INK_FRAME + (m->EGL != 0 && !shaded ? 1 : m->BKL);
    }
    const bool filled = m->BLK == 3 || (m->BLK == 1 && TAKES(BLANKING_MODES, BLANKING_BOX)) ||
                        (highlighted && TAKES(HIGHLIGHT, HIGHLIGHT_BOX));
    return filled ? OSD_INK_FRAME + m->BKL : behind_text(m);
}

static uint8_t dot_ink(model *m, int dot, bool active) {
    const int pitch = 12 * m->width;
    const int offset = dot - m->first_dot;
    const bool in_row = m->row >= 0 && m->row < OSD_ROWS && offset >= 0 && offset < 24 * pitch;
    if (in_row && offset % pitch == 0) {
        m->cell = fetch(m, offset / pitch);
    }
    if (m->MUT != 0 || !active) {
        return m->MUT != 0 ? OSD_INK_FLAT : PLAIN_BLANKING;
    }
    const bool in_text = in_row && row_shown(m) && m->DSPON != 0 &&
                         (m->BLK != 0 || !TAKES(BLANKING_MODES, BLANKING_HIDE));
    const int ink = in_text ? cell_ink(m, offset % pitch) : behind_text(m);
    const bool keyed = ink >= OSD_INK_FRAME && m->BLK != 0;
    const bool cvcr = m->afc ? m->standard == OSD_SECAM && (keyed || (m->SMS != 0 && in_text))
                             : m->CINCTL != 0 && (keyed || m->CINSEL != 0);
    return (uint8_t)(ink | (cvcr ? OSD_INK_CVCR : 0));
}

static void start_field(model *m, osd_field *field) {
    m->standard = chosen_standard(m);
    m->pal_lines = m->standard == OSD_PAL || m->standard == OSD_PAL_N || m->standard == OSD_SECAM;
    m->internal = m->INT != 0 || m->HLFINT != 0;
    m->genlocked = m->INT == 0 || m->HLFINT != 0;
    m->interlaced = m->genlocked || m->NON == 0;
    m->row = -1;
    m->ram_pointer = 0;
    field->standard = (uint8_t)m->standard;
    field->lines = (uint16_t)((m->pal_lines ? 313 : 263) - (m->interlaced ? m->field % 2 : 0));
}

static void draw_line(model *m, int line, long double start_ps, osd_field *field, long double fsc,
                      long double line_ps) {
    const int64_t lc_hz = m->bench->board.dot_clock_hz;
    const int64_t hz = m->afc ? llroundl((m->pal_lines ? 452e12L : 449e12L) / floorl(line_ps))
                       : m->LC + m->DOTXTAL != 0 ? (llroundl(4 * fsc) + 1) / 2
                                                 : lc_hz;
    start_line(m, line, hz);
    const int dots = (int)ceill(line_ps * (long double)hz / 1e12L - 0.01L);
    const bool active_line = m->pal_lines ? line >= 22 && line < 310 : line >= 20 && line < 262;
    const bool halved = m->pal_lines && m->interlaced && m->field % 2 != 0 && line == 309;
    const int64_t first_ps = m->pal_lines ? 10500000 : 9400000;
    const int64_t end_ps = m->pal_lines ? 62500000 : 62056000;
    const int porch = dots - (int)((end_ps * hz + OSD_SECOND - 1) / OSD_SECOND);
    const int middle = (int)(((int64_t)line_ps / 2 * hz + OSD_SECOND - 1) / OSD_SECOND);
    field->line[line] = (osd_line){.start_ps = (int64_t)start_ps, .dots = (uint16_t)dots};
    for (int dot = 0; dot < dots; dot++) {
        const int64_t dot_ps = dot * OSD_SECOND / hz;
        run_to(m, (int64_t)start_ps + dot_ps);
        field->ink[line][dot] = dot_ink(m, dot,
                                        active_line && dot_ps >= first_ps && dot_ps < end_ps &&
                                            !(halved && dot >= middle - porch));
    }
}

void plain_draw(const plain_bench *bench, osd_field *fields, size_t count) {
    static const long double fsc[] = {315e6L / 88, 4433618.75L, 909 * 4.5e6L / 286 / 4,
                                      3582056.25L, 4433618.75L, 4433618.75L,
                                      4433618.75L};
    static const int clocks[] = {910, 1135, 909, 917, 1127, 1127, 1135};
    static model the_model;
    model *m = memset(&the_model, 0, sizeof the_model);
    char name[16];
    snprintf(name, sizeof name, "%d", bench->part);
    osd_init(&m->chip, name, &bench->board);
    m->bench = bench;
    m->afc = bench->part / 10 == 7476;
    m->vcr = !m->afc && bench->part != 7475;
    long double start_ps = 0;
    for (osd_field *field = fields; field < fields + count; field++, m->field++) {
        run_to(m, (int64_t)start_ps);
        start_field(m, field);
        const long double line_ps = 1e12L * clocks[m->standard] / (4 * fsc[m->standard]);
        for (int line = 0; line < field->lines; line++) {
            run_to(m, (int64_t)start_ps);
            draw_line(m, line, start_ps, field, fsc[m->standard], line_ps);
            start_ps += line_ps;
        }
    }
}
