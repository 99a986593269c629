"""g03ec, g03eh, g03ej and g03xz."""

from ..catalogue import Code
from ..declare import (
    COUNT,
    INTEGER,
    INTEGER_WORKSPACE,
    REAL,
    CFunction,
    Enum,
    Form,
    Routine,
    Toolbox,
    address,
    data,
    integers,
    option,
    reals,
    texts,
)

METHODS = Enum(
    "Nag_ClusterMethod",
    ("Nag_SingleLink", 1440, "1"),
    ("Nag_CompleteLink", 1441, "2"),
    ("Nag_GroupAverage", 1442, "3"),
    ("Nag_Centroid", 1443, "4"),
    ("Nag_Median", 1444, "5"),
    ("Nag_MinVariance", 1445, "6"),
)
ORIENTATIONS = Enum(
    "Nag_DendOrient",
    ("Nag_DendNorth", 1446, "N"),
    ("Nag_DendSouth", 1447, "S"),
    ("Nag_DendEast", 1448, "E"),
    ("Nag_DendWest", 1449, "W"),
)
_PAIRS = "n * (n - 1) // 2"

CLUSTER_HIER = Routine(
    "g03ec",
    "cluster_hier",
    "Hierarchical clustering of a distance matrix.",
    {
        "method": option(METHODS),
        "n": INTEGER,
        "d": data(_PAIRS),
        "ilc": integers("n - 1", "out"),
        "iuc": integers("n - 1", "out"),
        "cd": reals("n - 1", "out"),
        "iord": integers("n", "out"),
        "dord": reals("n", "out"),
        "iwk": INTEGER_WORKSPACE,
    },
    c=Form(
        "nag_mv_hierar_cluster_analysis nag_mv_cluster_hier",
        "method n d ilc iuc cd iord dord",
        d=reals(_PAIRS, "inout"),  # Never written, but NAG's prototype has no const.
    ),
    fortran=Form("nagf_mv_cluster_hier", "method n d ilc iuc cd iord dord iwk", method=INTEGER),
    toolbox=Toolbox("d ilc iuc cd iord dord", "method n d"),
    ifails={Code.NE_REALARR: 2, Code.NE_NOT_FINITE: 2, Code.NE_DENDROGRAM: 3},
    errors_with_outputs=(Code.NE_DENDROGRAM,),
    guesses="which of several equally close pairs merges first",
)

CLUSTER_HIER_DENDROGRAM = Routine(
    "g03eh",
    "cluster_hier_dendrogram",
    "A dendrogram, drawn in characters.",
    {
        "orient": option(ORIENTATIONS),
        "n": INTEGER,
        "dord": reals("n"),
        "dmin": REAL,
        "dstep": REAL,
        "nsym": INTEGER,
        "c": texts("lenc", "out"),
        "lenc": COUNT,
    },
    c=Form(
        "nag_mv_dendrogram nag_mv_cluster_hier_dendrogram",
        "orient n dord dmin dstep nsym c",
        c=address("char ***"),
    ),
    fortran=Form("nagf_mv_cluster_hier_dendrogram", "orient n dord dmin dstep nsym c lenc"),
    toolbox=Toolbox("c", "orient dord dmin dstep nsym lenc", "n"),
    ifails={Code.NE_DENDROGRAM_ARRAY: 2, Code.NE_NOT_FINITE: 2},
    guesses="the north and west pictures, and merges outside the range drawn",
)
DENDROGRAM_FREE = CFunction(("g03xzc", "nag_mv_dend_free"), "void", "char ***c")

CLUSTER_HIER_INDICATOR = Routine(
    "g03ej",
    "cluster_hier_indicator",
    "Clusters from a tree, by their number or by a distance.",
    {
        "n": INTEGER,
        "cd": reals("n - 1"),
        "iord": integers("n"),
        "dord": reals("n"),
        "k": integers("", "inout"),
        "dlevel": reals("", "inout"),
        "ic": integers("n", "out"),
    },
    c=Form("nag_mv_cluster_indicator nag_mv_cluster_hier_indicator", "n cd iord dord k dlevel ic"),
    fortran=Form("nagf_mv_cluster_hier_indicator", "n cd iord dord k dlevel ic"),
    toolbox=Toolbox("k dlevel ic", "cd iord dord k dlevel", "n"),
    ifails={
        Code.NE_NOT_INCREASING: 2,
        Code.NE_INCOMP_ARRAYS: 2,
        Code.NE_NOT_FINITE: 2,
        Code.NW_INT: 3,
        Code.NW_2_INT: 3,
        Code.NW_REAL_REALARR: 3,
        Code.NE_CLUSTER: 4,
    },
    warnings=(Code.NW_INT, Code.NW_2_INT, Code.NW_REAL_REALARR, Code.NE_CLUSTER),
    guesses="the order of the labels, and that a merge exactly at dlevel is made",
)
