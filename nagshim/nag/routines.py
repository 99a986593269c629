"""The routines by name."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from .call import Call
from .canon_var import canon_var
from .discrim import discrim
from .discrim_group import discrim_group
from .discrim_mahal import discrim_mahal
from .print_matrix import print_matrix

_ROUTINES: dict[str, Callable[[Call], bytes | None]] = {
    routine.__name__: routine
    for routine in (discrim, discrim_mahal, discrim_group, canon_var, print_matrix)
}


def run(name: str, call: Call) -> bytes | None:
    """Run a routine and return any text that it has for standard output. Raises Failure."""
    with np.errstate(all="ignore"):
        return _ROUTINES[name](call)
