/* Prints the results of the published examples. With an argument, it uses the long names. */
#include <nag.h>
#include <nagg01.h>
#include <nagg02.h>

static void take(double *values, int count)
{
    while (count-- > 0)
        if (scanf("%lf", values++) != 1)
            exit(EXIT_FAILURE);
}

static void show(const double *values, int count)
{
    while (count-- > 0)
        printf("%.17g\n", *values++);
}

int main(int argc, char **argv)
{
    double x[24], y[8], wt[3], s[7], sw, mean[3], std[3], c[6], r[3][4], v[3][5];
    Integer nvalid;
    int example, name = argc > 1 ? atoi(argv[1]) : 0;

    for (example = 0; example < 2; example++) {
        take(x, 24);
        (name ? nag_summary_stats_1var : g01aac)(24, x, NULL, &nvalid, s, s + 1, s + 2, s + 3,
                                                 s + 4, s + 5, s + 6, NAGERR_DEFAULT);
        printf("%" NAG_IFMT "\n", nvalid);
        show(s, 7);
    }

    take(x, 9), take(wt, 3);
    (name == 2 ? nag_correg_ssqmat : name ? nag_sum_sqs : g02buc)(
        Nag_RowMajor, Nag_AboutMean, 3, 3, x, 3, wt, &sw, mean, c, NAGERR_DEFAULT);
    show(mean, 3), show(c, 6);
    for (int i = 0; i < 6; i++)
        printf("%.17g\n", c[i] / (sw - 1));
    (name == 2 ? nag_correg_ssqmat_to_corrmat : name ? nag_cov_to_corr : g02bwc)(3, c,
                                                                                NAGERR_DEFAULT);
    show(c, 6);

    take(x, 8), take(y, 8);
    (name == 2 ? nag_correg_linregs_const : name ? nag_simple_linear_regression : g02cac)(
        Nag_AboutMean, 8, x, y, NULL, s, s + 1, s + 2, s + 3, s + 4, s + 5, s + 6, NAGERR_DEFAULT);
    show(s, 7);

    for (example = 0; example < 4; example++) {
        take(x, 9);
        if (example != 2)
            take(wt, 3);
        (name == 2 ? nag_correg_corrmat : name ? nag_corr_cov : g02bxc)(
            3, 3, x, 3, NULL, example == 2 ? NULL : wt, &sw, mean, std, r[0], 4, v[0], 5,
            NAGERR_DEFAULT);
        show(&sw, 1), show(mean, 3), show(std, 3);
        show(v[0], 1), show(v[1], 2), show(v[2], 3), show(r[0] + 1, 2), show(r[1] + 2, 1);
    }
    return EXIT_SUCCESS;
}
