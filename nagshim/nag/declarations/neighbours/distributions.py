"""Probabilities and deviates."""

from dataclasses import replace

from ...declare import COUNT, REAL, REAL_OUT, Enum, Form, Routine, option

TAIL_PROBABILITY = Enum(
    "Nag_TailProbability",
    ("Nag_LowerTail", 2401, "L"),
    ("Nag_UpperTail", 2402, "U"),
    ("Nag_TwoTailSignif", 2403, "S"),
    ("Nag_TwoTailConfid", 2404, "C"),
    ("Nag_TwoTail", 2405),
)
_NOT_REAL = {"tail": option(TAIL_PROBABILITY), "n": COUNT, "k": COUNT}


def _routine(
    stem: str, name: str, old_name: str, purpose: str, inputs: str, outputs: str = ""
) -> Routine:
    """Declare a distribution routine. Without `outputs`, it is a function that returns a real."""
    arguments = {word: _NOT_REAL.get(word, REAL) for word in inputs.split()}
    arguments |= dict.fromkeys(outputs.split(), REAL_OUT)
    return Routine(
        stem,
        name,
        purpose,
        arguments,
        c=Form(f"{old_name} nag_stat_{name}", f"{inputs} {outputs}"),
        fortran=Form(f"nagf_stat_{name}", f"{inputs} {outputs}"),
        returns=None if outputs else REAL,
        home="distributions",
    )


PROB_NORMAL = replace(
    _routine("g01ea", "prob_normal", "nag_prob_normal", "A normal probability.", "tail x"),
    by_libm=True,
)
PROB_T = _routine(
    "g01eb", "prob_students_t", "nag_prob_students_t", "A t probability.", "tail t df"
)
PROB_CHISQ = _routine(
    "g01ec", "prob_chisq", "nag_prob_chi_sq", "A chi-square probability.", "tail x df"
)
PROB_F = _routine("g01ed", "prob_f", "nag_prob_f_dist", "An F probability.", "tail f df1 df2")
PROB_BETA = _routine(
    "g01ee", "prob_beta", "nag_prob_beta_dist", "Beta tails and density.", "x a b tol", "p q pdf"
)
PROB_GAMMA = _routine("g01ef", "prob_gamma", "nag_gamma_dist", "A gamma probability.", "tail g a b")
PROB_BINOMIAL = _routine(
    "g01bj", "prob_binomial", "nag_binomial_dist", "Binomial chances.", "n p k", "plek pgtk peqk"
)
PROB_POISSON = _routine(
    "g01bk", "prob_poisson", "nag_poisson_dist", "Poisson chances.", "rlamda k", "plek pgtk peqk"
)

DEVIATE_NORMAL = _routine(
    "g01fa", "inv_cdf_normal", "nag_deviates_normal", "A normal deviate.", "tail p"
)
DEVIATE_T = _routine(
    "g01fb", "inv_cdf_students_t", "nag_deviates_students_t", "A t deviate.", "tail p df"
)
DEVIATE_CHISQ = _routine(
    "g01fc", "inv_cdf_chisq", "nag_deviates_chi_sq", "A chi-square deviate.", "p df"
)
DEVIATE_F = _routine("g01fd", "inv_cdf_f", "nag_deviates_f_dist", "An F deviate.", "p df1 df2")
DEVIATE_BETA = _routine(
    "g01fe", "inv_cdf_beta", "nag_deviates_beta", "A beta deviate.", "p a b tol"
)
DEVIATE_GAMMA = _routine(
    "g01ff", "inv_cdf_gamma", "nag_deviates_gamma_dist", "A gamma deviate.", "p a b tol"
)
DEVIATE_NORMAL_LOWER = Routine(
    "g01ce",
    "inv_cdf_normal_lower",
    "The normal deviate of a lower tail.",
    {"p": REAL},
    c=Form("nag_deviates_normal_dist", "p"),
    fortran=Form("", "p"),
    returns=REAL,
    home="distributions",
)
