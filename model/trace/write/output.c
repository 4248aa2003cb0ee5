/* libarchive writes gzip, xz and bzip2. zstd goes through libzstd, because libarchive would leave
 * out its checksum. */
#include "trace/write/output.h"

#include <archive.h>
#include <archive_entry.h>
#include <string.h>
#include <strings.h>
#include <zstd.h>

typedef struct {
    const char *extension;
    int filter; /* libarchive's code; NONE for what we read but do not write */
    int quick_level;
} compression;

static const compression compressions[] = {
    {".gz", ARCHIVE_FILTER_GZIP, 3},   {".xz", ARCHIVE_FILTER_XZ, 1},
    {".bz2", ARCHIVE_FILTER_BZIP2, 9}, {".zst", ARCHIVE_FILTER_ZSTD, 3},
    {".Z", ARCHIVE_FILTER_NONE, 0},    {".zip", ARCHIVE_FILTER_NONE, 0},
    {".tar", ARCHIVE_FILTER_NONE, 0},  {".tgz", ARCHIVE_FILTER_NONE, 0},
};

static const compression *compression_of(const char *path) {
    const char *extension = strrchr(path, '.');
    for (size_t i = 0; extension && i < CW_COUNT_OF(compressions); i++) {
        if (strcasecmp(extension, compressions[i].extension) == 0) {
            return &compressions[i];
        }
    }
    return NULL;
}

size_t cw_output_stem_length(const char *path) {
    const compression *kind = compression_of(path);
    return strlen(path) - (kind ? strlen(kind->extension) : 0);
}

static void write_to_file(cw_output *output, const void *bytes, size_t count) {
    if (output->status == CW_OK) {
        output->status = cw_outfile_write(output->file, bytes, count, &output->fault);
    }
}

/* It claims success whatever happens, so that libarchive can always close and free itself. */
static la_ssize_t write_for_archive(struct archive *archive, void *context, const void *bytes,
                                    size_t count) {
    (void)archive;
    write_to_file(context, bytes, count);
    return (la_ssize_t)count;
}

static void fail_to_compress(cw_output *output, const char *cause) {
    if (output->status == CW_OK) {
        output->status = cw_fail(&output->fault, CW_FAILED, "cannot compress: %s",
                                 cause ? cause : "out of memory");
    }
}

static void start_archive(cw_output *output, int filter, int level) {
    struct archive *archive = output->archive = archive_write_new();
    struct archive_entry *entry = archive_entry_new();
    const char digit[] = {(char)('0' + (level < 9 ? level : 9)), '\0'};
    if (!archive || !entry) {
        fail_to_compress(output, NULL);
    } else {
        archive_entry_set_filetype(entry, AE_IFREG);
        archive_write_set_bytes_per_block(archive, 0);
        /* Without gzip's time stamp, the same trace gives the same file. */
        if (archive_write_add_filter(archive, filter) < ARCHIVE_WARN ||
            archive_write_set_format_raw(archive) != ARCHIVE_OK ||
            archive_write_set_filter_option(archive, NULL, "compression-level", digit) <
                ARCHIVE_WARN ||
            (filter == ARCHIVE_FILTER_GZIP &&
             archive_write_set_filter_option(archive, "gzip", "timestamp", NULL) < ARCHIVE_WARN) ||
            archive_write_open(archive, output, NULL, write_for_archive, NULL) != ARCHIVE_OK ||
            archive_write_header(archive, entry) != ARCHIVE_OK) {
            fail_to_compress(output, archive_error_string(archive));
        }
    }
    archive_entry_free(entry);
}

static void start_zstd(cw_output *output, int level) {
    output->zstd = ZSTD_createCCtx();
    if (!output->zstd) {
        fail_to_compress(output, NULL);
        return;
    }
    ZSTD_CCtx_setParameter(output->zstd, ZSTD_c_compressionLevel, level);
    ZSTD_CCtx_setParameter(output->zstd, ZSTD_c_checksumFlag, 1);
}

cw_status cw_output_open(cw_output *output, const char *path, unsigned effort, cw_error *error) {
    const compression *kind = compression_of(path);
    output->at = output->buffer;
    if (kind && kind->filter == ARCHIVE_FILTER_NONE) {
        return cw_fail(error, CW_BAD_CALL,
                       "%s: %s files are read but not written: use .gz, .xz, .zst or .bz2", path,
                       kind->extension);
    }
    CW_TRY(cw_outfile_open(path, &output->file, error));
    if (kind) {
        const int level = effort ? (int)effort : kind->quick_level;
        if (kind->filter == ARCHIVE_FILTER_ZSTD) {
            start_zstd(output, level);
        } else {
            start_archive(output, kind->filter, level);
        }
    }
    return cw_output_status(output, error);
}

static void write_zstd(cw_output *output, const void *bytes, size_t count, ZSTD_EndDirective mode) {
    ZSTD_inBuffer in = {bytes, count, 0};
    for (bool more = true; more && output->status == CW_OK;) {
        char packed[32 << 10];
        ZSTD_outBuffer out = {packed, sizeof packed, 0};
        const size_t held = ZSTD_compressStream2(output->zstd, &out, &in, mode);
        if (ZSTD_isError(held)) {
            fail_to_compress(output, ZSTD_getErrorName(held));
        }
        write_to_file(output, packed, out.pos);
        more = mode == ZSTD_e_end ? held > 0 : in.pos < in.size;
    }
}

static void pass_on(cw_output *output, const void *bytes, size_t count) {
    if (output->status != CW_OK || count == 0) {
        return;
    }
    if (output->zstd) {
        write_zstd(output, bytes, count, ZSTD_e_continue);
    } else if (!output->archive) {
        write_to_file(output, bytes, count);
    } else if (archive_write_data(output->archive, bytes, count) != (la_ssize_t)count) {
        fail_to_compress(output, archive_error_string(output->archive));
    }
}

void cw_output_flush(cw_output *output) {
    pass_on(output, output->buffer, (size_t)(output->at - output->buffer));
    output->at = output->buffer;
}

void cw_output_bytes(cw_output *output, const void *bytes, size_t count) {
    if (count <= CW_OUTPUT_RECORD_BYTES) {
        cw_output_advance(output, mempcpy(output->at, bytes, count));
    } else {
        cw_output_flush(output);
        pass_on(output, bytes, count);
    }
}

cw_status cw_output_commit(cw_output *output, cw_error *error) {
    cw_output_flush(output);
    if (output->zstd) {
        write_zstd(output, NULL, 0, ZSTD_e_end);
    } else if (output->archive && archive_write_close(output->archive) != ARCHIVE_OK) {
        fail_to_compress(output, archive_error_string(output->archive));
    }
    CW_TRY(cw_output_status(output, error));
    cw_outfile *file = output->file;
    output->file = NULL;
    return cw_outfile_commit(file, error);
}

void cw_output_close(cw_output *output) {
    output->status = CW_FAILED; /* freeing an archive would end its stream, as if it were whole */
    archive_write_free(output->archive);
    ZSTD_freeCCtx(output->zstd);
    cw_outfile_discard(output->file);
}
