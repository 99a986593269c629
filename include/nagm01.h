/* nagshim: its routines of chapter M01, for C and then Fortran. `make headers` writes this.
 * A program's own nagm01.h takes its place, and -DNAGSHIM_OWN_M01 leaves it empty. */
#if !defined(NAGSHIM_NAGM01_H) && !defined(NAGSHIM_OWN_M01)
#pragma GCC system_header /* or -pedantic would refuse include_next */

#ifdef __has_include_next
#if __has_include_next(<nagm01.h>)
#include_next <nagm01.h>
#define NAGSHIM_NAGM01_H
#endif
#endif

#ifndef NAGSHIM_NAGM01_H
#define NAGSHIM_NAGM01_H

#include "nag_types.h"

#ifndef NAGSHIM_Nag_SortOrder
#define NAGSHIM_Nag_SortOrder
typedef enum {
    Nag_Ascending = 1597,
    Nag_Descending = 1598,
    Nag_Unsorted = 500013
} Nag_SortOrder;
#endif

#ifdef NAGSHIM_INT32
#define m01cac m01cac_i32
#define nag_double_sort nag_double_sort_i32
#define nag_sort_realvec_sort nag_sort_realvec_sort_i32
#define m01zac m01zac_i32
#define nag_make_indices nag_make_indices_i32
#define nag_sort_permute_invert nag_sort_permute_invert_i32
#endif
#define m01caf_ NAGSHIM_SIZED(m01caf)
#define m01daf_ NAGSHIM_SIZED(m01daf)
#define m01dbf_ NAGSHIM_SIZED(m01dbf)
#define m01dcf_ NAGSHIM_SIZED(m01dcf)
#define m01dff_ NAGSHIM_SIZED(m01dff)
#define m01eaf_ NAGSHIM_SIZED(m01eaf)
#define m01zaf_ NAGSHIM_SIZED(m01zaf)

#ifdef __cplusplus
extern "C" {
#endif

/* Sort real numbers in place. */
void m01cac(double vec[], size_t n, Nag_SortOrder order, NagError *fail);
void nag_double_sort(double vec[], size_t n, Nag_SortOrder order, NagError *fail);
void nag_sort_realvec_sort(double vec[], size_t n, Nag_SortOrder order, NagError *fail);

/* Invert a permutation, which turns ranks into indices or back. */
void m01zac(size_t ranks[], size_t n, NagError *fail);
void nag_make_indices(size_t ranks[], size_t n, NagError *fail);
void nag_sort_permute_invert(size_t ranks[], size_t n, NagError *fail);

/* Sort real numbers in place. */
void m01caf_(double rv[], const Integer *m1, const Integer *m2, const char *order, Integer *ifail,
    size_t order_length);

/* Rank real numbers. */
void m01daf_(const double rv[], const Integer *m1, const Integer *m2, const char *order,
    Integer irank[], Integer *ifail, size_t order_length);

/* Rank integers. */
void m01dbf_(const Integer iv[], const Integer *m1, const Integer *m2, const char *order,
    Integer irank[], Integer *ifail, size_t order_length);

/* Rank strings by their characters l1 to l2. */
void m01dcf_(const char *ch, const Integer *m1, const Integer *m2, const Integer *l1,
    const Integer *l2, const char *order, Integer irank[], Integer *ifail, size_t ch_length,
    size_t order_length);

/* Rank the rows of an integer matrix. */
void m01dff_(const Integer im[], const Integer *ldm, const Integer *m1, const Integer *m2,
    const Integer *n1, const Integer *n2, const char *order, Integer irank[], Integer *ifail,
    size_t order_length);

/* Move real numbers to the places that their ranks give. */
void m01eaf_(double rv[], const Integer *m1, const Integer *m2, Integer irank[], Integer *ifail);

/* Invert a permutation, which turns ranks into indices or back. */
void m01zaf_(Integer iperm[], const Integer *m1, const Integer *m2, Integer *ifail);

#ifdef __cplusplus
}
#endif

#endif
#endif
