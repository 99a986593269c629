"""Options written as words. The first letter counts, unless the word means something else."""

from __future__ import annotations

import re

from ..nag.call import bad_argument
from ..nag.declare import Parameter

# For each enum, words whose first letter would mislead: the letter meant, or None if NAG has no
# such method. They are matched in lower case, without spaces or punctuation.
_MEANINGS: dict[str, dict[str, str | None]] = {
    "Nag_ScaleCriterion": {"stress1?": "T", "stress2|strain|sammon.*|smacof": None},
    "Nag_DistanceType": {
        "euclid.*(squared?|sq|2)": "S",
        "seuclid.*|standardi.*|scaled.*|spearman|sokal.*|sorensen.*|angular|aitchison": None,
    },
    "Nag_VarScaleType": {"user.*|supplied": "G", "robust|unit.*|rms": None},
    "Nag_PrinCompMat": {"cov.*": "V", "sums?(of)?sq.*|sscp?|ssp|scatter|crossprod.*": "U"},
    "Nag_PrinCompScores": {"unitvar.*": "Z", "unit(length|norm)?": None},
    "Nag_FacMat": {"datacov.*": "S"},
    "Nag_DiscrimMethod": {"plugin": "E"},
    "Nag_PriorProbability": {"empirical|estimated": "P", "provided": "I"},
    "Nag_TransNorm": {"norm.*": "U", "un(standard|scaled|changed|transformed|normal).*": "N"},
}


def meant(parameter: Parameter, option: object) -> object:
    """The letter that a misleading word or a C enum's name stands for; anything else as it is."""
    enum = parameter.argument.enum
    if enum is None or not isinstance(option, str) or len(option) < 2:
        return option
    for member in enum.members:
        if option == member.name:
            return member.letter
    word = re.sub(r"[^a-z0-9]", "", option.lower())
    for pattern, letter in _MEANINGS.get(enum.name, {}).items():
        if re.fullmatch(pattern, word):
            if letter is None:
                letters = " or ".join(map(repr, parameter.argument.letters))
                found = f"= {option!a}, which commonly means a method that this routine lacks"
                raise bad_argument(parameter.spelling, found, f"{parameter.spelling} = {letters}")
            return letter
    return option
