/* references.txt: a trace for an exported project's bench, with what the simulator makes of each
 * reference. */
#ifndef CW_EXPORT_REFERENCES_H
#define CW_EXPORT_REFERENCES_H

#include "export/project.h"
#include "sim/feed.h"
#include "sim/spec.h"

/* The file is held in memory, at some 40 bytes a reference. */
enum { CW_MAX_EXPORTED_REFERENCES = 1 << 22 };

/* With no trace, it takes a short sample. */
cw_status cw_export_references(cw_project *project, const cw_spec *spec, const char *trace,
                               const cw_feed_options *options, cw_error *error);

#endif
