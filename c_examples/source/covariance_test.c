/* g03dac: do the three types of Cushing's syndrome share a covariance matrix? */
#include "example_fit.h"

int main(void)
{
    const Training t = read_training();
    const Fit f = fit_groups(&t);

    print_table("Means", f.gmean, t.ng, t.m, t.m, 4);
    print_table("Log determinants", f.det, 1, t.ng, t.ng, 4);
    printf("Chi-squared %.4f on %.0f degrees of freedom, p = %.4f\n", f.stat, f.df, f.sig);
    return EXIT_SUCCESS;
}
