/* nagshim: names of enum members and error codes. What is unknown gives -1 or NULL. */
#ifndef NAGSHIM_NAGX04_H
#define NAGSHIM_NAGX04_H

#include "nag_types.h"

#ifdef __cplusplus
extern "C" {
#endif

/* generated: functions x04 */
int x04nac(const char *name);
int nag_enum_name_to_value(const char *name);

const char *x04nbc(int value);
const char *nag_enum_value_to_name(int value);

int x04ncc(const char *name);
int nag_error_name_to_code(const char *name);

const char *x04ndc(int code);
const char *nag_code_to_error_name(int code);
/* end of generated */

#ifdef __cplusplus
}
#endif

#endif
