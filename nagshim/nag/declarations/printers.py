"""The matrix printers."""

from ..catalogue import Code
from ..declare import (
    COUNT,
    INTEGER,
    TEXT,
    Enum,
    Form,
    Routine,
    Toolbox,
    integers,
    option,
    reals,
    texts,
)

ORDER = Enum("Nag_OrderType", ("Nag_RowMajor", 101, "R"), ("Nag_ColMajor", 102, "C"))
TRIANGLE = Enum("Nag_UploType", ("Nag_Upper", 121, "U"), ("Nag_Lower", 122, "L"))
DIAGONAL = Enum(
    "Nag_DiagType",
    ("Nag_NonRefDiag", 130, "B"),
    ("Nag_NonUnitDiag", 131, "N"),
    ("Nag_UnitDiag", 132, "U"),
)
LABELS = Enum(
    "Nag_LabelType",
    ("Nag_NoLabels", 1603, "N"),
    ("Nag_IntegerLabels", 1604, "I"),
    ("Nag_CharacterLabels", 1605, "C"),
)
PART = Enum(
    "Nag_MatrixType",
    ("Nag_GeneralMatrix", 1606, "G"),
    ("Nag_LowerMatrix", 1607, "L"),
    ("Nag_UpperMatrix", 1608, "U"),
)

_SHARED = {
    "order": option(ORDER),
    "matrix": option(PART),
    "diag": option(DIAGONAL, ifail=2),
    "m": INTEGER,
    "n": COUNT,
    "a": reals("m, n"),
    "title": TEXT,
    "outfile": TEXT,
}
_IN_EITHER_ORDER = reals("m if order == 'R' else n, n if order == 'R' else m")
_CODES = {Code.NE_2_INT_ARG_LT: Code.NE_INT_2}
_IFAILS = {Code.NE_INT_2: 3, Code.NE_INVALID_FORMAT: 5, Code.NE_COL_WIDTH: 7}

PRINT_MATRIX = Routine(
    "x04ca",
    "print_matrix",
    "Print a real matrix.",
    _SHARED,
    c=Form(
        "nag_gen_real_mat_print nag_file_print_matrix_real_gen",
        "order matrix diag m n a/pda title outfile",
        a=_IN_EITHER_ORDER,
    ),
    fortran=Form("nagf_file_print_matrix_real_gen", "matrix diag m n a/lda title"),
    toolbox=Toolbox("", "matrix diag a title", "m n", keeps_empty=True),
    ifails=_IFAILS,
    codes=_CODES,
)

PRINT_MATRIX_STYLED = Routine(
    "x04cb",
    "print_matrix_styled",
    "Print a real matrix, with a format and labels.",
    {
        **_SHARED,
        "form": TEXT,
        "labrow": option(LABELS, ifail=6),
        "rlabs": texts("m"),
        "labcol": option(LABELS, ifail=6),
        "clabs": texts("n"),
        "ncols": INTEGER,
        "indent": INTEGER,
    },
    c=Form(
        "nag_gen_real_mat_print_comp nag_file_print_matrix_real_gen_comp",
        "order matrix diag m n a/pda form title labrow rlabs labcol clabs ncols indent outfile",
        a=_IN_EITHER_ORDER,
    ),
    fortran=Form(
        "nagf_file_print_matrix_real_gen_comp",
        "matrix diag m n a/lda form title labrow rlabs labcol clabs ncols indent",
    ),
    toolbox=Toolbox(
        "",
        "matrix diag a form title labrow rlabs labcol clabs ncols indent",
        "m n",
        keeps_empty=True,
    ),
    ifails=_IFAILS,
    codes=_CODES,
)

PRINT_PACKED = Routine(
    "x04cc",
    "print_packed",
    "Print a packed triangle.",
    {**_SHARED, "uplo": option(TRIANGLE), "a": reals("max(n, 0) * (n + 1) // 2")},
    c=Form(
        "nag_pack_real_mat_print nag_file_print_matrix_real_packed",
        "order uplo diag n a title outfile",
    ),
    fortran=Form("nagf_file_print_matrix_real_packed", "uplo diag n a title"),
    toolbox=Toolbox("", "uplo diag n a title", keeps_empty=True),
    c_guesses="the order of packing in C",
)

PRINT_INTEGERS = Routine(
    "x04ea",
    "print_integers",
    "Print an integer matrix.",
    {**_SHARED, "a": integers("m, n")},
    fortran=Form("nagf_file_print_matrix_integer", "matrix diag m n a/lda title"),
    toolbox=Toolbox("", "matrix diag a title", "m n", keeps_empty=True),
    ifails=_IFAILS,
    codes=_CODES,
)

SET_UNIT = Routine(
    "x04ab",
    "set_unit",
    "Get or set the unit that the printers write to.",
    {"iflag": INTEGER, "nadv": integers("", "inout")},
    fortran=Form("nagf_file_set_unit_advisory", "iflag nadv", reports=False),
    toolbox=Toolbox("nadv", "iflag nadv"),
)
