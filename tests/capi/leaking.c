/* Correct, unless it has an argument: then it loses an array that the library has read. */
#include "../programs/small_fit.h"

enum { ROWS = 300000, WIDTH = 8 };

static __attribute__((noinline)) void work(int leak)
{
    double *x = NAG_ALLOC(ROWS * WIDTH, double), *p = NAG_ALLOC(2 * ROWS, double);
    Integer *ing = NAG_ALLOC(ROWS, Integer), nig[2];
    double gmean[2 * WIDTH], det[2], gc[3 * WIDTH * (WIDTH + 1) / 2], stat, df, sig;

    for (long i = 0; i < ROWS * WIDTH; i++) {
        x[i] = (double)(rand() % 1024);
        ing[i / WIDTH] = 1 + i / WIDTH % 2;
    }
    g03dac(ROWS, WIDTH, x, WIDTH, every_column, WIDTH, ing, 2, NULL, nig, gmean, WIDTH, det, gc,
           &stat, &df, &sig, NAGERR_DEFAULT);
    g03dcc(Nag_DiscrimPredict, Nag_NotEqualCovar, Nag_EqualPrior, WIDTH, 2, nig, gmean, WIDTH, gc,
           det, ROWS, WIDTH, every_column, x, WIDTH, NULL, p, 2, ing, Nag_FALSE, NULL,
           NAGERR_DEFAULT);
    if (!leak)
        NAG_FREE(x);
    NAG_FREE(p);
    NAG_FREE(ing);
}

int main(int argc, char **argv)
{
    (void)argv;
    work(argc > 1);
    require_working();
    return puts("done") < 0;
}
