"""g02bu, g02bw, g02bx and g02ca."""

from ...catalogue import Code
from ...declare import COUNT, INTEGER, REAL_OUT, Enum, Form, Routine, data, integers, option, reals
from ..printers import ORDER

ABOUT = Enum("Nag_SumSquare", ("Nag_AboutMean", 1362, "M"), ("Nag_AboutZero", 1363, "Z"))

_TRIANGLE = "m * (m + 1) // 2"
_OBSERVATIONS = {
    "n": COUNT,
    "m": INTEGER,
    "x": data("n, m"),
    "wt": reals("n"),
    "sw": REAL_OUT,
    "wmean": reals("m", "out"),
}

SUMS_OF_SQUARES = Routine(
    "g02bu",
    "sums_of_squares",
    "Means, and a packed matrix of sums of squares and products.",
    {
        **_OBSERVATIONS,
        "order": option(ORDER),
        "mean": option(ABOUT, ifail=2),
        "weight": option("UW", ifail=3),
        "c": reals(_TRIANGLE, "out"),
    },
    c=Form(
        "nag_sum_sqs nag_correg_ssqmat",
        "order mean n m x/pdx wt sw wmean c",
        x=data("n if order == 'R' else m, m if order == 'R' else n"),
    ),
    fortran=Form("nagf_correg_ssqmat", "mean weight n m x/ldx wt sw wmean c"),
    ifails={Code.NE_REAL_ARRAY_ELEM_CONS: 4},
    codes={
        Code.NE_INT_ARG_LT: Code.NE_INT,
        Code.NE_2_INT_ARG_LT: Code.NE_INT_2,
        Code.NE_NEG_WEIGHT_ELEMENT: Code.NE_REAL_ARRAY_ELEM_CONS,
    },
    home="correlation",
    c_guesses="that c is packed by columns under Nag_RowMajor too",
)

SUMS_TO_CORRELATIONS = Routine(
    "g02bw",
    "sums_to_correlations",
    "Correlations from a packed matrix of sums of squares and products.",
    {"m": INTEGER, "r": reals(_TRIANGLE, "inout")},
    c=Form("nag_cov_to_corr nag_correg_ssqmat_to_corrmat", "m r"),
    fortran=Form("nagf_correg_ssqmat_to_corrmat", "m r"),
    ifails={Code.NE_ZERO_VARIANCE: 2},
    warnings=(Code.NE_ZERO_VARIANCE,),
    codes={Code.NE_INT_ARG_LT: Code.NE_INT},
    home="correlation",
    guesses="the diagonal of r for a constant variable",
)

CORRELATION_MATRIX = Routine(
    "g02bx",
    "correlation_matrix",
    "Means, standard deviations, covariances and correlations.",
    {
        **_OBSERVATIONS,
        "weight": option("UWV", ifail=2),
        "sx": integers("m"),
        "std": reals("m", "out"),
        "r": reals("m, m", "out"),
        "v": reals("m, m", "out"),
    },
    c=Form("nag_corr_cov nag_correg_corrmat", "n m x/tdx sx wt sw wmean std r/tdr v/tdv"),
    fortran=Form(
        "nagf_correg_corrmat",
        "weight n m x/ldx wt xbar=wmean std v/ldv r@ldv",
        r=reals("m, m", "inout"),
        v=reals("m, m", "inout"),
    ),
    ifails={Code.NE_NEG_WEIGHT: 3, Code.NE_SW_LT_ONE: 4, Code.NE_VAR_EQ_ZERO: 5},
    warnings=(Code.NE_VAR_EQ_ZERO,),
    codes={Code.NE_NEG_WEIGHT_ELEMENT: Code.NE_NEG_WEIGHT},
    home="correlation",
    guesses="the diagonal of r for a constant variable",
    c_guesses="the layout of the results when sx omits a column",
)

REGRESSION = Routine(
    "g02ca",
    "regression",
    "Fit a straight line by least squares.",
    {
        "mean": option(ABOUT),
        "n": COUNT,
        **dict.fromkeys(("x", "y", "wt"), reals("n")),
        **dict.fromkeys(("a", "b", "a_serr", "b_serr", "rsq", "rss", "df"), REAL_OUT),
        "result": reals("20", "out"),
    },
    c=Form(
        "nag_simple_linear_regression nag_correg_linregs_const",
        "mean n x y wt a b a_serr b_serr rsq rss df",
    ),
    fortran=Form("nagf_correg_linregs_const", "n x y result"),
    ifails={Code.NE_X_OR_Y_IDEN: 2},
    warnings=(Code.NW_RSS_EQ_ZERO,),
    errors_with_outputs=(Code.NE_ZERO_DOF_RESID,),
    codes={Code.NE_NEG_WEIGHT_ELEMENT: Code.NE_NEG_WEIGHT},
    c_guesses="rsq, df and the standard errors under Nag_AboutZero, and a_serr with weights",
)
