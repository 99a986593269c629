import io
import re

import matplotlib
import numpy as np
import pytest
from matplotlib import pyplot
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from numpy.testing import assert_allclose
from scipy.stats import norm
from support.reference import Textbook, random_groups

from nagshim import DataError, fit

matplotlib.use("Agg")


@pytest.fixture(autouse=True)
def close_figures():
    yield
    pyplot.close("all")


def curves(ax):
    return [line.get_data() for line in ax.lines if len(line.get_xdata()) > 2]


@pytest.mark.filterwarnings("ignore:the positive weights average")
def test_ellipses_fit_the_cases_whatever_the_scale_of_the_weights():
    x, groups = random_groups(1, (1000, 1000, 1000))
    ax = fit(x, groups, weights=np.full(3000, 100.0)).plot(level=0.5)
    inside = (
        ax.patches[0].get_patch_transform().inverted().transform(ax.collections[0].get_offsets())
    )
    assert np.mean(np.hypot(*inside.T) < 1) == pytest.approx(0.5, abs=0.05)


def test_a_bad_level_or_ax():
    model = fit(*random_groups(1, (9, 9, 9)))
    with pytest.raises(DataError, match="level is None"):
        model.plot(level=None)
    with pytest.raises(TypeError, match="ax is a Figure"):
        model.plot(ax=Figure())


def test_means_points_and_ellipses():
    x, groups = random_groups(1, (3000, 3000, 3000))
    ax = fit(x, groups).plot(level=0.8)
    means = Textbook(x, groups).canonical().means
    assert_allclose([line.get_xydata()[0] for line in ax.lines], means)
    assert len(ax.patches) == 3
    for points, ellipse in zip(ax.collections, ax.patches, strict=True):
        on_unit_circle = ellipse.get_patch_transform().inverted().transform(points.get_offsets())
        assert np.mean(np.hypot(*on_unit_circle.T) < 1) == pytest.approx(0.8, abs=0.02)


@pytest.mark.parametrize("names", [["$\\nonsense$", "_hidden", "a"], ["$\\nonsense$", "_hidden"]])
def test_labels_stay_text(names):
    x, groups = random_groups(1, [10] * len(names))
    ax = fit(x, np.array(names)[groups - 1]).plot(ax=Figure().subplots())
    ax.figure.savefig(io.BytesIO())
    assert [text.get_text() for text in ax.get_legend().get_texts()][: len(names)] == names


def test_more_groups_on_one_variate_get_strips():
    names = ["$\\nonsense$", "_hidden", "a"]
    ax = fit([0, 1, 2, 4, 5, 7], np.repeat(names, 2)).plot()
    ax.figure.savefig(io.BytesIO())
    assert [text.get_text() for text in ax.get_yticklabels()] == names


@pytest.mark.parametrize("sizes", [(40, 15), (25_000, 900)])
def test_histograms_count_every_case(sizes):
    x, groups = random_groups(2, sizes)
    frequencies = np.arange(len(x)) % 4
    model = fit(x, groups, frequencies=frequencies)
    scores = model.canonical_variates().scores(x)[:, 0]
    for group, bars in zip((1, 2), model.plot().patches, strict=True):
        densities, edges, _ = bars.get_data()
        cases = np.repeat(scores, frequencies * (groups == group))
        assert_allclose(densities, np.histogram(cases, edges)[0] / len(cases) / np.diff(edges))


@pytest.mark.parametrize("shrinkage", [0, 0.4])
def test_cut_off_is_where_the_linear_rule_is_undecided(shrinkage):
    x, groups = random_groups(3, (60, 15))
    model = fit(x, groups, shrinkage=shrinkage)
    ax = model.plot()
    cut_off = ax.lines[-1].get_xdata()[0]
    posteriors = model.classify(x, priors="equal").posteriors
    scores = model.canonical_variates().scores(x)[:, 0]
    assert np.polyfit(np.log(posteriors[:, 0] / posteriors[:, 1]), scores, 1)[1] == pytest.approx(
        cut_off
    )
    label = ax.get_legend().get_texts()[-1].get_text()
    assert float(label.split()[1]) == pytest.approx(cut_off, abs=5e-4)


def test_without_rows_there_are_only_curves():
    x, groups = random_groups(3, (30, 15))
    model = fit(x, groups, keep_data=False)
    ax, scores = model.plot(), model.canonical_variates().scores(x)[:, 0]
    assert not ax.patches
    for group, (at, heights) in zip((1, 2), curves(ax), strict=True):
        own = scores[groups == group]
        assert_allclose(heights, norm.pdf(at, own.mean(), own.std(ddof=1)))


@pytest.mark.parametrize("x", [[0, 1, 2, 7, 7], [0, 1, 2, 1, 1], [0, 1, 2, 1e7, 1e7], [0, 1, 2, 7]])
def test_a_group_without_spread_has_a_bar(x):
    ax = fit(x, [1, 1, 1, 2, 2][: len(x)]).plot()
    densities, edges, _ = ax.patches[1].get_data()
    assert densities @ np.diff(edges) == pytest.approx(1)
    assert len(curves(ax)) <= 1


def test_any_pair():
    x, groups = random_groups(4, [12] * 4, 4)
    model = fit(x, groups)
    ax, scores = model.plot(variates=(3, 1)), model.canonical_variates().scores(x)
    assert_allclose(ax.collections[1].get_offsets(), scores[groups == 2][:, [2, 0]])
    assert ax.get_xlabel().startswith("Canonical variate 3")
    assert ax.get_ylabel().startswith("Canonical variate 1")


@pytest.mark.parametrize(
    "pair", [(0, 1), (1, 3), (2, 2), (-1, 1), (1,), (1, 2, 1), 1, "12", (1.5, 2), (True, 2)]
)
def test_bad_pairs(pair):
    with pytest.raises(DataError, match=re.escape(f"variates is {pair!r};") + ".* from 1 to 2"):
        fit(*random_groups(1)).plot(variates=pair)
    assert not pyplot.get_fignums()


def test_two_groups_have_no_pair():
    with pytest.raises(DataError, match="only one variate"):
        fit(*random_groups(1, (9, 9))).plot(variates=(1, 2))


@pytest.mark.parametrize(("count", "colours", "markers"), [(12, 12, 12), (45, 20, 13)])
def test_groups_stay_distinct(count, colours, markers):
    ax = fit(*random_groups(1, [5] * count)).plot()
    looks = {(to_hex(line.get_color()), line.get_marker()) for line in ax.lines}
    assert len(looks) == len(ax.get_legend().get_texts()) == count
    assert [len(set(part)) for part in zip(*looks, strict=True)] == [colours, markers]


@pytest.mark.parametrize("layout", ["own", None, "constrained"])
@pytest.mark.parametrize(("count", "words"), [(2, 1), (3, 20), (24, 1)])
def test_legend_is_whole_and_covers_nothing(layout, count, words):
    x, groups = random_groups(1, [6] * count)
    model = fit(x, [f"{'group ' * words}{group}" for group in groups])
    given = [None] if layout == "own" else Figure((10, 4), layout=layout).subplots(1, 2)
    axes = [model.plot(ax=ax) for ax in given]
    axes[0].figure.savefig(io.BytesIO())
    for ax in axes:
        box = ax.get_legend().get_window_extent()
        assert all(ax.figure.bbox.contains(*corner) for corner in box.corners())
        assert not any(box.overlaps(other.bbox) for other in axes)


def test_drawing_again_does_not_narrow_the_axes_again():
    model, ax = fit(*random_groups(1)), Figure().subplots()
    width = model.plot(ax=ax).bbox.width
    ax.clear()
    assert model.plot(ax=ax).bbox.width == pytest.approx(width)
