"""What the routines compute, through compiled callers of both interfaces in both widths."""

from functools import cache

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from support import published
from support.assertions import assert_close
from support.driver import (
    BLANK,
    Output,
    canon_arguments,
    discrim_arguments,
    group_arguments,
    mahal_arguments,
)
from support.published import assert_printed
from support.reference import Textbook, conditioned_groups, exact_distances, random_groups

X, GROUPS = random_groups(1)
CASES = np.random.default_rng(2).normal(size=(7, 3)) * 1.5
WEIGHTS = np.random.default_rng(3).uniform(0.5, 3, len(X))


@pytest.fixture
def fitted(library):
    return library.succeed("g03da", discrim_arguments(X, GROUPS))


@pytest.mark.quick
def test_published_cushing_results(library):
    fit = library.succeed("g03da", discrim_arguments(published.CUSHING_X, published.CUSHING_GROUPS))
    assert fit.nig.tolist() == [6, 10, 5]
    assert_printed(fit.gmean, published.MEANS, 4)
    assert_printed(fit.det, published.LOG_DETERMINANTS, 4)
    assert_printed([fit.stat, fit.df, fit.sig], published.HOMOGENEITY, 4)
    far = library.succeed("g03db", mahal_arguments(fit, published.PATIENTS))
    assert_printed(far.d, published.DISTANCES, 4)
    found = library.succeed("g03dc", group_arguments(fit, published.PATIENTS, "P"))
    assert_printed(found.p, published.POSTERIORS, 3)
    assert_printed(found.ati, published.ATYPICALITY, 3)
    assert found.iag.tolist() == published.ALLOCATED


@pytest.mark.quick
def test_published_canonical_variates(library):
    arguments = canon_arguments(published.CANONICAL_X, published.CANONICAL_GROUPS)
    found = library.succeed("g03ac", arguments, tol=1e-6)
    assert (found.irankx, found.ncv, found.nig.tolist()) == (3, 2, [3, 3, 3])
    assert_printed(found.e, published.CANONICAL_TABLE, 4)
    assert_printed(found.cvx, published.LOADINGS, 4)
    assert_printed(found.cvm[:, :2], published.CANONICAL_MEANS, 4)
    assert (found.cvm[:, 2] == BLANK).all()


@pytest.mark.parametrize("weights", [None, WEIGHTS], ids=["unweighted", "weighted"])
def test_summary(library, weights):
    found = library.succeed("g03da", discrim_arguments(X, GROUPS, weights))
    book = Textbook(X, GROUPS, frequencies=weights)
    assert found.nig.tolist() == [14, 20, 11]
    assert_close(found.gmean, book.means)
    assert_close(found.gc, book.packed_factors())
    assert_close(found.det, np.linalg.slogdet(book.separate)[1])
    assert_close([found.stat, found.df, found.sig], book.homogeneity())


def test_rows_of_zero_weight_are_not_read(library, fitted):
    x = np.vstack([np.full((2, 3), np.nan), X])
    weights = np.r_[0, 0, np.ones(len(X))]
    found = library.succeed("g03da", discrim_arguments(x, np.r_[1, -99, GROUPS], weights))
    assert_array_equal(found.nig, fitted.nig)
    assert_close(found.gc, fitted.gc)


@pytest.mark.parametrize("priors", "EPI")
@pytest.mark.parametrize("equal", "EU")
@pytest.mark.parametrize("type", "EP")
@pytest.mark.parametrize("atiq", [True, False])
def test_every_rule(library, fitted, type, equal, priors, atiq):
    book = Textbook(X, GROUPS)
    prior = {"E": None, "P": np.array([14, 20, 11]) / 45, "I": np.array([0.7, 0.1, 0.2])}[priors]
    arguments = group_arguments(fitted, CASES, type, equal, priors, prior, atiq)
    found = library.succeed("g03dc", arguments)
    expected = book.posteriors(CASES, equal == "E", type == "P", prior)
    assert_close(found.p, expected)
    assert_array_equal(found.iag, expected.argmax(axis=1) + 1)
    if atiq:
        assert_close(found.ati, book.atypicality(CASES, equal == "E"))
    if priors == "P":
        assert_close(found.prior, prior)


def test_arrays_that_are_not_referenced_stay_as_they_were(library, fitted):
    arguments = group_arguments(fitted, CASES, equal="E", atiq=False)
    unused = {"ati": Output(7, 3), "prior": Output(3), "det": Output(3, start=np.nan)}
    assert library.succeed("g03dc", arguments | unused).touched == {"p", "iag"}


@pytest.mark.parametrize("equal", "EU")
def test_distances(library, fitted, equal):
    book, arguments = Textbook(X, GROUPS), mahal_arguments(fitted, CASES, equal)
    assert_close(library.succeed("g03db", arguments).d, book.distances(CASES, equal == "E"))

    unused = {"nobs": -1, "m": -1, "isx": None, "x": None, "x_stride": -1}
    between = library.succeed("g03db", arguments | unused, mode="M", d=Output(3, 3)).d
    written = np.tri(3, k=-1, dtype=bool) if equal == "E" else ~np.eye(3, dtype=bool)
    assert_close(between, np.where(written, book.distances(book.means, equal == "E"), BLANK))


def test_factors_with_negative_diagonals_are_accepted(library, fitted):
    expected = library.succeed("g03dc", group_arguments(fitted, CASES, "P"))
    fitted.gc *= np.tile([1, 1, -1, 1, -1, 1], 4)  # The second row of each factor.
    found = library.succeed("g03dc", group_arguments(fitted, CASES, "P"))
    assert_close(found.p, expected.p)
    assert_close(found.ati, expected.ati)


def test_a_model_that_changes_between_calls_is_read_again(library, fitted):
    before = library.succeed("g03dc", group_arguments(fitted, CASES, equal="E"))
    fitted.gmean = fitted.gmean[::-1]
    after = library.succeed("g03dc", group_arguments(fitted, CASES, equal="E"))
    assert_close(after.p, before.p[:, ::-1])


@pytest.mark.parametrize("equal", "EU")
@pytest.mark.parametrize("type", "EP")
def test_a_row_that_is_not_finite_spoils_only_itself(library, fitted, type, equal):
    cases = CASES.copy()
    cases[1, 2], cases[4, 0] = np.nan, -np.inf
    bad = np.isin(np.arange(7), [1, 4])
    clean = library.succeed("g03dc", group_arguments(fitted, CASES, type, equal))
    found = library.succeed("g03dc", group_arguments(fitted, cases, type, equal))
    assert_array_equal(found.iag, np.where(bad, 0, clean.iag))
    assert_close(found.p, np.where(bad[:, None], np.nan, clean.p), equal_nan=True)
    assert_close(found.ati, np.where(bad[:, None], np.nan, clean.ati), equal_nan=True)
    far = library.succeed("g03db", mahal_arguments(fitted, cases, equal))
    assert_array_equal(np.isnan(far.d), np.isnan(found.p))


@pytest.mark.parametrize("equal", "EU")
def test_a_tie_goes_to_the_lowest_group(library, equal):
    fit = library.succeed("g03da", discrim_arguments([3, 2, 1, -1, 0, 1], [1, 1, 1, 2, 2, 2]))
    found = library.succeed("g03dc", group_arguments(fit, [1, 1 - 1e-7], equal=equal))
    assert found.iag.tolist() == [1, 2]


@pytest.mark.parametrize("weight", "UWV")
def test_canonical_variates(library, weight):
    weights = None if weight == "U" else WEIGHTS
    found = library.succeed("g03ac", canon_arguments(X, GROUPS, weight, weights))
    kind = "weights" if weight == "V" else "frequencies"
    expected = Textbook(X, GROUPS, **{kind: weights}).canonical()
    assert_close(found.e, expected.table)
    assert_close(found.cvx, expected.loadings)
    assert_close(found.cvm[:, :2], expected.means)


def test_canonical_variates_with_an_empty_group_and_a_collinear_column(library):
    x = np.column_stack([X, X[:, 0] - X[:, 1]])
    found = library.succeed("g03ac", canon_arguments(x, GROUPS + 1))
    expected = Textbook(X, GROUPS).canonical()
    assert (found.irankx, found.ncv, found.nig.tolist()) == (3, 2, [0, 14, 20, 11])
    assert_close(found.e[:2], expected.table)
    assert_close(found.cvm[1:, :2], expected.means)
    assert_close(x @ found.cvx[:, :2], X @ expected.loadings)


def test_the_rank_follows_tol(library):
    arguments = canon_arguments(X * [1, 1, 1e-4], GROUPS)
    ranks = [library.succeed("g03ac", arguments, tol=tol).irankx for tol in (0.0, 1e-6, 1e-2)]
    assert ranks == [3, 3, 2]


@pytest.mark.parametrize("equal", "EU")
def test_distances_at_a_condition_number_of_1e8(library, equal):
    x, groups, cases = conditioned_groups(1e8, rows=30)
    fit = library.succeed("g03da", discrim_arguments(x, groups))
    found = library.succeed("g03db", mahal_arguments(fit, cases, equal))
    assert_allclose(found.d, exact_distances(x, groups, cases, equal == "E"), rtol=1e-6)


@cache
def large_problem():
    x, groups = random_groups(4, (60_000, 90_000, 70_000), width=10)
    book = Textbook(x, groups)
    posteriors = {equal: book.posteriors(x, equal == "E") for equal in "EU"}
    return x, groups, book.packed_factors(), posteriors


def test_inputs_large_enough_for_blocks_and_threads(library):
    x, groups, factors, posteriors = large_problem()
    fit = library.succeed("g03da", discrim_arguments(x, groups))
    assert_allclose(fit.gc, factors, rtol=0, atol=1e-12)
    for equal, expected in posteriors.items():
        found = library.succeed("g03dc", group_arguments(fit, x, equal=equal, atiq=False))
        assert_close(found.p, expected)


def test_long_names(driver):
    library = driver.interface("c")
    fit = library.succeed("g03da", discrim_arguments(X, GROUPS))
    for routine, arguments, name in [
        ("g03da", discrim_arguments(X, GROUPS), "nag_mv_discrim"),
        ("g03db", mahal_arguments(fit, CASES), "nag_mv_discrim_mahaldist"),
        ("g03db", mahal_arguments(fit, CASES), "nag_mv_discrim_mahal"),
        ("g03dc", group_arguments(fit, CASES), "nag_mv_discrim_group"),
        ("g03ac", canon_arguments(X, GROUPS), "nag_mv_canon_var"),
    ]:
        short, long = library.succeed(routine, arguments), library.succeed(routine, arguments, name)
        np.testing.assert_equal(vars(long), vars(short))


def test_fortran_letters_in_lower_case(driver):
    library = driver.interface("fortran")
    fit = library.succeed("g03da", discrim_arguments(X, GROUPS, np.ones(45)), weight="w")
    arguments = group_arguments(fit, CASES, "P", "U", "P")
    found = library.succeed("g03dc", arguments, type="p", equal="u", priors="p")
    assert_close(found.p, Textbook(X, GROUPS).posteriors(CASES, False, True, fit.nig / 45))
