/* Reads n, p, k, a tolerance and a correlation matrix; prints the trace, then the results. */
#include <nag.h>

int main(int argc, char **argv)
{
    double x[10][12], e[10], stat[4], com[10], psi[10], res[45], fl[10][4], fs[10][5];
    Integer n, p, k, i, j, isx[10];
    Nag_E04_Opt options;
    const int long_names = argc > 1 && strcmp(argv[1], "long") == 0;

    (long_names ? nag_opt_init : e04xxc)(&options);
    options.max_iter = 500;
    if (scanf("%" NAG_IFMT "%" NAG_IFMT "%" NAG_IFMT "%lf", &n, &p, &k, &options.optim_tol) != 4)
        return 2;
    for (i = 0; i < p; i++)
        for (isx[i] = 1, j = 0; j < p; j++)
            if (scanf("%lf", &x[i][j]) != 1)
                return 2;
    printf("before\n");
    (long_names ? nag_mv_factor : g03cac)(Nag_MatCorr_Covar, n, p, x[0], 12, p, isx, k, NULL, e,
        stat, com, psi, res, fl[0], 4, &options, 1e-5, NAGERR_DEFAULT);
    (long_names ? nag_mv_fac_score : g03ccc)(Nag_FacScoreRegsn, Nag_FacNoRotate, p, k, fl[0], 4,
        psi, e, NULL, 0, fs[0], 5, NAGERR_DEFAULT);
    (long_names ? nag_opt_free : e04xzc)(&options, "all", NAGERR_DEFAULT);
    printf("results\n%.17g %.17g %.17g\n", stat[1], stat[2], stat[3]);
    for (i = 0; i < p * (p - 1) / 2; i++)
        printf("%.17g\n", res[i]);
    for (i = 0; i < p; i++) {
        printf("%.17g %.17g %.17g\n", e[i], com[i], psi[i]);
        for (j = 0; j < k; j++)
            printf("%.17g %.17g\n", fl[i][j], fs[i][j]);
    }
    return 0;
}
