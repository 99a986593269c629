"""NAG's Python interface (`naginterfaces.library.mv`).

Options are the Fortran letters, in either case. Group numbers count from 1.
"""

from ._calling import NagAlgorithmicWarning, NagValueError
from ._discriminant import (
    CanonVarResult,
    DiscrimGroupResult,
    DiscrimResult,
    canon_var,
    discrim,
    discrim_group,
    discrim_mahal,
)

__all__ = [
    "CanonVarResult",
    "DiscrimGroupResult",
    "DiscrimResult",
    "NagAlgorithmicWarning",
    "NagValueError",
    "canon_var",
    "discrim",
    "discrim_group",
    "discrim_mahal",
]
