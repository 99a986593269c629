/* nagshim: its routines of chapter F03, if any, for C and then Fortran. A generated file.
 * A program's own nagf03.h takes its place, and -DNAGSHIM_OWN_F03 leaves it empty. */
#if !defined(NAGSHIM_NAGF03_H) && !defined(NAGSHIM_OWN_F03)
#pragma GCC system_header /* or -pedantic would refuse include_next */

#ifdef __has_include_next
#if __has_include_next(<nagf03.h>)
#include_next <nagf03.h>
#define NAGSHIM_NAGF03_H
#endif
#endif

#ifndef NAGSHIM_NAGF03_H
#define NAGSHIM_NAGF03_H

#include "nag_types.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The determinant of a positive definite matrix. */
#if !defined(f03abf_) && !defined(NAGSHIM_OWN_f03abf_)
#define f03abf_ NAGSHIM_SIZED(f03abf)
void f03abf_(double a[], const Integer *lda, const Integer *n, double *det, double wkspce[],
    Integer *ifail);
#endif

#ifdef __cplusplus
}
#endif

#endif
#endif
