/* The page's temporary files, which lie in the browser's memory. worker/files.js answers reading
 * and writing at an offset, since Emscripten's own versions keep only 32 bits of the offset. */
#include "emu/base/error.h"

#include <emscripten.h>
#include <errno.h>

long pread(int file, void *data, size_t size, int64_t offset);
long pwrite(int file, const void *data, size_t size, int64_t offset);
bool __wrap_osd_fail_scratch(osd_error *error);

EM_JS(int, transfer_at, (bool writes, int file, const void *data, size_t size, double offset),
      { return Module.transferAt(writes, file, data, size, offset); })

static long result_of(int moved) {
    if (moved < 0) {
        errno = -moved;
        return -1;
    }
    return moved;
}

long pread(int file, void *data, size_t size, int64_t offset) {
    return result_of(transfer_at(false, file, data, size, (double)offset));
}

long pwrite(int file, const void *data, size_t size, int64_t offset) {
    return result_of(transfer_at(true, file, data, size, (double)offset));
}

/* The linker puts this in the place of osd_fail_scratch(), whose cure is for a disk. */
bool __wrap_osd_fail_scratch(osd_error *error) {
    return osd_fail(error, "the page has no more memory for this trace; open a shorter one, or use "
                           "the osdemu program, which keeps it on disk");
}
