/* Reads an input as text: its encoding, and its lines. */
#include "emu/base/input_source.h"
#include "emu/base/text.h"

#include <string.h>

static uint32_t wide_unit(const osd_input_source *source, size_t index) {
    const size_t high = source->big_endian ? 0 : 1;
    return (uint32_t)source->wide[index + high] << 8 | source->wide[index + 1 - high];
}

static void convert_wide(osd_input *input) {
    osd_input_source *source = input->source;
    size_t used = 0;
    while (used + 2 <= source->wide_count) {
        uint32_t character = wide_unit(source, used);
        const bool leads_pair = (character & 0xFC00) == 0xD800;
        if (leads_pair && used + 4 > source->wide_count) {
            break;
        }
        used += 2;
        if (leads_pair && (wide_unit(source, used) & 0xFC00) == 0xDC00) {
            character = 0x10000 + ((character & 0x3FF) << 10 | (wide_unit(source, used) & 0x3FF));
            used += 2;
        } else if ((character & 0xF800) == 0xD800) {
            character = OSD_REPLACEMENT_CHARACTER;
        }
        input->end += osd_utf8_encode(character, input->end);
    }
    source->wide_count -= used;
    memmove(source->wide, source->wide + used, source->wide_count);
}

bool osd_input_as_text(osd_input *input, osd_error *error) {
    osd_input_source *source = input->source;
    if (source->is_text) {
        return true;
    }
    source->is_text = true;
    if (!osd_input_fill(input, 3, error)) {
        return false;
    }
    const uint8_t *bytes = (const uint8_t *)input->at;
    if (memcmp(bytes, "\xEF\xBB\xBF", 3) == 0) {
        input->at += 3;
        return true;
    }
    const bool marked = memcmp(bytes, "\xFF\xFE", 2) == 0 || memcmp(bytes, "\xFE\xFF", 2) == 0;
    /* Without a mark, ASCII in UTF-16 has a zero in every second byte. */
    const bool bare = osd_input_left(input) >= 4 && (bytes[0] == 0) != (bytes[1] == 0) &&
                      (bytes[0] == 0) == (bytes[2] == 0) && (bytes[1] == 0) == (bytes[3] == 0);
    if (marked || bare) {
        source->big_endian = bytes[0] == (marked ? 0xFE : 0);
        source->convert = convert_wide;
        osd_input_seek(input, marked ? 2 : 0);
    }
    return true;
}

osd_read osd_input_line(osd_input *input, char **line, size_t *length, osd_error *error) {
    osd_input_source *source = input->source;
    if (source->after_cr) {
        if (!osd_input_fill(input, 1, error)) {
            return OSD_READ_FAILED;
        }
        input->at += *input->at == '\n';
        source->after_cr = false;
    }
    size_t size = strcspn(input->at, "\r\n");
    while (size == osd_input_left(input) && !input->ended && size <= OSD_MAX_LINE_BYTES) {
        if (!osd_input_fill(input, size + 1, error)) {
            return OSD_READ_FAILED;
        }
        size += strcspn(input->at + size, "\r\n");
    }
    if (osd_input_left(input) == 0) {
        return OSD_READ_END;
    }
    input->line++;
    input->line_unterminated = size == osd_input_left(input);
    if (size > OSD_MAX_LINE_BYTES) {
        osd_fail_at(error, input->name, input->line,
                    "the line is longer than 1 MiB; split it, or check that this is a text file");
        return OSD_READ_FAILED;
    }
    if (!input->line_unterminated && input->at[size] == '\0') {
        osd_fail_at(error, input->name, input->line,
                    "a NUL byte stands in the text; check that this is the right file, and save it "
                    "again as UTF-8");
        return OSD_READ_FAILED;
    }
    source->after_cr = input->at[size] == '\r';
    input->at[size] = '\0';
    *line = input->at;
    if (length != NULL) {
        *length = size;
    }
    input->at += input->line_unterminated ? size : size + 1;
    if (source->after_cr && input->at < input->end) {
        input->at += *input->at == '\n';
        source->after_cr = false;
    }
    return OSD_READ_OK;
}
