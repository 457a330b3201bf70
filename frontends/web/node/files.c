/* The C library's file calls, answered by host.js. They take the place of Emscripten's own, which
 * know no pipes, no other drives and no file past 2 GiB. */
#define _XOPEN_SOURCE 700

#include "emu/base/system.h"
#include "frontends/web/node/host.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdarg.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>
#include <wasi/api.h>

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): the C library's names differ */

/* ---- What read(), write(), their like and every stream come down to ---- */

enum {
    AT_POSITION = -1
};

static __wasi_errno_t cause_of(int64_t result) {
    return result < 0 ? (__wasi_errno_t)errno : 0;
}

/* It moves the first part that is not empty. The C library asks again for the rest. */
static __wasi_errno_t transfer(const char *call, __wasi_fd_t file, const __wasi_iovec_t *parts,
                               size_t count, int64_t at, size_t *done) {
    for (; count > 1 && parts->buf_len == 0; count--) {
        parts++;
    }
    const int64_t moved =
        node_call(call, (const int64_t[]){file, ADDRESS(parts->buf), parts->buf_len, at});
    *done = moved > 0 ? (size_t)moved : 0;
    return cause_of(moved);
}

__wasi_errno_t __wasi_fd_pread(__wasi_fd_t file, const __wasi_iovec_t *parts, size_t count,
                               __wasi_filesize_t at, size_t *done) {
    return transfer("read", file, parts, count, (int64_t)at, done);
}

__wasi_errno_t __wasi_fd_pwrite(__wasi_fd_t file, const __wasi_ciovec_t *parts, size_t count,
                                __wasi_filesize_t at, size_t *done) {
    return transfer("write", file, (const __wasi_iovec_t *)parts, count, (int64_t)at, done);
}

__wasi_errno_t __wasi_fd_read(__wasi_fd_t file, const __wasi_iovec_t *parts, size_t count,
                              size_t *done) {
    return transfer("read", file, parts, count, AT_POSITION, done);
}

__wasi_errno_t __wasi_fd_write(__wasi_fd_t file, const __wasi_ciovec_t *parts, size_t count,
                               size_t *done) {
    return transfer("write", file, (const __wasi_iovec_t *)parts, count, AT_POSITION, done);
}

__wasi_errno_t __wasi_fd_seek(__wasi_fd_t file, __wasi_filedelta_t offset, __wasi_whence_t whence,
                              __wasi_filesize_t *position) {
    const int64_t reached = HOST(seek, file, offset, whence);
    *position = (__wasi_filesize_t)reached;
    return cause_of(reached);
}

__wasi_errno_t __wasi_fd_close(__wasi_fd_t file) {
    return cause_of(HOST(close, file));
}

/* ---- Open files ---- */

int open(const char *path, int flags, ...) {
    va_list rest;
    va_start(rest, flags);
    const mode_t mode = (flags & O_CREAT) != 0 ? va_arg(rest, mode_t) : 0;
    va_end(rest);
    return (int)HOST(open, ADDRESS(path), flags, mode);
}

int dup(int file) {
    return (int)HOST(dup, file);
}

int fcntl(int file, int command, ...) {
    errno = EINVAL;
    return command == F_DUPFD_CLOEXEC ? dup(file) : -1;
}

/* Node cannot ask whether a pipe has bytes. The read that follows waits for them. */
int poll(struct pollfd *files, nfds_t count, int ms) {
    (void)files;
    (void)ms;
    return (int)count;
}

int isatty(int file) {
    return HOST(isatty, file) > 0;
}

/* A new stream asks this to learn whether it is a terminal, and to buffer by lines if so. */
long __syscall_ioctl(long file, long request, ...);
long __syscall_ioctl(long file, long request, ...) {
    (void)request;
    return isatty((int)file) ? 0 : -ENOTTY;
}

int fchmod(int file, mode_t mode) {
    return (int)HOST(fchmod, file, mode);
}

int fchown(int file, uid_t owner, gid_t group) {
    return (int)HOST(fchown, file, owner, group);
}

/* ---- Paths ---- */

static int describe(const char *call, int64_t subject, struct stat *status) {
    struct {
        int64_t mode, identity, size, changed_ns, owner, group, names;
    } facts = {0};
    const int64_t result = node_call(call, (const int64_t[4]){subject, ADDRESS(&facts)});
    *status = (struct stat){
        .st_mode = (mode_t)facts.mode,
        .st_ino = (ino_t)facts.identity,
        .st_size = facts.size,
        .st_ctim = {(time_t)(facts.changed_ns / 1000000000), (long)(facts.changed_ns % 1000000000)},
        .st_uid = (uid_t)facts.owner,
        .st_gid = (gid_t)facts.group,
        .st_nlink = (nlink_t)facts.names,
    };
    return (int)result;
}

int fstat(int file, struct stat *status) {
    return describe("fstat", file, status);
}

int stat(const char *restrict path, struct stat *restrict status) {
    return describe("stat", ADDRESS(path), status);
}

int lstat(const char *restrict path, struct stat *restrict status) {
    return describe("lstat", ADDRESS(path), status);
}

int access(const char *path, int mode) {
    return (int)HOST(access, ADDRESS(path), mode);
}

ssize_t readlink(const char *restrict path, char *restrict target, size_t size) {
    return (ssize_t)HOST(readlink, ADDRESS(path), ADDRESS(target), size);
}

char *realpath(const char *restrict path, char *restrict real) {
    return HOST(realpath, ADDRESS(path), ADDRESS(real), OSD_PATH_MAX) >= 0 ? real : NULL;
}

int rename(const char *from, const char *to) {
    return (int)HOST(rename, ADDRESS(from), ADDRESS(to));
}

int unlink(const char *path) {
    return (int)HOST(unlink, ADDRESS(path));
}

int mkdir(const char *path, mode_t mode) {
    return (int)HOST(mkdir, ADDRESS(path), mode);
}

/* ---- Folders ---- */

/* host.js knows a folder by its address. */
struct __dirstream {
    struct dirent entry;
    char more_name[1024]; /* d_name runs on into this: 255 letters may be more than 255 bytes */
};

DIR *opendir(const char *path) {
    DIR *folder = malloc(sizeof *folder);
    if (folder != NULL && HOST(opendir, ADDRESS(folder), ADDRESS(path)) < 0) {
        free(folder);
        return NULL;
    }
    return folder;
}

struct dirent *readdir(DIR *folder) {
    const uintptr_t name = ADDRESS(folder->entry.d_name);
    return HOST(readdir, ADDRESS(folder), name, sizeof folder->more_name) > 0 ? &folder->entry
                                                                              : NULL;
}

int closedir(DIR *folder) {
    HOST(closedir, ADDRESS(folder));
    free(folder);
    return 0;
}

/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */
