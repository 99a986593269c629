"""The table in docs/routines/README.md agrees with the declarations."""

import re
from collections import defaultdict
from typing import NamedTuple

import pytest
from support.programs import ROOT

from nagshim import mv
from nagshim.nag.declarations import C_FUNCTIONS, ROUTINES, SIGNATURES

FOLDER = ROOT / "docs" / "routines"
EVERY_LANGUAGE = {"C", "Fortran", "Python", "Octave"}


class Row(NamedTuple):
    pages: list  # Pairs of a stem and the page to which it links.
    purpose: str
    long_names: set
    languages: set


def table():
    for line in (FOLDER / "README.md").read_text("utf-8").splitlines():
        if line.startswith("| ["):
            links, purpose, names, languages = (cell.strip() for cell in line.split("|")[1:-1])
            yield Row(
                re.findall(r"\[(\w+)\]\((\w+\.md)", links),
                purpose,
                set(re.findall(r"`(\w+)`", names)),
                EVERY_LANGUAGE if languages == "All" else set(languages.split(", ")),
            )


def declared_names():
    """Each stem's names in C and Fortran. The constants are macros in C."""
    names = defaultdict(set)
    for declared in (*SIGNATURES, *C_FUNCTIONS):
        names[declared.names[0][:-1]].update(declared.names)
    for stem in "x01aa", "x02aj":
        header = (ROOT / "include" / f"nag{stem[:3]}.h").read_text("utf-8")
        names[stem].update(re.findall(rf"#define (\w+) {stem.upper()}C", header))
    return names


ROWS = list(table())
NAMES = declared_names()


def languages_of(stem):
    routine = next((routine for routine in ROUTINES if routine.stem == stem), None)
    provided = {
        "C": f"{stem}c" in NAMES[stem],
        "Fortran": f"{stem}f" in NAMES[stem],
        "Python": any(f"nag_mv_{name}" in NAMES[stem] for name in mv.__all__),
        "Octave": routine and routine.toolbox,
    }
    return {language for language, present in provided.items() if present}


def test_every_routine_is_listed_once():
    assert sorted(stem for row in ROWS for stem, _ in row.pages) == sorted(NAMES)


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row.pages[0][0])
def test_a_row(row):
    assert row.purpose
    long_names = set()
    for stem, page in row.pages:
        assert row.languages == languages_of(stem)
        assert stem in (FOLDER / page).read_text("utf-8")
        long_names.update(name for name in NAMES[stem] if name.startswith("nag"))
    # The page says that a Fortran name is left out where it follows from a C name.
    implied = {name.replace("nag_", "nagf_", 1) for name in long_names if name.startswith("nag_")}
    assert row.long_names == long_names - implied
