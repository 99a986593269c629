/* Times one job through NAG's prototypes. It is linked with nagshim, and again with baseline.c.
 *
 *   caller JOB ROWS VARIABLES GROUPS COPIES CASES CALLS
 *
 * Reads the files x and ing, and repeats their rows COPIES times. Prints the best time of one
 * call and the peak growth of resident memory, and writes the answer to the file out. */
#include <nag.h>
#include <time.h>

static Integer n, m, ng, nobs, *isx, *ing, *nig, *iag;
static double *x, *gmean, *det, *gc, *p, *ati, *e, *cvm, *cvx;

/* Touched now, so that it does not count as working memory. */
static void *resident(size_t count)
{
    void *block = malloc(8 * count + 8);

    if (!block)
        exit(EXIT_FAILURE);
    return memset(block, 1, 8 * count);
}

static void *load(const char *name, size_t count, long copies)
{
    char *block = resident(count * copies);
    FILE *file = fopen(name, "rb");

    if (!file || fread(block, 8, count, file) != count)
        exit(EXIT_FAILURE);
    fclose(file);
    for (long i = 1; i < copies; i++)
        memcpy(block + 8 * count * i, block, 8 * count);
    return block;
}

static void run(const char *job)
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

static double now(void)
{
    struct timespec t;

    clock_gettime(CLOCK_MONOTONIC, &t);
    return t.tv_sec + 1e-9 * t.tv_nsec;
}

static long peak_kilobytes(void)
{
    char line[256];
    long value = 0;
    FILE *file = fopen("/proc/self/status", "r");

    while (fgets(line, sizeof line, file))
        sscanf(line, "VmHWM: %ld", &value);
    fclose(file);
    return value;
}

static void start_library(void)
{
    const double values[] = {0, 1, 3, 7};
    const Integer groups[] = {1, 1, 2, 2};
    double stat;

    g03dac(4, 1, values, 1, isx, 1, groups, 2, NULL, nig, gmean, 1, det, gc, &stat, &stat, &stat,
           NULL);
}

int main(int argc, char **argv)
{
    if (argc != 8)
        return 2;
    const char *job = argv[1];
    const long rows = atol(argv[2]), copies = atol(argv[5]), calls = atol(argv[7]);
    const int fitting = strcmp(job, "fit") == 0, canonical = strcmp(job, "canonical") == 0;
    double best = 1e300, spent = 0;
    FILE *out = fopen("out", "wb");

    n = rows * copies, m = atol(argv[3]), ng = atol(argv[4]), nobs = atol(argv[6]) * copies;
    x = load("x", rows * m, copies), ing = load("ing", rows, copies);
    isx = resident(m), nig = resident(ng), gmean = resident(ng * m), det = resident(ng);
    gc = resident((ng + 1) * m * (m + 1) / 2), p = resident(nobs * ng), iag = resident(nobs);
    e = resident(6 * m), cvm = resident(ng * m), cvx = resident(m * ng);
    ati = strcmp(job, "atypicality") == 0 ? resident(nobs * ng) : NULL;

    start_library();
    const long settled = peak_kilobytes();
    if (!fitting && !canonical)
        run("fit");
    for (int trial = 0; trial < 7 && spent < 5; trial++) {
        const double started = now();

        for (long call = 0; call < calls; call++)
            run(job);
        const double taken = now() - started;
        spent += taken;
        best = MIN(best, taken / calls);
    }
    printf("%g %g\n", best, (peak_kilobytes() - settled) / 1024.0);

    if (fitting)
        fwrite(det, 8, ng, out);
    else if (canonical)
        for (Integer i = 0; i < MIN(m, ng - 1); i++)
            fwrite(e + 6 * i + 2, 8, 1, out);
    else
        fwrite(p, 8, MIN(nobs, 1000) * ng, out);
    return fclose(out);
}
