"""The data and results of NAG's published example for g03ga, and EM written plainly."""

from types import SimpleNamespace

import numpy as np
from scipy.stats import multivariate_normal


def _table(width, text):
    return np.array(text.split(), float).reshape(-1, width)


X = _table(
    4,
    """
    2.7 3.2 4.5 4.8   3.9 3.8 5.9 6.2   4.8 4.1 6.8 5.5   3.1 3.5 4.3 4.6   3.4 3.7 5.1 5.6
    3.1 3.4 4.1 4.7   4.6 4.4 6.6 6.1   3.1 3.3 4.0 4.9   3.8 3.7 4.7 4.9   5.2 4.9 8.2 6.9
    3.9 3.8 5.2 5.4   4.1 4.0 5.6 5.6   5.7 5.1 7.0 6.3   3.0 3.2 4.5 5.0   2.9 3.3 4.5 5.1
    3.4 3.3 4.4 5.0   4.0 4.2 5.2 5.4   3.0 3.0 4.6 5.0   4.0 4.1 5.9 5.8   3.0 3.2 4.4 5.1
    3.6 3.6 5.3 5.4   3.1 3.2 4.6 5.0   3.2 3.3 5.4 5.3   3.0 3.4 4.2 4.7   3.8 4.0 6.9 6.7
    """,
)
START = np.eye(2).repeat([12, 13], axis=0)
W = [0.4798, 0.5202]
G = _table(
    2,
    """
    4.0041 3.3350   3.9949 3.4434   5.5894 4.9870   5.4432 5.3602
    """,
)
S = _table(
    4,
    """
    0.4539 0.2891 0.6075 0.3413
    0.2891 0.2048 0.4101 0.2490
    0.6075 0.4101 1.0648 0.6011
    0.3413 0.2490 0.6011 0.3759
    """,
)
F = _table(
    2,
    """
    2.5836e-01 1.1853e-02   3.7065e-07 1.1241e-01   5.3069e-03 1.8080e-06
    4.2461e-01 2.8584e-05   5.0387e-02 1.1544e+00   1.1260e+00 7.2224e-02
    2.0911e+00 2.1224e-02   5.7856e-03 1.3227e+00   1.1609e+00 2.9411e-02
    8.9826e-02 2.4260e-05   3.0170e-01 1.0106e+00   1.2930e+00 3.5422e-01
    2.8644e-02 6.7851e-07   2.0759e-02 3.1690e+00   7.6461e-02 1.5231e+00
    3.0279e-04 8.4017e-01   5.6101e-01 4.6699e-05   2.6573e-05 6.4442e-01
    2.1250e+00 5.1006e-02   8.6822e-04 2.7626e+00   1.9223e-01 2.3971e+00
    1.2469e-02 2.8179e+00   1.8389e-02 5.3572e-01   1.2409e+00 9.6489e-03
    2.1037e-05 4.8674e-02
    """,
)
PROB = _table(
    2,
    """
    9.5018e-01 4.9823e-02   3.3259e-06 1.0000e+00   9.9961e-01 3.8664e-04
    9.9992e-01 7.9913e-05   3.8999e-02 9.6100e-01   9.3270e-01 6.7295e-02
    9.8881e-01 1.1190e-02   4.1252e-03 9.9587e-01   9.7252e-01 2.7479e-02
    9.9969e-01 3.0805e-04   2.1722e-01 7.8278e-01   7.6938e-01 2.3062e-01
    9.9997e-01 2.6937e-05   6.1133e-03 9.9389e-01   4.4189e-02 9.5581e-01
    3.5006e-04 9.9965e-01   9.9990e-01 9.7029e-05   4.0270e-05 9.9996e-01
    9.7380e-01 2.6202e-02   3.0204e-04 9.9970e-01   6.9471e-02 9.3053e-01
    4.1603e-03 9.9584e-01   3.0839e-02 9.6916e-01   9.9116e-01 8.8421e-03
    4.1534e-04 9.9958e-01
    """,
)
LOGLIK = -29.683060270297


def plain_em(x, prob, sopt, niter, riter=0, tol=1e-3):
    p, k = x.shape[1], prob.shape[1]
    prob, before = prob / prob.sum(axis=1, keepdims=True), np.inf
    for t in range(1, niter + 1):
        w, g = prob.mean(axis=0), x.T @ prob / prob.sum(axis=0)
        own = np.array([np.cov(x.T, aweights=a, bias=True).reshape(p, p) for a in prob.T])
        pooled = np.tensordot(w, own, 1)
        variances, overall = own.diagonal(0, 1, 2), np.trace(pooled) / p
        used, s = {
            1: (own, own.T),
            2: ([pooled] * k, pooled[..., None]),
            3: (own * np.eye(p), variances.T[..., None]),
            4: ([pooled * np.eye(p)] * k, pooled.diagonal()[:, None, None]),
            5: ([overall * np.eye(p)] * k, np.full((1, 1, 1), overall)),
        }[sopt]
        f = np.transpose([multivariate_normal(g[:, j], used[j]).pdf(x) for j in range(k)])
        loglik = np.log(f @ w).sum()
        if abs(loglik - before) < tol or t == niter:
            return SimpleNamespace(prob=prob, niter=t, w=w, g=g, s=s, f=f, loglik=loglik)
        prob, before = f * w / (f @ w)[:, None], loglik
        if t == riter:
            prob = np.eye(k)[prob.argmax(axis=1)]


def assert_same_fit(found, expected, rtol=1e-8):
    for name in ("niter", "prob", "w", "g", "s", "f", "loglik"):
        ours, theirs = getattr(found, name), getattr(expected, name)
        assert np.shape(ours) == np.shape(theirs), name
        np.testing.assert_allclose(ours, theirs, rtol, 1e-12, equal_nan=False, err_msg=name)


def blobs(count, width, groups, seed=0):
    """Overlapping groups, and a soft start that is not normalised."""
    random = np.random.default_rng(seed)
    labels = np.arange(count) % groups
    x = random.normal(size=(count, width)) + 1.5 * random.normal(size=(groups, width))[labels]
    return x, random.random((count, groups)) + 2 * np.eye(groups)[labels]
