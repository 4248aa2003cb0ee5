/* The hardware that is exported, and the files that describe it. */
#ifndef CW_EXPORT_CONFIGURATION_H
#define CW_EXPORT_CONFIGURATION_H

#include "export/project.h"
#include "sim/spec.h"

typedef struct {
    cw_spec spec;
    uint32_t bus_bits, mshrs;
} cw_hardware;

/* Adds clockway_config.h for the C, and config.mk for the RTL. */
cw_status cw_export_configuration(cw_project *project, const cw_hardware *hardware,
                                  cw_error *error);

#endif
