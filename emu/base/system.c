/* The operating system's services on POSIX, but for signals. */
#define _XOPEN_SOURCE 700
#define _DARWIN_C_SOURCE

#include "emu/base/system.h"

#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <poll.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#ifdef __APPLE__
#define st_ctim st_ctimespec
#endif

enum {
    MOST_LINKS = 40,
    STACK_BYTES = 8 << 20 /* some systems' default is too small for the readers */
};

osd_file osd_file_open(const char *path, osd_open_mode mode) {
    static const int flags[] = {[OSD_OPEN_READ] = O_RDONLY | O_NONBLOCK,
                                [OSD_OPEN_REWRITE] = O_WRONLY | O_TRUNC,
                                [OSD_OPEN_APPEND] = O_WRONLY | O_APPEND,
                                [OSD_OPEN_WRITE_FIFO] = O_WRONLY | O_NONBLOCK,
                                [OSD_OPEN_NEW] = O_RDWR | O_CREAT | O_EXCL};
    return open(path, flags[mode] | O_CLOEXEC, 0666);
}

osd_file osd_temporary_file(osd_error *error) {
    const char *folder = getenv("TMPDIR");
    folder = folder != NULL && folder[0] != '\0' ? folder : "/tmp";
    char path[OSD_PATH_MAX];
    snprintf(path, sizeof path, "%s/osdemu-XXXXXX", folder);
    const osd_file file = mkstemp(path);
    if (file == OSD_NO_FILE) {
        osd_fail_at(error, folder, 0,
                    "cannot make a temporary file: %s; set TMPDIR to a writable folder",
                    strerror(errno));
    } else {
        unlink(path);
    }
    return file;
}

osd_file osd_file_duplicate(osd_file file) {
    return fcntl(file, F_DUPFD_CLOEXEC, 0);
}

void osd_file_close(osd_file file) {
    const int cause = errno;
    if (file != OSD_NO_FILE) {
        close(file);
    }
    errno = cause;
}

FILE *osd_file_stream(osd_file file, const char *mode) {
    FILE *stream = file != OSD_NO_FILE ? fdopen(file, mode) : NULL;
    if (stream == NULL) {
        osd_file_close(file);
    }
    return stream;
}

FILE *osd_memory_stream(char **data, size_t *size) {
    return open_memstream(data, size);
}

int64_t osd_file_read(osd_file file, void *data, size_t size) {
    return read(file, data, size);
}

int64_t osd_file_read_at(osd_file file, void *data, size_t size, uint64_t offset) {
    return pread(file, data, size, (off_t)offset);
}

bool osd_file_write_at(osd_file file, const void *data, size_t size, uint64_t offset) {
    for (size_t done = 0; done < size;) {
        const ssize_t wrote =
            pwrite(file, (const char *)data + done, size - done, (off_t)(offset + done));
        if (wrote < 0 && errno != EINTR) {
            return false;
        }
        done += wrote > 0 ? (size_t)wrote : 0;
    }
    return true;
}

uint64_t osd_file_position(osd_file file) {
    return (uint64_t)lseek(file, 0, SEEK_CUR);
}

bool osd_file_ready(osd_file file, int ms) {
    const int ready = poll(&(struct pollfd){.fd = file, .events = POLLIN}, 1, ms);
    return ready > 0 || (ready < 0 && errno != EINTR && errno != EAGAIN);
}

bool osd_is_terminal(osd_file file) {
    return isatty(file) != 0;
}

static osd_file_info info_of(int failure, const struct stat *status) {
    if (failure != 0) {
        return (osd_file_info){0};
    }
    const mode_t mode = status->st_mode;
    return (osd_file_info){
        .kind = S_ISREG(mode)    ? OSD_FILE_REGULAR
                : S_ISDIR(mode)  ? OSD_FILE_FOLDER
                : S_ISLNK(mode)  ? OSD_FILE_LINK
                : S_ISFIFO(mode) ? OSD_FILE_FIFO
                                 : OSD_FILE_DEVICE,
        .id = {(uint64_t)status->st_dev, (uint64_t)status->st_ino},
        .size = (uint64_t)status->st_size,
        .changed_ns = (int64_t)status->st_ctim.tv_sec * 1000000000 + status->st_ctim.tv_nsec,
        .permissions = mode & 07777,
        .owner = status->st_uid,
        .group = status->st_gid,
        .names = (uint32_t)status->st_nlink,
    };
}

osd_file_info osd_info_of_file(osd_file file) {
    struct stat status;
    return info_of(fstat(file, &status), &status);
}

osd_file_info osd_info_of_path(const char *path) {
    struct stat status;
    return info_of(stat(path, &status), &status);
}

osd_file_info osd_info_of_link(const char *path) {
    struct stat status;
    return info_of(lstat(path, &status), &status);
}

bool osd_file_copy_access(osd_file file, const osd_file_info *from) {
    const osd_file_info own = osd_info_of_file(file);
    const bool owned = (own.owner == from->owner && own.group == from->group) ||
                       fchown(file, from->owner, from->group) == 0;
    fchmod(file, (mode_t)from->permissions & (owned ? 07777 : 0777));
    return owned;
}

/* Where the last part of a path starts. */
static size_t folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash != NULL ? (size_t)(slash + 1 - path) : 0;
}

/* Whether the folder of `path`, with its links resolved, matches a pattern. */
static bool lies_in(const char *path, const char *pattern) {
    char folder[OSD_PATH_MAX];
    char real[OSD_PATH_MAX];
    snprintf(folder, sizeof folder, "%.*s.", (int)folder_length(path), path);
    return osd_real_path(folder, real) && osd_matches_pattern(pattern, real);
}

bool osd_follow_links(const char *path, char *target, bool *is_open) {
    snprintf(target, OSD_PATH_MAX, "%s", path);
    for (unsigned links = 0; links < MOST_LINKS; links++) {
        char next[OSD_PATH_MAX];
        const ssize_t length = readlink(target, next, sizeof next);
        *is_open = lies_in(target, "/proc/*/fd") || lies_in(target, "/dev/fd");
        if (*is_open || length <= 0) {
            return true;
        }
        const size_t kept = next[0] == '/' ? 0 : folder_length(target);
        if (kept + (size_t)length >= OSD_PATH_MAX) {
            errno = ENAMETOOLONG;
            return false;
        }
        memcpy(target + kept, next, (size_t)length);
        target[kept + (size_t)length] = '\0';
    }
    errno = ELOOP;
    return false;
}

/* Our own descriptor is shared, so that its offset moves on. Another process's is appended to. */
osd_file osd_file_join(const char *path) {
    char ours[32];
    snprintf(ours, sizeof ours, "/proc/%u/*", (unsigned)osd_process_id());
    char *end;
    const long number = strtol(path + folder_length(path), &end, 10);
    return (lies_in(path, ours) || lies_in(path, "/dev/fd")) &&
                   osd_info_of_path(path).kind != OSD_FILE_MISSING && *end == '\0'
               ? osd_file_duplicate((osd_file)number)
               : osd_file_open(path, OSD_OPEN_APPEND);
}

bool osd_can_read(const char *path) {
    return access(path, R_OK) == 0;
}

bool osd_can_write(const char *path) {
    return access(path, W_OK) == 0;
}

bool osd_real_path(const char *path, char *real) {
    return realpath(path, real) != NULL;
}

bool osd_delete_file(const char *path) {
    return unlink(path) == 0;
}

bool osd_create_folder(const char *path) {
    return mkdir(path, 0777) == 0;
}

bool osd_visit_folder(const char *path, bool (*visit)(void *user, const char *name), void *user) {
    DIR *folder = opendir(path);
    if (folder == NULL) {
        return false;
    }
    const struct dirent *entry;
    do {
        errno = 0;
        entry = readdir(folder);
    } while (entry != NULL && visit(user, entry->d_name));
    const bool ok = entry == NULL && errno == 0;
    closedir(folder);
    return ok;
}

bool osd_matches_pattern(const char *pattern, const char *text) {
    return fnmatch(pattern, text, 0) == 0;
}

struct osd_thread {
    pthread_t handle;
};

typedef struct thread_work {
    void (*work)(void *user);
    void *user;
} thread_work;

static void *run_thread(void *user) {
    const thread_work task = *(thread_work *)user;
    free(user);
    task.work(task.user);
    return NULL;
}

osd_thread *osd_thread_start(void (*work)(void *user), void *user) {
    osd_thread *thread = malloc(sizeof *thread);
    thread_work *task = malloc(sizeof *task);
    pthread_attr_t attributes;
    if (thread != NULL && task != NULL && (errno = pthread_attr_init(&attributes)) == 0) {
        *task = (thread_work){work, user};
        pthread_attr_setstacksize(&attributes, STACK_BYTES);
        const int failure = pthread_create(&thread->handle, &attributes, run_thread, task);
        pthread_attr_destroy(&attributes);
        errno = failure;
        if (failure == 0) {
            return thread;
        }
    }
    free(thread);
    free(task);
    return NULL;
}

void osd_thread_join(osd_thread *thread) {
    pthread_join(thread->handle, NULL);
    free(thread);
}

void osd_thread_detach(osd_thread *thread) {
    pthread_detach(thread->handle);
    free(thread);
}

unsigned osd_processor_count(void) {
    const long count = sysconf(_SC_NPROCESSORS_ONLN);
    return count > 0 ? (unsigned)count : 1;
}

struct osd_lock {
    pthread_mutex_t mutex;
    pthread_cond_t condition;
};

osd_lock *osd_lock_create(void) {
    osd_lock *lock = malloc(sizeof *lock);
    if (lock != NULL) {
        pthread_mutex_init(&lock->mutex, NULL);
        pthread_cond_init(&lock->condition, NULL);
    }
    return lock;
}

void osd_lock_free(osd_lock *lock) {
    if (lock != NULL) {
        pthread_mutex_destroy(&lock->mutex);
        pthread_cond_destroy(&lock->condition);
        free(lock);
    }
}

void osd_lock_take(osd_lock *lock) {
    pthread_mutex_lock(&lock->mutex);
}

void osd_lock_release(osd_lock *lock) {
    pthread_mutex_unlock(&lock->mutex);
}

void osd_lock_wait(osd_lock *lock) {
    pthread_cond_wait(&lock->condition, &lock->mutex);
}

void osd_lock_wake(osd_lock *lock) {
    pthread_cond_broadcast(&lock->condition);
}

int64_t osd_wall_us(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000000 + now.tv_nsec / 1000;
}

void osd_sleep_ms(unsigned ms) {
    nanosleep(&(struct timespec){ms / 1000, (long)(ms % 1000) * 1000000}, NULL);
}

uint32_t osd_process_id(void) {
    return (uint32_t)getpid();
}

void *osd_library_function(const char *library, const char *name, osd_error *error) {
    void *loaded = dlopen(library, RTLD_NOW | RTLD_GLOBAL);
    void *function = loaded != NULL ? dlsym(loaded, name) : NULL;
    if (function == NULL) {
        osd_error_set(error, "%s", dlerror());
    }
    return function;
}
