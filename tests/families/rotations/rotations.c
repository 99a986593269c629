/* Reads a problem for each rotation into padded arrays, and prints the results.
   The build chooses the names ORTHOMAX, PROCRUSTES and PROMAX. */
#include <stdio.h>
#include <stdlib.h>
#include <nag.h>
#include <nagg03.h>

static void get(double *a, int rows, int columns, int stride)
{
    for (int i = 0; i < rows * columns; i++)
        if (scanf("%lf", &a[i / columns * stride + i % columns]) != 1)
            exit(EXIT_FAILURE);
}

static void put(const double *a, int rows, int columns, int stride)
{
    for (int i = 0; i < rows * columns; i++)
        printf("%.17g\n", a[i / columns * stride + i % columns]);
}

int main(void)
{
    double a[99], b[99], c[99], r[99], ro[99], phi[99], fs[99], res[3], alpha, rss;
    Nag_TransNorm stand = (Nag_TransNorm)nag_enum_name_to_value("Nag_OrigCentroid");
    Integer iter;

    get(a, 10, 3, 4);
    ORTHOMAX(Nag_RoLoadNotStand, 1.0, 10, 3, a, 4, b, r, 5, 1e-5, 20, &iter, NAGERR_DEFAULT);
    put(b, 10, 3, 4);
    put(r, 3, 3, 5);
    printf("%ld\n", (long)iter);

    get(a, 3, 2, 4);
    get(b, 3, 2, 5);
    PROCRUSTES(stand, Nag_LsqScale, 3, 2, a, 4, b, 5, c, r, 6, &alpha, &rss, res, NAGERR_DEFAULT);
    put(r, 2, 2, 6);
    put(b, 3, 2, 5);
    put(c, 3, 2, 5);
    printf("%.17g %.17g %.17g\n", alpha, rss, res[0]);

    get(a, 5, 2, 3);
    ORTHOMAX(Nag_RoLoadStand, 1.0, 5, 2, a, 3, b, ro, 4, 1e-5, 200, &iter, NAGERR_DEFAULT);
    PROMAX(Nag_RoLoadStand, 5, 2, b, 3, ro, 4, 3.0, c, 6, r, 7, phi, 8, fs, 9, NAGERR_DEFAULT);
    put(c, 5, 2, 6);
    put(r, 2, 2, 7);
    put(phi, 2, 2, 8);
    put(fs, 5, 2, 9);
    return 0;
}
