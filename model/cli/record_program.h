/* The user's program, running under the recorder. Only one runs at a time. */
#ifndef CW_CLI_RECORD_PROGRAM_H
#define CW_CLI_RECORD_PROGRAM_H

#include "base/error.h"

#include <sys/types.h>

typedef struct {
    pid_t pid;
    int pipe; /* the recorder's words arrive here */
} cw_program;

/* `words` is the command, and ends with NULL. The recorder may leave out the first `skip` accesses
 * and those after number `end`.
 *
 * Until cw_program_wait returns, the signals that ask clockway to end go on to the program. */
cw_status cw_program_start(char *const words[], uint64_t skip, uint64_t end, cw_program *program,
                           cw_error *error);

/* The signal that has asked clockway to end, or 0. */
int cw_program_interruption(void);

/* Drops whatever the recorder still sends, and returns the status as waitpid gives it. */
int cw_program_wait(cw_program *program);

/* Ends this process by the signal, with no core dump. */
_Noreturn void cw_die_by(int signal_number);

#endif
