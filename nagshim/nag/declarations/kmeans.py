"""g03ef."""

from ..catalogue import Code
from ..declare import (
    COUNT,
    INTEGER,
    INTEGER_WORKSPACE,
    REAL_WORKSPACE,
    Form,
    Routine,
    Toolbox,
    data,
    integers,
    option,
    reals,
    selector,
)

CLUSTER_KMEANS = Routine(
    "g03ef",
    "cluster_kmeans",
    "K-means clustering.",
    {
        "weight": option("UW"),
        "n": COUNT,
        "m": INTEGER,
        "x": data("n, m"),
        "isx": selector("m"),
        "nvar": INTEGER,
        "k": INTEGER,
        "cmeans": reals("k, nvar", "inout"),
        "wt": reals("n"),
        "inc": integers("n", "out"),
        "nic": integers("k", "out"),
        "css": reals("k", "out"),
        "csw": reals("k", "out"),
        "maxit": INTEGER,
        "iwk": INTEGER_WORKSPACE,
        "wk": REAL_WORKSPACE,
    },
    c=Form(
        "nag_mv_kmeans_cluster_analysis nag_mv_cluster_kmeans",
        "n m x/tdx isx nvar k cmeans/tdc wt inc nic css csw maxit",
    ),
    fortran=Form(
        "nagf_mv_cluster_kmeans",
        "weight n m x/ldx isx nvar k cmeans/ldc wt inc nic css csw maxit iwk wk",
    ),
    toolbox=Toolbox("cmeans inc nic css csw", "x isx cmeans", "n m nvar k wt maxit", maxit=10),
    ifails={
        Code.NE_NEG_WEIGHT_ELEMENT: 2,
        Code.NE_WT_ZERO: 2,
        Code.NE_NOT_FINITE: 2,
        Code.NE_VAR_INCL_INDICATED: 3,
        Code.NE_CLUSTER_EMPTY: 4,
        Code.NE_TOO_MANY: 5,
    },
    warnings=(Code.NE_TOO_MANY,),
    guesses="the order of the transfers, how weights enter them, and inc and nic for objects of"
    " zero weight",
)
