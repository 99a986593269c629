/* g03acc: the combinations of three variables that best separate three groups. */
#include "example_io.h"

int main(void)
{
    const Training t = read_training();
    double *cvm = REALS(t.ng * t.m), *e = REALS(t.m * 6), *cvx = REALS(t.m * (t.ng - 1));
    Integer *nig = INTEGERS(t.ng), ncv, rank;

    g03acc(Nag_NoWeights, t.n, t.m, t.x, t.m, t.isx, t.m, t.ing, t.ng, NULL, nig, cvm, t.m, e, 6,
           &ncv, cvx, t.ng - 1, 1e-6, &rank, NAGERR_DEFAULT);

    printf("Rank %" NAG_IFMT "\n", rank);
    print_table("Correlation, eigenvalue, proportion, chi-squared, df, p", e, ncv, 6, 6, 4);
    print_table("Loadings", cvx, t.m, ncv, t.ng - 1, 4);
    print_table("Group means", cvm, t.ng, ncv, t.m, 4);
    return EXIT_SUCCESS;
}
