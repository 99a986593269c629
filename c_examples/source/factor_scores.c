/* g03zac, g03cac, g03bac and g03ccc: standardise, extract factors, rotate them, and score cases. */
#include <math.h>

#include "example_io.h"

static void print_matrix(const char *title, const double *a, Integer rows, Integer columns)
{
    x04cac(Nag_RowMajor, Nag_GeneralMatrix, Nag_NonUnitDiag, rows, columns, a, columns, title, NULL,
           NAGERR_DEFAULT);
    printf("\n");
}

static double *standardised(const double *x, Integer n, Integer m, const Integer *isx)
{
    double *mean = REALS(m), *deviation = REALS(m), *z = REALS(n * m);
    Integer i, j;

    for (j = 0; j < m; j++) {
        for (i = 0; i < n; i++)
            mean[j] += x[i * m + j] / (double)n;
        for (i = 0; i < n; i++)
            deviation[j] += pow(x[i * m + j] - mean[j], 2) / (double)(n - 1);
        deviation[j] = sqrt(deviation[j]);
    }
    g03zac(n, m, x, m, m, isx, deviation, mean, z, m, NAGERR_DEFAULT);
    return z;
}

int main(void)
{
    enum { FACTORS = 2, CASES_SHOWN = 5 };
    double *x, *z, *eigenvalues, *common, *unique, *residuals, *loadings, *rotated, *weights;
    double test[4], rotation[FACTORS * FACTORS], scores[CASES_SHOWN * FACTORS] = {0};
    Integer n, m, *isx, sweeps, i, j, k;

    if (scanf("%*[^\n]") == EOF || (n = read_integer()) < CASES_SHOWN)
        stop("Expected a title, and five cases or more.");
    m = read_integer();
    x = REALS(n * m);
    read_reals(x, n * m);
    isx = INTEGERS(m);
    for (j = 0; j < m; j++)
        isx[j] = 1;
    z = standardised(x, n, m, isx);

    eigenvalues = REALS(m), common = REALS(m), unique = REALS(m), residuals = REALS(m * m / 2);
    loadings = REALS(m * FACTORS), rotated = REALS(m * FACTORS), weights = REALS(m * FACTORS);
    g03cac(Nag_DataCorr, n, m, z, m, m, isx, FACTORS, NULL, eigenvalues, test, common, unique,
           residuals, loadings, FACTORS, E04_DEFAULT, 1e-5, NAGERR_DEFAULT);
    printf("Chi-squared %.3f on %.0f df, p = %.3f\n\n", test[1], test[2], test[3]);
    print_matrix("Unique variances", unique, 1, m);

    g03bac(Nag_RoLoadStand, 1.0, m, FACTORS, loadings, FACTORS, rotated, rotation, FACTORS, 1e-10,
           100, &sweeps, NAGERR_DEFAULT);
    print_matrix("Loadings after varimax", rotated, m, FACTORS);

    g03ccc(Nag_FacScoreRegsn, Nag_FacRotate, m, FACTORS, loadings, FACTORS, unique, eigenvalues,
           rotation, FACTORS, weights, FACTORS, NAGERR_DEFAULT);
    for (i = 0; i < CASES_SHOWN; i++)
        for (k = 0; k < FACTORS; k++)
            for (j = 0; j < m; j++)
                scores[i * FACTORS + k] += z[i * m + j] * weights[j * FACTORS + k];
    print_matrix("Scores of the first cases", scores, CASES_SHOWN, FACTORS);
    return EXIT_SUCCESS;
}
