"""The regions that are drawn, against rules that are worked out afresh."""

import matplotlib
import numpy as np
import pandas as pd
import pytest
from matplotlib import pyplot
from scipy.stats import multivariate_normal
from support.reference import random_groups

from nagshim import DataError, SingularError, fit, load

matplotlib.use("Agg")
RULES = [
    {},
    {"priors": [0.7, 0.3, 0.0]},
    {"costs": [[0, 9, 1], [1, 0, 1], [4, 2, 0]]},
    {"covariance": "separate"},
    {"covariance": "separate", "pooling": 0.4, "priors": [0.2, 0.1, 0.7]},
]


@pytest.fixture(autouse=True)
def close_figures():
    yield
    pyplot.close("all")


def regions(ax):
    return [patch for patch in ax.patches if patch.get_gid()]


def drawn(ax):
    """Points all over the view, and the group from 1 that shades each; 0 unless just one does."""
    ax.figure.canvas.draw()
    pixels = ax.transAxes.transform(np.random.default_rng(0).random((2000, 2)))
    shaded = np.zeros((len(pixels), 12), bool)
    for patch in regions(ax):
        for ring in patch.get_path().to_polygons(patch.get_transform()):
            inside = matplotlib.path.Path(ring).contains_points(pixels)
            shaded[:, int(patch.get_gid().removeprefix("region-")) + 1] ^= inside
    return ax.transData.inverted().transform(pixels), shaded.argmax(1) * (shaded.sum(1) == 1)


def textbook(x, groups, points, covariance="pooled", pooling=0, priors=1, costs=None):
    parts = [x[groups == group] for group in np.unique(groups)]
    pooled = sum((len(part) - 1) * np.cov(part.T) for part in parts) / (len(x) - len(parts))
    share = 1 if covariance == "pooled" else pooling
    spreads = [(1 - share) * np.cov(part.T) + share * pooled for part in parts]
    pairs = zip(parts, spreads, strict=True)
    logs = np.transpose([multivariate_normal(p.mean(0), s).logpdf(points) for p, s in pairs])
    odds = np.exp(logs - logs.max(1, keepdims=True)) * priors
    return 1 + (odds.argmax(1) if costs is None else (odds @ np.array(costs)).argmin(1))


def assert_agree(shaded, expected):
    assert len(set(expected)) > 1
    assert np.count_nonzero(shaded != expected) <= 1


@pytest.mark.parametrize("rule", RULES)
def test_variates(rule):
    x, groups = random_groups(1, width=4)
    model = fit(x, groups)
    points, shaded = drawn(model.plot(regions=True, variates=(2, 1), **rule))
    scores = model.canonical_variates().scores(x)[:, ::-1]
    assert_agree(shaded, textbook(scores, groups, points, **rule))


@pytest.mark.parametrize("rule", RULES)
def test_variables_in_very_different_units(rule):
    x, groups = random_groups(1, width=4)
    units = np.array([1e-5, 1, 1e6, 1])
    points, shaded = drawn(fit(x * units, groups).plot(regions=True, variables=(2, 0), **rule))
    assert_agree(shaded, textbook(x[:, [2, 0]], groups, points / units[[2, 0]], **rule))


@pytest.mark.parametrize(
    "rule", [{"priors": [0.8, 0.2]}, {"costs": [[0, 5], [1, 0]]}, {"covariance": "separate"}]
)
def test_two_groups(rule):
    x, groups = random_groups(2, (30, 30))
    x[groups == 2] *= 3
    model = fit(x, groups)
    ax, scores = model.plot(regions=True, **rule), model.canonical_variates().scores(x)
    points, shaded = drawn(ax)
    assert_agree(shaded, textbook(scores, groups, points[:, :1], **rule))
    cut_offs = [line.get_xdata()[0] for line in ax.lines if line.get_linestyle() == "--"]
    assert len(cut_offs) == 1 + ("covariance" in rule)
    for cut_off in cut_offs:
        assert set(textbook(scores, groups, cut_off + np.array([-1e-9, 1e-9]), **rule)) == {1, 2}
        assert f"{round(cut_off, 3):g}" in ax.get_legend().get_texts()[-1].get_text()


def test_three_groups_on_one_variate():
    x, groups = random_groups(1, width=1)
    model = fit(x, groups)
    points, shaded = drawn(model.plot(regions=True))
    assert_agree(shaded, textbook(model.canonical_variates().scores(x), groups, points[:, :1]))


@pytest.mark.parametrize("shrinkage", [0.6, 1, "auto"])
@pytest.mark.parametrize(("width", "rule"), [(5, {}), (90, {}), (2, RULES[3]), (2, RULES[4])])
def test_shrunk_regions_are_those_of_classify(shrinkage, width, rule):
    x, groups = random_groups(3, width=width)
    x[groups == 1, 0] = 0.5
    model = fit(x, groups, shrinkage=shrinkage)
    ax, variates = model.plot(regions=True, **rule), model.canonical_variates()
    points, shaded = drawn(ax)
    cases = variates.centre + points @ np.linalg.pinv(variates.loadings)
    assert_agree(shaded, model.classify(cases, **rule).groups)
    assert not ax.get_title()


def test_a_loaded_model_fills_a_wider_view(tmp_path):
    x, groups = random_groups(1)
    fit(x, groups, shrinkage=0.5).save(tmp_path / "model")
    ax = load(tmp_path / "model").plot(regions=True, variables=(0, 1))
    ax.set_xlim(-12, 12)
    points, shaded = drawn(ax)
    assert_agree(shaded, fit(x[:, :2], groups, shrinkage=0.5).classify(points).groups)


@pytest.mark.parametrize("sizes", [(9, 9), (9, 9, 9)])
def test_regions_do_not_move_the_view(sizes):
    model = fit(*random_groups(1, sizes))
    plain, shaded = model.plot(), model.plot(regions=True)
    assert not regions(plain)
    assert shaded.get_xlim() == pytest.approx(plain.get_xlim())


@pytest.mark.parametrize(
    ("count", "options", "words"),
    [
        (4, {}, "all 3 variates"),
        (3, {"covariance": "separate"}, "all 4 variables"),
        (2, {"covariance": "separate"}, "this variate alone"),
        (2, {"variables": (0, 1)}, "these two variables alone"),
    ],
)
def test_the_picture_says_what_it_leaves_out(count, options, words):
    assert words in fit(*random_groups(1, [9] * count, 4)).plot(regions=True, **options).get_title()


def test_named_variables_without_regions():
    x, groups = random_groups(1, (9, 9))
    ax = fit(pd.DataFrame(x, columns=["a", "$b_^$", "c"]), groups).plot(variables=("$b_^$", "a"))
    ax.figure.canvas.draw()
    assert (ax.get_xlabel(), ax.get_ylabel(), regions(ax)) == ("$b_^$", "a", [])
    assert np.array_equal(ax.collections[0].get_offsets(), x[groups == 1][:, [1, 0]])


@pytest.mark.parametrize("pair", ["ab", ("a", "a"), ("a", "z"), ("a", "b", "a"), (0, 1), 1])
def test_bad_variables(pair):
    x, groups = random_groups(1)
    with pytest.raises(DataError, match=r"two different names from \['a', 'b', 'c'\]"):
        fit(pd.DataFrame(x, columns=list("abc")), groups).plot(variables=pair)


def test_refusals_leave_no_figure():
    model = fit(*random_groups(1, (9, 9, 2)))
    with pytest.raises(DataError, match="leave one of them out"):
        model.plot(variates=(1, 2), variables=(0, 1))
    with pytest.raises(DataError, match="positions from 0 to 2"):
        model.plot(variables=(0, 3))
    with pytest.raises(SingularError, match=r"group 3 is singular.*pooling"):
        model.plot(regions=True, covariance="separate")
    assert not pyplot.get_fignums()
    assert regions(model.plot(regions=True, covariance="separate", pooling=0.1))
