"""e04xz: free an options structure. No routine allocates in one, so it is only checked."""

from ..call import Call
from .structure import initialised_structure


def opt_free(call: Call) -> None:
    initialised_structure(call)
