/* Valgrind preloads a library into the program, and reads the symbols of all that is mapped, so
 * that tools can replace functions and name them. The recorder does neither. Without the library,
 * the program has its own environment and the trace holds none of Valgrind's code.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later */
#include "startup.h"

#include <pub_tool_basics.h>
#include <pub_tool_libcbase.h>
#include <pub_tool_libcproc.h>

/* In Valgrind's core, but not in its headers for tools. */
extern UWord *VG_(client_auxv);

/* The linker sends the core's calls of VG_(di_notify_mmap) here; 0 is "no symbols were read".
 * Reading the C library's would take most of a short run. */
/* NOLINTNEXTLINE(bugprone-reserved-identifier): the linker chooses the name */
ULong __wrap_vgPlain_di_notify_mmap(void) {
    return 0;
}

/* On the first stack, the auxiliary vector follows the environment, so it moves down too. It is
 * a list of pairs, and a type of 0 ends it. */
static void remove_variable(HChar **entry) {
    const UWord *last_pair = VG_(client_auxv);
    while (last_pair[0] != 0) {
        last_pair += 2;
    }
    VG_(memmove)(entry, entry + 1, (Addr)(last_pair + 2) - (Addr)(entry + 1));
    VG_(client_auxv)--;
}

void cw_drop_preload(void) {
    static const HChar name[] = "LD_PRELOAD=";
    for (HChar **entry = VG_(client_envp); *entry; entry++) {
        if (VG_(strncmp)(*entry, name, sizeof name - 1) != 0) {
            continue;
        }
        /* Valgrind's library comes first, with a colon after it if the variable was set. */
        HChar *value = *entry + sizeof name - 1;
        const HChar *colon = VG_(strchr)(value, ':');
        if (colon) {
            VG_(memmove)(value, colon + 1, VG_(strlen)(colon));
        } else {
            remove_variable(entry);
        }
        return;
    }
}
