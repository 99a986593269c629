"""The statistics by textbook formulas and SciPy's distributions. Nothing here uses nagshim."""

from types import SimpleNamespace

import mpmath
import numpy as np
from scipy import linalg, special, stats


def random_groups(seed, sizes=(14, 20, 11), width=3):
    """Shuffled, well-conditioned rows, and their groups from 1."""
    random = np.random.default_rng(seed)
    groups = random.permutation(np.repeat(np.arange(len(sizes)), sizes))
    mixing = np.eye(width) + random.normal(size=(len(sizes), width, width)) * 0.3 / width**0.5
    x = np.einsum("ni,nij->nj", random.normal(size=(len(groups), width)), mixing[groups])
    return x + random.normal(size=(len(sizes), width))[groups] * 2 / width**0.5, groups + 1


class Textbook:
    def __init__(self, x, groups, weights=None, frequencies=None, shrinkage=0.0):
        x, groups = np.asarray(x, float), np.asarray(groups)
        f = np.ones(len(x)) if frequencies is None else np.asarray(frequencies, float)
        mass = f if weights is None else f * weights
        members = [(groups == label) & (mass > 0) for label in np.unique(groups[mass > 0])]
        self.g, self.p = len(members), x.shape[1]
        self.sizes = np.array([f[rows].sum() for rows in members])
        self.masses = np.array([mass[rows].sum() for rows in members])
        self.means = np.array([np.average(x[rows], 0, mass[rows]) for rows in members])
        scatters = np.array(
            [
                (x[rows] - mean).T * mass[rows] @ (x[rows] - mean)
                for rows, mean in zip(members, self.means, strict=True)
            ]
        )
        scatters *= 1 - shrinkage + shrinkage * np.eye(self.p)
        self.freedom = self.sizes.sum() - self.g
        self.pooled = scatters.sum(axis=0) / self.freedom
        with np.errstate(all="ignore"):
            self.separate = scatters / (self.sizes - 1)[:, None, None]

    def matrices(self, pooled):
        return [self.pooled] * self.g if pooled else self.separate

    def distances(self, x, pooled):
        pairs = zip(self.means, self.matrices(pooled), strict=True)
        return np.transpose([((x - m) * np.linalg.solve(s, (x - m).T).T).sum(1) for m, s in pairs])

    def _student(self, pooled):
        """Degrees of freedom of each group's predictive t, and its shape over S."""
        freedom = np.full(self.g, self.freedom) if pooled else self.sizes - 1
        df = freedom - self.p + 1
        return df, freedom * (1 + 1 / self.masses) / df

    def log_posteriors(self, x, pooled, predictive=False, priors=None):
        densities = []
        for j, (mean, matrix) in enumerate(zip(self.means, self.matrices(pooled), strict=True)):
            df, factor = (values[j] for values in self._student(pooled)) if predictive else (0, 0)
            law = (
                stats.multivariate_t(mean, matrix * factor, df)
                if predictive
                else stats.multivariate_normal(mean, matrix)
            )
            densities.append(np.atleast_1d(law.logpdf(x)))
        logs = np.transpose(densities) + (0 if priors is None else np.log(priors))
        return special.log_softmax(logs, axis=1)

    def posteriors(self, *arguments, **options):
        return np.exp(self.log_posteriors(*arguments, **options))

    def atypicality(self, x, pooled):
        df, factor = self._student(pooled)
        return stats.f.cdf(self.distances(x, pooled) / factor / self.p, self.p, df)

    def homogeneity(self):
        logs, p = np.linalg.slogdet(self.separate)[1], self.p
        m = self.freedom * np.linalg.slogdet(self.pooled)[1] - (self.sizes - 1) @ logs
        small = (1 / (self.sizes - 1)).sum() - 1 / self.freedom
        statistic = m * (1 - (2 * p * p + 3 * p - 1) / (6 * (p + 1) * (self.g - 1)) * small)
        df = p * (p + 1) * (self.g - 1) / 2
        return statistic, df, stats.chi2.sf(statistic, df)

    def canonical(self):
        centred = self.means - np.average(self.means, 0, self.masses)
        values, vectors = linalg.eigh(centred.T * self.masses @ centred, self.pooled)
        count = min(self.p, self.g - 1)
        values, vectors = values[::-1][:count] / self.freedom, vectors[:, ::-1][:, :count]
        vectors = vectors * np.sign(centred[0] @ vectors)
        multiplier = self.sizes.sum() - 1 - (self.p + self.g) / 2
        chi = np.array([multiplier * np.log(1 + values[i:]).sum() for i in range(count)])
        df = np.array([(self.p - i) * (self.g - 1 - i) for i in range(count)])
        strengths = np.sqrt(values / (1 + values)), values, values / values.sum()
        table = np.column_stack([*strengths, chi, df, stats.chi2.sf(chi, df)])
        return SimpleNamespace(table=table, loadings=vectors, means=centred @ vectors)

    def packed_factors(self):
        factors = [linalg.cholesky(matrix) for matrix in [self.pooled, *self.separate]]
        return np.array([r[i, j] for r in factors for j in range(self.p) for i in range(j + 1)])


def _mean_and_scatter(rows):
    """As mpmath's numbers. The sums are taken in whole numbers, which is exact and quick."""
    ratios = [value.as_integer_ratio() for value in rows.ravel().tolist()]
    scale = max(bottom for _, bottom in ratios)  # They are all powers of two.
    whole = np.array([top * (scale // bottom) for top, bottom in ratios], object)
    whole = whole.reshape(rows.shape)
    n, sums = len(rows), whole.sum(axis=0)
    products = n * (whole.T @ whole) - np.outer(sums, sums)
    return sums / mpmath.mpf(n * scale), products / mpmath.mpf(n * scale**2)


def exact_distances(x, groups, cases, pooled):
    """Squared distances from the doubles as they stand, in 80-digit arithmetic."""
    with mpmath.workdps(80):
        exact = np.vectorize(mpmath.mpf, otypes=[object])
        members = [x[groups == label] for label in np.unique(groups)]
        means, scatters = zip(*map(_mean_and_scatter, members), strict=True)
        matrices = [s / (len(rows) - 1) for s, rows in zip(scatters, members, strict=True)]
        if pooled:
            matrices = [sum(scatters) / (len(x) - len(members))] * len(members)
        columns = []
        for mean, matrix in zip(means, matrices, strict=True):
            inverse = np.array((mpmath.matrix(matrix.tolist()) ** -1).tolist())
            gaps = exact(cases) - mean
            columns.append((gaps @ inverse * gaps).sum(axis=1))
        return np.array(columns).T.astype(float)


def conditioned_groups(condition, rows, width=5, seed=0):
    """Two groups whose centred rows have this condition number in any units; and new cases."""
    random = np.random.default_rng(seed)
    rotation = np.linalg.qr(random.normal(size=(width, width)))[0]
    mixing = np.geomspace(1, 1 / condition, width)[:, None] * rotation
    groups = np.arange(2 * rows) % 2 + 1
    x = (random.normal(size=(2 * rows, width)) + groups[:, None]) @ mixing
    return x, groups, (random.normal(size=(10, width)) + 1) @ mixing
