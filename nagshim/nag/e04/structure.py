"""Nag_E04_Opt: its layout, and the settings that it gives a routine."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..call import Call, bad_argument
from ..catalogue import MACHINE_PRECISION, Code, Failure, on_entry
from ..declarations.options import GRADIENT_CHECKS, PRINT_LEVELS
from ..declare import BOOLEAN

# These two markers are part of the binary interface, as the layout is: never change them.
_INITIALISED = 0x4E616745
UNSET = -11111
OUTFILE_SIZE = 512

REALS = ("optim_tol", "linesearch_tol", "step_max", "max_line_step", "f_prec", "f_est")
ENUMS = {
    "print_level": PRINT_LEVELS,
    "verify_grad": GRADIENT_CHECKS,
    **dict.fromkeys(("list", "deriv_check", "print_gcheck"), BOOLEAN),
}
# These members start as "not set", because their defaults differ among routines.
_NOT_CHOSEN = {
    **dict.fromkeys((*REALS, "max_iter"), UNSET),
    "print_level": PRINT_LEVELS.members[0].value,
    "verify_grad": GRADIENT_CHECKS.members[0].value,
}
_FRESH = {**_NOT_CHOSEN, "list": 1, "print_gcheck": 1, "outfile": b"stdout"}


@cache
def layout(integer: np.dtype[Any]) -> np.dtype[Any]:
    """Return the dtype of Nag_E04_Opt, which must match nage04.h."""
    members: list[Any] = [
        *((name, np.intc) for name in ("nagshim_initialised", *ENUMS)),
        *((name, np.float64) for name in REALS),
        *((name, integer) for name in ("max_iter", "iter", "nf")),
        *((name, np.uintp) for name in ("state", "hesl", "hesd", "print_fun")),
        ("outfile", f"S{OUTFILE_SIZE}"),
        ("nagshim_reserved", np.float64, 16),
    ]
    return np.dtype(members, align=True)


def structure(call: Call) -> NDArray[Any]:
    return call.memory("options", layout)


def initialise(options: NDArray[Any]) -> None:
    options[...] = np.zeros((), options.dtype)
    for name, value in {**_FRESH, "nagshim_initialised": _INITIALISED}.items():
        options[name] = value


def is_initialised(options: NDArray[Any]) -> bool:
    return int(options["nagshim_initialised"]) == _INITIALISED


def initialised_structure(call: Call) -> NDArray[Any]:
    options = structure(call)
    if not is_initialised(options):
        raise Failure(
            Code.NE_OPT_NOT_INIT,
            "On entry, options has not been initialised.",
            "Call nag_opt_init (e04xxc) before setting its members.",
        )
    return options


def check_fraction(name: str, value: float) -> float:
    """Return a tolerance or a bound, after checking that machine precision <= value < 1."""
    if not MACHINE_PRECISION <= value < 1:
        raise on_entry(
            Code.NE_INVALID_REAL_RANGE_EF, f"{name} = {value}", f"machine precision <= {name} < 1"
        )
    return value


def _chosen(name: str, value: Any) -> Any:
    if name == "outfile":
        return value.partition(b"\0")[0].decode("latin-1") or "stdout"
    if name not in ENUMS:
        return value
    if ENUMS[name] is BOOLEAN:
        return bool(value)
    for member in ENUMS[name].members:
        if member.value == value:
            return member.name
    constraint = f"it must be a member of {ENUMS[name].name}"
    raise bad_argument(f"options.{name}", f"had the illegal value {value}", constraint)


def read_settings(call: Call, defaults: Mapping[str, Any]) -> dict[str, Any]:
    """Return `defaults`, updated with the members that the caller set in `options`.

    `defaults` must include optim_tol, linesearch_tol and max_iter.
    Enums are given by name. A null structure gives the defaults, and prints nothing.
    """
    if not call.given("options"):
        return {**defaults, "list": False, "print_level": "Nag_NoPrint"}
    options, settings = initialised_structure(call), dict(defaults)
    for name in defaults:
        if (value := options[name].item()) != _NOT_CHOSEN.get(name):
            settings[name] = _chosen(name, value)
    check_fraction("options.optim_tol", settings["optim_tol"])
    if not 0 <= settings["linesearch_tol"] < 1:
        raise on_entry(
            Code.NE_INVALID_REAL_RANGE_FF,
            f"options.linesearch_tol = {settings['linesearch_tol']}",
            "0 <= options.linesearch_tol < 1",
        )
    if settings["max_iter"] < 0:
        raise on_entry(
            Code.NE_INVALID_INT_RANGE_1,
            f"options.max_iter = {settings['max_iter']}",
            "options.max_iter >= 0",
        )
    return settings


def record_counts(call: Call, iterations: int, evaluations: int) -> None:
    """Set iter and nf, if the caller has a structure."""
    if call.takes("options") and call.given("options"):
        options = structure(call)
        options["iter"], options["nf"] = iterations, evaluations
