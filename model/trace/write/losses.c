/* The wording of the notes on what a format could not carry. */
#include "trace/write/losses.h"

#include "base/quantity.h"

static const char *const plural_of_kind[CW_KINDS] = {"reads",       "writes", "fetches",
                                                     "write-backs", "cleans", "invalidates"};

static void tell_kinds(const cw_losses *losses, const char *name, cw_notes notes) {
    for (size_t given = 0; given < CW_KINDS; given++) {
        const uint64_t *becomes = losses->becomes[given];
        for (size_t kind = 0; kind < CW_KINDS; kind++) {
            if (kind != given && becomes[kind]) {
                cw_note(notes, "%s cannot carry %s: %s written as %s", name, plural_of_kind[given],
                        cw_format_count(becomes[kind]).text, plural_of_kind[kind]);
            }
        }
        if (becomes[CW_DROPPED]) {
            const bool keeps_some = becomes[given] || becomes[CW_READ] || becomes[CW_WRITE];
            cw_note(notes, "%s cannot carry %s%s: %s dropped", name, keeps_some ? "all the " : "",
                    plural_of_kind[given], cw_format_count(becomes[CW_DROPPED]).text);
        }
    }
}

static void tell_field(cw_notes notes, const char *name, const char *field, bool in_trace,
                       bool in_format, uint64_t changed) {
    if (in_trace && !in_format) {
        cw_note(notes, "%s cannot carry %s: they are dropped", name, field);
    } else if (in_trace && changed) {
        cw_note(notes, "%s cannot carry all the %s: %s changed", name, field,
                cw_format_count(changed).text);
    } else if (in_format && changed) {
        cw_note(notes, "%s has %s, and the trace has none: they are made up", name, field);
    }
}

void cw_losses_tell(const cw_losses *losses, const cw_format *format, const cw_encoder *encoder) {
    const cw_writer_options *given = &encoder->options;
    const cw_notes notes = given->notes;
    const char *name = format->name;
    tell_kinds(losses, name, notes);
    if (encoder->added_fetches) {
        cw_note(notes, "%s implies fetches that the trace lacks: %s added", name,
                cw_format_count(encoder->added_fetches).text);
    }
    if (losses->addresses) {
        cw_note(notes, "%s cannot carry addresses within a %s-byte line: %s rounded down", name,
                cw_format_count(given->block_bytes).text, cw_format_count(losses->addresses).text);
    }
    /* Sizes that are all 1 are what the reader assumes anyway. */
    tell_field(notes, name, "sizes", given->has_sizes && losses->sizes, format->has_sizes,
               losses->sizes);
    /* pin alone writes a program counter of 0, which counts as unchanged. */
    tell_field(notes, name, "program counters", given->has_pcs, format->has_pcs,
               losses->pcs + (!given->has_pcs && !format->has_instructions));
    tell_field(notes, name, "instruction counts", given->has_instructions, format->has_instructions,
               losses->instructions + (encoder->trailing_instructions > 0));
    if (encoder->needs_format) {
        cw_note(notes, "the content will not tell the format: read it with --format %s", name);
    }
}
