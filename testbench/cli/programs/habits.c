/* A program for the tests of `clockway record`: it does what its first argument names. Where two
 * threads or processes take part, each marks the trace by storing to a page of its own. */
#define _GNU_SOURCE 1 /* NOLINT(bugprone-reserved-identifier) */
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

enum { PAGE = 4096, MARKS = 50000, FIRST_PAGE = 0x30000000, PAGES = 4 };

static char *pages;
static sigjmp_buf after_fault;

static void *mark(void *page) {
    for (int i = 0; i < MARKS; i++) {
        *(volatile char *)page = 1;
    }
    return NULL;
}

static void use_threads(void) {
    pthread_t threads[2];
    for (int i = 0; i < 2; i++) {
        pthread_create(&threads[i], NULL, mark, pages + (i + 1) * PAGE);
    }
    for (int i = 0; i < 2; i++) {
        pthread_join(threads[i], NULL);
    }
}

static void use_child(void) {
    if (fork() == 0) {
        mark(pages + PAGE);
        puts("child");
        fflush(stdout);
        _exit(0);
    }
    wait(NULL);
}

static void close_everything(void) {
    close_range(3, ~0U, 0);
    for (int descriptor = 3; descriptor < 2048; descriptor++) {
        close(descriptor);
    }
}

static void leave_fault(int signal_number) {
    siglongjmp(after_fault, signal_number);
}

/* The mark and the fault share a block of translated code. */
static void survive_fault(void) {
    volatile char *const marked = pages + PAGE;
    mprotect(pages + 2 * PAGE, PAGE, PROT_NONE);
    sigaction(SIGSEGV, &(struct sigaction){.sa_handler = leave_fault}, NULL);
    if (!sigsetjmp(after_fault, 1)) {
        marked[0] = 1;
        marked[PAGE] = 1;
    }
}

int main(int argc, char **argv) {
    const char *habit = argc > 1 ? argv[1] : "";
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): the tests know this address */
    pages = mmap((void *)FIRST_PAGE, PAGES * PAGE, PROT_READ | PROT_WRITE,
                 MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -1, 0);
    if (!strcmp(habit, "threads")) {
        use_threads();
    } else if (!strcmp(habit, "fork")) {
        use_child();
    } else if (!strcmp(habit, "close")) {
        close_everything();
    } else if (!strcmp(habit, "fault")) {
        survive_fault();
    } else if (!strcmp(habit, "failed-exec")) {
        execl("./absent", "absent", NULL);
    }
    mark(pages);
    if (!strcmp(habit, "exec")) {
        execl("/bin/sh", "sh", "-c", "echo replaced; exit 7", NULL);
    } else if (!strcmp(habit, "crash")) {
        *(volatile char *)(pages + PAGES * PAGE) = 1;
    } else if (!strcmp(habit, "wait")) {
        printf("%d\n", getpid());
        fflush(stdout);
        getchar();
    }
    return 0;
}
