"""Probabilities and quantiles: g01bj, g01bk, g01ce, g01eb to g01ef and g01fa to g01ff.

None reads `tol`. Where both tails are returned, one is 1 - p unless p >= 0.9, beyond which the
subtraction would lose more than a digit.
"""

from __future__ import annotations

import math
import operator

from ...core.distributions import densities, deviates, scalar, tails
from ..call import Call, bad_argument
from ..catalogue import Code, Failure, on_entry

_LARGEST_PARAMETER = 1e6  # A limit of the interface: see docs/routines/distributions.md.
_RELATIONS = {
    ">=": (operator.ge, Code.NE_REAL_ARG_LT),
    ">": (operator.gt, Code.NE_REAL_ARG_LE),
    "<=": (operator.le, Code.NE_REAL_ARG_GT),
    "<": (operator.lt, Code.NE_REAL_ARG_GE),
}
_Bound = tuple[str, float]
_POSITIVE, _NOT_NEGATIVE, _BELOW_ONE = (">", 0), (">=", 0), ("<", 1)
_MODERATE = ("<=", _LARGEST_PARAMETER)


def _real(call: Call, name: str, ifail: int, *bounds: _Bound, variate: bool = False) -> float:
    """Return a real argument, checked against `bounds`. Only a `variate` may be infinite."""
    value = call.real(name)
    if math.isnan(value) or (math.isinf(value) and not variate):
        constraint = f"{name} must be {'a number' if variate else 'finite'}"
        raise on_entry(Code.NE_NOT_FINITE, f"{name} = {value}", constraint, ifail)
    for relation, limit in bounds:
        holds, code = _RELATIONS[relation]
        if not holds(value, limit):
            raise on_entry(code, f"{name} = {value}", f"{name} {relation} {limit:.0f}", ifail)
    return value


def _is_upper(call: Call) -> bool:
    """Return whether `tail` is the upper. Two tails are an error, as the distribution is skewed."""
    tail = call.option("tail")
    if tail not in "LU":
        raise bad_argument("tail", f"asks for two tails ({tail})", "it must be the lower or upper")
    return tail == "U"


def _computed(value: float, ifail: int, code: Code = Code.NE_ALG_NOT_CONV) -> float:
    if math.isnan(value):
        raise Failure(code, "The parameters are too extreme for a result.", ifail=ifail)
    return value


def _in_range(deviate: float, p: float, ifail: int) -> float:
    if p > 0 and not 0 < deviate < math.inf:
        problem = f"The deviate for p = {p} {'overflows' if deviate else 'underflows'}."
        raise Failure(Code.NE_PROBAB_CLOSE_TO_TAIL, problem, ifail=ifail)
    return deviate


def _store(call: Call, **outputs: float) -> None:
    for name, value in outputs.items():
        call.array(name)[()] = value


def prob_students_t(call: Call) -> float:
    tail, t, df = call.option("tail"), call.real("t"), _real(call, "df", 2, (">=", 1))
    if math.isnan(t):
        return t
    two_tailed = tails.absolute_t_tail(df, abs(t), upper=tail != "C")
    if tail in "SC":
        return two_tailed
    return two_tailed / 2 if (t > 0) == (tail == "U") else 1 - two_tailed / 2


def prob_chisq(call: Call) -> float:
    upper, x = _is_upper(call), _real(call, "x", 2, _NOT_NEGATIVE, variate=True)
    return _computed(tails.gamma_tail(_real(call, "df", 3, _POSITIVE) / 2, x / 2, upper), 4)


def prob_f(call: Call) -> float:
    upper, f = _is_upper(call), _real(call, "f", 2, _NOT_NEGATIVE, variate=True)
    df1, df2 = _real(call, "df1", 3, _POSITIVE), _real(call, "df2", 3, _POSITIVE)
    return _computed(tails.f_tail(df1, df2, f, upper), 4, Code.NE_PROBAB_CLOSE_TO_TAIL)


def prob_beta(call: Call) -> None:
    try:
        x = _real(call, "x", 1, _NOT_NEGATIVE, ("<=", 1), variate=True)
        a, b = _real(call, "a", 2, _POSITIVE, _MODERATE), _real(call, "b", 2, _POSITIVE, _MODERATE)
    except Failure:
        _store(call, p=0, q=0, pdf=0)
        raise
    p = tails.beta_tail(a, b, x, upper=False)
    q = 1 - p if p < 0.9 else tails.beta_tail(a, b, x, upper=True)
    _store(call, p=p, q=q, pdf=densities.beta_density(a, b, x))


def prob_gamma(call: Call) -> float:
    upper, g = _is_upper(call), _real(call, "g", 2, _NOT_NEGATIVE, variate=True)
    shape, scale = _real(call, "a", 3, _POSITIVE), _real(call, "b", 3, _POSITIVE)
    return _computed(tails.gamma_tail(shape, g / scale, upper), 4)


def _count(call: Call, name: str, ifail: int) -> int:
    value = call.integer(name)
    if value < 0:
        raise on_entry(Code.NE_INT_ARG_LT, f"{name} = {value}", f"{name} >= 0", ifail)
    return value


def _binomial_arguments(call: Call) -> tuple[int, float, int]:
    n, p, k = _count(call, "n", 1), _real(call, "p", 2, _POSITIVE, _BELOW_ONE), _count(call, "k", 3)
    if k > n:
        raise on_entry(Code.NE_2_INT_ARG_GT, f"k = {k} while n = {n}", "k <= n", 3)
    if n > 2**53:
        raise on_entry(Code.NE_ARG_TOO_LARGE, f"n = {n}", "n <= 2**53", 4)
    if n * p * (1 - p) > _LARGEST_PARAMETER:
        constraint = "n * p * (1 - p) <= 1000000"
        raise on_entry(Code.NE_VARIANCE_TOO_LARGE, f"n = {n} and p = {p}", constraint, 5)
    return n, p, k


def prob_binomial(call: Call) -> None:
    try:
        n, p, k = _binomial_arguments(call)
    except Failure:
        _store(call, plek=0, pgtk=0, peqk=0)
        raise
    pgtk = tails.beta_tail(k + 1.0, float(n - k), p, upper=False) if k < n else 0.0
    plek = 1 - pgtk if pgtk < 0.9 else tails.beta_tail(k + 1.0, float(n - k), p, upper=True)
    _store(call, plek=plek, pgtk=pgtk, peqk=math.exp(densities.log_binomial(k, n - k, p)))


def prob_poisson(call: Call) -> None:
    try:
        mean, k = _real(call, "rlamda", 1, _POSITIVE), _count(call, "k", 2)
        _real(call, "rlamda", 3, _MODERATE)
    except Failure:
        _store(call, plek=0, pgtk=0, peqk=0)
        raise
    pgtk = tails.gamma_tail(k + 1.0, mean, upper=False)
    plek = 1 - pgtk if pgtk < 0.9 else tails.gamma_tail(k + 1.0, mean, upper=True)
    _store(call, plek=plek, pgtk=pgtk, peqk=math.exp(densities.log_poisson(k, mean)))


def inv_cdf_normal(call: Call) -> float:
    tail, p = call.option("tail"), _real(call, "p", 2, _POSITIVE, _BELOW_ONE)
    if tail == "L":
        return scalar.ndtri(p)
    if tail == "C":
        return math.sqrt(2) * scalar.erfinv(p)
    return 0.0 - scalar.ndtri(p if tail == "U" else p / 2)  # Plain negation would give -0.


def inv_cdf_normal_lower(call: Call) -> float:
    return scalar.ndtri(_real(call, "p", 1, _POSITIVE, _BELOW_ONE))


def inv_cdf_students_t(call: Call) -> float:
    tail, p = call.option("tail"), _real(call, "p", 2, _POSITIVE, _BELOW_ONE)
    df = _real(call, "df", 3, (">=", 1))
    if tail == "C":
        return deviates.absolute_t_deviate(df, p, 1 - p)
    outside = p if tail == "S" else 2 * min(p, 1 - p)
    size = deviates.absolute_t_deviate(df, 1 - outside, outside)
    if not math.isfinite(size):
        raise Failure(Code.NE_SOL_NOT_CONV, f"The deviate for p = {p} overflows.", ifail=5)
    is_negative = (tail == "L" and p < 0.5) or (tail == "U" and p > 0.5)
    return -size if is_negative else size


def inv_cdf_chisq(call: Call) -> float:
    p, df = _real(call, "p", 1, _NOT_NEGATIVE, _BELOW_ONE), _real(call, "df", 2, _POSITIVE)
    return _in_range(2 * _computed(deviates.gamma_deviate(df / 2, p), 4), p, 3)


def inv_cdf_f(call: Call) -> float:
    p = _real(call, "p", 1, _NOT_NEGATIVE, _BELOW_ONE)
    df1, df2 = _real(call, "df1", 2, _POSITIVE), _real(call, "df2", 2, _POSITIVE)
    deviate = _computed(deviates.f_deviate(df1, df2, p), 3, Code.NE_SOL_NOT_CONV)
    return _in_range(deviate, p, 4)


def inv_cdf_beta(call: Call) -> float:
    p = _real(call, "p", 1, _NOT_NEGATIVE, ("<=", 1))
    a, b = _real(call, "a", 2, _POSITIVE, _MODERATE), _real(call, "b", 2, _POSITIVE, _MODERATE)
    return _computed(deviates.beta_deviate(a, b, p), 3, Code.NE_SOL_NOT_CONV)


def inv_cdf_gamma(call: Call) -> float:
    p = _real(call, "p", 1, _NOT_NEGATIVE, _BELOW_ONE)
    shape, scale = _real(call, "a", 2, _POSITIVE, _MODERATE), _real(call, "b", 2, _POSITIVE)
    return _in_range(scale * deviates.gamma_deviate(shape, p), p, 3)
