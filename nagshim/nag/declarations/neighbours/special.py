"""Gamma and error functions."""

from ...declare import REAL, Form, Routine


def _special(stem: str, function: str, purpose: str, old_name: str, name: str) -> Routine:
    can_fail = stem.startswith("s14")
    return Routine(
        stem,
        function,
        purpose,
        {"x": REAL},
        c=Form(f"{old_name} nag_specfun_{name}", "x", reports=can_fail),
        fortran=Form(f"nagf_specfun_{name}", "x"),
        returns=REAL,
        by_libm=True,
        guesses="the thresholds of its errors, and the values after them" if can_fail else "",
    )


GAMMA = _special("s14aa", "gamma", "The gamma function.", "nag_gamma", "gamma")
LOG_GAMMA = _special(
    "s14ab", "log_gamma", "The logarithm of the gamma function.", "nag_log_gamma", "gamma_log_real"
)
NORMAL_LOWER = _special(
    "s15ab", "normal_lower", "The lower tail of the normal.", "nag_cumul_normal", "cdf_normal"
)
NORMAL_UPPER = _special(
    "s15ac",
    "normal_upper",
    "The upper tail of the normal.",
    "nag_cumul_normal_complem",
    "compcdf_normal",
)
ERFC = _special("s15ad", "erfc", "The complementary error function.", "nag_erfc", "erfc_real")
ERF = _special("s15ae", "erf", "The error function.", "nag_erf", "erf_real")
