/* Times one function: distributions NAME CALLS. Writes its first answers to the file out. */
#include <math.h>
#include <nag.h>

#include "timing.h"

enum { POINTS = 100 };
static NagError fail;
static Integer ifail;
static double answers[POINTS], p[2], q, r;

static double allocate_one_row(double x)
{
    const Integer nig[] = {10, 10}, isx[] = {1, 1};
    const double gmean[] = {0, 0, 1, 0}, gc[] = {1, 0, 1}, row[] = {x, 0};
    Integer group;

    g03dcc(Nag_DiscrimEstimate, Nag_EqualCovar, Nag_EqualPrior, 2, 2, nig, gmean, 2, gc, NULL, 1, 2,
           isx, row, 2, NULL, p, 2, &group, Nag_FALSE, NULL, NULL);
    return p[0];
}

/* Each job has a loop of its own, so that no call goes through a pointer. */
#define JOB(name, value)                                       \
    if (strcmp(argv[1], name) == 0)                            \
        for (long call = 0; call < calls; call++) {            \
            const double x = 0.025 + 0.05 * (call % POINTS);   \
            answers[call % POINTS] = (value);                  \
        }

int main(int argc, char **argv)
{
    if (argc != 3)
        return 2;
    const long calls = atol(argv[2]);
    double best = 1e300;
    FILE *out = fopen("out", "wb");

    for (int trial = 0; trial < 5; trial++) {
        const double started = now();

        JOB("g03dcc", allocate_one_row(x))
        JOB("g01eac", g01eac(Nag_UpperTail, x, &fail))
        JOB("g01eaf", g01eaf_("U", &x, &ifail, 1))
        JOB("g01ebc", g01ebc(Nag_UpperTail, x, 20, NULL))
        JOB("g01ebc, df = 1e6", g01ebc(Nag_UpperTail, x, 1e6, NULL))
        JOB("g01ecc", g01ecc(Nag_UpperTail, x, 3, NULL))
        JOB("g01edc", g01edc(Nag_UpperTail, x, 3, 20, NULL))
        JOB("g01eec", (g01eec(x / 5, 2.5, 3, 0, p, &q, &r, NULL), q))
        JOB("g01efc", g01efc(Nag_UpperTail, x, 2.5, 2, NULL))
        JOB("g01bjc", (g01bjc(20, x / 5, 8, p, &q, &r, NULL), q))
        JOB("g01bkc", (g01bkc(x, 3, p, &q, &r, NULL), q))
        JOB("tgamma", tgamma(x)) JOB("s14aac", s14aac(x, &fail)) JOB("s14aaf", s14aaf_(&x, &ifail))
        JOB("lgamma", lgamma(x)) JOB("s14abc", s14abc(x, &fail)) JOB("s14abf", s14abf_(&x, &ifail))
        JOB("lower", erfc(-x * M_SQRT1_2) / 2)
        JOB("s15abc", s15abc(x)) JOB("s15abf", s15abf_(&x, &ifail))
        JOB("upper", erfc(x * M_SQRT1_2) / 2)
        JOB("s15acc", s15acc(x)) JOB("s15acf", s15acf_(&x, &ifail))
        JOB("erfc", erfc(x)) JOB("s15adc", s15adc(x)) JOB("s15adf", s15adf_(&x, &ifail))
        JOB("erf", erf(x)) JOB("s15aec", s15aec(x)) JOB("s15aef", s15aef_(&x, &ifail))
        const double taken = now() - started;
        best = MIN(best, taken / calls);
    }
    fwrite(answers, sizeof answers, 1, out);
    printf("%g 0\n", best);
    return fclose(out);
}
