"""Routines of every kind of argument, for caller.c and caller.f90."""

import sys
import threading
import warnings

import numpy as np

from nagshim.supply import Failure, routine


@routine(
    """double NAG_CALL f06zzc(Nag_OrderType order, Nag_Side side, Nag_Boolean twice, Integer m,
        Integer n, const double a[], const char *title, const char *labels[], Complex shift,
        Complex z[], Nag_Boolean big[], size_t *count, Nag_Side *other, Complex *sum,
        Nag_User *user, NagError *fail); /* a comment */""",
    shapes={"a": "m,n", "labels": "m", "z": "n", "big": "n"},
    types="typedef enum {Nag_LeftSide = 141, Nag_RightSide} Nag_Side;"
    " typedef struct {Pointer p;} Nag_User;",
)
def kinds(order, side, twice, a, title, labels, shift, z, big, count, user):
    print(order.name, side.name, int(side), twice, a.tolist(), a.flags.writeable, title, labels)
    z[:] = a[0] + shift
    big[:] = a[1] > 4
    return {"return": 2.5, "count": count + 1, "other": 141, "sum": z.sum() if user else 0}


@routine(
    """Integer f06zzf_(const char *job, const Integer *n, double a[], const Integer *lda,
        const Complex *shift, Complex z[], logical big[], const logical *twice, char *word,
        char names[], Integer order[], Integer *ifail,
        const Charlen length_job, const Charlen length_word, const Charlen length_names)""",
    shapes={"a": "lda, n", "z": "n", "big": "n", "names": "n", "order": "n"},
    names=["nagf_blas_kinds"],
)
def fortran_kinds(job, a, shift, z, big, twice, word, names, order):
    print(repr(job), a.tolist(), twice, repr(word), names)
    z[:], big[:], order[:] = a[0] + shift, a[1] > 4, [7, -8]
    names[1] = "new"
    return {"return": -3, "word": "longer than six"}


@routine("double c05zzc(Integer how, double *x, NagError *fail)", errors={"NE_MINE": 4321})
@routine("double c05zzf_(const Integer *how, double *x, Integer *ifail)")
def going_wrong(how):
    warnings.warn("never shown", stacklevel=1)
    if how == 1:
        print("an aside", file=sys.stderr)
        raise Failure("It is mine.", ifail=7, code="NE_MINE", outputs={"x": 9, "return": 8})
    if how == 2:
        raise Failure("It is plain.")
    if how == 3:
        return 1 / 0  # DIVISION
    if how == 4:
        sys.exit(0)
    return {5: None, 6: {"return": 1, "y": 2}}[how]


@routine(
    """void d02zzc(Integer how, Integer n, double y[], Nag_Comm *comm,
        Integer (*step)(Integer n, double t, const double y[], const char *why, double slope[],
            Integer *flag, Nag_Comm *comm), NagError *fail)""",
    shapes={"y": "n", "slope": "n"},
)
def stepping(how, y, step):
    if step is None:
        print("no function", y.shape)
    elif how == 0:
        print("before", end=" ")
        first = step(0.5, "first", y=y)
        print("between", first.value, first.slope.tolist(), first.flag)
        print(step(1.5, "second", n=1, y=[3], flag=10).slope, step(2.5, "third", y=y).flag)
    elif how == 1:
        step(0.5, "short", y=[1.0])
    elif how == 2:
        step(0.5, "too many", y)
    else:
        errors = []

        def call():
            try:
                step(0.5, "thread", y=y)
            except RuntimeError as error:
                errors.append(error)

        (thread := threading.Thread(target=call)).start()
        thread.join()
        raise errors[0]


@routine("double d01zzc(double (*f)(double x, size_t at, void *data), Integer n, void *data)")
def midpoints(f, n):
    return np.mean([f((at + 0.5) / n, at) for at in range(n)])


@routine(
    """void e04zzf_(void (*f)(const Integer *n, const double xc[], double jac[], logical *done,
        const char *stage, double ruser[], const Charlen length),
        const Integer *n, double ruser[])""",
    shapes={"xc": "n", "f.jac": "3, n", "ruser": 1},
)
def jacobian(f, ruser):
    print("before", ruser[0])
    found = f([1, 2], "start")
    print(found.jac.tolist(), bool(found.done), ruser[0])


@routine("Integer e04zzc(Nag_E04_Opt *options)")
def with_options(options):
    if options is None:
        return -1
    options["iter"] = 3
    return options["max_iter"]
