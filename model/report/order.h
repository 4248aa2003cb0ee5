/* Puts merged rows in the order of a sweep. */
#ifndef CW_REPORT_ORDER_H
#define CW_REPORT_ORDER_H

#include "base/error.h"
#include "base/result.h"

/* By trace, settings, size, ways, line and policy. As in a sweep's lists, the values of each come
 * in the order in which they first appear. */
cw_status cw_order_rows(cw_results *results, cw_error *error);

#endif
