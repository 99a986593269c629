/* Reads three data sets into padded arrays, and prints g03aa's, g03ad's and g03za's results. */
#include <nag.h>
#include <nagg03.h>
#include <stdio.h>
#include <stdlib.h>

static void load(double *a, int rows, int columns, int stride) {
    for (int i = 0; i < rows * columns; i++)
        if (scanf("%lf", &a[i / columns * stride + i % columns]) != 1) exit(2);
}

static void show(const double *a, int rows, int columns, int stride) {
    for (int i = 0; i < rows * columns; i++) printf("%.17g\n", a[i / columns * stride + i % columns]);
}

int main(int argc, char **argv) {
    (void)argv;
    const int by_long_name = argc > 1;
    const Integer all[] = {1, 1, 1}, isz[] = {-1, 1, 1, -1}, isx[] = {1, 0, 1};
    double x[100], e[100], p[100], v[100], cvx[100], cvy[100], s[3], shifts[3];
    Integer ncv;

    load(x, 10, 3, 4);
    (by_long_name ? nag_mv_prin_comp : g03aac)(
        (Nag_PrinCompMat)nag_enum_name_to_value("Nag_MatVarCovar"), Nag_ScoresEigenval, 10, 3, x, 4,
        all, s, NULL, 3, e, 7, p, 5, v, 6, NAGERR_DEFAULT);
    show(e, 3, 6, 7), show(p, 3, 3, 5), show(v, 10, 3, 6);

    load(x, 9, 4, 5);
    (by_long_name ? nag_mv_canon_corr : g03adc)(9, 4, x, 5, isz, 2, 2, NULL, e, 8, &ncv, cvx, 3, cvy,
                                                6, 1e-6, NAGERR_DEFAULT);
    show(e, ncv, 6, 8), show(cvx, 2, ncv, 3), show(cvy, 2, ncv, 6);

    load(x, 4, 3, 5), load(s, 1, 3, 3), load(shifts, 1, 3, 3);
    (by_long_name ? nag_mv_z_scores : g03zac)(4, 3, x, 5, 2, isx, s, shifts, x, 7, NAGERR_DEFAULT);
    show(x, 4, 2, 7);
    return 0;
}
