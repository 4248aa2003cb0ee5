/* The clockway recorder: a Valgrind tool that sends each fetch, load and store down a pipe.
 * This file holds its options and follows the program's threads, children and end.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later */
#include "channel.h"
#include "instrument.h"
#include "startup.h"

#include <pub_tool_libcassert.h>
#include <pub_tool_libcbase.h>
#include <pub_tool_libcprint.h>
#include <pub_tool_libcproc.h>
#include <pub_tool_options.h>
#include <pub_tool_threadstate.h>
#include <pub_tool_vkiscnums.h>

static uint64_t pipe_option = UINT64_MAX;
static uint64_t skip_option;
static uint64_t end_option = UINT64_MAX;

static Bool read_number(const HChar *word, const HChar *prefix, uint64_t *value) {
    const SizeT length = VG_(strlen)(prefix);
    if (VG_(strncmp)(word, prefix, length) != 0) {
        return False;
    }
    *value = VG_(strtoull10)(word + length, NULL);
    return True;
}

static Bool read_option(const HChar *word) {
    return read_number(word, "--pipe=", &pipe_option) ||
           read_number(word, "--skip=", &skip_option) || read_number(word, "--end=", &end_option);
}

static void print_usage(void) {
    VG_(printf)("    This tool is started by 'clockway record'.\n");
}

/* The first thread has no parent. */
static void on_thread(ThreadId parent, ThreadId child) {
    (void)child;
    if (parent != VG_INVALID_THREADID) {
        cw_channel_report(CW_WIRE_THREAD);
    }
}

static void after_fork_in_parent(ThreadId thread) {
    (void)thread;
    cw_channel_report(CW_WIRE_FORK);
}

static void after_fork_in_child(ThreadId thread) {
    (void)thread;
    cw_channel_close();
}

static Bool is_exec(UInt system_call) {
    return system_call == __NR_execve || system_call == __NR_execveat;
}

/* An exec that works gives a tool no other warning. */
static void before_system_call(ThreadId thread, UInt number, UWord *arguments, UInt count) {
    (void)thread, (void)arguments, (void)count;
    if (is_exec(number)) {
        cw_channel_report(CW_WIRE_EXEC);
    }
}

static void after_system_call(ThreadId thread, UInt number, UWord *arguments, UInt count,
                              SysRes result) {
    (void)thread, (void)arguments, (void)count, (void)result;
    if (is_exec(number)) {
        cw_channel_report(CW_WIRE_RUNNING);
    }
}

static void start(void) {
    if (pipe_option == UINT64_MAX) {
        print_usage();
        VG_(exit)(2);
    }
    /* Chasing runs some instructions ahead of the branch that guards them, which would be counted.
     * And the optimiser drops a load whose register is overwritten, unless it must keep each. */
    VG_(clo_vex_control).guest_chase = False;
    VG_(clo_vex_control).iropt_register_updates_default = VexRegUpdAllregsAtEachInsn;
    cw_drop_preload();
    cw_channel_open((Int)pipe_option, skip_option, end_option);
}

static void finish(Int exit_status) {
    (void)exit_status;
    cw_channel_report(CW_WIRE_END);
    cw_channel_close();
}

static void describe_tool(void) {
    VG_(details_name)("clockway");
    VG_(details_description)("a recorder of memory accesses");
    VG_(details_copyright_author)("Free software under the GNU GPL, version 2 or later.");
    VG_(details_bug_reports_to)("the clockway project");
    VG_(details_avg_translation_sizeB)(400);
    VG_(basic_tool_funcs)(start, cw_instrument, finish);
    VG_(needs_command_line_options)(read_option, print_usage, print_usage);
    VG_(needs_syscall_wrapper)(before_system_call, after_system_call);
    VG_(track_pre_thread_ll_create)(on_thread);
    VG_(atfork)(NULL, after_fork_in_parent, after_fork_in_child);
}

VG_DETERMINE_INTERFACE_VERSION(describe_tool)
