"""NAG's Python interface (`naginterfaces.library.mv`).

Options are the Fortran letters, in either case. Groups, clusters and objects count from 1.
A result is a named tuple, so you can unpack it or read its fields by name. No function changes
its arguments. An error exit raises `NagValueError`, and a warning exit issues
`NagAlgorithmicWarning`.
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
from ._distances import DistanceMat2Result, DistanceMatResult, distance_mat, distance_mat_2
from ._factors import FactorResult, factor, factor_score
from ._hierarchies import (
    ClusterHierIndicatorResult,
    ClusterHierResult,
    cluster_hier,
    cluster_hier_dendrogram,
    cluster_hier_indicator,
)
from ._kmeans import ClusterKmeansResult, cluster_kmeans
from ._mixtures import GaussianMixtureResult, gaussian_mixture, gaussian_mixture_ld
from ._rotations import (
    RotOrthomaxResult,
    RotProcrustesResult,
    RotPromaxResult,
    rot_orthomax,
    rot_procrustes,
    rot_promax,
)
from ._scaling import (
    MultidimscalMetricResult,
    MultidimscalOrdinalResult,
    multidimscal_metric,
    multidimscal_ordinal,
)
from ._scipy import pack, to_linkage

__all__ = [
    "CanonCorrResult",
    "CanonVarResult",
    "ClusterHierIndicatorResult",
    "ClusterHierResult",
    "ClusterKmeansResult",
    "DiscrimGroupResult",
    "DiscrimResult",
    "DistanceMat2Result",
    "DistanceMatResult",
    "FactorResult",
    "GaussianMixtureResult",
    "MultidimscalMetricResult",
    "MultidimscalOrdinalResult",
    "NagAlgorithmicWarning",
    "NagValueError",
    "PrinCompResult",
    "RotOrthomaxResult",
    "RotProcrustesResult",
    "RotPromaxResult",
    "canon_corr",
    "canon_var",
    "cluster_hier",
    "cluster_hier_dendrogram",
    "cluster_hier_indicator",
    "cluster_kmeans",
    "discrim",
    "discrim_group",
    "discrim_mahal",
    "distance_mat",
    "distance_mat_2",
    "factor",
    "factor_score",
    "gaussian_mixture",
    "gaussian_mixture_ld",
    "multidimscal_metric",
    "multidimscal_ordinal",
    "pack",
    "prin_comp",
    "rot_orthomax",
    "rot_procrustes",
    "rot_promax",
    "to_linkage",
    "z_scores",
]
