/* All that the program writes to standard error: errors, notes and the progress bar. */
#ifndef CW_CLI_CONSOLE_H
#define CW_CLI_CONSOLE_H

#include "sim/feed.h"

cw_notes cw_console_notes(void);
/* Draws only on a terminal, and only once a run has taken a noticeable time. */
cw_progress cw_console_progress(void);
/* Call it before printing results. */
void cw_console_erase_progress(void);
void cw_console_error(const char *message);

#endif
