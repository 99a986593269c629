"""Options written as words. Only listed words count, since a first letter can mislead."""

from __future__ import annotations

import re

from ..nag.call import bad_argument
from ..nag.declare import Parameter
from ..tables.errors import quoted

_STANDARD = "stand|std|standard(i[sz]ed?)?"
_NORMAL = "norm(ali[sz]ed?)?"
_SCALED = "scaled?"
_PLAIN = f"no|none|raw|(un|no|not|non)({_STANDARD}|{_NORMAL}|{_SCALED}|scaling)|unchanged"
_CORRELATION = "cor|corr|correlations?"
_COVARIANCE = "(var(iance)?)?cov(ar|ariances?)?"
_WEIGHTS = {"U": "unweighted|unit|none|no(weights)?", "W": "weight(s|ed)?|freq(uency|uencies)?"}

# For each enum, or the letters of an option without one, the words that each letter stands for.
# They are matched in lower case, without spaces or punctuation, and perhaps with a noun added.
_NOUN = "(distances?|matrix|matrices|method|rule|priors?|scores?|loadings|scales?|scaling|values)?"
_MEANINGS: dict[str, dict[str, str]] = {
    "UW": _WEIGHTS,
    "Nag_Weightstype": _WEIGHTS | {"V": "(inverse)?var(iances?)?"},
    "Nag_PrinCompMat": {
        "C": _CORRELATION,
        "S": f"{_STANDARD}|{_SCALED}",
        "U": f"{_PLAIN}|sums?(of)?sq(uares)?(and(cross)?products)?|ssc?p?|scatter"
        "|crossprod(ucts?)?",
        "V": f"{_COVARIANCE}|var(iances?)?",
    },
    "Nag_PrinCompScores": {
        "S": _STANDARD,
        "U": _PLAIN,
        "Z": "z|unitvar(iances?)?",
        "E": "eigen(val|values?)?",
    },
    "Nag_GroupCovars": {
        "E": f"(equal|pooled)({_COVARIANCE})?",
        "U": f"(unequal|unpooled|separate)({_COVARIANCE})?",
    },
    "Nag_MahalDist": {"S": "samples?(points)?", "M": "(group)?means?"},
    "Nag_DiscrimMethod": {"E": "est|estimat(ed?|ive|ion)|plugin", "P": "pred|predict(ive|ion)?"},
    "Nag_PriorProbability": {
        "E": "equal|uniform",
        "P": "prop|proportion(al|s)?|empirical|estimated",
        "I": "input|provided|given|supplied|user(supplied)?",
    },
    "Nag_MatUpdate": {"U": "updated?|add", "I": "init|initial(i[sz]ed?)?"},
    "Nag_DistanceType": {
        "A": "abs|absolute|cityblock|manhattan",
        "E": "euclid(ean|ian)?",
        "S": "(sq|squared?)(euclid(ean|ian)?)?|euclid(ean|ian)?(squared?|sq|2)",
    },
    "Nag_VarScaleType": {
        "S": f"{_STANDARD}|sd|(std?|standard)dev(iations?)?",
        "R": "ranges?",
        "G": "given|supplied|user(supplied|defined|given)?",
        "U": _PLAIN,
    },
    "Nag_VarScaleYType": {
        "A": "all|amalg(amated?)?",
        "I": "indep(endent(ly)?)?|individual(ly)?",
        "X": "x(only)?",
    },
    "Nag_FacMat": {
        "D": f"data({_CORRELATION})?",
        "S": f"data{_COVARIANCE}",
        "C": f"{_CORRELATION}|{_COVARIANCE}",
    },
    "Nag_FacScoreMethod": {"R": "reg|regress(ion)?", "B": "bart|bartletts?"},
    "Nag_FacRotation": {"R": "rotated?|rotation", "U": "unrotated|no|none"},
    "Nag_DendOrient": {"N": "north", "S": "south", "E": "east", "W": "west"},
    "Nag_RotationLoading": {"S": f"{_STANDARD}|{_NORMAL}|{_SCALED}", "U": _PLAIN},
    "Nag_TransNorm": {
        "N": f"{_PLAIN}|untransformed|nothing|neither",
        "Z": "zero(mean)?|origin",
        "C": "centroid|cent(er|re|ered|red)",
        "U": f"{_NORMAL}|unit(norm)?",
        "S": _STANDARD,
        "M": "match(ed)?",
    },
    "Nag_RotationScale": {"S": f"{_SCALED}|scaling|leastsquares", "U": f"{_PLAIN}|unit"},
    "Nag_Eigenvalues": {
        "A": "all(eigenvalues|roots)?",
        "L": "(large(st)?|leading)(eigenvalues|roots)?",
    },
    "Nag_ScaleCriterion": {"T": "stress1?", "S": "sstress|squaredstress"},
}


def meant(parameter: Parameter, option: object) -> object:
    """Find the letter that a word or a C enum's name stands for. Any other word is refused."""
    argument, name = parameter.argument, parameter.spelling
    if not isinstance(option, str) or len(option.strip()) < 2:
        return option
    for member in argument.enum.members if argument.enum else ():
        if option == member.name:
            return member.letter
    word = re.sub(r"[\W_]", "", option.lower())
    meanings = _MEANINGS.get(argument.enum.name if argument.enum else argument.letters, {})
    for letter, pattern in meanings.items():
        if re.fullmatch(f"({pattern}){_NOUN}", word):
            return letter
    letters = " or ".join(map(repr, argument.letters))
    found = f"= {quoted(option)}, which names none of this routine's choices"
    raise bad_argument(name, found, f"{name} = {letters}", argument.ifail)
