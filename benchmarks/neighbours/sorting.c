/* usage: JOB SIDE N. Times one of `jobs` on the values in the file "in", by nagshim or qsort. */
#include <nag.h>
#include <nagf01.h>
#include <nagf03.h>
#include <nagm01.h>

#include "timing.h"

enum { CALLS = 5000 };

static double *values, *answer;
static Integer n, *places, *ranks;

static int by_value(const void *left, const void *right)
{
    const double a = *(const double *)left, b = *(const double *)right;

    return (a > b) - (a < b);
}

static int by_place(const void *left, const void *right)
{
    const Integer a = *(const Integer *)left, b = *(const Integer *)right;
    const int order = by_value(values + a, values + b);

    return order ? order : (a > b) - (a < b);
}

static void sort(int ours)
{
    if (ours)
        m01cac(answer, n, Nag_Ascending, NAGERR_DEFAULT);
    else
        qsort(answer, n, sizeof *answer, by_value);
}

static void rank(int ours)
{
    Integer first = 1, ifail = 0;

    if (ours)
        m01daf_(values, &first, &n, "A", ranks, &ifail, 1);
    else {
        for (Integer i = 0; i < n; i++)
            places[i] = i;
        qsort(places, n, sizeof *places, by_place);
        for (Integer i = 0; i < n; i++)
            ranks[places[i]] = i + 1;
    }
    for (Integer i = 0; i < n; i++)
        answer[i] = ranks[i];
}

/* Both routines leave the upper triangle, so they can be called again. Only nagshim has these. */
static void inverse(int ours)
{
    Integer lda = n + 1, ifail = 0;

    (void)ours;
    f01adf_(&n, answer, &lda, &ifail);
}

static void determinant(int ours)
{
    Integer lda = n + 1, ifail = 0;

    (void)ours;
    f03abf_(values, &lda, &n, answer, NULL, &ifail);
}

int main(int argc, char **argv)
{
    if (argc != 4)
        return EXIT_FAILURE;
    void (*const jobs[])(int) = {sort, rank, inverse, determinant};
    const int job = atoi(argv[1]), ours = !strcmp(argv[2], "nagshim"), calls = job < 2 ? 1 : CALLS;

    n = atol(argv[3]);
    const size_t count = job < 2 ? n : n * (n + 1);
    values = load("in", count, 1);
    answer = load("in", count, 1);
    places = resident(n);
    ranks = resident(n);
    jobs[job](ours); /* The first call starts Python. */
    memcpy(answer, values, count * sizeof *values);

    const double started = now();
    for (int call = 0; call < calls; call++)
        jobs[job](ours);
    printf("%.9g nan\n", (now() - started) / calls);

    FILE *out = fopen("out", "wb");
    return !out || fwrite(answer, sizeof *answer, count, out) != count || fclose(out);
}
