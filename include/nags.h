/* nagshim: its routines of chapter S, if any, for C and then Fortran. A generated file.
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

#ifdef __cplusplus
extern "C" {
#endif

/* The gamma function. */
#if !defined(s14aac) && !defined(NAGSHIM_OWN_s14aac)
double s14aac(double x, NagError *fail);
#endif
#if !defined(nag_gamma) && !defined(NAGSHIM_OWN_nag_gamma)
double nag_gamma(double x, NagError *fail);
#endif
#if !defined(nag_specfun_gamma) && !defined(NAGSHIM_OWN_nag_specfun_gamma)
double nag_specfun_gamma(double x, NagError *fail);
#endif

/* The logarithm of the gamma function. */
#if !defined(s14abc) && !defined(NAGSHIM_OWN_s14abc)
double s14abc(double x, NagError *fail);
#endif
#if !defined(nag_log_gamma) && !defined(NAGSHIM_OWN_nag_log_gamma)
double nag_log_gamma(double x, NagError *fail);
#endif
#if !defined(nag_specfun_gamma_log_real) && !defined(NAGSHIM_OWN_nag_specfun_gamma_log_real)
double nag_specfun_gamma_log_real(double x, NagError *fail);
#endif

/* The lower tail of the normal. */
#if !defined(s15abc) && !defined(NAGSHIM_OWN_s15abc)
double s15abc(double x);
#endif
#if !defined(nag_cumul_normal) && !defined(NAGSHIM_OWN_nag_cumul_normal)
double nag_cumul_normal(double x);
#endif
#if !defined(nag_specfun_cdf_normal) && !defined(NAGSHIM_OWN_nag_specfun_cdf_normal)
double nag_specfun_cdf_normal(double x);
#endif

/* The upper tail of the normal. */
#if !defined(s15acc) && !defined(NAGSHIM_OWN_s15acc)
double s15acc(double x);
#endif
#if !defined(nag_cumul_normal_complem) && !defined(NAGSHIM_OWN_nag_cumul_normal_complem)
double nag_cumul_normal_complem(double x);
#endif
#if !defined(nag_specfun_compcdf_normal) && !defined(NAGSHIM_OWN_nag_specfun_compcdf_normal)
double nag_specfun_compcdf_normal(double x);
#endif

/* The complementary error function. */
#if !defined(s15adc) && !defined(NAGSHIM_OWN_s15adc)
double s15adc(double x);
#endif
#if !defined(nag_erfc) && !defined(NAGSHIM_OWN_nag_erfc)
double nag_erfc(double x);
#endif
#if !defined(nag_specfun_erfc_real) && !defined(NAGSHIM_OWN_nag_specfun_erfc_real)
double nag_specfun_erfc_real(double x);
#endif

/* The error function. */
#if !defined(s15aec) && !defined(NAGSHIM_OWN_s15aec)
double s15aec(double x);
#endif
#if !defined(nag_erf) && !defined(NAGSHIM_OWN_nag_erf)
double nag_erf(double x);
#endif
#if !defined(nag_specfun_erf_real) && !defined(NAGSHIM_OWN_nag_specfun_erf_real)
double nag_specfun_erf_real(double x);
#endif

/* The gamma function. */
#if !defined(s14aaf_) && !defined(NAGSHIM_OWN_s14aaf_)
#define s14aaf_ NAGSHIM_SIZED(s14aaf)
double s14aaf_(const double *x, Integer *ifail);
#endif

/* The logarithm of the gamma function. */
#if !defined(s14abf_) && !defined(NAGSHIM_OWN_s14abf_)
#define s14abf_ NAGSHIM_SIZED(s14abf)
double s14abf_(const double *x, Integer *ifail);
#endif

/* The lower tail of the normal. */
#if !defined(s15abf_) && !defined(NAGSHIM_OWN_s15abf_)
#define s15abf_ NAGSHIM_SIZED(s15abf)
double s15abf_(const double *x, Integer *ifail);
#endif

/* The upper tail of the normal. */
#if !defined(s15acf_) && !defined(NAGSHIM_OWN_s15acf_)
#define s15acf_ NAGSHIM_SIZED(s15acf)
double s15acf_(const double *x, Integer *ifail);
#endif

/* The complementary error function. */
#if !defined(s15adf_) && !defined(NAGSHIM_OWN_s15adf_)
#define s15adf_ NAGSHIM_SIZED(s15adf)
double s15adf_(const double *x, Integer *ifail);
#endif

/* The error function. */
#if !defined(s15aef_) && !defined(NAGSHIM_OWN_s15aef_)
#define s15aef_ NAGSHIM_SIZED(s15aef)
double s15aef_(const double *x, Integer *ifail);
#endif

#ifdef __cplusplus
}
#endif

#endif
#endif
