/* The one way users' files are read: a window that slides over a file, a pipe or memory. */
#ifndef OSD_EMU_BASE_INPUT_H
#define OSD_EMU_BASE_INPUT_H

#include "emu/base/files.h"

#include <stdatomic.h>

enum {
    OSD_INPUT_WINDOW = 1 << 20, /* the most that osd_input_fill() can be asked for */
    OSD_INPUT_SLACK = 16,       /* zero bytes that follow `end` */
    OSD_MAX_LINE_BYTES = OSD_INPUT_WINDOW - 2
};

typedef struct osd_input_source osd_input_source;

typedef struct osd_input {
    const char *name; /* for messages: the path, or "<stdin>" */
    char *at;         /* the unread bytes; a reader consumes them by moving `at` towards `end` */
    char *end;
    bool ended;                /* nothing follows `end` */
    bool is_pipe;              /* reading may block */
    uint64_t line;             /* of the line that osd_input_line() last gave, from 1 */
    bool line_unterminated;    /* that line ended with the file, not with a newline */
    const atomic_bool *cancel; /* if set, a wait for a pipe fails soon after this becomes true */
    bool may_be_cut;           /* a packed file that has lost its end just ends, with no error */
    osd_input_source *source;
} osd_input;

typedef enum osd_read {
    OSD_READ_FAILED = -1,
    OSD_READ_END,
    OSD_READ_OK
} osd_read;

/* "-" is standard input. Opening a FIFO does not wait for its writer. */
osd_input *osd_input_open(const char *path, osd_error *error);

/* `data` must outlive the input. */
osd_input *osd_input_memory(const char *name, const void *data, size_t size, osd_error *error);

/* Gives an input the bytes of a gzip file or of a zip's member. A format puts it first in its
 * struct. */
typedef struct osd_unpacker osd_unpacker;
struct osd_unpacker {
    /* Returns how many bytes it gave: 0 at the end, and -1 on failure. */
    int64_t (*read)(osd_unpacker *unpacker, void *data, size_t size, osd_error *error);
    bool (*restart)(osd_unpacker *unpacker, osd_error *error);
    void (*close)(osd_unpacker *unpacker);
    osd_input *packed; /* what the input was before, or NULL */
    bool has_more;     /* it may give bytes without reading `packed` */
    bool cut;          /* the packed file has lost its end */
};

/* From now on the input gives what `unpacker` does, from its start. These two take the unpacker
 * over, even on failure. */
bool osd_input_unpack(osd_input *input, osd_unpacker *unpacker, osd_error *error);
osd_input *osd_input_unpacked(const char *name, osd_unpacker *unpacker, osd_error *error);

/* How many times it has been unpacked. */
unsigned osd_input_layers(const osd_input *input);
bool osd_input_is_cut(const osd_input *input);

/* From now on a packed file that has lost its end is an error, if it is not one already. */
bool osd_input_require_end(osd_input *input, osd_error *error);

void osd_input_close(osd_input *input);

/* Reads until `want` bytes are unread or the input has ended. It may move the window. */
bool osd_input_fill(osd_input *input, size_t want, osd_error *error);

static inline size_t osd_input_left(const osd_input *input) {
    return (size_t)(input->end - input->at);
}

/* How much of a file has been read, from 0 to 1; or -1 for a pipe or memory. */
double osd_input_fraction(const osd_input *input);

/* Whether reading past `end` now would wait for a pipe's writer. */
bool osd_input_would_wait(const osd_input *input);

/* Call before consuming anything: drops a byte-order mark, and from here on turns UTF-16, with or
 * without one, into UTF-8. A second call does nothing. */
bool osd_input_as_text(osd_input *input, osd_error *error);

/* Consumes a line that ends in LF, CRLF or CR. `*line` is NUL-terminated, may be changed, and lasts
 * until the next call. `length` may be NULL. A NUL byte in the line is an error. */
osd_read osd_input_line(osd_input *input, char **line, size_t *length, osd_error *error);

/* Copies and consumes up to `size` bytes; `*got` is less only at the end. */
bool osd_input_read(osd_input *input, void *data, size_t size, size_t *got, osd_error *error);

/* Back to the first byte, as text again if it was text. What a pipe gave is kept in a temporary
 * file for this, until osd_input_commit() says that no rewind will follow. */
bool osd_input_rewind(osd_input *input, osd_error *error);
void osd_input_commit(osd_input *input);

/* Goes to a raw byte of a file or of memory, which may lie past the end. Not for a pipe. */
void osd_input_seek(osd_input *input, uint64_t offset);

/* A seekable file that holds all the raw bytes, or OSD_NO_FILE. The caller closes it. */
osd_file osd_input_whole_file(osd_input *input, osd_error *error);
/* A second input with the same name and bytes, even of a pipe. */
osd_input *osd_input_copy(osd_input *input, osd_error *error);

#endif
