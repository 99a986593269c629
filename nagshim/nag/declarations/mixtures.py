"""g03ga and g03gb."""

from ..catalogue import Code
from ..declare import (
    BOOLEAN,
    COUNT,
    INTEGER,
    REAL,
    REAL_OUT,
    Enum,
    Form,
    Routine,
    Toolbox,
    data,
    integers,
    option,
    reals,
    selector,
)

COVARIANCES = Enum(
    "Nag_VarCovar",
    ("Nag_GroupCovar", 2920, "1"),
    ("Nag_PooledCovar", 2921, "2"),
    ("Nag_GroupVar", 2922, "3"),
    ("Nag_PooledVar", 2923, "4"),
    ("Nag_OverallVar", 2924, "5"),
)

_ARGUMENTS = {
    "n": COUNT,
    "m": INTEGER,
    "x": data("n, m"),
    "isx": selector("m"),
    "nvar": INTEGER,
    "ng": INTEGER,
    "popt": INTEGER,
    "prob": reals("n, ng", "inout"),
    "niter": integers("", "inout"),
    "riter": INTEGER,
    "w": reals("ng", "out"),
    "g": reals("nvar, ng", "out"),
    "sopt": INTEGER,
    "s": reals("lds, sds, ng if sopt == 1 else 1", "out"),
    **dict.fromkeys(["lds", "sds", "pds", "tds"], INTEGER),
    "f": reals("n, ng", "out"),
    "tol": REAL,
    "loglik": REAL_OUT,
}
_SLICES = "ng if sopt == '1' else 1"
_LEAST_SLICE = "1 if sopt == '5' else nvar, nvar if sopt in '12' else ng if sopt == '3' else 1"
_IFAILS = {
    Code.NE_NOT_FINITE: 3,
    Code.NE_INT_2: 5,
    Code.NE_VAR_INCL_INDICATED: 6,
    Code.NE_PROBABILITY: 9,
    Code.NE_MAT_NOT_POS_DEF: 44,
    Code.NE_CLUSTER_EMPTY: 45,
}

GAUSSIAN_MIXTURE = Routine(
    "g03ga",
    "gaussian_mixture",
    "Fit a mixture of normal distributions.",
    _ARGUMENTS,
    c=Form(
        "nag_mv_gaussian_mixture",
        "n m x/pdx isx nvar ng popt prob/tdprob niter riter w g sopt s f tol loglik",
        popt=option(BOOLEAN),
        sopt=option(COVARIANCES),
        s=reals(f"{_SLICES}, {_LEAST_SLICE}", "out"),
    ),
    fortran=Form(
        "nagf_mv_gaussian_mixture",
        "n m x/ldx isx nvar ng popt prob/lprob niter riter w g sopt s lds sds f tol loglik",
    ),
    toolbox=Toolbox(
        "prob niter w g s f loglik",
        "x isx nvar ng sopt sds tol",
        "n m prob niter riter",
        niter=15,
        riter=0,
        popt=lambda call: 2 if call.given("prob") else 1,
        lds=lambda call: 1 if call.integer("sopt") == 5 else call.integer("nvar"),
    ),
    ifails=_IFAILS,
    guesses="the internal start, rounding only once, and the divisors unless sopt is 2",
    c_guesses="the layout of s in C under Nag_GroupVar",
)

GAUSSIAN_MIXTURE_LD = Routine(
    "g03gb",
    "gaussian_mixture",
    "Fit a mixture of normal distributions, with a stride for every matrix.",
    _ARGUMENTS,
    c=Form(
        "nag_mv_gaussian_mixture_ld",
        "n m x/pdx isx nvar ng popt prob/tdprob niter riter w g/pdg sopt s pds tds f/pdf tol"
        " loglik",
        popt=option(BOOLEAN),
        sopt=option(COVARIANCES),
        s=reals(f"{_SLICES}, pds, tds", "out"),
    ),
    fortran=Form(
        "nagf_mv_gaussian_mixture_ld",
        "n m x/ldx isx nvar ng popt prob/lprob niter riter w g/ldg sopt s lds sds f/ldf tol loglik",
    ),
    ifails=_IFAILS,
    guesses="as for g03ga",
    c_guesses="the meaning of the strides in C",
)
