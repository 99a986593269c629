"""How g03ca iterates and what it prints: from `options` and `eps` in C, and `iop` elsewhere."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

from ...core.factors.newton import Controls, NewtonSearch
from ..call import Call
from ..catalogue import MACHINE_PRECISION, Code, on_entry
from ..e04.structure import check_fraction, read_settings

# Taken to be the default of e04lbc, NAG's optimiser for g03ca; this is unconfirmed.
_DEFAULT_TOLERANCE = 10 * math.sqrt(MACHINE_PRECISION)
_MOST_DIGITS = int(-math.log10(MACHINE_PRECISION))
FURTHER_START = "\nA further start leads to a lower criterion.\n"
_LISTING = """
Parameters to e04lbc
--------------------

Number of variables...........{nvar:4d}

optim_tol...............{optim_tol:10.2e}    linesearch_tol..........{linesearch_tol:10.2e}
step_max................{step_max:10.2e}    max_iter................{max_iter:10d}
print_level......... {print_level:>13}    machine precision.......{precision:10.2e}
deriv_check.............{check:>14}
outfile................. {outfile:>9}

Memory allocation:
state...................      User
hesl....................      User    hesd...................       User
"""


@dataclass(frozen=True)
class FactorSettings:
    """The search's controls and printing. Progress is printed each `every` iterations; 0: never."""

    controls: Controls
    limit: str
    listing: str = ""
    every: int = 0
    last_only: bool = False
    outfile: str = ""


def progress(search: NewtonSearch) -> str:
    rows = enumerate(search.point.psi.tolist(), 1)
    return (
        f"\nIterations performed = {search.iterations},"
        f"   function evaluations = {search.evaluations}\n"
        f"Criterion = {search.point.value:16.6e}\n\n"
        f"{'Variable':>21}    Standardized\n{'Communalities':>38}\n"
    ) + "".join(f"{number:17d}{1 - psi:17.4f}\n" for number, psi in rows)


def _from_options(call: Call, nvar: int) -> FactorSettings:
    defaults: dict[str, Any] = {
        "optim_tol": _DEFAULT_TOLERANCE,
        "max_iter": 50 * nvar,
        "linesearch_tol": 0.9,
        "print_level": "Nag_Soln_Iter",
        "list": True,
        "outfile": "stdout",
        "step_max": nvar**1.5,
        "deriv_check": False,
    }
    eps, chosen = check_fraction("eps", call.real("eps")), read_settings(call, defaults)
    tolerance, level = chosen["optim_tol"], chosen["print_level"]
    if not chosen["step_max"] >= tolerance:
        raise on_entry(
            Code.NE_2_REAL_ARG_LT,
            f"options.step_max = {chosen['step_max']} while options.optim_tol = {tolerance}",
            "options.step_max >= options.optim_tol",
        )
    check = "Nag_TRUE" if chosen["deriv_check"] else "Nag_FALSE"
    listing = _LISTING.format(**chosen, nvar=nvar, check=check, precision=MACHINE_PRECISION)
    return FactorSettings(
        Controls(tolerance, eps, chosen["linesearch_tol"], most_iterations=chosen["max_iter"]),
        f"max_iter = {chosen['max_iter']} iterations",
        listing if chosen["list"] else "",
        every=int("Iter" in level),
        last_only=level == "Nag_Soln",
        outfile=chosen["outfile"],
    )


def _from_iop(call: Call, nvar: int) -> FactorSettings:
    iop = call.array("iop")
    if not iop[0]:
        controls = Controls(_DEFAULT_TOLERANCE, MACHINE_PRECISION, most_evaluations=100 * nvar)
        return FactorSettings(controls, f"{100 * nvar} evaluations")
    _, every, evaluations, digits, bound_digits = iop.tolist()
    if evaluations < 1:
        name = call.element("iop", 2)
        raise on_entry(Code.NE_INVALID_INT_RANGE_1, f"{name} = {evaluations}", f"{name} >= 1")
    for at in (3, 4):
        if not 1 <= iop[at] <= _MOST_DIGITS:
            name = call.element("iop", at)
            raise on_entry(
                Code.NE_INVALID_REAL_RANGE_EF,
                f"{name} = {iop[at]}",
                f"1 <= {name} <= {_MOST_DIGITS}",
            )
    controls = Controls(10.0**-digits, 10.0**-bound_digits, most_evaluations=evaluations)
    limit = f"{call.element('iop', 2)} = {evaluations} evaluations"
    return FactorSettings(controls, limit, every=max(every, 0))


def settings_of(call: Call, nvar: int) -> FactorSettings:
    return _from_options(call, nvar) if call.takes("options") else _from_iop(call, nvar)
