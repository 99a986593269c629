"""Two routines that NAG's library contains, and that the system's BLAS and LAPACK have too."""

from nagshim.supply import compiled

compiled("double dnrm2_(const Integer *n, const double x[], const Integer *incx)")
compiled(
    "void f07fdf_(const char *uplo, const Integer *n, double a[], const Integer *lda,"
    " Integer *info)",
    calls="dpotrf_",
)
