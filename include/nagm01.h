/* nagshim: its routines of chapter M01, if any, for C and then Fortran. A generated file.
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

#if !defined(NAGSHIM_Nag_SortOrder) && !defined(Nag_SortOrder) && !defined(NAGSHIM_OWN_Nag_SortOrder)
#define NAGSHIM_Nag_SortOrder
typedef enum {
#if !defined(Nag_Ascending) && !defined(NAGSHIM_OWN_Nag_Ascending)
    Nag_Ascending = 1597,
#endif
#if !defined(Nag_Descending) && !defined(NAGSHIM_OWN_Nag_Descending)
    Nag_Descending = 1598,
#endif
#if !defined(Nag_Unsorted) && !defined(NAGSHIM_OWN_Nag_Unsorted)
    Nag_Unsorted = 500013
#else
    nagshim_Nag_Unsorted = 500013
#endif
} Nag_SortOrder;
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* Sort real numbers in place. */
#if !defined(m01cac) && !defined(NAGSHIM_OWN_m01cac) && defined(NAGSHIM_Nag_SortOrder)
#ifdef NAGSHIM_INT32
#define m01cac m01cac_i32
#endif
void m01cac(double vec[], size_t n, Nag_SortOrder order, NagError *fail);
#endif
#if !defined(nag_double_sort) && !defined(NAGSHIM_OWN_nag_double_sort) && defined(NAGSHIM_Nag_SortOrder)
#ifdef NAGSHIM_INT32
#define nag_double_sort nag_double_sort_i32
#endif
void nag_double_sort(double vec[], size_t n, Nag_SortOrder order, NagError *fail);
#endif
#if !defined(nag_sort_realvec_sort) && !defined(NAGSHIM_OWN_nag_sort_realvec_sort) && defined(NAGSHIM_Nag_SortOrder)
#ifdef NAGSHIM_INT32
#define nag_sort_realvec_sort nag_sort_realvec_sort_i32
#endif
void nag_sort_realvec_sort(double vec[], size_t n, Nag_SortOrder order, NagError *fail);
#endif

/* Invert a permutation, which turns ranks into indices or back. */
#if !defined(m01zac) && !defined(NAGSHIM_OWN_m01zac)
#ifdef NAGSHIM_INT32
#define m01zac m01zac_i32
#endif
void m01zac(size_t ranks[], size_t n, NagError *fail);
#endif
#if !defined(nag_make_indices) && !defined(NAGSHIM_OWN_nag_make_indices)
#ifdef NAGSHIM_INT32
#define nag_make_indices nag_make_indices_i32
#endif
void nag_make_indices(size_t ranks[], size_t n, NagError *fail);
#endif
#if !defined(nag_sort_permute_invert) && !defined(NAGSHIM_OWN_nag_sort_permute_invert)
#ifdef NAGSHIM_INT32
#define nag_sort_permute_invert nag_sort_permute_invert_i32
#endif
void nag_sort_permute_invert(size_t ranks[], size_t n, NagError *fail);
#endif

/* Sort real numbers in place. */
#if !defined(m01caf_) && !defined(NAGSHIM_OWN_m01caf_) && defined(NAGSHIM_Nag_SortOrder)
#define m01caf_ NAGSHIM_SIZED(m01caf)
void m01caf_(double rv[], const Integer *m1, const Integer *m2, const char *order, Integer *ifail,
    size_t order_length);
#endif

/* Rank real numbers. */
#if !defined(m01daf_) && !defined(NAGSHIM_OWN_m01daf_) && defined(NAGSHIM_Nag_SortOrder)
#define m01daf_ NAGSHIM_SIZED(m01daf)
void m01daf_(const double rv[], const Integer *m1, const Integer *m2, const char *order,
    Integer irank[], Integer *ifail, size_t order_length);
#endif

/* Rank integers. */
#if !defined(m01dbf_) && !defined(NAGSHIM_OWN_m01dbf_) && defined(NAGSHIM_Nag_SortOrder)
#define m01dbf_ NAGSHIM_SIZED(m01dbf)
void m01dbf_(const Integer iv[], const Integer *m1, const Integer *m2, const char *order,
    Integer irank[], Integer *ifail, size_t order_length);
#endif

/* Rank strings by their characters l1 to l2. */
#if !defined(m01dcf_) && !defined(NAGSHIM_OWN_m01dcf_)
#define m01dcf_ NAGSHIM_SIZED(m01dcf)
void m01dcf_(const char *ch, const Integer *m1, const Integer *m2, const Integer *l1,
    const Integer *l2, const char *order, Integer irank[], Integer *ifail, size_t ch_length,
    size_t order_length);
#endif

/* Rank the rows of an integer matrix. */
#if !defined(m01dff_) && !defined(NAGSHIM_OWN_m01dff_) && defined(NAGSHIM_Nag_SortOrder)
#define m01dff_ NAGSHIM_SIZED(m01dff)
void m01dff_(const Integer im[], const Integer *ldm, const Integer *m1, const Integer *m2,
    const Integer *n1, const Integer *n2, const char *order, Integer irank[], Integer *ifail,
    size_t order_length);
#endif

/* Move real numbers to the places that their ranks give. */
#if !defined(m01eaf_) && !defined(NAGSHIM_OWN_m01eaf_)
#define m01eaf_ NAGSHIM_SIZED(m01eaf)
void m01eaf_(double rv[], const Integer *m1, const Integer *m2, Integer irank[], Integer *ifail);
#endif

/* Invert a permutation, which turns ranks into indices or back. */
#if !defined(m01zaf_) && !defined(NAGSHIM_OWN_m01zaf_)
#define m01zaf_ NAGSHIM_SIZED(m01zaf)
void m01zaf_(Integer iperm[], const Integer *m1, const Integer *m2, Integer *ifail);
#endif

#ifdef __cplusplus
}
#endif

#endif
#endif
