"""The discrepancy F as a function of the uniquenesses ψ, with the loadings at their best."""

from __future__ import annotations

import numpy as np

from ..numerics.arrays import BLOCK_ELEMENTS, EPSILON, Floats, spans
from ..numerics.lapack import thin_svd
from .correlations import Correlations

# At this ratio of eigenvalues `eigh` loses 4 digits of the least; beyond it the slower SVD is used.
_WIDEST_SPECTRUM = 1e4
# Judgements: a floor (about √ε) on gaps that divide, and the least loading that may fix a sign.
_LEAST_GAP = 1e-8
_CLEARLY_NOT_ZERO = 1e-3


def _spectrum(correlations: Correlations, psi: Floats) -> tuple[Floats, Floats, Floats]:
    """Return Ψ^-½ C Ψ^-½'s eigenvalues, largest first, eigenvectors as rows, and error bounds."""
    scales = psi**-0.5
    if psi.min() * _WIDEST_SPECTRUM > 1:
        values, vectors = np.linalg.eigh(correlations.matrix * scales * scales[:, None])
        if values[-1] < _WIDEST_SPECTRUM * values[0]:
            return values[::-1], vectors.T[::-1].copy(), EPSILON * values[-1]
    _, roots, vectors = thin_svd(correlations.factor * scales)
    return roots**2, vectors, 2.0 * EPSILON * roots[0] * roots


class Discrepancy:
    """F, its gradient and its rounding `noise` at one ψ."""

    def __init__(self, correlations: Correlations, factors: int, psi: Floats) -> None:
        self.psi, self.factors = psi, factors
        self.eigenvalues, self._vectors, rounding = _spectrum(correlations, psi)
        self._fitted = fitted = int(np.count_nonzero(self.eigenvalues[:factors] > 1))
        rest = self.eigenvalues[fitted:]
        self.value = max(0.0, float((rest - 1 - np.log(rest)).sum()))
        self.gradient: Floats = (1 - rest).dot(self._vectors[fitted:] ** 2) / psi
        errors = (rounding * np.abs(1 - 1 / self.eigenvalues))[fitted:]
        self.noise = 4.0 * float(errors.sum() + EPSILON * self.value)

    def hessian(self) -> Floats:
        rest, vectors = self.eigenvalues[self._fitted :], self._vectors[self._fitted :]
        scaled: Floats = vectors.T.dot(vectors) * (vectors.T * rest).dot(vectors)
        scaled.flat[:: len(scaled) + 1] -= self.psi * self.gradient
        fitted = self.eigenvalues[: self._fitted, None]
        couplings = (rest - 1) * (rest + fitted) / np.minimum(rest - fitted, -_LEAST_GAP)
        for some in spans(self._fitted, BLOCK_ELEMENTS // scaled.size):
            products = (self._vectors[some, None] * vectors).reshape(-1, len(scaled))
            scaled += (products.T * couplings[some].ravel()).dot(products)
        scaled /= self.psi * self.psi[:, None]
        return scaled

    def unsigned_loadings(self) -> Floats:
        """Return the loadings, with each column's sign as the decomposition left it."""
        sizes = np.sqrt(np.maximum(self.eigenvalues[: self.factors] - 1, 0))
        loadings: Floats = np.sqrt(self.psi)[:, None] * self._vectors[: self.factors].T * sizes
        return loadings

    def loadings(self) -> Floats:
        """Return loadings, positive for each factor's best explained variable that loads on it."""
        loadings = self.unsigned_loadings()
        ranked = loadings[self.psi.round(6).argsort(kind="stable")]
        leaders = (np.abs(ranked) > _CLEARLY_NOT_ZERO).argmax(axis=0)
        loadings *= np.copysign(1.0, ranked[leaders, np.arange(self.factors)])
        loadings += 0.0  # No negative zeros.
        return loadings
