/* An output file appears whole or not at all, also on a file system with no nameless files. */
#include "base/outfile.h"
#include "support/check.h"
#include "support/long_trace.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

enum { NOBODY = 65534 };

static bool links_fail;

/* Takes the place of libc's in this program. */
int linkat(int fromfd, const char *from, int tofd, const char *to, int flags) {
    if (links_fail) {
        errno = EPERM;
        return -1;
    }
    return (int)syscall(SYS_linkat, fromfd, from, tofd, to, flags);
}

static size_t files_here(void) {
    DIR *folder = opendir(".");
    size_t count = 0;
    REQUIRE(folder);
    while (readdir(folder)) {
        count++;
    }
    closedir(folder);
    return count - 2;
}

static cw_outfile *start_writing(const char *path, int lines) {
    cw_outfile *file = NULL;
    REQUIRE(cw_outfile_open(path, &file, NULL) == CW_OK);
    for (int i = 0; i < lines; i++) {
        fputs("123456789\n", cw_outfile_stream(file));
    }
    return file;
}

static struct stat status_of(const char *path) {
    struct stat status;
    REQUIRE(lstat(path, &status) == 0);
    return status;
}

static void in_scratch_folder(void (*test)(void)) {
    const scratch_path folder = scratch_file("outfile");
    REQUIRE(mkdir(folder.text, 0777) == 0 && chmod(folder.text, 0777) == 0 &&
            chdir(folder.text) == 0);
    test();
    remove("link");
    remove("file");
    REQUIRE(chdir("/") == 0 && rmdir(folder.text) == 0);
}

static void replace_through_a_link(void) {
    REQUIRE(symlink("file", "link") == 0);
    CHECK_EQUAL(cw_outfile_commit(start_writing("link", 1), NULL), CW_OK);
    REQUIRE(chmod("file", 0640) == 0);
    cw_outfile_discard(start_writing("link", 20000));
    cw_outfile *file = start_writing("link", 20000);
    CHECK_EQUAL(files_here(), 2);
    CHECK_EQUAL(status_of("file").st_size, 10);
    CHECK_EQUAL(cw_outfile_commit(file, NULL), CW_OK);
    CHECK_EQUAL(files_here(), 2);
    CHECK_EQUAL(status_of("file").st_size, 200000);
    CHECK_EQUAL(status_of("file").st_mode & 0777, 0640);
    CU_ASSERT(S_ISLNK(status_of("link").st_mode));
}

static void a_file_changes_only_at_the_commit(void) {
    in_scratch_folder(replace_through_a_link);
    links_fail = true;
    in_scratch_folder(replace_through_a_link);
    links_fail = false;
}

static void write_over_a_read_only_file(void) {
    const bool is_root = geteuid() == 0; /* who may write to any file */
    cw_outfile *file = NULL;
    cw_error error;
    CHECK_EQUAL(cw_outfile_commit(start_writing("file", 1), NULL), CW_OK);
    REQUIRE(chmod("file", 0444) == 0);
    if (is_root && seteuid(NOBODY) != 0) {
        return;
    }
    CHECK_EQUAL(cw_outfile_open("file", &file, &error), CW_FAILED);
    CHECK_CONTAINS(error.message, "cannot write file: Permission denied");
    REQUIRE(!is_root || seteuid(0) == 0);
}

static void a_read_only_file_stays(void) {
    in_scratch_folder(write_over_a_read_only_file);
}

RUN_TESTS(TEST(a_file_changes_only_at_the_commit), TEST(a_read_only_file_stays))
