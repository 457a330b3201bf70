/* Emscripten's own versions of these keep only 32 bits of the offset. */
#define _XOPEN_SOURCE 700

#include <errno.h>
#include <unistd.h>

/* A temporary file is held in the browser's memory, which an endless script must not fill. */
#define MOST_TEMPORARY_BYTES ((off_t)1 << 30)

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): the C library's names differ */

ssize_t pread(int file, void *data, size_t size, off_t offset) {
    const off_t position = lseek(file, 0, SEEK_CUR);
    const ssize_t moved = lseek(file, offset, SEEK_SET) < 0 ? -1 : read(file, data, size);
    lseek(file, position, SEEK_SET);
    return moved;
}

ssize_t pwrite(int file, const void *data, size_t size, off_t offset) {
    if (offset + size > MOST_TEMPORARY_BYTES) {
        errno = ENOSPC;
        return -1;
    }
    const off_t position = lseek(file, 0, SEEK_CUR);
    const ssize_t moved = lseek(file, offset, SEEK_SET) < 0 ? -1 : write(file, data, size);
    lseek(file, position, SEEK_SET);
    return moved;
}

/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */
