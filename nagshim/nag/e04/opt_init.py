"""e04xx: initialise an options structure."""

from ..call import Call
from .structure import initialise, structure


def opt_init(call: Call) -> None:
    initialise(structure(call))
