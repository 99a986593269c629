/* A fit and an allocation with a known answer, for programs that test something else. */
#include <math.h>
#include <nag.h>

#define REQUIRE(condition)                                                                       \
    ((condition) ? (void)0 : (printf("line %d: %s\n", __LINE__, #condition), exit(EXIT_FAILURE)))

#ifndef FIT
#define FIT g03dac
#define ALLOCATE g03dcc
#endif

typedef struct {
    Integer nig[2];
    double gmean[2], det[2], gc[3], stat, df, sig;
} SmallFit;

static const Integer every_column[] = {1, 1, 1, 1, 1, 1, 1, 1};

/* n is 6, or else wrong. */
static inline void small_fit(SmallFit *f, Integer n, NagError *fail)
{
    static const double x[] = {-1, 0, 1, 1, 2, 3};
    static const Integer ing[] = {1, 1, 1, 2, 2, 2};

    FIT(n, 1, x, 1, every_column, 1, ing, 2, NULL, f->nig, f->gmean, 1, f->det, f->gc, &f->stat,
        &f->df, &f->sig, fail);
}

static inline double second_posterior(const SmallFit *f, double x)
{
    double p[2];
    Integer group;

    ALLOCATE(Nag_DiscrimEstimate, Nag_NotEqualCovar, Nag_EqualPrior, 1, 2, f->nig, f->gmean, 1,
             f->gc, f->det, 1, 1, every_column, &x, 1, NULL, p, 2, &group, Nag_FALSE, NULL,
             NAGERR_DEFAULT);
    return p[1];
}

static inline void require_working(void)
{
    SmallFit f;

    small_fit(&f, 6, NAGERR_DEFAULT);
    REQUIRE(fabs(second_posterior(&f, 0) - 0.11920292202211755) < 1e-14); /* 1 / (1 + e^2) */
}
