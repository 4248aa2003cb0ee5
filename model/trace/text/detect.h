/* Tells the text formats apart, by trying each one's parser on a sample of the trace. */
#ifndef CW_TRACE_TEXT_DETECT_H
#define CW_TRACE_TEXT_DETECT_H

#include "trace/text/tolerance.h"

typedef struct {
    const cw_format *format;
    bool guessed;          /* for cw_parse */
    bool has_instructions; /* the sample counted some */
    cw_line_shape shape;
} cw_verdict;

/* Looks at the decoder's source from line `number` on, and takes nothing from it. A format that
 * the decoder already has is kept. A format is chosen in spite of a few damaged lines, which are
 * left for the decoder to report. */
cw_status cw_detect(const cw_decoder *decoder, uint64_t number, cw_verdict *verdict,
                    cw_error *error);

/* A parser's state before the first line. */
cw_parse cw_parse_start(const cw_reader_options *options, bool guessed);

cw_status cw_refuse_line(const cw_format *format, const cw_line_copy *line, const char *cause,
                         cw_error *error);
cw_status cw_refuse_unknown_format(const cw_line_copy *line, cw_error *error);

#endif
