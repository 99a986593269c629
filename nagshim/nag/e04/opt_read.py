"""e04xy: read options from a file."""

from __future__ import annotations

import math
import re
from typing import Any, NamedTuple

import numpy as np

from ..call import Call
from ..catalogue import Code, Failure, on_entry
from ..output import deliver
from .structure import ENUMS, OUTFILE_SIZE, REALS, UNSET, initialise, is_initialised, structure
from .words import Words, opened

_COMMON = ("optim_tol", "max_iter", "linesearch_tol", "print_level", "list", "outfile")
_NEWTON = (*_COMMON, "step_max", "deriv_check")
_GRADIENT = (*_COMMON, "max_line_step", "f_prec", "f_est", "verify_grad", "print_gcheck")
# Each routine's names, and the members that a file may set for it.
_ROUTINES = {
    ("e04lbc", "nag_opt_bounds_2nd_deriv", "nag_opt_bounds_mod_deriv2_comp"): _NEWTON,
    ("g03cac", "nag_mv_factor"): _NEWTON,
    ("e04dgc", "nag_opt_conj_grad", "nag_opt_uncon_conjgrd_comp"): _GRADIENT,
    ("g03fcc", "nag_mv_ordinal_multidimscale", "nag_mv_multidimscal_ordinal"): _GRADIENT,
}
_REAL = re.compile(r"[+-]?(\d+(\.\d*)?|\.\d+)([ed][+-]?\d+)?")
_INTEGER = re.compile(r"[+-]?\d{1,30}")


class _Setting(NamedTuple):
    member: str
    value: float | bytes
    shown: str


def _routine(name: str) -> tuple[str, ...]:
    for names in _ROUTINES:
        if name.strip().lower() in names:
            return names
    raise on_entry(
        Code.NE_NOT_FUN_NAME,
        f"name = {name[:60]!a}",
        f"name is {', '.join(names[0] for names in _ROUTINES)} or a long name of one",
    )


def _skip_to_section(words: Words, names: tuple[str, ...]) -> bool:
    previous = ""
    while (word := words.take()) is not None:
        if previous == "begin" and word.lower() in names:
            return True
        previous = word.lower()
    return False


def _setting(member: str, word: str, place: str, kind: np.dtype[Any]) -> _Setting:
    lowered = word.lower()
    if member in ENUMS:
        for name, number, _ in ENUMS[member].members:
            if name.lower() in (lowered, f"nag_{lowered}"):
                return _Setting(member, number, name)
        wanted = f"the name of a member of {ENUMS[member].name}"
    elif member in REALS:
        value = float(lowered.replace("d", "e")) if _REAL.fullmatch(lowered) else math.nan
        if math.isfinite(value) and value != UNSET:
            return _Setting(member, value, f"{value:.2e}")
        wanted = "a finite number, written like 0.5 or 1e-3"
    elif member == "outfile":
        if len(word) < OUTFILE_SIZE:
            return _Setting(member, word.encode("latin-1"), word)
        wanted = f"a name of fewer than {OUTFILE_SIZE} bytes"
    else:
        if _INTEGER.fullmatch(word) and 0 <= int(word) <= np.iinfo(kind).max:
            return _Setting(member, int(word), str(int(word)))
        wanted = f"a whole number from 0 to {np.iinfo(kind).max}"
    raise Failure(
        Code.NE_INVALID_VALUE,
        f"On {place}, {member} = {word[:60]!a}.",
        f"Constraint: {member} must be {wanted}.",
    )


def _section(words: Words, names: tuple[str, ...], layout: np.dtype[Any]) -> list[_Setting]:
    members, settings = _ROUTINES[names], []
    while (word := words.take()) is not None:
        member, place = word.lower(), words.place
        if member in ("end", "begin"):
            words.give_back(word_too=member == "begin")
            break
        if member not in members:
            raise Failure(
                Code.NE_INVALID_OPTION,
                f"On {place}, {word[:60]!a} is not an option of {names[0]}.",
                f"Its options are {', '.join(members)}.",
            )
        value = words.take(is_path=member == "outfile")
        if value is None or value.lower() in ("end", "begin", *members):
            raise Failure(Code.NE_NO_VALUE, f"On {place}, {member} has no value.")
        settings.append(_setting(member, value, words.place, layout[member]))
    return settings


def opt_read(call: Call) -> None:
    names, path, options = _routine(call.text("name")), call.text("opt_file"), structure(call)
    with opened(path) as words:
        if not _skip_to_section(words, names):
            raise Failure(Code.NE_INVALID_BEGIN, f"There is no 'begin {names[0]}' in {path!a}.")
        settings = _section(words, names, options.dtype)
    if call.flag("print"):
        title = f"Optional parameter setting for {names[0]}."
        lines = [title, "-" * len(title), "", f"Option file: {path}", ""]
        lines += [f"{setting.member} set to {setting.shown}" for setting in settings]
        deliver(call, "\n".join(lines) + "\n", call.text("outfile"))
    if not is_initialised(options):
        initialise(options)
    for member, value, _ in settings:
        options[member] = value
