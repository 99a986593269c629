"""Routines that do nothing, or nothing but call back, for callbacks.c."""

from nagshim.supply import routine


@routine("double s10zzc(double x, Integer n)")
def of_scalars(x, n):
    return x


@routine("void d01zzc(double (*f)(double x), Integer calls)")
def scalar(f, calls):
    for _ in range(calls):
        f(0.5)


@routine(
    "void e04zzc(void (*f)(Integer n, const double xc[], double *fc), Integer n, double x[],"
    " Integer calls)",
    shapes={"x": "n", "xc": "n"},
)
def vector(f, x, calls):
    for _ in range(calls):
        f(x)
