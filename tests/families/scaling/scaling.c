/* Reads the distances among 14 objects; prints two roots, their points, the stress and its points. */
#include <nag.h>
#include <nagg03.h>

static void print_points(double x[14][5])
{
    int i;

    for (i = 0; i < 14; i++)
        printf("%.17g %.17g\n", x[i][0], x[i][1]);
}

int main(int argc, char **argv)
{
    double d[91], x[14][5], eval[14], stress, dfit[4 * 91];
    const char names = argc > 1 ? argv[1][0] : 's';
    Nag_E04_Opt options;
    int i;

    for (i = 0; i < 91; i++)
        if (scanf("%lf", &d[i]) != 1)
            return 2;
    (names == 's' ? g03fac : names == 'o' ? nag_mv_prin_coord_analysis
        : nag_mv_multidimscal_metric)(Nag_LargeEigVals, 14, d, 2, x[0], 5, eval, NAGERR_DEFAULT);
    printf("%.17g %.17g\n", eval[0], eval[1]);
    print_points(x);
    nag_opt_init(&options);
    (names == 's' ? g03fcc : names == 'o' ? nag_mv_ordinal_multidimscale
        : nag_mv_multidimscal_ordinal)(Nag_Stress, 14, 2, d, x[0], 5, &stress, dfit,
        argc > 2 ? &options : E04_DEFAULT, NAGERR_DEFAULT);
    printf("%.17g\n", stress);
    print_points(x);
    return 0;
}
