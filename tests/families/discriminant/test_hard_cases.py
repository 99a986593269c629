"""Small inputs that other packages get wrong. Each value follows from a line of arithmetic."""

import tracemalloc

import numpy as np
import pytest
from pytest import approx

from nagshim import DataError, SingularError, fit

U, U_GROUPS = np.array([-1.0, 0, 1, 1, 2, 3]), list("AAABBB")
SQUARE = np.array([(1.0, 1), (1, -1), (-1, 1), (-1, -1), (0, 0)])
V, V_GROUPS = np.vstack([SQUARE, np.add(SQUARE, (1, 2))]), list("AAAAABBBBB")

both_rules = pytest.mark.parametrize("covariance", ["pooled", "separate"])


def second(model, case, **options):
    return approx(model.classify([case], **options).posteriors[0, 1], abs=5e-7)


@both_rules
@pytest.mark.parametrize("unit", [1, 1e-2, 1e-9, 1e150, 1e-200, 1e200])
def test_units_do_not_matter(covariance, unit):
    assert second(fit(V * (1, unit), V_GROUPS), (0, 0), covariance=covariance) == 0.075858


@both_rules
@pytest.mark.parametrize("offset", [np.float64(0), np.float64(1e9), np.float32(12345678)])
def test_offsets_do_not_matter(covariance, offset):
    model = fit(U.astype(offset.dtype) + offset, U_GROUPS)
    assert second(model, offset, covariance=covariance) == 0.119203


def test_rounding_noise_is_no_variable():
    model = fit(np.column_stack([U, [0.3, 0.1 + 0.2, 0.3, 0.3, 0.3, 0.3]]), U_GROUPS)
    with pytest.raises(SingularError, match=r"column 1 \(from 0\) is constant"):
        model.classify()


@pytest.mark.parametrize(("unit", "offset"), [(1, 0), (0.1, 0), (0.1, 1e6)])
def test_collinearity(unit, offset):
    x = V * unit + offset
    model = fit(np.column_stack([x, x.sum(axis=1)]), V_GROUPS)
    with pytest.raises(SingularError, match="linear combination") as raised:
        model.classify()
    assert (raised.value.group, raised.value.column) == (None, 2)
    assert model.canonical_variates().rank == 2


@pytest.mark.parametrize(
    ("x", "groups", "case", "expected"),
    [
        ([*SQUARE, (0, 0), (1, 1), (2, 2)], "AAAAABBB", (0, 0), 0.320821),
        ([-1, 0, 1, 4], "AAAB", 1, 0.017986),
    ],
)
def test_a_singular_group_blocks_only_the_quadratic_rule(x, groups, case, expected):
    model = fit(x, list(groups))
    assert second(model, case) == expected
    with pytest.raises(SingularError, match="group 'B'"):
        model.classify([case], covariance="separate")
    assert "not available: the covariance of group 'B'" in model.summary()


@both_rules
def test_three_groups(covariance):
    found = fit([*U, 3, 4, 5], [*U_GROUPS, *"CCC"]).classify([1], covariance=covariance)
    assert found.posteriors[0] == approx([0.495463, 0.495463, 0.009075], abs=5e-7)
    assert found.groups.tolist() == ["A"]


@both_rules
def test_a_distant_case(covariance):
    found = fit(U, U_GROUPS).classify([1000], covariance=covariance)
    assert found.posteriors.tolist() == [[0, 1]]
    assert found.log_posteriors[0] == approx([-1998, 0], rel=1e-12)


@both_rules
@pytest.mark.parametrize("approach", ["estimative", "predictive"])
def test_a_case_whose_distances_overflow(covariance, approach):
    model = fit([-1, 0, 1, 0, 2, 4], U_GROUPS)
    options = {"covariance": covariance, "approach": approach, "atypicality": True}
    near, far = (model.classify([x], **options) for x in (1e100, 1e308))
    assert far.posteriors == approx(near.posteriors)
    assert far.atypicality.tolist() == [[1, 1]]


def test_priors_stay_out_of_the_covariance():
    assert second(fit([-1, 0, 1, 0, 2, 4], U_GROUPS), 0, priors=(0.9, 0.1)) == 0.047551


def test_a_negative_prior():
    with pytest.raises(DataError, match=r"prior of group 'A' is -0\.1"):
        fit(U, U_GROUPS).classify(priors=(-0.1, 1.1))


def test_frequencies():
    model = fit([*U, 1e6], [*U_GROUPS, "A"], frequencies=[1, 2, 1, 1, 1, 1, 0])
    assert second(model, 0) == 0.075858


def test_leave_one_out():
    assert fit(U, U_GROUPS).leave_one_out().posteriors[2, 1] == approx(0.679179, abs=5e-7)


@both_rules
@pytest.mark.parametrize("rows", [1, 5000])
def test_ties_and_near_ties(covariance, rows):
    model = fit(U, U_GROUPS)
    for case, group in [(1 + 1e-7, "B"), (1, "A"), (1 - 1e-7, "A")]:
        assert set(model.classify([case] * rows, covariance=covariance).groups) == {group}


def test_canonical_statistics():
    model = fit(U, U_GROUPS)
    found = model.canonical_variates()
    values = [found.eigenvalues, found.correlations, found.chi_squared, found.df, found.p_values]
    assert np.ravel(values) == approx([1.5, 0.774597, 3.207018, 1, 0.073323], abs=5e-7)
    assert model.manova().wilks.statistic == approx(0.4)


def test_many_small_groups_take_little_more_memory_than_their_data():
    random = np.random.default_rng(0)
    groups = np.repeat(np.arange(5000), 3)
    x = random.normal(size=(15000, 100)) + 2 * random.normal(size=(5000, 100))[groups]
    tracemalloc.start()
    try:
        model = fit(x, groups)
        found = model.classify(x[:30])
        with pytest.raises(SingularError, match="too few cases"):
            model.classify(x[:30], covariance="separate")
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert found.groups.tolist() == groups[:30].tolist()
    assert peak < 5 * x.nbytes
