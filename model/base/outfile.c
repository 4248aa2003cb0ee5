/* Output goes to a file with no name in the target's folder, and gets its name only when it is
 * whole. The kernel drops such a file however the process ends, so no signal handler is needed. */
#include "base/outfile.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_LINKS = 40, MAX_NAME_TRIES = 1000, COPY_BYTES = 1 << 16, NEW_FILE_MODE = 0666 };

struct cw_outfile {
    FILE *stream;
    int fd;
    int failure;   /* the errno of the first write that failed; stdio would forget it */
    bool in_place; /* a device or a pipe, which cannot be replaced */
    bool replaces; /* `old` describes the file that is there now */
    struct stat old;
    char name[PATH_MAX];    /* for messages */
    char target[PATH_MAX];  /* with symbolic links followed */
    char scratch[PATH_MAX]; /* the name that the file has just before it takes the target's */
};

/* The static functions that return int give 0 or an errno. */
static int write_all(int fd, const char *bytes, size_t count) {
    while (count > 0) {
        const ssize_t written = write(fd, bytes, count);
        if (written >= 0) {
            bytes += written;
            count -= (size_t)written;
        } else if (errno != EINTR) {
            return errno;
        }
    }
    return 0;
}

static ssize_t write_for_stdio(void *context, const char *bytes, size_t count) {
    cw_outfile *file = context;
    if (!file->failure) {
        file->failure = write_all(file->fd, bytes, count);
    }
    return file->failure ? 0 : (ssize_t)count;
}

/* Spells `leaf` in the target's folder. */
static int beside_target(const cw_outfile *file, const char *leaf, char path[PATH_MAX]) {
    const char *slash = strrchr(file->target, '/');
    const int folder_length = slash && leaf[0] != '/' ? (int)(slash - file->target) + 1 : 0;
    const int length = snprintf(path, PATH_MAX, "%.*s%s", folder_length, file->target, leaf);
    return length < PATH_MAX ? 0 : ENAMETOOLONG;
}

/* Not realpath, which fails on a link to a file that does not exist yet. */
static int follow_links(cw_outfile *file) {
    for (int i = 0; i < MAX_LINKS; i++) {
        char link[PATH_MAX], next[PATH_MAX];
        const ssize_t length = readlink(file->target, link, sizeof link - 1);
        if (length < 0) {
            return 0;
        }
        link[length] = '\0';
        if (beside_target(file, link, next) != 0) {
            return ENAMETOOLONG;
        }
        memcpy(file->target, next, sizeof next);
    }
    return ELOOP;
}

/* Makes a new name in the target's folder: for the open file if `fd` is NULL, else for a new one.
 */
static int make_scratch(cw_outfile *file, int *fd) {
    char self[32];
    snprintf(self, sizeof self, "/proc/self/fd/%d", file->fd);
    for (int i = 0; i < MAX_NAME_TRIES; i++) {
        char leaf[48];
        snprintf(leaf, sizeof leaf, ".clockway-%ld-%d", (long)getpid(), i);
        if (beside_target(file, leaf, file->scratch) != 0) {
            return ENAMETOOLONG;
        }
        if (fd) {
            *fd = open(file->scratch, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, NEW_FILE_MODE);
        }
        if ((fd ? *fd : linkat(AT_FDCWD, self, AT_FDCWD, file->scratch, AT_SYMLINK_FOLLOW)) >= 0) {
            return 0;
        }
        if (errno != EEXIST) {
            return errno;
        }
    }
    return EEXIST;
}

static int open_nameless(cw_outfile *file) {
    char folder[PATH_MAX];
    int failure = follow_links(file);
    failure = failure ? failure : beside_target(file, ".", folder);
    if (failure) {
        return failure;
    }
    file->fd = open(folder, O_TMPFILE | O_RDWR | O_CLOEXEC, NEW_FILE_MODE);
    if (file->fd >= 0) {
        return 0;
    }
    /* NFS and FAT lack O_TMPFILE. An unlinked file vanishes just as well, but must be copied. */
    failure = make_scratch(file, &file->fd);
    if (!failure) {
        unlink(file->scratch);
    }
    return failure;
}

/* Such a path stands for a file that the shell has opened, perhaps to append to it. */
static bool names_a_descriptor(const char *path) {
    static const char *const prefixes[] = {"/dev/stdout", "/dev/stderr", "/dev/fd/", "/proc/"};
    for (size_t i = 0; i < CW_COUNT_OF(prefixes); i++) {
        if (strncmp(path, prefixes[i], strlen(prefixes[i])) == 0) {
            return true;
        }
    }
    return false;
}

static int open_descriptor(cw_outfile *file) {
    const bool exists = stat(file->target, &file->old) == 0;
    if (!exists && (errno != ENOENT || !file->target[0])) {
        return errno;
    }
    if (exists && (!S_ISREG(file->old.st_mode) || names_a_descriptor(file->target))) {
        const int append = S_ISREG(file->old.st_mode) ? O_APPEND : 0;
        file->in_place = true;
        file->fd = open(file->target, O_WRONLY | O_CLOEXEC | O_NOCTTY | append);
        return file->fd < 0 ? errno : 0;
    }
    /* A rename asks only the folder's leave, but a read-only file is meant to stay. */
    if (exists && faccessat(AT_FDCWD, file->target, W_OK, AT_EACCESS) != 0) {
        return errno;
    }
    file->replaces = exists;
    return open_nameless(file);
}

static int open_stream(cw_outfile *file, const char *path) {
    if (strcmp(path, "-") == 0) {
        snprintf(file->name, sizeof file->name, "standard output");
        file->stream = stdout;
        file->in_place = true;
        return 0;
    }
    snprintf(file->name, sizeof file->name, "%s", path);
    if (snprintf(file->target, sizeof file->target, "%s", path) >= PATH_MAX) {
        return ENAMETOOLONG;
    }
    const int failure = open_descriptor(file);
    if (failure) {
        return failure;
    }
    file->stream = fopencookie(file, "w", (cookie_io_functions_t){.write = write_for_stdio});
    return file->stream ? 0 : ENOMEM;
}

static cw_status report(const cw_outfile *file, cw_error *error) {
    if (file->failure) {
        return cw_fail(error, CW_FAILED, "cannot write %s: %s", file->name,
                       strerror(file->failure));
    }
    return CW_OK;
}

cw_status cw_outfile_open(const char *path, cw_outfile **file, cw_error *error) {
    cw_outfile *made = calloc(1, sizeof *made);
    *file = NULL;
    if (!made) {
        return cw_out_of_memory(error);
    }
    made->fd = -1;
    made->failure = open_stream(made, path);
    if (report(made, error) != CW_OK) {
        cw_outfile_discard(made);
        return CW_FAILED;
    }
    *file = made;
    return CW_OK;
}

FILE *cw_outfile_stream(cw_outfile *file) {
    return file->stream;
}

static void notice_stdio_failure(cw_outfile *file) {
    if (!file->failure && ferror(file->stream)) {
        file->failure = errno ? errno : EIO;
    }
}

cw_status cw_outfile_write(cw_outfile *file, const void *bytes, size_t count, cw_error *error) {
    fwrite(bytes, 1, count, file->stream);
    notice_stdio_failure(file);
    return report(file, error);
}

static int copy_content(int from, int to) {
    char bytes[COPY_BYTES];
    int failure = 0;
    for (off_t offset = 0; !failure;) {
        const ssize_t count = pread(from, bytes, sizeof bytes, offset);
        if (count <= 0) {
            return count < 0 ? errno : 0;
        }
        failure = write_all(to, bytes, (size_t)count);
        offset += count;
    }
    return failure;
}

/* Best effort: only root may give a file away, and some file systems have no modes. */
static void inherit_access(int fd, const struct stat *old) {
    const bool same_group =
        fchown(fd, old->st_uid, old->st_gid) == 0 || fchown(fd, (uid_t)-1, old->st_gid) == 0;
    const mode_t others_as_group = (old->st_mode & S_IRWXO) << 3;
    const mode_t group = same_group ? old->st_mode & S_IRWXG : others_as_group;
    fchmod(fd, (old->st_mode & (S_IRWXU | S_IRWXO)) | group);
}

static int put_in_place(cw_outfile *file) {
    int failure = 0;
    if (make_scratch(file, NULL) != 0) {
        int copy = -1;
        failure = make_scratch(file, &copy);
        if (failure) {
            return failure;
        }
        failure = copy_content(file->fd, copy);
        close(file->fd);
        file->fd = copy;
    }
    if (file->replaces) {
        inherit_access(file->fd, &file->old);
    }
    /* A network file system may tell of a full disk only now. */
    if (close(file->fd) != 0 && !failure) {
        failure = errno;
    }
    file->fd = -1;
    if (!failure && rename(file->scratch, file->target) != 0) {
        failure = errno;
    }
    if (failure) {
        unlink(file->scratch);
    }
    return failure;
}

cw_status cw_outfile_commit(cw_outfile *file, cw_error *error) {
    fflush(file->stream);
    notice_stdio_failure(file);
    if (!file->failure && !file->in_place) {
        /* Ctrl-C waits while the scratch name exists. */
        sigset_t all, before;
        sigfillset(&all);
        pthread_sigmask(SIG_BLOCK, &all, &before);
        file->failure = put_in_place(file);
        pthread_sigmask(SIG_SETMASK, &before, NULL);
    }
    const cw_status status = report(file, error);
    cw_outfile_discard(file);
    return status;
}

void cw_outfile_discard(cw_outfile *file) {
    if (!file) {
        return;
    }
    if (file->stream && file->stream != stdout) {
        file->failure = ECANCELED; /* so that fclose writes nothing more */
        fclose(file->stream);
    }
    if (file->fd >= 0) {
        close(file->fd);
    }
    free(file);
}
