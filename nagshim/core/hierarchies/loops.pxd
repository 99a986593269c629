import cython

cdef int _SINGLE, _COMPLETE, _CENTROID, _MEDIAN, _WARD
cdef double _ROUNDING, _INFINITY

cdef Py_ssize_t _row_start(Py_ssize_t k) noexcept nogil

@cython.locals(total=double, union=double, average=double)
cdef double _combined(
    int method, double a, double b, double height, double size_a, double size_b, double size
) noexcept nogil

@cython.locals(found=Py_ssize_t, place=Py_ssize_t, least=double)
cdef Py_ssize_t _last_least(double[::1] values, Py_ssize_t count) noexcept nogil

@cython.locals(row=Py_ssize_t, found=Py_ssize_t, place=Py_ssize_t, least=double, distance=double)
cdef Py_ssize_t _nearest(
    double[::1] triangle, Py_ssize_t[::1] objects, Py_ssize_t upper, double bound
) noexcept nogil

@cython.locals(
    j=Py_ssize_t, k=Py_ssize_t, row=Py_ssize_t, row_j=Py_ssize_t, row_k=Py_ssize_t,
    to_j=Py_ssize_t, to_k=Py_ssize_t, place=Py_ssize_t,
    size_j=double, size_k=double, least=double, a=double, b=double, new=double,
)
cdef void _absorb(
    int method, double[::1] triangle, Py_ssize_t[::1] objects, double[::1] sizes,
    double[::1] bounds, Py_ssize_t live, Py_ssize_t lower, Py_ssize_t upper, double height,
) noexcept nogil

@cython.locals(
    count=Py_ssize_t, lower=Py_ssize_t, upper=Py_ssize_t, can_invert=bint,
    height=double, previous=double,
)
cpdef Py_ssize_t merge_closest(
    int method, double[::1] triangle, Py_ssize_t[::1] objects, double[::1] sizes,
    double[::1] bounds, Py_ssize_t[:, ::1] pairs, double[::1] heights, Py_ssize_t step,
    Py_ssize_t searches,
)

@cython.locals(
    left=Py_ssize_t, newest=Py_ssize_t, row=Py_ssize_t, place=Py_ssize_t, other=Py_ssize_t,
    at=Py_ssize_t, nearest=Py_ssize_t, gap=double,
)
cpdef void join_nearest(
    const double[::1] triangle, Py_ssize_t[::1] objects, double[::1] gaps, Py_ssize_t live,
    Py_ssize_t steps,
)
