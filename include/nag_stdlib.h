/* nagshim: allocation. A count that is negative or too large gives NULL. */
#ifndef NAGSHIM_NAG_STDLIB_H
#define NAGSHIM_NAG_STDLIB_H

#include <stdlib.h>

#include "nag_types.h"

__attribute__((__unused__)) static __inline__ void *nagshim_resize(void *block, size_t count,
                                                                   size_t size)
{
    if (count > (size_t)-1 / 2 / size)
        return NULL;
    return realloc(block, count ? count * size : 1);
}

#define NAG_ALLOC(n, type) ((type *)calloc((size_t)(n), sizeof(type)))
#define NAG_REALLOC(p, n, type) ((type *)nagshim_resize((p), (size_t)(n), sizeof(type)))
#define NAG_FREE(p) (free((void *)(p)), (void)((p) = NULL))

#endif
