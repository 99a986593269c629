/* Chapter S and g01ea. Programs call these inside likelihoods, so libm answers, and Python never
 * starts. */
#include <errno.h>
#include <fenv.h>
#include <float.h>
#include <math.h>
#include <stdio.h>

#include "internal.h"
#include "nagg01.h"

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

static double normal_probability(Nag_TailProbability tail, double x)
{
    const double z = x / M_SQRT2;

    switch (tail) {
    case Nag_LowerTail:
        return erfc(-z) / 2;
    case Nag_UpperTail:
        return erfc(z) / 2;
    case Nag_TwoTailSignif:
        return erfc(fabs(z));
    default:
        return erf(fabs(z));
    }
}

/* Returns the probability without letting an underflow set the host's errno or flags, or trap.
 * Saving those costs more than erfc does, so it is skipped for 1e-100 < |x| < 36: round limits
 * safely short of underflow, which a tail reaches at about 37.5. */
static double quiet_normal_probability(Nag_TailProbability tail, double x)
{
    fenv_t host_arithmetic;
    int host_errno;
    volatile double value; /* so that it is computed before the host's state returns */

    if (isgreater(fabs(x), 1e-100) && isless(fabs(x), 36.0))
        return normal_probability(tail, x);
    host_errno = errno;
    fegetenv(&host_arithmetic);
    fesetenv(FE_DFL_ENV);
    value = x;
    value = normal_probability(tail, value);
    fesetenv(&host_arithmetic);
    errno = host_errno;
    return value;
}

static void refuse_argument(nagshim_outcome *outcome, const char *name, const char *found,
                            const char *constraint)
{
    outcome->code = NE_BAD_PARAM;
    outcome->ifail = 1;
    outcome->value = 0;
    snprintf(outcome->message, sizeof outcome->message,
             "NE_BAD_PARAM:\n  On entry, %s %s.\n  Constraint: %s %s.", name, found, name,
             constraint);
}

void nagshim_prob_normal_from_c(long tail, double x, nagshim_outcome *outcome)
{
    char found[48];

    if (tail == Nag_LowerTail || tail == Nag_UpperTail || tail == Nag_TwoTailSignif ||
        tail == Nag_TwoTailConfid) {
        answer(outcome, quiet_normal_probability(tail, x));
        return;
    }
    snprintf(found, sizeof found, "had the illegal value %ld", tail);
    refuse_argument(outcome, "tail", found,
                    "= Nag_LowerTail or Nag_UpperTail or Nag_TwoTailSignif or Nag_TwoTailConfid");
}

/* The letter is quoted as Python's ascii() quotes those of the other routines. */
static void refuse_tail_letter(nagshim_outcome *outcome, unsigned char letter)
{
    static const char escaped[] = "\t\n\r\\", escapes[] = "tnr\\";
    const char *const at = letter ? strchr(escaped, letter) : NULL;
    char found[16];

    if (at)
        snprintf(found, sizeof found, "= '\\%c'", escapes[at - escaped]);
    else if (letter < ' ' || letter > '~')
        snprintf(found, sizeof found, "= '\\x%02x'", letter);
    else
        snprintf(found, sizeof found, letter == '\'' ? "= \"%c\"" : "= '%c'", letter);
    refuse_argument(outcome, "tail", found, "= 'L' or 'U' or 'S' or 'C'");
}

/* Returns the tail that a letter names, or Nag_TwoTail, which has no letter, if it names none. */
static Nag_TailProbability tail_of(char letter)
{
    switch (letter) {
    case 'L': case 'l':
        return Nag_LowerTail;
    case 'U': case 'u':
        return Nag_UpperTail;
    case 'S': case 's':
        return Nag_TwoTailSignif;
    case 'C': case 'c':
        return Nag_TwoTailConfid;
    default:
        return Nag_TwoTail;
    }
}

void nagshim_prob_normal_from_fortran(const char *tail, const double *x, size_t tail_length,
                                      nagshim_outcome *outcome)
{
    (void)tail_length; /* Only the first letter counts, and C callers often leave this out. */
    if (!tail)
        refuse_argument(outcome, "tail", "is NULL", "must point to 1 elements");
    else if (tail_of(*tail) == Nag_TwoTail)
        refuse_tail_letter(outcome, *tail);
    else if (!x)
        refuse_argument(outcome, "x", "is NULL", "must point to 1 elements");
    else
        answer(outcome, quiet_normal_probability(tail_of(*tail), *x));
}
