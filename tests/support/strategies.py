"""Hypothesis strategies that draw the data themselves, so that a failure shrinks to small data."""

import numpy as np
from hypothesis import assume
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays


def whole_numbers(shape, least, most, unique=False):
    """Draw an array of integers, each element by itself."""
    elements = st.integers(least, most)
    return arrays(np.int64, shape, elements=elements, fill=st.nothing(), unique=unique)


def reals(shape, least=-3, most=3, unique=False):
    """Draw an array of multiples of 1/9973, which binary fractions cannot hold exactly."""
    steps = whole_numbers(shape, round(least * 9973), round(most * 9973), unique)
    return steps.map(lambda drawn: drawn / 9973)


def assume_full_rank(x):
    """Reject a draw unless its columns have spread and a condition number under 30."""
    values = np.linalg.svd(x, compute_uv=False)
    assume(values[-1] > max(0.1, values[0] / 30))


@st.composite
def samples(draw, count, width):
    """Draw rows without ties, whose centred columns are well conditioned."""
    x = draw(reals((count, width), unique=True))
    assume_full_rank(x - x.mean(axis=0))
    return x


@st.composite
def grouped_samples(draw, sizes=(14, 20, 11), width=3):
    """Draw shuffled rows, well conditioned within each group, and their groups from 1."""
    x = np.vstack([draw(samples(size, width)) + draw(reals(width)) for size in sizes])
    order = draw(st.permutations(range(len(x))))
    return x[order], np.repeat(np.arange(1, len(sizes) + 1), sizes)[order]


def orthogonal_matrices(width):
    """Draw a rotation or a reflection."""
    return reals((width, width)).map(lambda square: np.linalg.qr(square)[0])
