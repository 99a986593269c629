"""The settings of a routine that minimises as e04dgc does, and their listing."""

from __future__ import annotations

from typing import Any

from ..call import Call
from ..catalogue import MACHINE_PRECISION
from ..output import deliver
from .structure import read_settings

_DEFAULTS = {
    "linesearch_tol": 0.9,
    "print_level": "Nag_NoPrint",
    "list": True,
    "outfile": "stdout",
    "max_line_step": 1e20,
    "f_prec": MACHINE_PRECISION**0.9,
    "f_est": None,
    "verify_grad": "Nag_NoCheck",
    "print_gcheck": True,
}
_LISTING = """
Parameters to e04dgc
--------------------

Number of variables...........{variables:4d}

max_line_step...........{max_line_step:10.2e}    machine precision.......{precision:10.2e}
optim_tol...............{optim_tol:10.2e}    linesearch_tol..........{linesearch_tol:10.2e}
{estimate}f_prec..................{f_prec:10.2e}
verify_grad.........{verify_grad:>14}    max_iter................{max_iter:10d}
print_level......... {print_level:>13}    print_gcheck............{check:>14}
outfile................. {outfile:>9}
"""


def gradient_settings(call: Call, variables: int, **defaults: float) -> dict[str, Any]:
    """Return the settings, printed if options.list is set. `defaults` has optim_tol, max_iter."""
    chosen = read_settings(call, _DEFAULTS | defaults)
    if chosen["list"]:
        f_est = chosen["f_est"]
        listing = _LISTING.format(
            **chosen,
            variables=variables,
            precision=MACHINE_PRECISION,
            estimate="" if f_est is None else f"f_est...................{f_est:10.2e}    ",
            check="Nag_TRUE" if chosen["print_gcheck"] else "Nag_FALSE",
        )
        deliver(call, listing, chosen["outfile"])
    return chosen
