/* Times g02bxc on the n by m matrix in the file x, and writes the covariances. */
#include <math.h>
#include <nag.h>
#include <nagg02.h>

#include "timing.h"

int main(int argc, char **argv)
{
    if (argc != 3)
        return EXIT_FAILURE;
    Integer n = atol(argv[1]), m = atol(argv[2]);
    double *x = load("x", n * m, 1), *means = resident(m), *deviations = resident(m);
    double *r = resident(m * m), *v = resident(m * m), size, best = INFINITY;
    FILE *out = fopen("out", "wb");

    /* The first call starts Python, which is not working memory. */
    g02bxc(2, m, x, m, NULL, NULL, &size, means, deviations, r, m, v, m, NAGERR_DEFAULT);
    long before = peak_kilobytes();
    for (int trial = 0; trial < 7; trial++) {
        double started = now();

        g02bxc(n, m, x, m, NULL, NULL, &size, means, deviations, r, m, v, m, NAGERR_DEFAULT);
        best = fmin(best, now() - started);
    }
    printf("%g %g\n", best, (peak_kilobytes() - before) / 1024.0);
    fwrite(v, sizeof *v, m * m, out);
    return fclose(out);
}
