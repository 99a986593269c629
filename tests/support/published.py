"""Numbers that NAG publishes for g03da, g03db, g03dc and g03ac."""

import numpy as np

from nagshim.datasets import cushings

CUSHING_X, _types, _, PATIENTS = cushings()
CUSHING_GROUPS = np.unique(_types, return_inverse=True)[1] + 1

MEANS = [[1.0433, -0.6034], [2.0073, -0.2060], [2.7097, 1.5998]]
LOG_DETERMINANTS = [-0.8273, -3.0460, -2.2877]
HOMOGENEITY = [19.2410, 6, 0.0038]
DISTANCES = [
    [3.3393, 0.7521, 50.9283],
    [20.7771, 5.6559, 0.0597],
    [21.3631, 4.8411, 19.4978],
    [0.7184, 6.2803, 124.7323],
    [55.0003, 88.8604, 71.7852],
    [36.1703, 15.7849, 15.7489],
]
POSTERIORS = [
    [0.094, 0.905, 0.002],
    [0.005, 0.168, 0.827],
    [0.019, 0.920, 0.062],
    [0.697, 0.303, 0.000],
    [0.317, 0.013, 0.670],
    [0.032, 0.366, 0.601],
]
ALLOCATED = [2, 3, 2, 1, 3, 3]
ATYPICALITY = [
    [0.596, 0.254, 0.975],
    [0.952, 0.836, 0.018],
    [0.954, 0.797, 0.912],
    [0.207, 0.860, 0.993],
    [0.991, 1.000, 0.984],
    [0.981, 0.978, 0.887],
]

CANONICAL_X = np.transpose(
    [
        [13.3, 13.6, 14.2, 13.4, 13.2, 13.9, 12.9, 12.2, 13.9],
        [10.6, 10.2, 10.7, 9.4, 9.6, 10.4, 10.0, 9.9, 11.0],
        [21.2, 21.0, 21.1, 21.0, 20.1, 19.8, 20.5, 20.7, 19.1],
    ]
)
CANONICAL_GROUPS = np.array([1, 2, 3] * 3)
CANONICAL_TABLE = [
    [0.8826, 3.5238, 0.9795, 7.9032, 6, 0.2453],
    [0.2623, 0.0739, 0.0205, 0.3564, 2, 0.8368],
]
LOADINGS = [[-1.7070, 0.7277], [-1.3481, 0.3138], [0.9327, 1.2199]]
CANONICAL_MEANS = [[0.9841, 0.2797], [1.1805, -0.2632], [-2.1646, -0.0164]]


def assert_printed(found, printed, decimals):
    """`found` would print as `printed`."""
    np.testing.assert_allclose(found, printed, rtol=0, atol=0.5001 * 10.0**-decimals)
