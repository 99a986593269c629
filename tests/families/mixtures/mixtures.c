/* Reads 25 objects, fits two groups with and without spare strides, and prints the results.
   The build chooses the names DENSE and STRIDED. */
#include <stdio.h>
#include <nag.h>
#include <nagg03.h>

static void put(const double *a, int rows, int columns, int stride)
{
    for (int i = 0; i < rows * columns; i++)
        printf("%.17g\n", a[i / columns * stride + i % columns]);
}

int main(void)
{
    Nag_VarCovar sopt = (Nag_VarCovar)nag_enum_name_to_value("Nag_PooledCovar");
    double x[25][5], prob[25][3], w[2], g[99], s[99], f[199], loglik;

    for (int i = 0; i < 100; i++)
        if (scanf("%lf", &x[i / 4][i % 4]) != 1)
            return 1;
    for (int strided = 0; strided < 2; strided++) {
        Integer niter = 15;
        for (int i = 0; i < 25; i++)
            prob[i][0] = i < 12, prob[i][1] = i >= 12;
        if (strided)
            STRIDED(25, 4, *x, 5, NULL, 4, 2, Nag_FALSE, *prob, 3, &niter, 5, w, g, 4, sopt, s, 8,
                    6, f, 7, 0.0, &loglik, NAGERR_DEFAULT);
        else
            DENSE(25, 4, *x, 5, NULL, 4, 2, Nag_FALSE, *prob, 3, &niter, 5, w, g, sopt, s, f, 0.0,
                  &loglik, NAGERR_DEFAULT);
        put(w, 1, 2, 2);
        put(g, 4, 2, strided ? 4 : 2);
        put(s, 4, 4, strided ? 6 : 4);
        put(f, 25, 2, strided ? 7 : 2);
        put(*prob, 25, 2, 3);
        printf("%ld %.17g\n", (long)niter, loglik);
    }
    return 0;
}
