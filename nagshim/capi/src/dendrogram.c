/* g03xzc. nag/g03/cluster_hier_dendrogram.py puts the pointers and their lines in one block. */
#include "internal.h"
#include "nag.h"

NAGSHIM_EXPORT void g03xzc(char ***c)
{
    if (c) {
        free(*c);
        *c = NULL;
    }
}

NAGSHIM_ALIAS(nag_mv_dend_free, g03xzc);
