/* Gets an input's bytes from a file, a pipe, memory or an unpacker. */
#include "emu/base/input_source.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum {
    CANCEL_POLL_MS = 50
};

static void empty_window(osd_input *input) {
    input->at = input->end = input->source->buffer;
    memset(input->end, 0, OSD_INPUT_SLACK);
    input->ended = false;
}

static osd_input *create(const char *name, osd_error *error) {
    const size_t name_size = strlen(name) + 1;
    osd_input *input = calloc(1, sizeof *input);
    osd_input_source *source = malloc(sizeof *source + name_size);
    if (input == NULL || source == NULL) {
        free(input);
        free(source);
        osd_fail_memory(error);
        return NULL;
    }
    memset(source, 0, offsetof(osd_input_source, wide));
    memcpy(source->name, name, name_size);
    source->file = source->spool = OSD_NO_FILE;
    input->name = source->name;
    input->source = source;
    empty_window(input);
    return input;
}

/* It takes `file` over, even on failure. */
static osd_input *adopt(const char *name, osd_file file, osd_error *error) {
    const osd_file_info info = file != OSD_NO_FILE ? osd_info_of_file(file) : (osd_file_info){0};
    osd_input *input = NULL;
    if (info.kind == OSD_FILE_MISSING) {
        osd_fail_to_open(name, error);
    } else if (info.kind == OSD_FILE_FOLDER) {
        osd_fail_at(error, name, 0, "this is a folder; name a file");
    } else {
        input = create(name, error);
    }
    if (input == NULL) {
        osd_file_close(file);
        return NULL;
    }
    input->source->file = file;
    input->is_pipe = info.kind != OSD_FILE_REGULAR;
    if (!input->is_pipe) {
        osd_files_protect(info.id);
        input->source->first = osd_file_position(file);
    }
    return input;
}

osd_input *osd_input_open(const char *path, osd_error *error) {
    osd_files_announce(path);
    return strcmp(path, "-") == 0 ? adopt("<stdin>", osd_file_duplicate(OSD_STDIN), error)
                                  : adopt(path, osd_file_open(path, OSD_OPEN_READ), error);
}

osd_input *osd_input_memory(const char *name, const void *data, size_t size, osd_error *error) {
    osd_input *input = create(name, error);
    if (input != NULL) {
        input->source->memory = size > 0 ? data : (const void *)"";
        input->source->memory_size = size;
    }
    return input;
}

osd_input *osd_input_unpacked(const char *name, osd_unpacker *unpacker, osd_error *error) {
    osd_input *input = create(name, error);
    if (input == NULL) {
        unpacker->close(unpacker);
        return NULL;
    }
    input->source->unpacker = unpacker;
    input->may_be_cut = true;
    return input;
}

bool osd_input_unpack(osd_input *input, osd_unpacker *unpacker, osd_error *error) {
    osd_input *other = osd_input_unpacked(input->name, unpacker, error);
    if (other == NULL) {
        return false;
    }
    const osd_input packed = *input;
    *input = *other;
    *other = packed;
    input->is_pipe = packed.is_pipe;
    input->cancel = packed.cancel;
    unpacker->packed = other;
    return true;
}

static osd_input *packed_of(const osd_input *input) {
    return input->source->unpacker != NULL ? input->source->unpacker->packed : NULL;
}

/* The input that reads the file or the pipe itself. */
static const osd_input *innermost(const osd_input *input) {
    while (packed_of(input) != NULL) {
        input = packed_of(input);
    }
    return input;
}

unsigned osd_input_layers(const osd_input *input) {
    unsigned layers = 0;
    while ((input = packed_of(input)) != NULL) {
        layers++;
    }
    return layers;
}

bool osd_input_is_cut(const osd_input *input) {
    return input->source->unpacker != NULL && input->source->unpacker->cut;
}

bool osd_input_require_end(osd_input *input, osd_error *error) {
    input->may_be_cut = false;
    return !osd_input_is_cut(input) ||
           osd_fail_at(error, input->name, 0,
                       "the packed file is cut short; copy or pack it again");
}

void osd_input_close(osd_input *input) {
    while (input != NULL) {
        osd_input *packed = packed_of(input);
        if (input->source->unpacker != NULL) {
            input->source->unpacker->close(input->source->unpacker);
        }
        osd_file_close(input->source->file);
        osd_file_close(input->source->spool);
        free(input->source);
        free(input);
        input = packed;
    }
}

static bool spool(osd_input *input, const void *data, size_t size, osd_error *error) {
    osd_input_source *source = input->source;
    if (source->spool == OSD_NO_FILE &&
        (source->spool = osd_temporary_file(error)) == OSD_NO_FILE) {
        return false;
    }
    if (!osd_file_write_at(source->spool, data, size, source->spooled)) {
        osd_fail_scratch(error);
        osd_error_place(error, input->name, 0);
        return false;
    }
    source->spooled += size;
    return true;
}

/* Waits before it reads: a FIFO that has not had a writer yet would read as ended. */
static int64_t read_pipe(const osd_input *input, void *data, size_t size) {
    for (;;) {
        if ((input->cancel != NULL && atomic_load(input->cancel)) || osd_interrupted()) {
            errno = ECANCELED;
            return -1;
        }
        if (osd_file_ready(input->source->file, input->cancel != NULL ? CANCEL_POLL_MS : -1)) {
            const int64_t got = osd_file_read(input->source->file, data, size);
            if (got >= 0 || (errno != EINTR && errno != EAGAIN)) {
                return got;
            }
        }
    }
}

/* An unpacker cannot seek, so it starts again or reads on until it is at the offset. */
static int64_t read_unpacked(osd_input *input, void *data, size_t size, osd_error *error) {
    osd_input_source *source = input->source;
    osd_unpacker *unpacker = source->unpacker;
    if (source->offset < source->unpacked) {
        source->unpacked = 0;
        if (!unpacker->restart(unpacker, error)) {
            return -1;
        }
    }
    for (;;) {
        const uint64_t behind = source->offset - source->unpacked;
        const int64_t got = unpacker->read(
            unpacker, data, behind > 0 && behind < size ? (size_t)behind : size, error);
        if (got <= 0) {
            return got < 0 || input->may_be_cut || osd_input_require_end(input, error) ? got : -1;
        }
        source->unpacked += (uint64_t)got;
        if (behind == 0) {
            source->offset = source->unpacked;
            return got;
        }
    }
}

/* Returns how many raw bytes it read: 0 at the end, -1 on failure. */
static int64_t read_raw(osd_input *input, void *data, size_t size, osd_error *error) {
    osd_input_source *source = input->source;
    if (source->unpacker != NULL) {
        return read_unpacked(input, data, size, error);
    }
    int64_t got;
    if (source->memory != NULL) {
        const size_t left = source->memory_size - (size_t)source->offset;
        got = (int64_t)(left < size ? left : size);
        memcpy(data, source->memory + source->offset, (size_t)got);
    } else if (!input->is_pipe) {
        got = osd_file_read_at(source->file, data, size, source->first + source->offset);
    } else if (source->offset < source->spooled) {
        got = osd_file_read_at(source->spool, data, size, source->offset);
    } else {
        got = read_pipe(input, data, size);
        if (got > 0 && !source->committed && !spool(input, data, (size_t)got, error)) {
            return -1;
        }
    }
    if (got < 0) {
        osd_fail_at(error, input->name, 0, "cannot read it: %s; check the file and its disk",
                    strerror(errno));
        return -1;
    }
    source->offset += (uint64_t)got;
    return got;
}

static bool read_chunk(osd_input *input, osd_error *error) {
    osd_input_source *source = input->source;
    const bool wide = source->convert != NULL;
    const int64_t got = wide ? read_raw(input, source->wide + source->wide_count,
                                        sizeof source->wide - source->wide_count, error)
                             : read_raw(input, input->end, OSD_INPUT_CHUNK, error);
    if (got > 0 && wide) {
        source->wide_count += (size_t)got;
        source->convert(input);
    } else if (got > 0) {
        input->end += got;
    }
    input->ended = got == 0;
    memset(input->end, 0, OSD_INPUT_SLACK);
    return got >= 0;
}

bool osd_input_fill(osd_input *input, size_t want, osd_error *error) {
    const size_t left = osd_input_left(input);
    if (left >= want || input->ended) {
        return true;
    }
    if (want > OSD_INPUT_WINDOW) {
        return osd_fail_at(error, input->name, input->line,
                           "one item is longer than %d bytes; check that this is the right file",
                           OSD_INPUT_WINDOW);
    }
    if (input->at != input->source->buffer) {
        input->at = memmove(input->source->buffer, input->at, left);
        input->end = input->at + left;
    }
    while (osd_input_left(input) < want && !input->ended) {
        if (!read_chunk(input, error)) {
            return false;
        }
    }
    return true;
}

double osd_input_fraction(const osd_input *input) {
    input = innermost(input);
    const osd_input_source *source = input->source;
    const uint64_t size =
        input->is_pipe || source->file == OSD_NO_FILE ? 0 : osd_info_of_file(source->file).size;
    /* Whoever has the whole file, as libzip does, moves the position that it shares with ours. */
    const uint64_t position = size > 0 ? osd_file_position(source->file) : 0;
    const uint64_t done = position != source->first ? position : source->first + source->offset;
    return size > 0 ? (double)done / (double)size : -1;
}

bool osd_input_would_wait(const osd_input *input) {
    for (; packed_of(input) != NULL; input = packed_of(input)) {
        const osd_input_source *source = input->source;
        if (input->ended || source->unpacker->has_more || source->offset < source->unpacked ||
            osd_input_left(packed_of(input)) > 0) {
            return false;
        }
    }
    return input->is_pipe && !input->ended && input->source->offset >= input->source->spooled &&
           !osd_file_ready(input->source->file, 0);
}

static void restart_at(osd_input *input, uint64_t offset) {
    input->source->offset = offset;
    input->source->wide_count = 0;
    input->source->after_cr = false;
    input->line = 0;
    empty_window(input);
}

bool osd_input_read(osd_input *input, void *data, size_t size, size_t *got, osd_error *error) {
    for (*got = 0; *got < size;) {
        if (!osd_input_fill(input, 1, error)) {
            return false;
        }
        const size_t left = osd_input_left(input);
        if (left == 0) {
            break;
        }
        const size_t count = left < size - *got ? left : size - *got;
        memcpy((char *)data + *got, input->at, count);
        input->at += count;
        *got += count;
    }
    return true;
}

static bool can_read_again(const osd_input *input, osd_error *error) {
    input = innermost(input);
    if (input->is_pipe && input->source->offset > input->source->spooled) {
        return osd_fail_at(error, input->name, 0,
                           "a pipe cannot be read twice; save it to a file first");
    }
    return true;
}

bool osd_input_rewind(osd_input *input, osd_error *error) {
    osd_input_source *source = input->source;
    if (!can_read_again(input, error)) {
        return false;
    }
    const bool was_text = source->is_text;
    source->is_text = false;
    source->convert = NULL;
    restart_at(input, 0);
    return !was_text || osd_input_as_text(input, error);
}

void osd_input_seek(osd_input *input, uint64_t offset) {
    const osd_input_source *source = input->source;
    const bool past_memory = source->memory != NULL && offset > source->memory_size;
    restart_at(input, past_memory ? source->memory_size : offset);
}

void osd_input_commit(osd_input *input) {
    for (; input != NULL; input = packed_of(input)) {
        input->source->committed = true;
    }
}

static bool spool_unpacked(osd_input *input, osd_error *error) {
    osd_input_source *source = input->source;
    restart_at(input, source->spooled);
    for (int64_t got = 1; got > 0;) {
        got = osd_go_on(input->name, error)
                  ? read_raw(input, source->buffer, OSD_INPUT_CHUNK, error)
                  : -1;
        if (got < 0 || !spool(input, source->buffer, (size_t)got, error)) {
            return false;
        }
    }
    restart_at(input, source->spooled);
    return true;
}

osd_file osd_input_whole_file(osd_input *input, osd_error *error) {
    osd_input_source *source = input->source;
    if (!can_read_again(input, error)) {
        return OSD_NO_FILE;
    }
    const bool copied = input->is_pipe || source->file == OSD_NO_FILE;
    if (source->unpacker != NULL
            ? !spool_unpacked(input, error)
            : copied && !spool(input, source->memory,
                               source->spooled == 0 ? source->memory_size : 0, error)) {
        return OSD_NO_FILE;
    }
    source->committed = false;
    while (input->is_pipe && source->unpacker == NULL && !input->ended) {
        empty_window(input);
        if (!read_chunk(input, error)) {
            return OSD_NO_FILE;
        }
    }
    const osd_file file = osd_file_duplicate(copied ? source->spool : source->file);
    if (file == OSD_NO_FILE) {
        osd_fail_at(error, input->name, 0, "cannot open it again: %s; raise `ulimit -n`",
                    strerror(errno));
    }
    return file;
}

osd_input *osd_input_copy(osd_input *input, osd_error *error) {
    const osd_file file = osd_input_whole_file(input, error);
    return file != OSD_NO_FILE ? adopt(input->name, file, error) : NULL;
}
