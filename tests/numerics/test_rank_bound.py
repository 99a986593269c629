"""The bound that spares most data the exact tests of rank must never change a verdict."""

from contextlib import ExitStack
from unittest import mock

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from numpy.testing import assert_equal

from nagshim.core.discriminant import canonical, estimates
from nagshim.core.errors import Singular
from nagshim.core.numerics import lapack
from nagshim.core.numerics.arrays import Rows
from nagshim.core.numerics.rank import RankPolicy
from nagshim.core.numerics.sample import Sample

pytestmark = pytest.mark.quick

CODES = np.repeat([0, 1, 2], [9, 6, 30])
POLICIES = [RankPolicy(), RankPolicy(tol=1e-4), RankPolicy(np.full(3, 2.0**-23))]


def summary_of(fault, size, scale, weight):
    """The last variable is within `size` of having the fault."""
    x = np.random.default_rng(0).normal(size=(len(CODES), 3)) + CODES[:, None]
    trend = {"collinear": x[:, 0] - x[:, 1], "constant": 3.0, "separating": CODES - 1.0, "zero": 0}
    x[:, 2] = trend[fault] + size * x[:, 2]
    x[:, :2] = x[:, :2] * size + 1.0 if fault == "constant" else x[:, :2]
    with np.errstate(all="ignore"):
        return Sample(Rows(x * scale), CODES, 3, np.full(len(CODES), weight)).summarise()


def verdicts(summary, policy):
    with np.errstate(all="ignore"):
        try:
            factors = estimates.Estimates(summary, 0.0, policy).all_factors()
        except Singular as singular:
            factors = repr(singular)
        tolerances = None, 1e-15, 1e-8, 0.01
        return factors, [canonical.canonical_variates(summary, None, t, policy) for t in tolerances]


@settings(derandomize=True, deadline=None, max_examples=400)
@given(
    st.sampled_from(["collinear", "constant", "separating", "zero"]),
    st.sampled_from([0.0, *10.0 ** np.arange(-18, 1)]),
    st.sampled_from([1e-200, 1e-160, 1e-20, 1.0, 1e20, 1e160]),
    st.sampled_from([1e-100, 1.0, 1e100]),
    st.sampled_from(POLICIES),
)
@example("constant", 1e-16, 1e-170, 1e300, POLICIES[0])  # The means' squares underflow.
def test_the_exact_tests_agree(fault, size, scale, weight, policy):
    summary = summary_of(fault, size, scale, weight)
    found = verdicts(summary, policy)
    with ExitStack() as stack:
        for module in (canonical, estimates):
            stack.enter_context(mock.patch.object(module, "is_far_above_noise", return_value=False))
        assert_equal(found, verdicts(summary, policy))


def test_collinearity_is_found_where_the_means_are_zero():
    half = np.random.default_rng(0).normal(size=(20, 2))
    half = np.column_stack([half, half @ [0.3, 0.7]])
    summary = Sample(Rows(np.vstack([half, -half] * 2)), np.repeat([0, 1], 40), 2).summarise()
    summary.means[:] = 0.0  # Not even rounding gives the noise a level.
    assert "collinear" in verdicts(summary, RankPolicy())[0]


def test_ordinary_data_are_spared(monkeypatch):
    monkeypatch.delattr(RankPolicy, "noise")
    summary = summary_of("zero", 1.0, 1.0, 1.0)
    assert estimates.Estimates(summary).all_factors().shape == (4, 3, 3)
    assert canonical.canonical_variates(summary, tolerance=1e-8).rank == 3


def test_a_zero_on_the_diagonal_is_diagnosed_without_numpys_private_loops(monkeypatch):
    monkeypatch.setattr(lapack, "_loops", None)
    with pytest.raises(Singular) as refusal, np.errstate(all="ignore"):
        estimates.Estimates(summary_of("zero", 0.0, 1.0, 1.0)).all_factors()
    assert (refusal.value.column, refusal.value.cause) == (2, "constant")
