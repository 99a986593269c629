import cython

@cython.locals(i=Py_ssize_t, j=Py_ssize_t, variable=Py_ssize_t, value=double, scale=double, term=double)
cpdef void add_terms(
    const double[:, ::1] x, const double[:, ::1] y, const double[::1] scales, bint squared,
    double[:, ::1] totals,
)
