"""One probability or special function a call, against a one-row g03dcc and against libm."""

from __future__ import annotations

from functools import partial

import numpy as np
from scipy import special, stats

from ..measure import duration, in_turns, print_heading, print_row
from ..workbench import HERE, Workbench

X = 0.025 + 0.05 * np.arange(100)
UPPER_TAILS = {
    "g01ebc": stats.t.sf(X, 20),
    "g01ebc, df = 1e6": stats.t.sf(X, 1e6),
    "g01ecc": stats.chi2.sf(X, 3),
    "g01edc": stats.f.sf(X, 3, 20),
    "g01eec": stats.beta.sf(X / 5, 2.5, 3),
    "g01efc": stats.gamma.sf(X, 2.5, scale=2),
    "g01bjc": stats.binom.sf(8, 20, X / 5),
    "g01bkc": stats.poisson.sf(3, X),
}
IN_LIBM = {
    "g01ea": "upper",
    "s14aa": "tgamma",
    "s14ab": "lgamma",
    "s15ab": "lower",
    "s15ac": "upper",
    "s15ad": "erfc",
    "s15ae": "erf",
}


def run(bench: Workbench) -> None:
    time = partial(bench.time_program, bench.compile(HERE / "neighbours" / "distributions.c"))
    columns = ["Routine", "Time", "Of a one-row g03dcc", "Of libm's erfc"]
    print_heading("G01 probabilities: the time of a call, and as a multiple of others", columns)
    sides = [partial(time, name, 500) for name in ("g03dcc", *UPPER_TAILS)]
    erfc, row, *runs = in_turns(partial(time, "erfc", 100_000), *sides)
    np.testing.assert_allclose(row.answer, special.expit(0.5 - X), 1e-10)
    for (name, expected), ours in zip(UPPER_TAILS.items(), runs, strict=True):
        np.testing.assert_allclose(ours.answer, expected, 1e-10)
        ratios = f"{ours.seconds / row.seconds:.2f}", f"{ours.seconds / erfc.seconds:.0f}"
        print_row(name, duration(ours.seconds), *ratios)

    columns = ["Routine", "C", "Fortran"]
    print_heading("g01ea and the S functions: time as a multiple of libm's", columns)
    for stem, direct in IN_LIBM.items():
        sides = [partial(time, name, 100_000) for name in (direct, f"{stem}c", f"{stem}f")]
        libm, *runs = in_turns(*sides, turns=3)
        for ours in runs:
            np.testing.assert_allclose(ours.answer, libm.answer, 2e-14)
        print_row(stem, *(f"{ours.seconds / libm.seconds:.2f}" for ours in runs))
