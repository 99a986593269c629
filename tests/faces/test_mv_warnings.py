"""What Python is told beyond NAG's status, and the outputs that come with an exception."""

import pickle
import warnings

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from nagshim import datasets, mv


def dollars_and_shares():
    rng = np.random.default_rng(0)
    dollars, share = rng.normal(2e10, 5e9, 60), rng.normal(0.1, 0.02, 60)
    return np.column_stack([dollars, share, share + rng.normal(0, 0.005, 60)])


def correlate(z, tol=0.0):
    return mv.canon_corr(z, [1, 1, -1], 2, 1, 1, tol)


def separate(z, tol=0.0):
    groups = 1 + (z[:, 2] > np.median(z[:, 2]))
    return mv.canon_var("U", z, [1, 1, 0], groups, 2, None, tol)


@pytest.mark.parametrize("analyse", [correlate, separate])
def test_a_variable_dropped_for_its_units_is_reported_and_the_remedy_works(analyse):
    z = dollars_and_shares()
    with pytest.warns(mv.NagAlgorithmicWarning, match="rank 1 only because.*units.*z_scores") as w:
        assert analyse(z).e[0, 0] < 0.3
    assert (w[0].message.errno, w[0].filename) == (0, __file__)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert analyse(z / z.std(axis=0)).e[0, 0] > 0.7


def test_the_y_variables_are_watched_too():
    with pytest.warns(mv.NagAlgorithmicWarning, match="The y variables have rank 1"):
        mv.canon_corr(dollars_and_shares(), [-1, -1, 1], 1, 2, 1, 0.0)


@pytest.mark.parametrize("analyse", [correlate, separate])
@pytest.mark.parametrize("second", [lambda first: first * 1e-11, lambda first: first * 0 + 0.1])
def test_a_collinear_or_constant_variable_is_not_blamed_on_units(analyse, second):
    z = dollars_and_shares()
    z[:, 1] = second(z[:, 0])
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert analyse(z).ncv == 1


def test_a_tree_with_falling_heights_comes_with_the_error():
    with pytest.raises(mv.NagValueError, match="NE_DENDROGRAM") as raised:
        mv.cluster_hier(4, 3, [1, 1.1, 1.1])
    for error in raised.value, pickle.loads(pickle.dumps(raised.value)):
        assert error.errno == 3
        assert isinstance(error.return_data, mv.ClusterHierResult)
        assert_allclose(error.return_data.cd, [1, 0.85])
        assert_array_equal(error.return_data.d, [1, 1.1, 1.1])


def test_an_error_that_leaves_no_outputs_has_none():
    with pytest.raises(mv.NagValueError) as raised:
        mv.cluster_hier(4, 3, [1, -1, 1])
    assert raised.value.return_data is None


IRIS = datasets.iris().x
EXITS = {
    "cluster_kmeans": (IRIS, [1] * 4, IRIS[:5], None, 1),
    "rot_orthomax": ("S", 1.0, IRIS[:9], 1e-5, 1),
    "prin_comp": ("V", "S", np.ones((4, 2)), [1, 1], None, 2),
    "canon_corr": (IRIS[:, [0, 0]], [1, -1], 1, 1, 1, 0.0),
    "canon_var": ("U", np.ones((4, 1)), [1], [1, 1, 2, 2], 2, None, 0.0),
    "cluster_hier_indicator": ([1, 2], [1, 2, 3], [1, 2, 2], 1, 0.0),
    "gaussian_mixture": (IRIS, 4, 3, 1, None, None, 1),
}


@pytest.mark.parametrize("name", EXITS)
def test_a_warning_that_is_made_an_error_holds_the_result(name):
    function = getattr(mv, name)
    with pytest.warns(mv.NagAlgorithmicWarning):
        expected = function(*EXITS[name])
    with warnings.catch_warnings(), pytest.raises(mv.NagAlgorithmicWarning) as raised:
        warnings.simplefilter("error")
        function(*EXITS[name])
    assert type(raised.value.return_data) is type(expected)
    np.testing.assert_equal(raised.value.return_data, expected)
