"""g03bc: Procrustes rotation."""

from __future__ import annotations

import numpy as np

from ...core.errors import NotFinite, Overflow
from ...core.numerics.arrays import Floats
from ...core.rotations.procrustes import Alignment, Configuration
from ..call import Call
from ..catalogue import Code, Failure
from ..checks import not_finite, svd_failed, too_large

# The letters of `stand` that ask for each step.
_CENTRED, _NORMALISED, _RECENTRED = "ZCSM", "USM", "CM"


def _points(call: Call, name: str, matrix: Floats, stand: str) -> Configuration:
    try:
        return Configuration(matrix, centre=stand in _CENTRED)
    except NotFinite as bad:
        raise not_finite(call, name, bad.value, bad.row, bad.column) from None
    except Overflow:
        raise too_large(name) from None


def _check_sizes(x: Configuration, y: Configuration, stand: str, scaled: bool) -> None:
    state = "the same" if stand in _CENTRED else "zero"
    if stand in _NORMALISED and (x.vanish or y.vanish):
        raise Failure(
            Code.NE_NORM_ZERO_PTS,
            f"On entry, all {len(x.matrix)} points of {'x' if x.vanish else 'y'} are {state}.",
            "They cannot be normalised, as stand asks.",
        )
    if scaled and x.vanish:
        raise Failure(
            Code.NE_LSQ_SCAL_ZERO_PTS,
            f"On entry, all {len(x.matrix)} points of x are {state}.",
            "They cannot be scaled, as pscale asks.",
        )


def _prepared_units(found: Alignment, stand: str) -> tuple[float, float]:
    if stand == "M":
        return found.y_norm / found.x_norm * found.y.unit, found.y.unit
    if stand in _NORMALISED:
        return 1 / found.x_norm, 1 / found.y_norm
    return found.x.unit, found.y.unit


def rot_procrustes(call: Call) -> None:
    stand, scaled = call.option("stand"), call.option("pscale") == "S"
    m = call.at_least("m", 1)
    call.at_least("n", m, "m")
    x, y, yhat, r, rss, res = map(call.array, ("x", "y", "yhat", "r", "rss", "res"))
    alpha = call.array("alpha") if scaled else None
    moving, target = _points(call, "x", x, stand), _points(call, "y", y, stand)
    _check_sizes(moving, target, stand, scaled)

    try:
        found = Alignment.of(moving, target)
        x_unit, y_unit = _prepared_units(found, stand)
        fit_unit = found.best_unit(y_unit) if scaled else x_unit
        rss[...] = found.write(
            (x_unit, y_unit, fit_unit),
            recentre=stand in _RECENTRED,
            x_out=None if stand == "N" else x,
            y_out=None if stand == "N" or stand in _RECENTRED else y,
            fitted=yhat,
            distances=res,
        )
    except np.linalg.LinAlgError:
        raise svd_failed(f"m = {m}") from None
    except Overflow:
        raise too_large("x or y") from None
    r[...] = found.rotation
    if alpha is not None:
        alpha[...] = np.divide(fit_unit, x_unit)
