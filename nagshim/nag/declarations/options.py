"""e04xx, e04xy and e04xz, which look after a Nag_E04_Opt."""

from ..declare import FLAG, TEXT, Enum, Form, Routine, address

PRINT_LEVELS = Enum(
    "Nag_PrintType",
    ("Nag_PrintNotSet", 1124),
    ("Nag_NoPrint", 1125),
    ("Nag_Soln", 1127),
    ("Nag_Iter", 1128),
    ("Nag_Iter_Long", 1129),
    ("Nag_Soln_Iter", 1131),
    ("Nag_Soln_Iter_Long", 1132),
    ("Nag_Soln_Iter_Const", 1133),
    ("Nag_Soln_Iter_Diag", 1134),
    ("Nag_Soln_Iter_Full", 1135),
)
GRADIENT_CHECKS = Enum(
    "Nag_GradChk",
    ("Nag_ChkNotSet", 1136),
    ("Nag_NoCheck", 1137),
    ("Nag_SimpleCheck", 1138),
    ("Nag_CheckObj", 1139),
)
OPTIONS = address("Nag_E04_Opt *")

OPT_INIT = Routine(
    "e04xx",
    "opt_init",
    "Initialise an options structure.",
    {"options": OPTIONS},
    c=Form("nag_opt_init", "options", reports=False),
)

OPT_READ = Routine(
    "e04xy",
    "opt_read",
    "Read options from a file.",
    {"name": TEXT, "opt_file": TEXT, "options": OPTIONS, "print": FLAG, "outfile": TEXT},
    c=Form("nag_opt_read", "name opt_file options print outfile"),
)

OPT_FREE = Routine(
    "e04xz",
    "opt_free",
    "Free what the library allocated in an options structure, which is nothing.",
    {"options": OPTIONS, "p_name": TEXT},
    c=Form("nag_opt_free", "options p_name"),
)
