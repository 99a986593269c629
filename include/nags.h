/* nagshim: its routines of chapter S, for C and then Fortran. `make headers` writes this.
 * A program's own nags.h takes its place, and -DNAGSHIM_OWN_S leaves it empty. */
#if !defined(NAGSHIM_NAGS_H) && !defined(NAGSHIM_OWN_S)
#pragma GCC system_header /* or -pedantic would refuse include_next */

#ifdef __has_include_next
#if __has_include_next(<nags.h>)
#include_next <nags.h>
#define NAGSHIM_NAGS_H
#endif
#endif

#ifndef NAGSHIM_NAGS_H
#define NAGSHIM_NAGS_H

#include "nag_types.h"

#define s14aaf_ NAGSHIM_SIZED(s14aaf)
#define s14abf_ NAGSHIM_SIZED(s14abf)
#define s15abf_ NAGSHIM_SIZED(s15abf)
#define s15acf_ NAGSHIM_SIZED(s15acf)
#define s15adf_ NAGSHIM_SIZED(s15adf)
#define s15aef_ NAGSHIM_SIZED(s15aef)

#ifdef __cplusplus
extern "C" {
#endif

/* The gamma function. */
double s14aac(double x, NagError *fail);
double nag_gamma(double x, NagError *fail);
double nag_specfun_gamma(double x, NagError *fail);

/* The logarithm of the gamma function. */
double s14abc(double x, NagError *fail);
double nag_log_gamma(double x, NagError *fail);
double nag_specfun_gamma_log_real(double x, NagError *fail);

/* The lower tail of the normal. */
double s15abc(double x);
double nag_cumul_normal(double x);
double nag_specfun_cdf_normal(double x);

/* The upper tail of the normal. */
double s15acc(double x);
double nag_cumul_normal_complem(double x);
double nag_specfun_compcdf_normal(double x);

/* The complementary error function. */
double s15adc(double x);
double nag_erfc(double x);
double nag_specfun_erfc_real(double x);

/* The error function. */
double s15aec(double x);
double nag_erf(double x);
double nag_specfun_erf_real(double x);

/* The gamma function. */
double s14aaf_(const double *x, Integer *ifail);

/* The logarithm of the gamma function. */
double s14abf_(const double *x, Integer *ifail);

/* The lower tail of the normal. */
double s15abf_(const double *x, Integer *ifail);

/* The upper tail of the normal. */
double s15acf_(const double *x, Integer *ifail);

/* The complementary error function. */
double s15adf_(const double *x, Integer *ifail);

/* The error function. */
double s15aef_(const double *x, Integer *ifail);

#ifdef __cplusplus
}
#endif

#endif
#endif
