"""How nagshim.mv reads tables and words, and the way in and out for SciPy's users."""

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal, assert_equal
from scipy.cluster.hierarchy import cophenet, dendrogram, fcluster, is_valid_linkage, linkage
from scipy.spatial.distance import pdist, squareform
from support.strategies import (
    reals,
    samples,
)

from nagshim import datasets, mv

X = datasets.iris().x[::5]
ING = np.repeat([1, 2, 3], 10)
TABLE = pd.DataFrame(X, columns=list("abcd"))
FIT = mv.discrim(X, [1] * 4, ING, 3)
MODEL = FIT.nig, FIT.gmn, FIT.gc, FIT.det
ONES = np.ones(5)
D = mv.distance_mat("I", "E", "U", X[::4], [1] * 4).d
START = mv.multidimscal_metric("L", 8, D, 2).x

WITH_A_SELECTION = {
    "discrim": lambda x, isx: mv.discrim(x, isx, ING, 3),
    "discrim_mahal": lambda x, isx: mv.discrim_mahal("U", "S", FIT.gmn, FIT.gc, 7, isx, x),
    "discrim_group": lambda x, isx: mv.discrim_group("E", "E", "E", *MODEL, isx, x, None, True),
    "canon_var": lambda x, isx: mv.canon_var("U", x, isx, ING, 3, None, 0.0),
    "prin_comp": lambda x, isx: mv.prin_comp("C", "Z", x, isx, None, 4),
    "canon_corr": lambda x, isx: mv.canon_corr(x, isx * [1, 1, 1, -1, -1], 2, 2, 2, 0.0),
    "z_scores": lambda x, isx: mv.z_scores(x, -isx, ONES, ONES),
    "factor": lambda x, isx: mv.factor("D", 30, x, 4, isx, 1),
    "distance_mat": lambda x, isx: mv.distance_mat("I", "E", "S", x, 2 * isx - 1),
    "distance_mat_2": lambda x, isx: mv.distance_mat_2("I", "U", "A", 2.0, x, isx, x),
    "cluster_kmeans": lambda x, isx: mv.cluster_kmeans(x, isx, X[::10]),
    "gaussian_mixture": lambda x, isx: mv.gaussian_mixture(x, 4, 2, 2, isx, niter=99),
}


@pytest.mark.parametrize("name", WITH_A_SELECTION)
@pytest.mark.parametrize("convert", [pd.DataFrame, pl.from_pandas, pa.table, pd.DataFrame.to_numpy])
def test_a_text_column_that_is_left_out_is_not_read(name, convert):
    table = TABLE.copy()
    table.insert(1, "site", ["north", "south"] * 15)
    call, isx = WITH_A_SELECTION[name], np.array([1, 0, 1, 1, 1])
    assert_equal(call(convert(table), isx), call(np.insert(X, 1, 0.0, axis=1), isx))
    with pytest.raises(mv.NagValueError, match="north"):
        call(convert(table), np.array([1, 1, 0, 1, 1]))


def test_text_is_read_as_fit_reads_it():
    assert mv.z_scores(np.array([["31"]], object), [1], [1], [0]).item() == 31
    with pytest.raises(mv.NagValueError, match="3_1"):
        mv.z_scores(np.array([["3_1"]], object), [1], [1], [0])


def test_a_null_in_an_arrow_dictionary_is_no_weight():
    weights = pa.array([None, *[2.0] * 28, 500]).dictionary_encode()
    with pytest.raises(mv.NagValueError, match=r"wt\[0\] = nan"):
        mv.discrim(X, [1] * 4, ING, 3, weights)


MISPAIRED = {
    "y": lambda order: mv.distance_mat_2("I", "U", "A", 2.0, TABLE, [1] * 4, TABLE[order]),
    "cmeans": lambda order: mv.cluster_kmeans(TABLE, [1] * 4, TABLE[order][::10]),
    "s": lambda order: mv.z_scores(TABLE, [1] * 4, TABLE.std()[order], TABLE.mean()),
}


@pytest.mark.parametrize("name", MISPAIRED)
def test_columns_in_another_order_are_refused(name):
    MISPAIRED[name](list("abcd"))
    with pytest.raises(mv.NagValueError, match=rf"(?s)\b{name} has .b. where x has .a.*order"):
        MISPAIRED[name](list("bacd"))


def test_rows_in_another_order_are_refused():
    groups = pd.Series(ING)
    assert_equal(mv.discrim(TABLE, [1] * 4, groups, 3), FIT)
    with pytest.raises(mv.NagValueError, match=r"ing.*order"):
        mv.discrim(TABLE, [1] * 4, groups[::-1], 3)
    with pytest.raises(mv.NagValueError, match="order"):
        mv.rot_procrustes("C", "S", TABLE, TABLE[::-1])


WITH_AN_OPTION = {
    "typ": lambda word: mv.multidimscal_ordinal(D[::-1], START, word, 999),
    "dist": lambda word: mv.distance_mat("I", word, "U", X, [1] * 4),
    "scal": lambda word: mv.distance_mat("I", "E", word, X, [1] * 4, [1, 2, 3, 4]),
    "matrix": lambda word: mv.prin_comp(word, "Z", X, [1] * 4, [1, 2, 3, 4], 4),
    "std": lambda word: mv.prin_comp("C", word, X, [1] * 4, None, 4),
    "rule": lambda word: mv.discrim_group(word, "E", "E", *MODEL, [1] * 4, X, None, False),
    "priors": lambda word: mv.discrim_group(
        "E", "E", word, *MODEL, [1] * 4, X, [0.5, 0.25, 0.25], 0
    ),
    "stand": lambda word: mv.rot_procrustes(word, "U", X[:, :2], X[:, 2:]),
    "data": lambda word: mv.factor(word, 30, X, 4, [1] * 4, 1),
}


@pytest.mark.parametrize(
    ("option", "word", "letter"),
    [
        *[("typ", "stress", "T"), ("typ", "STRESS-1", "T"), ("typ", "sstress", "S")],
        *[("dist", "sqeuclidean", "S"), ("dist", "Euclidean squared", "S")],
        *[("dist", "euclidean", "E"), ("scal", "user", "G"), ("scal", "unscaled", "U")],
        *[("matrix", "covariance", "V"), ("matrix", "correlation", "C"), ("matrix", "SSCP", "U")],
        *[("std", "unit variance", "Z"), ("rule", "plug-in", "E"), ("rule", "predictive", "P")],
        *[("priors", "provided", "I"), ("stand", "normalise", "U"), ("stand", "none", "N")],
        *[("stand", "Nag_OrigNorm", "S"), ("data", "data covariance", "S")],
    ],
)
def test_a_word_is_obeyed(option, word, letter):
    assert_equal(WITH_AN_OPTION[option](word), WITH_AN_OPTION[option](letter))


@pytest.mark.parametrize(
    ("option", "word"), [("dist", "seuclidean"), ("typ", "sammon"), ("scal", "robust")]
)
def test_a_word_for_a_method_that_we_lack_is_refused(option, word):
    with pytest.raises(mv.NagValueError, match=word):
        WITH_AN_OPTION[option](word)


@given(reals(st.tuples(st.integers(2, 30), st.just(2))))
def test_pack_gives_the_lower_triangle_by_rows(points):
    condensed, count = pdist(points), len(points)
    square = squareform(condensed)
    for form in condensed, square, pd.DataFrame(square), condensed.tolist():
        assert_array_equal(mv.pack(form), square[np.tril_indices(count, -1)])


@pytest.mark.parametrize(
    ("d", "words"),
    [
        ([1, 2], "2 elements"),
        (X, r"shape \(30, 4\)"),
        ([[0, 1], [2, 0]], r"d\[1, 0\] = 2.0 while d\[0, 1\] = 1"),
        (np.corrcoef(X.T), "diagonal"),
    ],
)
def test_pack_refuses_what_are_not_distances(d, words):
    with pytest.raises(mv.NagValueError, match=words):
        mv.pack(d)


def test_pack_allows_for_rounding():
    near = 1 - np.corrcoef(X.T) + np.triu(np.full((4, 4), 1e-15))
    assert_allclose(mv.pack(near), mv.pack(pdist(X.T, "correlation")), atol=1e-12)


@pytest.mark.parametrize(
    "call",
    [
        lambda d: mv.cluster_hier(1, 8, d),
        lambda d: mv.multidimscal_metric("L", 8, d, 2),
        lambda d: mv.multidimscal_ordinal(d, START),
    ],
)
def test_the_error_for_a_square_matrix_points_to_pack(call):
    with pytest.raises(mv.NagValueError, match=r"mv\.pack"):
        call(squareform(D))


@given(samples(25, 3), st.sampled_from([(1, "single"), (2, "complete"), (3, "average")]))
def test_scipy_takes_our_tree_for_its_own(points, methods):
    d = pdist(points)
    assume(np.diff(np.sort(d)).min() > 1e-12)  # Ties may be broken either way.
    tree = mv.cluster_hier(methods[0], 25, mv.pack(d))
    ours, theirs = mv.to_linkage(tree), linkage(d, methods[1])
    assert is_valid_linkage(ours)
    assert_allclose(ours[:, 2:], theirs[:, 2:])
    assert_allclose(cophenet(ours), cophenet(theirs))
    assert dendrogram(ours, no_plot=True)["leaves"] == (tree.iord - 1).tolist()
    cut = mv.cluster_hier_indicator(tree.cd, tree.iord, tree.dord, 4, 0).ic
    assert len(set(zip(cut, fcluster(ours, 4, "maxclust"), strict=True))) == 4
