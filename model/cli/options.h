/* The options that several subcommands share, and how they are read. An option that a subcommand
 * does not list keeps its default. */
#ifndef CW_CLI_OPTIONS_H
#define CW_CLI_OPTIONS_H

#include "cli/command.h"
#include "sim/feed.h"
#include "sim/upper.h"

enum { CW_DEFAULT_LINE = 64 };

extern const cw_option cw_format_options[]; /* --format, --radix */
extern const cw_option cw_window_options[]; /* --skip, --limit, --data-only */
extern const cw_option cw_upper_options[];  /* --l1, --l1i, --l1d, --l2 */

/* Reads the first two tables and --warmup. Notes and progress go to the console, and block_bytes
 * is CW_DEFAULT_LINE. */
cw_status cw_read_feed_options(const cw_args *args, cw_feed_options *options, cw_error *error);

/* Reads the third table, --writeback-touch and --ignore-size. */
cw_status cw_read_upper_options(const cw_args *args, cw_upper_plan *plan, cw_error *error);

#endif
