/* g02bxc, g03cac and g01ecc: from cases to correlations, and on to how many factors they need. */
#include "example_io.h"

#include <nagg01.h>
#include <nagg02.h>
#include <nagg03.h>

enum { MOST_FACTORS = 2 };

typedef struct {
    double chi_squared, df;
} Test;

/* Tests whether so many factors account for the correlations r, which come from n cases. */
static Test test_factors(const double *r, Integer n, Integer m, Integer factors)
{
    double *eigenvalues = REALS(m), *common = REALS(m), *unique = REALS(m);
    double *residuals = REALS(m * m / 2), *loadings = REALS(m * factors), stat[4];
    Integer *isx = INTEGERS(m), j;

    for (j = 0; j < m; j++)
        isx[j] = 1;
    g03cac(Nag_MatCorr_Covar, n, m, r, m, m, isx, factors, NULL, eigenvalues, stat, common, unique,
           residuals, loadings, factors, E04_DEFAULT, 1e-5, NAGERR_DEFAULT);
    NAG_FREE(eigenvalues);
    NAG_FREE(common);
    NAG_FREE(unique);
    NAG_FREE(residuals);
    NAG_FREE(loadings);
    NAG_FREE(isx);
    return (Test){stat[1], stat[2]};
}

int main(void)
{
    double *x, *means, *deviations, *r, *v, size;
    Integer n, m, factors;

    if (scanf("%*[^\n]") == EOF)
        stop("Give the data file on standard input.");
    n = read_integer();
    m = read_integer();
    x = REALS(n * m);
    read_reals(x, n * m);

    means = REALS(m), deviations = REALS(m), r = REALS(m * m), v = REALS(m * m);
    g02bxc(n, m, x, m, NULL, NULL, &size, means, deviations, r, m, v, m, NAGERR_DEFAULT);
    print_table("Means", means, 1, m, m, 2);
    print_table("Standard deviations", deviations, 1, m, m, 2);
    print_table("Correlations", r, m, m, m, 3);

    printf("\nFactors  Chi-squared   df        p\n");
    for (factors = 1; factors <= MOST_FACTORS; factors++) {
        Test test = test_factors(r, n, m, factors);
        double p = g01ecc(Nag_UpperTail, test.chi_squared, test.df, NAGERR_DEFAULT);

        printf("%7" NAG_IFMT "%13.3f%5.0f%9.4f\n", factors, test.chi_squared, test.df, p);
    }
    return EXIT_SUCCESS;
}
