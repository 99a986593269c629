/* Chapter S. Programs call these inside likelihoods, so libm answers, and Python never starts. */
#include <errno.h>
#include <float.h>
#include <math.h>
#include <stdio.h>

#include "internal.h"

/* NAG's thresholds depend on the implementation. These are the usual ones for doubles. */
static const double gamma_limit = 170, log_gamma_limit = 2.55e305;

static void answer(nagshim_outcome *outcome, double value)
{
    outcome->code = NE_NOERROR;
    outcome->value = value;
}

static void refuse(nagshim_outcome *outcome, double x, double value, int code, const char *name,
                   int ifail, const char *constraint)
{
    outcome->code = code;
    outcome->ifail = ifail;
    outcome->value = value;
    snprintf(outcome->message, sizeof outcome->message,
             "%s:\n  On entry, x = %.15g.\n  Constraint: %s.", name, x, constraint);
}

#define REFUSE(value, code, ifail, constraint) \
    refuse(outcome, x, value, code, #code, ifail, constraint)

void nagshim_gamma(double x, nagshim_outcome *outcome)
{
    if (isnan(x))
        answer(outcome, x);
    else if (x > gamma_limit)
        REFUSE(tgamma(gamma_limit), NE_REAL_ARG_GT, 1, "x <= 170");
    else if (x < -gamma_limit)
        REFUSE(0, NE_REAL_ARG_LT, 2, "x >= -170");
    else if (fabs(x) < DBL_MIN)
        REFUSE((x < 0 ? -1 : 1) / DBL_MIN, NE_REAL_ARG_TOO_SMALL, 3, "|x| >= 2.23e-308");
    else if (x < 0 && x == floor(x))
        REFUSE(DBL_MAX, NE_REAL_ARG_NEG_INT, 4, "x must not be a negative integer");
    else
        answer(outcome, tgamma(x));
}

void nagshim_log_gamma(double x, nagshim_outcome *outcome)
{
    int sign; /* lgamma would put it in a global */

    if (isnan(x))
        answer(outcome, x);
    else if (x <= 0)
        REFUSE(x < 0 ? 0 : DBL_MAX, NE_REAL_ARG_LE, 1, "x > 0");
    else if (x > log_gamma_limit)
        REFUSE(DBL_MAX, NE_REAL_ARG_GT, 2, "x <= 2.55e305");
    else
        answer(outcome, lgamma_r(x, &sign));
}

/* Beyond 26 the value may underflow, and libm then sets errno, which belongs to the host. */
static double erfc_keeping_errno(double x)
{
    int host_errno;
    double value;

    if (!isgreater(x, 26.0))
        return erfc(x);
    host_errno = errno;
    value = erfc(x);
    errno = host_errno;
    return value;
}

void nagshim_normal_lower(double x, nagshim_outcome *outcome)
{
    answer(outcome, 0.5 * erfc_keeping_errno(-x * M_SQRT1_2));
}

void nagshim_normal_upper(double x, nagshim_outcome *outcome)
{
    nagshim_normal_lower(-x, outcome);
}

void nagshim_erfc(double x, nagshim_outcome *outcome) { answer(outcome, erfc_keeping_errno(x)); }

void nagshim_erf(double x, nagshim_outcome *outcome) { answer(outcome, erf(x)); }
