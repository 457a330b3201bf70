#include "emu/replay/rerun.h"

#include <string.h>

bool osd_reads_once(const char *path) {
    return strcmp(path, "-") == 0 ||
           (osd_is_special(osd_info_of_path(path)) && !osd_is_folder(path));
}

bool osd_rerun_begin(osd_rerun *trace, const char *path, osd_error *error) {
    *trace = (osd_rerun){.path = path};
    return !osd_reads_once(path) || (trace->pipe = osd_input_open(path, error)) != NULL;
}

osd_replay *osd_rerun_open(const osd_rerun *trace, const osd_setup *setup, const osd_log *log,
                           osd_error *error) {
    if (trace->pipe == NULL) {
        return osd_replay_open(trace->path, setup, log, error);
    }
    osd_input *copy = osd_input_copy(trace->pipe, error);
    return copy != NULL ? osd_replay_adopt(copy, setup, log, error) : NULL;
}
