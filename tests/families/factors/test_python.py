"""Factor analysis from Python, against its definitions and scikit-learn."""

import re
import tracemalloc

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.linalg import block_diag
from scipy.stats import chi2
from sklearn.datasets import load_diabetes, load_wine
from sklearn.decomposition import FactorAnalysis
from support.factors import SIX_SUBJECTS, sample
from support.loops import uncompiled

from nagshim import mv
from nagshim.core.factors import elimination
from nagshim.mv import NagAlgorithmicWarning, NagValueError

WINE = load_wine().data


def analyse(x, k, matrix="D", **options):
    return mv.factor(matrix, len(x), x, x.shape[1], np.ones(x.shape[1]), k, **options)


def test_against_scikit_learn():
    x = sample(3, 500, 8)
    x.flags.writeable = False
    ours = analyse(x, 2, "S")
    theirs = FactorAnalysis(2, tol=1e-11, max_iter=10**5, svd_method="lapack").fit(x)
    assert_allclose(ours.psi * 499 / 500, theirs.noise_variance_, 1e-4)
    assert_allclose(abs(ours.fl) * (499 / 500) ** 0.5, abs(theirs.components_.T), 0, 1e-4)


@given(st.integers(0, 10**6), st.integers(2, 12), st.integers(1, 5), st.integers(0, 3))
def test_the_likelihood_equations_hold(seed, p, k, decades):
    rng, k = np.random.default_rng(seed), min(k, p)
    x = rng.normal(size=(40, 2)) @ rng.normal(size=(2, p))
    x += rng.normal(size=x.shape) * 10 ** rng.uniform(-decades, 0, p)
    found, c = analyse(x, k), np.corrcoef(x.T)
    model = found.fl @ found.fl.T + np.diag(found.psi)
    ratio = np.linalg.solve(model, c)
    assert found.stat[0] == pytest.approx(ratio.trace() - np.linalg.slogdet(ratio)[1] - p, abs=1e-6)
    assert_allclose(model.diagonal(), 1, 0, 1e-5)
    assert_allclose(ratio.T @ found.fl, found.fl, 0, 1e-6)
    assert_allclose(found.res, (c - model)[np.tril_indices(p, -1)], 0, 1e-12)
    if found.stat[2] > 0:
        assert found.stat[3] == pytest.approx(chi2.sf(*found.stat[1:3]))


@given(st.permutations(range(6)), st.sampled_from([1e-200, 1.0, 1e200]), st.sampled_from([0, 1e6]))
def test_order_units_and_offsets_do_not_matter(order, scale, offset):
    x = sample(3, 300)
    assert_allclose(analyse((x[:, order] + offset) * scale, 2).fl, analyse(x, 2).fl[order], 0, 1e-6)


def test_uncorrelated_variables_are_fitted_exactly():
    found = mv.factor("C", 50, np.eye(5), 5, [1] * 5, 1)
    assert_allclose(found.fl @ found.fl.T + np.diag(found.psi), np.eye(5), 0, 1e-6)


def test_scores_meet_their_definitions():
    found, r = analyse(sample(3), 2, "S"), np.array([[0.6, -0.8], [0.8, 0.6]])
    rotated = found.fl @ r
    regression = np.linalg.solve(rotated @ rotated.T + np.diag(found.psi), rotated)
    assert_allclose(mv.factor_score("R", "R", found.fl, found.psi, found.e, r), regression, 1e-8)
    bartlett = mv.factor_score("B", "U", found.fl, found.psi, found.e)
    assert_allclose(bartlett.T @ found.fl, np.eye(2), 0, 1e-10)


def test_errors_warnings_and_printing(capsys):
    with pytest.raises(NagValueError, match=r"iop\[2\] = 0"):
        analyse(sample(3), 2, iop=[1, 0, 0, 3, 5])
    with pytest.raises(NagValueError, match="r is None"):
        mv.factor_score("R", "R", [[1.0]], [1.0], [2.0])
    with pytest.warns(NagAlgorithmicWarning, match="2 evaluations") as caught:
        mv.factor("C", 220, SIX_SUBJECTS, 6, [1] * 6, 2, [1, 1, 2, 3, 5])
    assert caught[0].message.errno == 6
    assert capsys.readouterr().out.count("Criterion") == 2


def test_the_data_are_not_copied():
    x = sample(3, 600_000).astype(np.float32)
    analyse(x[:100], 2)
    tracemalloc.start()
    analyse(x, 2)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < x.nbytes / 2


# F at the uniquenesses of R's factanal, whose bound of 0.005 keeps it slightly higher.
@pytest.mark.parametrize(
    ("load", "k", "factanal"),
    [(load_wine, 5, 0.23061), (load_wine, 6, 0.10221), (load_diabetes, 1, 4.95475)],
)
def test_a_poor_minimum_is_left_for_a_lower_one(load, k, factanal):
    x = load().data
    found = analyse(x, k)
    ratio = np.linalg.solve(found.fl @ found.fl.T + np.diag(found.psi), np.corrcoef(x.T))
    value = ratio.trace() - np.linalg.slogdet(ratio)[1] - len(ratio)
    assert factanal - 2e-3 < value < factanal + 1e-5
    assert found.stat[0] == pytest.approx(value, abs=1e-6)


@settings(max_examples=15)
@given(st.permutations(range(13)))
def test_the_lower_minimum_is_found_in_any_order_of_the_variables(order):
    assert 0.23061 - 2e-3 < analyse(WINE[:, order], 5).stat[0] < 0.23061


def test_one_factor_takes_the_better_of_two_unrelated_blocks():
    # A factor fits either block exactly, which leaves F = −ln|C| of the other.
    pair, many = np.array([[1, 0.95], [0.95, 1]]), 0.4 * np.eye(8) + 0.6
    found = mv.factor("C", 100, block_diag(pair, many), 10, [1] * 10, 1)
    assert found.stat[0] == pytest.approx(-np.log(1 - 0.95**2))


def test_the_trace_ends_at_the_results(capsys):
    found = analyse(WINE, 5, iop=[1, 1, 500, 7, 5])
    first, further = capsys.readouterr().out.split("A further start leads to a lower criterion.")
    assert float(re.findall(r"Criterion = +(\S+)", first)[-1]) == pytest.approx(0.331, abs=5e-4)
    assert re.findall(r"Criterion = +(\S+)", further)[-1] == f"{found.stat[0]:.6e}"


def test_a_further_search_that_is_no_lower_leaves_no_mark(capsys, monkeypatch):
    outcomes = []
    for psi in (None, np.full(13, 0.5)):
        monkeypatch.setattr("nagshim.core.factors.minima.promising_start", lambda *_, at=psi: at)
        found = analyse(WINE, 2, iop=[1, 1, 500, 2, 5])
        outcomes.append((found.psi.tolist(), capsys.readouterr().out))
    assert outcomes[0] == outcomes[1]


def test_a_search_that_meets_its_limit_is_the_last(capsys):
    with pytest.warns(NagAlgorithmicWarning, match="3 evaluations"):
        analyse(WINE, 5, iop=[1, 1, 3, 7, 5])
    assert "further" not in capsys.readouterr().out


def test_scores_after_promax_are_those_of_the_oblique_factors():
    pattern, phi = np.kron(np.eye(2), [[0.8], [0.7], [0.6]]), np.array([[1, 0.5], [0.5, 1]])
    c = pattern @ phi @ pattern.T
    np.fill_diagonal(c, 1)
    found = mv.factor("C", 200, c, 6, [1] * 6, 2)
    varimax = mv.rot_orthomax("S", 1.0, found.fl)
    promax = mv.rot_promax("S", varimax.flr, varimax.r, 4.0)
    regression = mv.factor_score("R", "R", found.fl, found.psi, found.e, promax.r)
    assert_allclose(regression, np.linalg.solve(c, promax.fs), 0, 1e-7)
    assert (regression.T @ c @ regression)[0, 1] * promax.phi[0, 1] > 0
    bartlett = mv.factor_score("B", "R", found.fl, found.psi, found.e, promax.r)
    assert_allclose(bartlett.T @ promax.fp, np.eye(2), 0, 1e-10)


@pytest.mark.parametrize("size", [1, 2, 5])
def test_elimination_agrees_with_cholesky_and_gives_the_same_bits_uncompiled(size):
    random = np.random.default_rng(size)
    roots, right = random.normal(size=(2, 3, size, 7))
    matrices = roots @ roots.swapaxes(1, 2)
    systems = np.concatenate([matrices, right], axis=2)
    plain = systems.copy()
    elimination.eliminate(systems)
    solved = systems[:, :, size:] / np.sqrt(systems.diagonal(0, 1, 2))[:, :, None]
    assert_allclose(solved, np.linalg.solve(np.linalg.cholesky(matrices), right), 0, 1e-12)
    with uncompiled(elimination):
        elimination.eliminate(plain)
    assert plain.tobytes() == systems.tobytes()
