/* Everything that osdemu asks of the operating system beyond ISO C. system.c and system_signals.c
 * answer for POSIX, and a port replaces them. A call that fails leaves its cause in errno. */
#ifndef OSD_EMU_BASE_SYSTEM_H
#define OSD_EMU_BASE_SYSTEM_H

#include "emu/base/error.h"

#include <stdio.h>

enum {
    OSD_PATH_MAX = 4096
};

/* ---- Open files ---- */

typedef int osd_file;

enum {
    OSD_NO_FILE = -1,
    OSD_STDIN,
    OSD_STDOUT,
    OSD_STDERR
};

typedef enum osd_open_mode {
    OSD_OPEN_READ,       /* does not wait for a FIFO's writer */
    OSD_OPEN_REWRITE,    /* empties a file that exists */
    OSD_OPEN_APPEND,     /* to a file that exists */
    OSD_OPEN_WRITE_FIFO, /* does not wait for its reader */
    OSD_OPEN_NEW         /* fails with EEXIST if there is such a file */
} osd_open_mode;

osd_file osd_file_open(const char *path, osd_open_mode mode);
/* An unnamed file under TMPDIR that vanishes when closed. */
osd_file osd_temporary_file(osd_error *error);
osd_file osd_file_duplicate(osd_file file);
/* Harmless on OSD_NO_FILE. */
void osd_file_close(osd_file file);
/* The stream then owns the file. If there is no stream, the file is closed. */
FILE *osd_file_stream(osd_file file, const char *mode);
/* Closing the stream leaves its bytes in `*data`, which the caller frees. */
FILE *osd_memory_stream(char **data, size_t *size);

/* These two return how many bytes they read: 0 at the end, and -1 on failure. */
int64_t osd_file_read(osd_file file, void *data, size_t size);
int64_t osd_file_read_at(osd_file file, void *data, size_t size, uint64_t offset);
bool osd_file_write_at(osd_file file, const void *data, size_t size, uint64_t offset);
uint64_t osd_file_position(osd_file file);
/* Whether a pipe has bytes or has ended. It waits up to `ms`, or with -1 until a signal comes. */
bool osd_file_ready(osd_file file, int ms);
bool osd_is_terminal(osd_file file);

/* ---- Paths ---- */

typedef enum osd_file_kind {
    OSD_FILE_MISSING, /* or out of reach */
    OSD_FILE_REGULAR,
    OSD_FILE_FOLDER,
    OSD_FILE_LINK,
    OSD_FILE_FIFO,
    OSD_FILE_DEVICE /* or a socket */
} osd_file_kind;

/* It is the same for all the names of one file. */
typedef struct osd_file_id {
    uint64_t device, inode;
} osd_file_id;

/* All zeros for a file that is missing. */
typedef struct osd_file_info {
    osd_file_kind kind;
    osd_file_id id;
    uint64_t size;
    int64_t changed_ns;
    uint32_t permissions, owner, group;
    uint32_t names; /* hard links */
} osd_file_info;

osd_file_info osd_info_of_file(osd_file file);
osd_file_info osd_info_of_path(const char *path);
/* The same, but of a link itself if the path names one. */
osd_file_info osd_info_of_link(const char *path);
/* Gives a file another's owner, group and permissions. False if the owner or group stays. */
bool osd_file_copy_access(osd_file file, const osd_file_info *from);

/* Follows `path` from link to link, even to a file that does not exist yet. `target` has room for
 * OSD_PATH_MAX. It stops at a name such as /dev/fd/1, which stands for a file that some process has
 * open; `*is_open` then says so. */
bool osd_follow_links(const char *path, char *target, bool *is_open);
/* For such a name, writes where that process would. */
osd_file osd_file_join(const char *path);

bool osd_can_read(const char *path);
bool osd_can_write(const char *path);
/* The whole path, with no links in it. `real` has room for OSD_PATH_MAX. */
bool osd_real_path(const char *path, char *real);
/* It leaves a folder alone. */
bool osd_delete_file(const char *path);
bool osd_create_folder(const char *path);
/* Gives `visit` each name in the folder, in no order, until it returns false. */
bool osd_visit_folder(const char *path, bool (*visit)(void *user, const char *name), void *user);
/* `pattern` is a shell's, with *, ? and [...]. */
bool osd_matches_pattern(const char *pattern, const char *text);

/* ---- Threads ---- */

typedef struct osd_thread osd_thread;
/* NULL if it cannot start, as in WebAssembly. Each thread is either joined or detached, once. */
osd_thread *osd_thread_start(void (*work)(void *user), void *user);
void osd_thread_join(osd_thread *thread);
void osd_thread_detach(osd_thread *thread);
unsigned osd_processor_count(void);

/* A mutex, and a condition to wait for while holding it. */
typedef struct osd_lock osd_lock;
osd_lock *osd_lock_create(void);
void osd_lock_free(osd_lock *lock);
void osd_lock_take(osd_lock *lock);
void osd_lock_release(osd_lock *lock);
void osd_lock_wait(osd_lock *lock);
void osd_lock_wake(osd_lock *lock);

/* ---- The process ---- */

/* A clock that never goes back. */
int64_t osd_wall_us(void);
void osd_sleep_ms(unsigned ms);
uint32_t osd_process_id(void);

/* From now on Ctrl-C and the like only set osd_interrupted(), so that long work can stop and remove
 * its half-written files. One that is ignored, as under `nohup`, stays so. A write to a closed pipe
 * or past a size limit fails as others do. */
void osd_catch_signals(void);
bool osd_interrupted(void);
/* If such a signal has come, ends the process by it, so that a calling shell stops too. */
void osd_end_if_interrupted(void);

/* A function of a shared library, which is loaded if need be. NULL on failure. */
void *osd_library_function(const char *library, const char *name, osd_error *error);

#endif
