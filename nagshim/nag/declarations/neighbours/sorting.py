"""Sorting, ranking and permutations."""

from ...declare import (
    COUNT,
    INTEGER,
    SIZE,
    Argument,
    Enum,
    Form,
    Routine,
    integers,
    option,
    reals,
    sizes,
    texts,
)

SORT_ORDER = Enum(
    "Nag_SortOrder",
    ("Nag_Ascending", 1597, "A"),
    ("Nag_Descending", 1598, "D"),
    ("Nag_Unsorted", 500013),
)

_SPAN = {"m1": INTEGER, "m2": COUNT}
_ORDER = option(SORT_ORDER, ifail=2)
_NAN_GUESS = "the place of NaN, which comes last"


def _ranking(
    stem: str, name: str, what: str, first: str, guesses: str = "", **arguments: Argument
) -> Routine:
    return Routine(
        stem,
        name,
        f"Rank {what}.",
        {**_SPAN, "order": _ORDER, "irank": integers("m2", "out"), **arguments},
        fortran=Form(f"nagf_sort_{name}", f"{first} order irank"),
        home="sorting",
        guesses=guesses,
    )


SORT = Routine(
    "m01ca",
    "realvec_sort",
    "Sort real numbers in place.",
    {**_SPAN, "n": SIZE, "order": _ORDER, "rv": reals("m2", "inout")},
    c=Form("nag_double_sort nag_sort_realvec_sort", "vec=rv n order", rv=reals("n", "inout")),
    fortran=Form("nagf_sort_realvec_sort", "rv m1 m2 order"),
    home="sorting",
    guesses=_NAN_GUESS,
)

RANK_REALS = _ranking(
    "m01da", "realvec_rank", "real numbers", "rv m1 m2", _NAN_GUESS, rv=reals("m2")
)

RANK_INTEGERS = _ranking("m01db", "intvec_rank", "integers", "iv m1 m2", iv=integers("m2"))

RANK_STRINGS = _ranking(
    "m01dc",
    "charvec_rank",
    "strings by their characters l1 to l2",
    "ch m1 m2 l1 l2",
    "the order of characters outside ASCII",
    ch=texts("m2"),
    l1=INTEGER,
    l2=INTEGER,
    order=option("AR", ifail=2),
)

RANK_ROWS = _ranking(
    "m01df",
    "intmat_rank_rows",
    "the rows of an integer matrix",
    "im/ldm m1 m2 n1 n2",
    im=integers("m2, n2"),
    n1=INTEGER,
    n2=INTEGER,
)

REARRANGE = Routine(
    "m01ea",
    "realvec_rank_rearrange",
    "Move real numbers to the places that their ranks give.",
    {**_SPAN, "rv": reals("m2", "inout"), "irank": integers("m2", "inout")},
    fortran=Form("nagf_sort_realvec_rank_rearrange", "rv m1 m2 irank"),
    home="sorting",
)

INVERT = Routine(
    "m01za",
    "permute_invert",
    "Invert a permutation, which turns ranks into indices or back.",
    {**_SPAN, "n": SIZE, "ranks": integers("m2", "inout")},
    c=Form("nag_make_indices nag_sort_permute_invert", "ranks n", ranks=sizes("n", "inout")),
    fortran=Form("nagf_sort_permute_invert", "iperm=ranks m1 m2"),
    home="sorting",
)
