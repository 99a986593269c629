"""g03fa and g03fc."""

from ..catalogue import Code
from ..declare import (
    INTEGER,
    INTEGER_WORKSPACE,
    REAL_OUT,
    REAL_WORKSPACE,
    Enum,
    Form,
    Routine,
    Toolbox,
    option,
    reals,
)
from .options import OPTIONS

ROOTS = Enum("Nag_Eigenvalues", ("Nag_AllEigVals", 1450, "A"), ("Nag_LargeEigVals", 1451, "L"))
CRITERIA = Enum("Nag_ScaleCriterion", ("Nag_Stress", 1452, "T"), ("Nag_SStress", 1453, "S"))

MULTIDIMSCAL_METRIC = Routine(
    "g03fa",
    "multidimscal_metric",
    "Principal coordinate analysis.",
    {
        "roots": option(ROOTS),
        "n": INTEGER,
        "d": reals("n * (n - 1) // 2"),
        "ndim": INTEGER,
        "x": reals("n, ndim", "out"),
        "eval": reals("n", "out"),
        "wk": REAL_WORKSPACE,
        "iwk": INTEGER_WORKSPACE,
    },
    c=Form("nag_mv_prin_coord_analysis nag_mv_multidimscal_metric", "roots n d ndim x/tdx eval"),
    fortran=Form("nagf_mv_multidimscal_metric", "roots n d ndim x/ldx eval wk iwk"),
    toolbox=Toolbox("x eval", "roots n d ndim"),
    ifails={Code.NE_REALARR: 2, Code.NE_NONZERO_EIGVALS: 3, Code.NE_EIGVAL: 4},
    guesses="the signs of the columns of x, and the order of eval when all roots are asked for",
)

MULTIDIMSCAL_ORDINAL = Routine(
    "g03fc",
    "multidimscal_ordinal",
    "Non-metric multidimensional scaling.",
    {
        "type": option(CRITERIA),
        "n": INTEGER,
        "ndim": INTEGER,
        "d": reals("n * (n - 1) // 2"),
        "x": reals("n, ndim", "inout"),
        "stress": REAL_OUT,
        "dfit": reals("2 * n * (n - 1)", "out"),
        "options": OPTIONS,
        "iter": INTEGER,
        "iopt": INTEGER,
        "wk": REAL_WORKSPACE,
        "iwk": INTEGER_WORKSPACE,
    },
    c=Form(
        "nag_mv_ordinal_multidimscale nag_mv_multidimscal_ordinal",
        "type n ndim d x/tdx stress dfit options",
    ),
    fortran=Form(
        "nagf_mv_multidimscal_ordinal", "typ=type n ndim d x/ldx stress dfit iter iopt wk iwk"
    ),
    toolbox=Toolbox("x stress dfit", "typ d x iter iopt", "n ndim"),
    ifails={
        Code.NE_NEG_OR_ZERO_ARRAY: 2,
        Code.NW_TOO_MANY_ITER: 3,
        Code.NW_NO_IMPROVEMENT: 4,
        Code.NE_GRAD_TOO_SMALL: 5,
    },
    warnings=(Code.NW_TOO_MANY_ITER, Code.NW_NO_IMPROVEMENT),
    guesses="the blocks of dfit, the formula for SSTRESS, negative distances as missing, where the"
    " search stops, and the order of tied pairs, on which the stress depends",
)
