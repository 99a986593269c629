"""g03ea and g03eb."""

from ..catalogue import Code
from ..declare import (
    COUNT,
    INTEGER,
    REAL,
    Enum,
    Form,
    Routine,
    Toolbox,
    data,
    option,
    reals,
    selector,
)

UPDATES = Enum("Nag_MatUpdate", ("Nag_MatUp", 1431, "U"), ("Nag_NoMatUp", 1432, "I"))
DISTANCES = Enum(
    "Nag_DistanceType",
    ("Nag_DistAbs", 1433, "A"),
    ("Nag_DistEuclid", 1434, "E"),
    ("Nag_DistSquared", 1435, "S"),
)
SCALES = Enum(
    "Nag_VarScaleType",
    ("Nag_VarScaleStd", 1436, "S"),
    ("Nag_VarScaleRange", 1437, "R"),
    ("Nag_VarScaleUser", 1438, "G"),
    ("Nag_NoVarScale", 1439, "U"),
)
# The values and the first two names are ours.
SCALE_SOURCES = Enum(
    "Nag_VarScaleYType",
    ("Nag_VarScaleAmalg", 9351, "A"),
    ("Nag_VarScaleIndep", 9352, "I"),
    ("Nag_VarScaleX", 9353, "X"),
)

_IFAILS = dict.fromkeys(
    (Code.NE_INTARR, Code.NE_REALARR, Code.NE_IDEN_ELEM_COND, Code.NE_NOT_FINITE), 2
)

DISTANCE_MAT = Routine(
    "g03ea",
    "distance_mat",
    "Distances between the rows of a matrix.",
    {
        "update": option(UPDATES),
        "dist": option(DISTANCES),
        "scale": option(SCALES),
        "n": COUNT,
        "m": INTEGER,
        "x": data("n, m"),
        "isx": selector("m"),
        "s": reals("m", "inout"),
        "d": reals("n * (n - 1) // 2", "inout"),
    },
    c=Form("nag_mv_distance_mat", "update dist scale n m x/tdx isx s d"),
    fortran=Form("nagf_mv_distance_mat", "update dist scal=scale n m x/ldx isx s d"),
    toolbox=Toolbox("s d", "update dist scal x isx s d", "n m"),
    ifails=_IFAILS,
    guesses="that updating adds a Euclidean distance after its root is taken, that a negative isx"
    " omits a column, and s on exit without scaling",
)

DISTANCE_MAT_2 = Routine(
    "g03eb",
    "distance_mat_2",
    "Minkowski distances between the rows of two matrices.",
    {
        "update": option(UPDATES),
        "scal": option(SCALES),
        "stype": option(SCALE_SOURCES),
        "p": REAL,
        "m": COUNT,
        "n": COUNT,
        "l": INTEGER,
        "x": data("m, l"),
        "isv": selector("l"),
        "y": data("n, l"),
        "sx": reals("l", "inout"),
        "sy": reals("l", "inout"),
        "d": reals("m, n", "inout"),
    },
    c=Form(
        "nag_mv_distance_mat_2",
        "update scal stype p m n l x/pdx isv y/pdy sx sy d",
        # This routine's matrices are column-major in C too.
        x=data("l, m"),
        y=data("l, n"),
        d=reals("n, m", "inout"),
    ),
    fortran=Form("nagf_mv_distance_mat_2", "update scal stype p m n l x/ldx isv y/ldy sx sy d"),
    ifails=_IFAILS,
    codes={Code.NE_INT_ARG_LT: Code.NE_INT, Code.NE_2_INT_ARG_LT: Code.NE_INT_2},
    guesses="the meanings of stype, and sx and sy on exit",
    c_guesses="that d is column-major in C",
)
