"""The inverse and the determinant of a positive definite matrix."""

from ...catalogue import Code
from ...declare import INTEGER, REAL_OUT, REAL_WORKSPACE, Form, Routine, reals

INVERSE = Routine(
    "f01ad",
    "inverse",
    "The inverse of a positive definite matrix.",
    {"n": INTEGER, "a": reals("n + 1, n", "inout")},
    fortran=Form("nagf_matop_real_symm_posdef_inv_noref", "n a/lda"),
    ifails={Code.NE_INT_ARG_LT: 2, Code.NE_2_INT_ARG_LT: 2},
)

DETERMINANT = Routine(
    "f03ab",
    "determinant",
    "The determinant of a positive definite matrix.",
    {"n": INTEGER, "a": reals("n, n", "inout"), "det": REAL_OUT, "wkspce": REAL_WORKSPACE},
    fortran=Form("", "a/lda n det wkspce"),
    ifails={Code.NE_INT_ARG_LT: 4, Code.NE_2_INT_ARG_LT: 4},
)
