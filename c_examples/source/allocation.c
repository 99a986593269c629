/* g03dcc: diagnose new patients by the predictive rule, with unequal covariance matrices. */
#include "example_fit.h"

int main(void)
{
    const Training t = read_training();
    const Fit f = fit_groups(&t);
    const Integer nobs = read_integer();
    double *patients = REALS(nobs * t.m), *p = REALS(nobs * t.ng), *ati = REALS(nobs * t.ng);
    Integer *iag = INTEGERS(nobs), i;
    NagError fail;

    read_reals(patients, nobs * t.m);
    INIT_FAIL(fail);
    g03dcc(Nag_DiscrimPredict, Nag_NotEqualCovar, Nag_EqualPrior, t.m, t.ng, f.nig, f.gmean, t.m,
           f.gc, f.det, nobs, t.m, t.isx, patients, t.m, NULL, p, t.ng, iag, Nag_TRUE, ati, &fail);
    if (fail.code != NE_NOERROR)
        stop(fail.message);

    print_table("Posterior probabilities", p, nobs, t.ng, t.ng, 3);
    printf("Allocated to");
    for (i = 0; i < nobs; i++)
        printf(" %" NAG_IFMT, iag[i]);
    printf("\n");
    print_table("Atypicality", ati, nobs, t.ng, t.ng, 3);
    return EXIT_SUCCESS;
}
