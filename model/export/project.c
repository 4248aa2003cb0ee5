/* A manifest of checksums tells the files of an earlier export from the user's own. */
#include "export/project.h"

#include "base/outfile.h"

#include <errno.h>
#include <fts.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#define MANIFEST ".clockway-export"

typedef struct project_file {
    struct project_file *next;
    char *bytes;
    size_t size;
    char name[];
} project_file;

struct cw_project {
    project_file *files;
};

/* A file that a walk has found. `name` is its path from the walk's root. */
typedef struct {
    const char *path, *name;
    bool is_regular;
} found_file;

typedef cw_status file_visitor(void *context, const found_file *file, cw_error *error);

static cw_status walk(const char *root, const char *skipped, file_visitor *visit, void *context,
                      cw_error *error) {
    char start[PATH_MAX];
    const int prefix = snprintf(start, sizeof start, "%s/.", root) + 1;
    char *const roots[] = {start, NULL};
    FTS *tree = fts_open(roots, FTS_PHYSICAL | FTS_NOCHDIR, NULL);
    cw_status status = tree ? CW_OK : cw_out_of_memory(error);
    for (FTSENT *entry; status == CW_OK && (entry = fts_read(tree));) {
        const int kind = entry->fts_info;
        if (kind == FTS_DNR || kind == FTS_NS || kind == FTS_ERR) {
            status =
                cw_fail(error, CW_FAILED, "cannot read %s: %s",
                        entry->fts_level == 0 ? root : entry->fts_path, strerror(entry->fts_errno));
        } else if (entry->fts_level == 1 && strcmp(entry->fts_name, skipped) == 0) {
            fts_set(tree, entry, FTS_SKIP);
        } else if (kind != FTS_D && kind != FTS_DP) {
            const found_file file = {entry->fts_path, entry->fts_path + prefix, kind == FTS_F};
            status = visit(context, &file, error);
        }
    }
    if (tree) {
        fts_close(tree);
    }
    return status;
}

static cw_status copy_file(FILE *out, const void *path, cw_error *error) {
    FILE *in = fopen(path, "rb");
    char block[BUFSIZ];
    for (size_t count; in && (count = fread(block, 1, sizeof block, in)) != 0;) {
        fwrite(block, 1, count, out);
    }
    const bool failed = !in || ferror(in);
    const int cause = errno;
    if (in) {
        fclose(in);
    }
    return failed ? cw_fail(error, CW_FAILED, "cannot read %s: %s", (const char *)path,
                            strerror(cause))
                  : CW_OK;
}

cw_project *cw_project_create(void) {
    return calloc(1, sizeof(cw_project));
}

static void free_files(project_file *files) {
    while (files) {
        project_file *next = files->next;
        free(files->bytes);
        free(files);
        files = next;
    }
}

void cw_project_destroy(cw_project *project) {
    if (project) {
        free_files(project->files);
        free(project);
    }
}

cw_status cw_project_make(cw_project *project, const char *name, cw_file_maker *make,
                          const void *context, cw_error *error) {
    project_file *file = calloc(1, sizeof *file + strlen(name) + 1);
    if (!file) {
        return cw_out_of_memory(error);
    }
    memcpy(file->name, name, strlen(name) + 1);
    file->next = project->files;
    project->files = file;
    FILE *out = open_memstream(&file->bytes, &file->size);
    if (!out) {
        return cw_out_of_memory(error);
    }
    const cw_status status = make(out, context, error);
    const bool is_whole = !ferror(out);
    return (fclose(out) == 0 && is_whole) || status != CW_OK ? status : cw_out_of_memory(error);
}

typedef struct {
    cw_project *project;
    const char *prefix;
} tree_copy;

static cw_status add_found_file(void *context, const found_file *file, cw_error *error) {
    const tree_copy *copy = context;
    char name[PATH_MAX];
    snprintf(name, sizeof name, "%s%s", copy->prefix, file->name);
    return cw_project_make(copy->project, name, copy_file, file->path, error);
}

cw_status cw_project_copy(cw_project *project, const char *source, const char *prefix,
                          cw_error *error) {
    tree_copy copy = {project, prefix};
    return walk(source, "", add_found_file, &copy, error);
}

static const project_file *find_file(const cw_project *project, const char *name) {
    const project_file *file = project->files;
    while (file && strcmp(file->name, name) != 0) {
        file = file->next;
    }
    return file;
}

static unsigned long checksum(const project_file *file) {
    return crc32_z(0, (const Bytef *)file->bytes, file->size);
}

static cw_status make_manifest(FILE *out, const void *context, cw_error *error) {
    (void)error;
    fputs("The CRC-32 of each file that 'clockway export' wrote here.\n", out);
    for (const project_file *file = ((const cw_project *)context)->files; file; file = file->next) {
        fprintf(out, "%08lx %s\n", checksum(file), file->name);
    }
    return CW_OK;
}

typedef struct {
    const cw_project *project;
    const char *folder;
    const char *manifest; /* of the earlier export, or "" */
} folder_check;

/* A file that is already as it will be is accepted too, so that a cut export can be run again. */
static cw_status check_found_file(void *context, const found_file *file, cw_error *error) {
    const folder_check *check = context;
    const project_file *coming = find_file(check->project, file->name);
    char line[PATH_MAX + 16];
    snprintf(line, sizeof line, " %s\n", file->name);
    if (strcmp(file->name, MANIFEST) == 0 && file->is_regular) {
        return CW_OK;
    }
    const bool was_exported = strstr(check->manifest, line) != NULL;
    bool is_unchanged = false;
    if (file->is_regular && (coming || was_exported)) {
        cw_project read = {0};
        const cw_status status = cw_project_make(&read, file->name, copy_file, file->path, error);
        if (status == CW_OK) {
            snprintf(line, sizeof line, "\n%08lx %s\n", checksum(read.files), file->name);
            is_unchanged = strstr(check->manifest, line) ||
                           (coming && checksum(coming) == checksum(read.files));
        }
        free_files(read.files);
        CW_TRY(status);
    }
    if (!is_unchanged) {
        return cw_fail(error, CW_FAILED,
                       "%s holds %s, which %s; move it, or export to a new folder", check->folder,
                       file->name,
                       was_exported ? "has changed since it was exported" : "is no exported file");
    }
    return CW_OK;
}

static cw_status check_folder(const cw_project *project, const char *folder, cw_error *error) {
    struct stat found;
    if (stat(folder, &found) != 0) {
        return CW_OK;
    }
    if (!S_ISDIR(found.st_mode)) {
        return cw_fail(error, CW_FAILED, "%s exists, and is not a folder", folder);
    }
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/" MANIFEST, folder);
    cw_project earlier = {0};
    const bool has_manifest = cw_project_make(&earlier, MANIFEST, copy_file, path, NULL) == CW_OK;
    folder_check check = {project, folder, has_manifest ? earlier.files->bytes : ""};
    const cw_status status =
        walk(folder, has_manifest ? "build" : "", check_found_file, &check, error);
    free_files(earlier.files);
    return status;
}

static cw_status write_file(const project_file *file, const char *folder, cw_error *error) {
    char path[PATH_MAX];
    if (snprintf(path, sizeof path, "%s/%s", folder, file->name) >= PATH_MAX) {
        return cw_fail(error, CW_FAILED, "the folder's name is too long: %.80s...", folder);
    }
    for (char *slash = path; (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        if (mkdir(path, 0777) != 0 && errno != EEXIST) {
            return cw_fail(error, CW_FAILED, "cannot make the folder %s: %s", path,
                           strerror(errno));
        }
        *slash = '/';
    }
    cw_outfile *out = NULL;
    CW_TRY(cw_outfile_open(path, &out, error));
    fwrite(file->bytes, 1, file->size, cw_outfile_stream(out));
    return cw_outfile_commit(out, error);
}

/* The check has shown that whatever is found here was exported. */
static cw_status remove_if_outdated(void *project, const found_file *file, cw_error *error) {
    if (!find_file(project, file->name) && strcmp(file->name, MANIFEST) != 0 &&
        unlink(file->path) != 0) {
        return cw_fail(error, CW_FAILED, "cannot remove %s: %s", file->path, strerror(errno));
    }
    return CW_OK;
}

cw_status cw_project_write(const cw_project *project, const char *folder, cw_error *error) {
    CW_TRY(check_folder(project, folder, error));
    for (const project_file *file = project->files; file; file = file->next) {
        CW_TRY(write_file(file, folder, error));
    }
    cw_project listing = *project;
    CW_TRY(walk(folder, "build", remove_if_outdated, &listing, error));
    cw_project manifest = {0};
    cw_status status = cw_project_make(&manifest, MANIFEST, make_manifest, project, error);
    if (status == CW_OK) {
        status = write_file(manifest.files, folder, error);
    }
    free_files(manifest.files);
    return status;
}
