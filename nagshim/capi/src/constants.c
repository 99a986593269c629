/* Functions whose answer never changes. They take no integers, so they serve both widths. */
#include "internal.h"
#include "nag.h"

NAGSHIM_EXPORT double x01aaf_(const double *x)
{
    (void)x;
    return X01AAC;
}

NAGSHIM_EXPORT double x02ajf_(void) { return X02AJC; }

/* Whether there is a licence. None is needed. */
NAGSHIM_EXPORT Nag_Boolean a00acc(void) { return Nag_TRUE; }
NAGSHIM_EXPORT Integer a00acf_(void) { return 1; }

NAGSHIM_ALIAS(nagf_math_pi_, x01aaf_);
NAGSHIM_ALIAS(nagf_machine_precision_, x02ajf_);
NAGSHIM_ALIAS(nag_licence_query, a00acc);
NAGSHIM_ALIAS(nag_info_licence, a00acc);
NAGSHIM_ALIAS(nagf_info_licence_, a00acf_);
