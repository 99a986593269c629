"""NAG's Python interface. The checks that it shares with C are tested in c_interface/."""

import sys

import numpy as np
import pytest
from support import published
from support.programs import run
from support.published import CANONICAL_GROUPS, CANONICAL_X, PATIENTS, assert_printed

from nagshim import mv

X, GROUPS, ISX = published.CUSHING_X, published.CUSHING_GROUPS, [1, 1]
FIT = mv.discrim(X.tolist(), ISX, GROUPS.tolist(), 3)


def allocate(**changes):
    arguments = {"typ": "P", "equal": "U", "priors": "E", "nig": FIT.nig, "gmn": FIT.gmn}
    arguments |= {"gc": FIT.gc, "det": FIT.det, "isx": ISX, "x": PATIENTS, "prior": None}
    return mv.discrim_group(**arguments | {"atiq": True} | changes)


@pytest.mark.quick
def test_published_results():
    nig, gmn, det, gc, *test = FIT
    assert nig.tolist() == [6, 10, 5]
    assert_printed(gmn, published.MEANS, 4)
    assert_printed(det, published.LOG_DETERMINANTS, 4)
    assert_printed(test, published.HOMOGENEITY, 4)
    assert_printed(mv.discrim_mahal("u", "s", gmn, gc, 6, ISX, PATIENTS), published.DISTANCES, 4)
    prior, p, iag, ati = allocate()
    assert (prior.tolist(), iag.tolist()) == ([1 / 3] * 3, published.ALLOCATED)
    assert_printed(p, published.POSTERIORS, 3)
    assert_printed(ati, published.ATYPICALITY, 3)
    _, cvm, e, ncv, cvx, rank = mv.canon_var(
        "U", CANONICAL_X, [1] * 3, CANONICAL_GROUPS, 3, None, 0
    )
    assert (ncv, rank) == (2, 3)
    assert_printed(e, published.CANONICAL_TABLE, 4)
    assert_printed(cvx, published.LOADINGS, 4)
    assert_printed(cvm[:, :2], published.CANONICAL_MEANS, 4)


def test_optional_arguments():
    prior = np.zeros(3)
    found = allocate(equal="E", priors="P", det=None, prior=prior, atiq=False)
    assert (found.prior.tolist(), found.ati) == ([6 / 21, 10 / 21, 5 / 21], None)
    assert not prior.any()
    between = mv.discrim_mahal("E", "M", FIT.gmn, FIT.gc, 0, None, None)
    assert ((between > 0) == np.tri(3, k=-1)).all()


@pytest.mark.parametrize(
    ("attempt", "errno", "message"),
    [
        (lambda: mv.discrim(X, ISX, GROUPS, 1), 1, "ng = 1"),
        (lambda: mv.discrim(X, ISX, GROUPS, 3.0), 1, "ng must be an integer"),
        (lambda: mv.discrim(X, [1], GROUPS, 3), 1, r"isx has shape \(1,\)"),
        (lambda: mv.discrim(X, ISX, GROUPS + 0.5, 3), 1, r"ing\[0\] = 1.5"),
        (lambda: mv.discrim("text", ISX, GROUPS, 3), 1, "x holds .text.: not a number"),
        (lambda: mv.discrim(X, ISX, GROUPS, 3, -np.ones(21)), 2, r"wt\[0\] = -1"),
        (lambda: mv.discrim(X, ISX, GROUPS, 2), 3, r"ing\[16\] = 3"),
        (lambda: mv.discrim(X[:, [0, 0]], ISX, GROUPS, 3), 4, "NE_VAR_RANK"),
        (lambda: mv.discrim_mahal("E", "S", FIT.gmn, FIT.gc, 7, ISX, PATIENTS), 1, "x has shape"),
        (lambda: allocate(typ="X"), 1, "typ = 'X'"),
        (lambda: allocate(gc=FIT.gc[:3]), 1, "gc has shape"),
        (lambda: allocate(priors="I"), 1, "prior is None"),
        (lambda: allocate(priors="I", prior=[1, 1, 1]), 3, "sum of prior = 3"),
    ],
)
def test_errors(attempt, errno, message):
    with pytest.raises(mv.NagValueError, match=message) as raised:
        attempt()
    assert raised.value.errno == errno


def test_a_warning_exit_returns_results():
    with pytest.warns(mv.NagAlgorithmicWarning, match="NE_RANK_ZERO") as caught:
        found = mv.canon_var("U", np.ones_like(X), ISX, GROUPS, 3, None, 0.0)
    assert (caught[0].message.errno, caught[0].filename, found.irankx) == (8, __file__, 0)


def test_the_python_interfaces_load_nothing_compiled_or_optional():
    script = "import sys, nagshim as n; n.mv, n.fit, n.imsl, n.macanova; print(*sys.modules)"
    loaded = set(run(sys.executable, "-c", script).stdout.split())
    unwanted = {"cffi", "_nagshim_native", "scipy.stats", "sklearn", "pandas", "matplotlib", "dask"}
    assert "nagshim.core.discriminant.rules" in loaded
    assert not loaded & unwanted


def test_a_flag_is_one_value():
    model = FIT.nig, FIT.gmn, FIT.gc, FIT.det
    with pytest.raises(mv.NagValueError, match="atiq must be True or False"):
        mv.discrim_group("E", "E", "E", *model, ISX, X, None, np.array([True, True]))
