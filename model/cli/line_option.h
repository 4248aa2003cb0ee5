/* --line, for the subcommands that take one line size and no cache. */
#ifndef CW_CLI_LINE_OPTION_H
#define CW_CLI_LINE_OPTION_H

#include "cli/options.h"

static inline cw_status cw_read_line_option(const cw_args *args, uint64_t *line, cw_error *error) {
    cw_config one_line;
    *line = CW_DEFAULT_LINE;
    CW_TRY(cw_args_number(args, "line", 1, UINT64_MAX, line, error));
    return cw_config_from_shape((cw_shape){.size = *line, .ways = 1, .line = *line}, &one_line,
                                error);
}

#endif
