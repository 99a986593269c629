/* g03dbc: how far is each undiagnosed patient from each type? */
#include "example_fit.h"

int main(void)
{
    const Training t = read_training();
    const Fit f = fit_groups(&t);
    const Integer nobs = read_integer();
    double *patients = REALS(nobs * t.m), *d = REALS(nobs * t.ng);

    read_reals(patients, nobs * t.m);
    g03dbc(Nag_NotEqualCovar, Nag_SamplePoints, t.m, t.ng, f.gmean, t.m, f.gc, nobs, t.m, t.isx,
           patients, t.m, d, t.ng, NAGERR_DEFAULT);
    print_table("Squared Mahalanobis distances", d, nobs, t.ng, t.ng, 4);
    return EXIT_SUCCESS;
}
