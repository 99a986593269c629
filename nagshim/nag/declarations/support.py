"""The matrix printers, and the functions that name constants."""

from ..catalogue import Code
from ..declare import COUNT, INTEGER, TEXT, CFunction, Form, Routine, option, reals

PRINT_MATRIX = Routine(
    "x04ca",
    "print_matrix",
    "Print a real matrix.",
    {
        "matrix": option("GLU"),
        "diag": option("BUN", ifail=2),
        "m": INTEGER,
        "n": COUNT,
        "a": reals("m, n"),
        "title": TEXT,
    },
    fortran=Form("nagf_file_print_matrix_real_gen", "matrix diag m n a/lda title"),
    ifails={Code.NE_2_INT_ARG_LT: 3},
)

MEMBER_VALUE = CFunction(("x04nac", "nag_enum_name_to_value"), "int", "const char *name")
MEMBER_NAME = CFunction(("x04nbc", "nag_enum_value_to_name"), "const char *", "int value")
ERROR_CODE = CFunction(("x04ncc", "nag_error_name_to_code"), "int", "const char *name")
ERROR_NAME = CFunction(("x04ndc", "nag_code_to_error_name"), "const char *", "int code")
