import cython
from libc.stdint cimport int64_t

@cython.final
cdef class Point:
    cdef const double[::1] origin
    cdef double[::1] values
    cdef double scale
    cdef Py_ssize_t width

    @cython.locals(value=double)
    cdef inline double read(self, const double[:, :] x, Py_ssize_t row, Py_ssize_t j) noexcept nogil

    @cython.locals(j=Py_ssize_t)
    cdef inline void load(self, const double[:, :] x, Py_ssize_t row) noexcept nogil

    @cython.locals(j=Py_ssize_t, total=double, difference=double)
    cdef inline double squared_distance(
        self, double[:, ::1] centres, Py_ssize_t cluster) noexcept nogil

    @cython.locals(
        row=Py_ssize_t, cluster=Py_ssize_t, home=Py_ssize_t, second=Py_ssize_t,
        distance=double, least=double, next_least=double)
    cpdef void nearest_two(
        self, const double[:, :] x, double[:, ::1] centres,
        Py_ssize_t[::1] homes, Py_ssize_t[::1] seconds)

    @cython.locals(row=Py_ssize_t, home=Py_ssize_t, j=Py_ssize_t)
    cpdef void add_deviations(
        self, const double[:, :] x, const double[:] w, Py_ssize_t[::1] homes,
        double[:, ::1] centres, double[:, ::1] sums)

    @cython.locals(row=Py_ssize_t)
    cpdef void distances_home(
        self, const double[:, :] x, Py_ssize_t[::1] homes, double[:, ::1] centres, double[::1] out)

@cython.final
cdef class Search:
    cdef Point point
    cdef const double[:] w
    cdef Py_ssize_t[::1] homes, seconds, counts
    cdef double[:, ::1] centres
    cdef double[::1] weights
    cdef int64_t[::1] live_until, hot_until
    cdef int64_t n, quiet, idle

    @cython.locals(home=Py_ssize_t, free=bint)
    cdef inline bint _may_leave(self, Py_ssize_t i) noexcept nogil

    @cython.locals(factor=double)
    cdef inline double _leaving_factor(self, Py_ssize_t i, Py_ssize_t cluster) noexcept nogil

    @cython.locals(factor=double)
    cdef inline double _joining_factor(self, Py_ssize_t i, Py_ssize_t cluster) noexcept nogil

    @cython.locals(
        home=Py_ssize_t, j=Py_ssize_t, w=double, left=double, joined=double, moment=double)
    cdef void _move(self, Py_ssize_t i, Py_ssize_t target) noexcept nogil

    @cython.locals(
        step=int64_t, home=Py_ssize_t, second=Py_ssize_t, target=Py_ssize_t, cluster=Py_ssize_t,
        cost=double, distance=double, factor=double, home_is_live=bint, is_other=bint)
    cdef inline void _visit_optimally(self, Py_ssize_t i) noexcept nogil

    @cython.locals(
        home=Py_ssize_t, second=Py_ssize_t, j=Py_ssize_t, value=double, saving=double,
        to_home=double, to_second=double, from_home=double, from_second=double)
    cdef inline bint _prefers_second(
        self, const double[:, :] x, Py_ssize_t row, Py_ssize_t i) noexcept nogil

    @cython.locals(cluster=Py_ssize_t)
    cpdef void start_optimal(self)

    @cython.locals(row=Py_ssize_t)
    cpdef bint optimal(self, const double[:, :] x, Py_ssize_t first)

    @cython.locals(cluster=Py_ssize_t)
    cpdef void start_quick(self)

    @cython.locals(
        row=Py_ssize_t, i=Py_ssize_t, step=int64_t, home=Py_ssize_t, second=Py_ssize_t,
        is_hot=bint)
    cpdef bint quick(self, const double[:, :] x, Py_ssize_t first, int64_t passes_done)
