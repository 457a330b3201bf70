/* A legend as JSON in a PNG's text chunk. docs/testing.md describes the format. */
#include "emu/base/array.h"
#include "emu/tools/regress/legend.h"

#include <jansson.h>
#include <stdlib.h>
#include <string.h>

#define KEYWORD "osdemu"

enum {
    VERSION = 1,
    MAX_TEXT_BYTES = 1 << 16,
    MAX_COORDINATE = 1 << 16
};

static json_t *pack_row(const osd_legend_row *row) {
    char text[OSD_COLUMNS * OSD_UTF8_MAX + 1] = "";
    char codes[OSD_COLUMNS * 2 + 1] = "";
    char attributes[OSD_COLUMNS + 1] = "";
    char *end = text;
    for (unsigned column = 0; column < OSD_COLUMNS; column++) {
        end += osd_utf8_encode(row->cell[column].character, end);
        osd_append(codes, sizeof codes, "%02X", row->cell[column].code);
        attributes[column] = (char)('0' + row->cell[column].attributes);
    }
    return json_pack("{s:s, s:s, s:s, s:[iiii]}", "text", text, "codes", codes, "attributes",
                     attributes, "box", row->box.left, row->box.top, row->box.right,
                     row->box.bottom);
}

/* NULL if memory ran out. */
static char *format_legend(const osd_legend *legend) {
    json_t *settings = json_object();
    json_t *rows = json_array();
    int failed = 0;
    for (size_t i = 0; i < legend->setting_count; i++) {
        failed |= json_object_set_new(settings, legend->setting[i].name.text,
                                      json_string(legend->setting[i].value.text));
    }
    for (unsigned row = 0; row < OSD_ROWS; row++) {
        failed |= json_array_append_new(rows, pack_row(&legend->row[row]));
    }
    json_t *json =
        json_pack("{s:i, s:s, s:s, s:o, s:o}", "version", VERSION, "chip", legend->part->name,
                  "view", osd_view_name(legend->view), "settings", settings, "rows", rows);
    char *text = failed == 0 ? json_dumps(json, JSON_COMPACT | JSON_ENSURE_ASCII) : NULL;
    json_decref(json);
    return text;
}

static bool unpack_box(json_t *json, osd_rect *box) {
    int *const edges[] = {&box->left, &box->top, &box->right, &box->bottom};
    for (size_t i = 0; i < OSD_COUNT(edges); i++) {
        const json_t *edge = json_array_get(json, i);
        const json_int_t value = json_integer_value(edge);
        if (!json_is_integer(edge) || value < -MAX_COORDINATE || value > MAX_COORDINATE) {
            return false;
        }
        *edges[i] = (int)value;
    }
    return true;
}

static bool unpack_row(json_t *json, osd_legend_row *row) {
    const char *text;
    const char *codes;
    const char *attributes;
    json_t *box;
    if (json_unpack(json, "{s:s, s:s, s:s, s:o}", "text", &text, "codes", &codes, "attributes",
                    &attributes, "box", &box) != 0 ||
        strspn(codes, "0123456789ABCDEF") != 2 * (size_t)OSD_COLUMNS ||
        strspn(attributes, "0123") != OSD_COLUMNS) {
        return false;
    }
    for (size_t column = 0; column < OSD_COLUMNS; column++) {
        osd_legend_cell *cell = &row->cell[column];
        uint64_t code;
        osd_scan_digits(codes + 2 * column, 2, 16, &code);
        if (*text == '\0') {
            return false;
        }
        text += osd_utf8_decode(text, &cell->character);
        cell->code = (uint8_t)code;
        cell->attributes = (uint8_t)(attributes[column] - '0');
    }
    return unpack_box(box, &row->box);
}

static bool unpack_settings(json_t *settings, osd_legend *legend) {
    const char *name;
    const json_t *value;
    legend->setting_count = 0;
    json_object_foreach(settings, name, value) {
        if (!json_is_string(value) || legend->setting_count == OSD_MAX_SETTINGS) {
            return false;
        }
        osd_setting *setting = &legend->setting[legend->setting_count++];
        snprintf(setting->name.text, sizeof setting->name.text, "%s", name);
        snprintf(setting->value.text, sizeof setting->value.text, "%s", json_string_value(value));
    }
    return true;
}

bool osd_legend_parse(osd_legend *legend, const char *text) {
    json_t *json = strlen(text) <= MAX_TEXT_BYTES ? json_loads(text, 0, NULL) : NULL;
    json_int_t version;
    const char *chip;
    const char *view;
    json_t *settings;
    json_t *rows = NULL;
    osd_error ignored;
    bool ok = json_unpack(json, "{s:I, s:s, s:s, s:o, s:o}", "version", &version, "chip", &chip,
                          "view", &view, "settings", &settings, "rows", &rows) == 0 &&
              version == VERSION && osd_part_find(chip) >= 0 &&
              osd_lookup_view(view, &legend->view, &ignored) && unpack_settings(settings, legend);
    for (unsigned row = 0; ok && row < OSD_ROWS; row++) {
        ok = unpack_row(json_array_get(rows, row), &legend->row[row]);
    }
    legend->part = ok ? osd_parts[osd_part_find(chip)] : NULL;
    json_decref(json);
    return ok;
}

bool osd_legend_read_png(osd_legend *legend, osd_image *image, osd_input *input, osd_error *error) {
    char *text;
    const bool ok = osd_png_read_text(image, input, KEYWORD, &text, error);
    osd_legend_parse(legend, text != NULL ? text : "");
    free(text);
    return ok;
}

bool osd_legend_load_png(osd_legend *legend, osd_image *image, const char *path, osd_error *error) {
    legend->part = NULL;
    osd_input *input = osd_input_open(path, error);
    const bool ok = input != NULL && osd_legend_read_png(legend, image, input, error);
    osd_input_close(input);
    return ok;
}

bool osd_legend_encode_png(const osd_legend *legend, const osd_image *image, char **data,
                           size_t *size, osd_error *error) {
    char *text = format_legend(legend);
    *data = NULL;
    const bool ok = text != NULL ? osd_png_encode(image, KEYWORD, text, data, size, error)
                                 : osd_fail_memory(error);
    free(text);
    return ok;
}
