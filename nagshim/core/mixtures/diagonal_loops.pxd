import cython

@cython.locals(
    group=Py_ssize_t, variable=Py_ssize_t, row=Py_ssize_t, mean=double, scale=double, z=double
)
cpdef void add_distances(
    const double[:, ::1] columns,
    const double[:, ::1] means,
    const double[:, ::1] scales,
    double[:, ::1] out,
)

@cython.locals(
    group=Py_ssize_t, variable=Py_ssize_t, row=Py_ssize_t, share=double, gap=double, weighted=double
)
cpdef void add_moments(
    const double[:, ::1] block,
    const double[:, ::1] shares,
    const double[:, ::1] shifts,
    double[:, ::1] sums,
    double[:, ::1] squares,
)
