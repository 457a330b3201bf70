/* Opens a recording's trace: a file, a folder, a pipe or text in memory. */
#include "emu/capture/bus/channel_names.h"
#include "frontends/viewer/playback/recording_data.h"

#include <string.h>

void viewer_recording_release_fifo(viewer_recording *recording) {
    osd_file_close(recording->fifo);
    recording->fifo = OSD_NO_FILE;
}

/* A script may reach a named FIFO from one writer after another, as with `echo`. While the loader
 * holds the FIFO open for writing too, none of them ends it. A capture must be let end. */
static bool hold_fifo(viewer_recording *recording, osd_input *input) {
    const char *path = recording->path;
    if (strcmp(path, "-") == 0 || osd_info_of_link(path).kind != OSD_FILE_FIFO) {
        return true;
    }
    bool is_capture = false;
    recording->fifo = osd_file_open(path, OSD_OPEN_WRITE_FIFO);
    const bool ok = osd_capture_recognise(input, &is_capture, &recording->failure);
    if (is_capture) {
        viewer_recording_release_fifo(recording);
    }
    return ok;
}

/* For the Board panel. What is wrong with the file is said when it is opened to be played. */
static void list_channels(viewer_recording *recording, osd_input *input) {
    osd_error ignored;
    bool is_capture = true;
    const osd_capture_options options = osd_setup_capture(&recording->setup);
    osd_reader *reader =
        input == NULL ? osd_reader_open_folder(recording->path, &options, NULL, &ignored)
        : osd_capture_recognise(input, &is_capture, &ignored) && is_capture
            ? osd_reader_adopt(osd_input_open(recording->path, &ignored), &options, NULL, &ignored)
            : NULL;
    osd_wire wire;
    for (osd_wire_walk walk = {0};
         reader != NULL && recording->channels.count < VIEWER_MOST_CHANNELS &&
         osd_next_wire(reader, &walk, &wire) &&
         osd_strings_add(&recording->channels, osd_name_of_wire(reader, wire).text, &ignored);) {
    }
    osd_reader_close(reader);
}

osd_replay *viewer_recording_open_replay(viewer_recording *recording, const osd_log *log) {
    osd_error *error = &recording->failure;
    const char *text = recording->text;
    if (text == NULL && osd_is_folder(recording->path)) {
        list_channels(recording, NULL);
        return osd_replay_open_or_ask(recording->path, NULL, &recording->setup, log,
                                      &recording->choices, error);
    }
    osd_input *input = text != NULL ? osd_input_memory(recording->path, text, strlen(text), error)
                                    : osd_input_open(recording->path, error);
    if (input == NULL) {
        return NULL;
    }
    input->cancel = &recording->cancel;
    const bool live = recording->setup.capture.live = input->is_pipe;
    osd_lock_take(recording->lock);
    recording->progress.live = live;
    const bool sliced = recording->progress.sliced;
    osd_lock_release(recording->lock);
    if (live && sliced) {
        osd_fail_at(
            error, recording->path, 0,
            "following a pipe needs a thread, and none can be had; save it to a file first");
    }
    if (live && (sliced || !hold_fifo(recording, input))) {
        osd_input_close(input);
        return NULL;
    }
    if (!live && text == NULL && strcmp(recording->path, "-") != 0) {
        list_channels(recording, input);
    }
    return osd_replay_open_or_ask(input->name, input, &recording->setup, log, &recording->choices,
                                  error);
}
