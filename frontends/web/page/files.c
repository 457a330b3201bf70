/* Reading and writing at an offset, answered by worker/files.js. Emscripten's own versions keep
 * only 32 bits of the offset. */
#include <emscripten.h>
#include <errno.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

long pread(int file, void *data, size_t size, int64_t offset);
long pwrite(int file, const void *data, size_t size, int64_t offset);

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
