/* nagshim: which library this is. */
#ifndef NAGSHIM_NAGA00_H
#define NAGSHIM_NAGA00_H

#include "nag_types.h"

#ifdef NAGSHIM_INT32
/* generated: renames a00 */
#define a00aac a00aac_i32
#define nag_implementation_details nag_implementation_details_i32
#define nag_info_impl_details nag_info_impl_details_i32
/* end of generated */
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* generated: functions a00 */
/* Print the library's name, version and width. */
void a00aac(void);
void nag_implementation_details(void);
void nag_info_impl_details(void);

Nag_Boolean a00acc(void);
Nag_Boolean nag_licence_query(void);
Nag_Boolean nag_info_licence(void);
/* end of generated */

#ifdef __cplusplus
}
#endif

#endif
