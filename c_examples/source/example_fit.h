/* The call to g03dac that three of the examples begin with. */
#include "example_io.h"

typedef struct {
    Integer *nig;
    double *gmean, *det, *gc, stat, df, sig;
} Fit;

static Fit fit_groups(const Training *t)
{
    Fit f;

    f.nig = INTEGERS(t->ng);
    f.gmean = REALS(t->ng * t->m);
    f.det = REALS(t->ng);
    f.gc = REALS((t->ng + 1) * t->m * (t->m + 1) / 2);
    /* With NAGERR_DEFAULT, an error prints its message and ends the program. */
    g03dac(t->n, t->m, t->x, t->m, t->isx, t->m, t->ing, t->ng, NULL, f.nig, f.gmean, t->m, f.det,
           f.gc, &f.stat, &f.df, &f.sig, NAGERR_DEFAULT);
    return f;
}
