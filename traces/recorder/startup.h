/* Leaves out of Valgrind's start-up what only its debugging tools need.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef CW_RECORDER_STARTUP_H
#define CW_RECORDER_STARTUP_H

/* Gives the program the LD_PRELOAD that it would have without Valgrind, or none. Call it before
 * the program's first instruction. */
void cw_drop_preload(void);

#endif
