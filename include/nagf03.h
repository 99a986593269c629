/* nagshim: its routines of chapter F03, for C and then Fortran. `make headers` writes this.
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

#define f03abf_ NAGSHIM_SIZED(f03abf)

#ifdef __cplusplus
extern "C" {
#endif

/* The determinant of a positive definite matrix. */
void f03abf_(double a[], const Integer *lda, const Integer *n, double *det, double wkspce[],
    Integer *ifail);

#ifdef __cplusplus
}
#endif

#endif
#endif
