import cython

@cython.locals(at=Py_ssize_t, pivot=Py_ssize_t, row=Py_ssize_t, column=Py_ssize_t, multiple=double)
cpdef void eliminate(double[:, :, ::1] systems)
