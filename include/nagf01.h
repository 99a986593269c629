/* nagshim: its routines of chapter F01, if any, for C and then Fortran. A generated file.
 * A program's own nagf01.h takes its place, and -DNAGSHIM_OWN_F01 leaves it empty. */
#if !defined(NAGSHIM_NAGF01_H) && !defined(NAGSHIM_OWN_F01)
#pragma GCC system_header /* or -pedantic would refuse include_next */

#ifdef __has_include_next
#if __has_include_next(<nagf01.h>)
#include_next <nagf01.h>
#define NAGSHIM_NAGF01_H
#endif
#endif

#ifndef NAGSHIM_NAGF01_H
#define NAGSHIM_NAGF01_H

#include "nag_types.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The inverse of a positive definite matrix. */
#if !defined(f01adf_) && !defined(NAGSHIM_OWN_f01adf_)
#define f01adf_ NAGSHIM_SIZED(f01adf)
void f01adf_(const Integer *n, double a[], const Integer *lda, Integer *ifail);
#endif

#ifdef __cplusplus
}
#endif

#endif
#endif
