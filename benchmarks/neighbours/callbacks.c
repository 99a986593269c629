/* Prints the seconds for one of each: a scalar callback, a vector callback, g01ecc and a
 * supplied function of scalars. */
#include <math.h>
#include <nag.h>

#include "timing.h"

enum { CALLS = 20000 };
static long made;

static double scalar(double x) { return x + (double)made++; }

static void vector(Integer n, const double x[], double *f) { *f = x[n - 1] + (double)made++; }

int main(void)
{
    double best[4] = {INFINITY, INFINITY, INFINITY, INFINITY}, x[4] = {0};

    for (int trial = 0; trial < 7; trial++)
        for (int job = 0; job < 4; job++) {
            const double started = now();

            if (job == 0)
                d01zzc(scalar, CALLS);
            if (job == 1)
                e04zzc(vector, 4, x, CALLS);
            for (int call = 0; job == 2 && call < CALLS; call++)
                g01ecc(Nag_LowerTail, call * 1e-3, 5, NAGERR_DEFAULT);
            for (int call = 0; job == 3 && call < CALLS; call++)
                s10zzc(0.5, call);
            best[job] = fmin(best[job], (now() - started) / CALLS);
        }
    printf("%g %g %g %g\n", best[0], best[1], best[2], best[3]);
    return made != 7 * 2 * CALLS;
}
