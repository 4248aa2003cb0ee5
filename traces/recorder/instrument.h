/* Adds the counting or the recording of accesses to a block of the program.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef CW_RECORDER_INSTRUMENT_H
#define CW_RECORDER_INSTRUMENT_H

#include <pub_tool_basics.h>
#include <pub_tool_tooliface.h>

IRSB *cw_instrument(VgCallbackClosure *closure, IRSB *block, const VexGuestLayout *layout,
                    const VexGuestExtents *extents, const VexArchInfo *host, IRType guest_word,
                    IRType host_word);

#endif
