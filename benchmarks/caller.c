/* Times one job through NAG's prototypes. It is linked with nagshim, and again with baseline.c.
 *
 *   caller JOB ROWS VARIABLES GROUPS COPIES CASES CALLS
 *
 * Reads the files x and ing, and repeats their rows COPIES times. Each of a trial's CALLS fits
 * the next sample of ROWS rows, or allocates the next CASES rows. Prints the best time of one
 * call and the peak growth of resident memory, and writes each call's answer to the file out. */
#include <nag.h>

#include "timing.h"

static Integer n, m, ng, nobs, *isx, *nig, *iag;
static double *gmean, *det, *gc, *p, *ati, *e, *cvm, *cvx;

static void run(const char *job, const double *x, const Integer *ing)
{
    double stat, df, sig;
    Integer ncv, rank;

    if (strcmp(job, "fit") == 0)
        g03dac(n, m, x, m, isx, m, ing, ng, NULL, nig, gmean, m, det, gc, &stat, &df, &sig, NULL);
    else if (strcmp(job, "canonical") == 0)
        g03acc(Nag_NoWeights, n, m, x, m, isx, m, ing, ng, NULL, nig, cvm, m, e, 6, &ncv, cvx,
               ng - 1, 0, &rank, NULL);
    else
        g03dcc(Nag_DiscrimEstimate, job[0] == 'l' ? Nag_EqualCovar : Nag_NotEqualCovar,
               Nag_EqualPrior, m, ng, nig, gmean, m, gc, det, nobs, m, isx, x, m, NULL, p, ng, iag,
               ati != NULL, ati, NULL);
}

static void write_answer(const char *job, FILE *out)
{
    if (strcmp(job, "fit") == 0)
        fwrite(det, 8, ng, out);
    else if (strcmp(job, "canonical") == 0)
        for (Integer i = 0; i < MIN(m, ng - 1); i++)
            fwrite(e + 6 * i + 2, 8, 1, out);
    else
        fwrite(p, 8, MIN(nobs, 1000) * ng, out);
}

/* A routine's first call imports its mathematics, which is not working memory. */
static void start_library(void)
{
    const double values[] = {0, 1, 3, 7};
    const Integer groups[] = {1, 1, 2, 2};
    double stat;
    Integer count;

    g03dac(4, 1, values, 1, isx, 1, groups, 2, NULL, nig, gmean, 1, det, gc, &stat, &stat, &stat,
           NULL);
    g03dcc(Nag_DiscrimEstimate, Nag_EqualCovar, Nag_EqualPrior, 1, 2, nig, gmean, 1, gc, det, 1, 1,
           isx, values, 1, NULL, p, 2, iag, Nag_FALSE, NULL, NULL);
    g03acc(Nag_NoWeights, 4, 1, values, 1, isx, 1, groups, 2, NULL, nig, cvm, 1, e, 6, &count, cvx,
           1, 0, &count, NULL);
}

int main(int argc, char **argv)
{
    if (argc != 8)
        return 2;
    const char *job = argv[1];
    const long rows = atol(argv[2]), copies = atol(argv[5]), calls = atol(argv[7]);
    const int fitting = strcmp(job, "fit") == 0 || strcmp(job, "canonical") == 0;
    double best = 1e300, spent = 0;
    FILE *out = fopen("out", "wb");

    n = rows * copies, m = atol(argv[3]), ng = atol(argv[4]), nobs = atol(argv[6]) * copies;
    const long stored = fitting ? rows * calls : rows, step = fitting ? n : nobs;
    double *x = load("x", stored * m, copies);
    const Integer *ing = load("ing", stored, copies);

    if (step * calls > stored * copies)
        return 2;
    isx = resident(m), nig = resident(ng), gmean = resident(ng * m), det = resident(ng);
    gc = resident((ng + 1) * m * (m + 1) / 2), iag = resident(nobs);
    p = resident(fitting ? ng : nobs * ng);
    e = resident(6 * m), cvm = resident(ng * m), cvx = resident(m * ng);
    ati = strcmp(job, "atypicality") == 0 ? resident(nobs * ng) : NULL;

    start_library();
    const long settled = peak_kilobytes();
    if (!fitting)
        run("fit", x, ing);
    for (long call = 0; call < calls; call++) {
        run(job, x + call * step * m, ing + call * step);
        write_answer(job, out);
    }
    for (int trial = 0; trial < 7 && spent < 2; trial++) {
        /* No call ever sees the same data as another. */
        for (long call = 0; call < calls; call++)
            x[call * step * m] *= 1 + 1e-12;
        const double started = now();

        for (long call = 0; call < calls; call++)
            run(job, x + call * step * m, ing + call * step);
        const double taken = now() - started;
        spent += taken;
        best = MIN(best, taken / calls);
    }
    printf("%g %g\n", best, (peak_kilobytes() - settled) / 1024.0);
    return fclose(out);
}
