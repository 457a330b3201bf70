#include "emu/capture/source.h"

#include <stdio.h>

bool osd_source_adopt(osd_source *source, osd_input *input, osd_error *error) {
    *source = (osd_source){.input = input};
    snprintf(source->path, sizeof source->path, "%s", input->name);
    return osd_capture_recognise(input, &source->is_capture, error);
}

bool osd_source_open(osd_source *source, const char *path, const atomic_bool *cancel,
                     osd_error *error) {
    *source = (osd_source){.is_capture = osd_is_folder(path)};
    if (source->is_capture) {
        snprintf(source->path, sizeof source->path, "%s", path);
        return true;
    }
    osd_input *input = osd_input_open(path, error);
    if (input == NULL) {
        return false;
    }
    input->cancel = cancel;
    return osd_source_adopt(source, input, error);
}

static void close_trace(osd_source *source) {
    if (source->trace != NULL) {
        source->trace->close(source->trace);
        source->trace = NULL;
    }
}

bool osd_source_rewind(osd_source *source, osd_error *error) {
    const bool again = source->started;
    source->started = true;
    close_trace(source);
    return !again || source->input == NULL || osd_input_rewind(source->input, error);
}

void osd_source_close(osd_source *source) {
    close_trace(source);
    osd_input_close(source->input);
    source->input = NULL;
    source->is_capture = source->started = false;
}
