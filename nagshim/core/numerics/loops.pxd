import cython
from libc.math cimport copysign, exp, isfinite, log, sqrt

cdef extern from *:
    """
    #define TILE 32 /* Eight AVX2 registers, which keeps the adders busy. */
    #define LANES 4
    #define vectorised void
    /* GCC builds these with and without AVX2, and the loader picks one. */
    #if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
    #undef vectorised
    #define vectorised __attribute__((target_clones("avx2", "default"))) void
    #undef CYTHON_INLINE
    #define CYTHON_INLINE inline __attribute__((always_inline))
    #endif
    """
    ctypedef void vectorised
    const Py_ssize_t TILE, LANES

ctypedef double line[32]
ctypedef double[:, ::1] table
ctypedef const double[:, :] view

@cython.locals(lane=Py_ssize_t, part=Py_ssize_t)
cdef inline void _add_products(
    line *tile, Py_ssize_t column, Py_ssize_t stop, table sums, Py_ssize_t offset
) noexcept nogil
cdef inline double _take(table sums, Py_ssize_t row) noexcept nogil
@cython.locals(unit=double)
cdef inline double _reflect(
    line *tile, Py_ssize_t column, double pivot, double[::1] row, Py_ssize_t slot, table sums
) noexcept nogil
cdef inline void _recentre(
    line *tile, double *masses, double weight, double total, table centre, table sums
) noexcept nogil
@cython.locals(tile=line[49], tile_masses=line, sums=table, added=double)
@cython.locals(waiting="Py_ssize_t[:, ::1]")
cpdef vectorised summarise(
    view matrix, const Py_ssize_t[:] columns, const Py_ssize_t[:] keys, const double[:] masses,
    const Py_ssize_t[:] counts, double[:] weights, double[:, :, ::1] centres, table factor_rows,
    table grams,
)

cdef inline Py_ssize_t _load(view block, Py_ssize_t start, line *tile) noexcept nogil
cdef inline void _centre(line *tile, const double[:] mean, line *gaps) noexcept nogil
cdef inline void _combine(
    line *gaps, view weights, Py_ssize_t row, Py_ssize_t count, double *sums
) noexcept nogil
@cython.locals(tile=line[48], scores=line)
cpdef vectorised linear_scores(view block, const double[:] centre, view slopes, double[:, :] out)
@cython.locals(tile=line[48], gaps=line[48], whitened=line, squares=line)
cpdef vectorised distances(
    view block, view means, const double[:, :, :] whiteners, double[:, :] out
)
@cython.locals(all_finite=bint, best=line, first=line, least=line, total=double)
@cython.locals(winner=Py_ssize_t, group=Py_ssize_t)
cpdef bint normalise(
    table scores, double tie, double share, Py_ssize_t[:] chosen, double[:, :] posteriors,
    double[:, :] logs,
)
