/* nagshim: size_t, which the sorting functions take. */
#ifndef NAGSHIM_NAG_STDDEF_H
#define NAGSHIM_NAG_STDDEF_H

#include <stddef.h>

#endif
