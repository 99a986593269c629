"""Ways of dividing a small matrix's rows into groups, any of which may suit a mixture."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from scipy.cluster.hierarchy import linkage
from scipy.spatial.distance import cdist, pdist

from ..numerics.arrays import BLOCK_ELEMENTS, Floats, Integers, spans
from .model import Structure

# A judgement: more neighbours estimate a group's shape better, but reach into other groups.
_NEIGHBOURS = 3


def local_spreads(x: Floats, n_groups: int) -> Floats:
    """Return each column's median range over runs of sorted values, or 0 if it is constant.

    This estimates the spread within groups, since gaps and outliers hardly affect it.
    """
    ranked, run = np.sort(x, axis=0), max(1, len(x) // (2 * n_groups))
    ranges = ranked[run:] - ranked[:-run]
    return np.array([np.median(each[each > 0]) if each.any() else 0.0 for each in ranges.T])


def _divided(x: Floats, spreads: Floats) -> Floats:
    return x / np.where(spreads > 0, spreads, np.inf)


def _sphered(x: Floats, gaps: Floats) -> Floats:
    """Return x, whitened so that the rows of `gaps` spread equally in every direction."""
    _, values, axes = np.linalg.svd(gaps, full_matrices=False)
    return _divided(x @ axes.T, values * (values > 1e-12 * values[0]))


def _gaps_to_neighbours(x: Floats) -> Iterator[Floats]:
    for span in spans(len(x), BLOCK_ELEMENTS // len(x)):
        distances = cdist(x[span], x, "sqeuclidean")
        for _ in range(_NEIGHBOURS + 1):  # A row's nearest is itself.
            nearest = distances.argmin(axis=1)
            distances[np.arange(len(nearest)), nearest] = np.inf
            yield x[span] - x[nearest]


def _sphered_locally(x: Floats) -> Floats:
    """Return x, whitened by the differences between near neighbours to make long groups round."""
    x = _sphered(x, x - x.mean(axis=0))
    for _ in range(2):
        x = _sphered(x, np.vstack(list(_gaps_to_neighbours(x))))
    return x


def _views(x: Floats, n_groups: int, structure: Structure) -> Iterator[Floats]:
    """Yield the rows under several scalings. Only a spherical model keeps the relative units."""
    x = x - np.median(x, axis=0)
    if structure.spherical:
        yield _divided(x, np.abs(x).max())
        return
    x = _divided(x, np.abs(x).max(axis=0))
    standardised = _divided(x, x.std(axis=0))
    yield standardised
    if x.shape[1] > 1:
        yield _divided(x, local_spreads(x, n_groups))
        if not structure.diagonal:
            yield _sphered_locally(standardised)


def _trees(x: Floats, *methods: str) -> Iterator[Floats]:
    distances = pdist(x)
    if distances.max() < 1e150:  # Or else Ward's squares would overflow.
        for method in methods:
            yield linkage(distances, method)


def _cut(x: Floats, tree: Floats, n_groups: int, least: int) -> Integers | None:
    """Return labels for the top branches of `least` rows or more; other rows join the nearest."""
    count = len(x)
    children, sizes = tree[:, :2].astype(int).tolist(), [1] * count + tree[:, 3].tolist()
    branches = {2 * count - 2}
    for node in range(2 * count - 2, count - 1, -1):
        if len(branches) == n_groups:
            break
        large = {child for child in children[node - count] if sizes[child] >= least}
        if node in branches and large:
            branches.remove(node)
            branches |= large
    if len(branches) < n_groups:
        return None
    labels = np.full(count, -1)
    for group, branch in enumerate(sorted(branches)):
        below = [branch]
        while below:
            if (node := below.pop()) < count:
                labels[node] = group
            else:
                below += children[node - count]
    centres = [x[labels == group].mean(axis=0) for group in range(n_groups)]
    labels[labels < 0] = cdist(x[labels < 0], centres).argmin(axis=1)
    return labels


def partitions(x: Floats, n_groups: int, least: int, structure: Structure) -> Iterator[Integers]:
    """Labels for groups of at least `least` rows. Some may be the same.

    Ward's trees favour groups of like size, and the others find small or straggling ones. Each is
    cut twice: once to allow the smallest groups, and once to pass over outliers.
    """
    for view in _views(x, n_groups, structure):
        for tree in _trees(view, "ward", "average", "single"):
            for size in (least, max(least + 2, len(x) // (5 * n_groups))):
                if (labels := _cut(view, tree, n_groups, size)) is not None:
                    yield labels


def halvings(x: Floats, least: int, structure: Structure) -> Iterator[Integers]:
    """Labels for two groups of at least `least` rows: a shorter list than `partitions` gives."""
    if len(x) < 2 * least:
        return
    *_, view = _views(x, 2, structure)
    for tree in _trees(view, "ward", "single"):
        if (labels := _cut(view, tree, 2, least)) is not None:
            yield labels
