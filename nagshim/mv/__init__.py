"""NAG's Python interface (`naginterfaces.library.mv`).

Options are the Fortran letters, in either case. Group numbers count from 1.
"""

from ._calling import NagAlgorithmicWarning, NagValueError
from ._components import CanonCorrResult, PrinCompResult, canon_corr, prin_comp, z_scores
from ._discriminant import (
    CanonVarResult,
    DiscrimGroupResult,
    DiscrimResult,
    canon_var,
    discrim,
    discrim_group,
    discrim_mahal,
)
from ._factors import FactorResult, factor, factor_score
from ._rotations import (
    RotOrthomaxResult,
    RotProcrustesResult,
    RotPromaxResult,
    rot_orthomax,
    rot_procrustes,
    rot_promax,
)

__all__ = [
    "CanonCorrResult",
    "CanonVarResult",
    "DiscrimGroupResult",
    "DiscrimResult",
    "FactorResult",
    "NagAlgorithmicWarning",
    "NagValueError",
    "PrinCompResult",
    "RotOrthomaxResult",
    "RotProcrustesResult",
    "RotPromaxResult",
    "canon_corr",
    "canon_var",
    "discrim",
    "discrim_group",
    "discrim_mahal",
    "factor",
    "factor_score",
    "prin_comp",
    "rot_orthomax",
    "rot_procrustes",
    "rot_promax",
    "z_scores",
]
