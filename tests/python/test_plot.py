import io

import matplotlib
import numpy as np
import pytest
from matplotlib.figure import Figure
from numpy.testing import assert_allclose
from support.reference import Textbook, random_groups

from nagshim import fit

matplotlib.use("Agg")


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
    texts = ax.get_legend().get_texts() if len(names) > 2 else ax.get_yticklabels()
    assert [text.get_text() for text in texts] == names
