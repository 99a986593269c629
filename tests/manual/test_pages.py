"""The examples in the docs run as pasted, and the links lead somewhere."""

import doctest
import re
from importlib import import_module

import matplotlib
import pytest
from support.programs import ROOT
from support.programs import nagshim as command

from nagshim.codegen.prototypes import c_parameters, c_result
from nagshim.nag.declarations import ROUTINES, SIGNATURES

matplotlib.use("Agg")
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
WITH_EXAMPLES = [
    p for p in sorted((ROOT / "nagshim").rglob("*.py")) if ">>> " in p.read_text("utf-8")
]


@pytest.mark.parametrize(
    "page", [page for page in PAGES if ">>>" in page.read_text("utf-8")], ids=lambda page: page.name
)
def test_examples(page, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    flags = doctest.NORMALIZE_WHITESPACE
    failed, tried = doctest.testfile(str(page), False, optionflags=flags, encoding="utf-8")
    assert tried and not failed


@pytest.mark.parametrize("source", WITH_EXAMPLES, ids=lambda source: source.stem)
def test_docstring_examples(source, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    name = ".".join(source.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
    failed, tried = doctest.testmod(import_module(name), optionflags=doctest.NORMALIZE_WHITESPACE)
    assert tried and not failed


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for name, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / name if name else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8").lower(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", text).replace(" ", "-") for text in headings]


@pytest.mark.parametrize("signature", SIGNATURES, ids=lambda signature: signature.names[0])
def test_the_manual_gives_each_routine_as_it_is_declared(signature):
    manual = " ".join(" ".join(page.read_text("utf-8") for page in PAGES).split())
    if signature.fortran:
        written = ", ".join(
            [p.spelling for p in signature.parameters] + ["ifail"] * signature.reports
        )
    else:
        written = (
            f"{c_result(signature)} {signature.names[0]}({', '.join(c_parameters(signature))});"
        )
    assert [text for text in (written, *signature.names) if text not in manual] == []


@pytest.mark.parametrize(
    "routine",
    [r for r in ROUTINES if r.guesses or r.c_guesses or r.fortran_guesses],
    ids=lambda r: r.stem,
)
def test_guesses_are_on_the_compatibility_page_and_shown_by_scan(routine, tmp_path):
    page = (ROOT / "docs" / "guide" / "compatibility.md").read_text("utf-8").lower()
    table = page.partition("## guesses that could change an answer")[2]
    row = table.partition(f"| {routine.stem} | ")[2].partition("\n")[0]
    for guess in (routine.guesses, routine.c_guesses, routine.fortran_guesses):
        assert guess.lower() in row
    signature = next(s for s in routine.signatures if routine.guesses_in(s.fortran))
    name = signature.names[-1]
    (tmp_path / "a.c").write_text(f"int main(void) {{ {name}(); g03dac(); }}")
    rows = command("scan", "a.c", cwd=tmp_path).stdout.splitlines()
    (guessed,) = (row for row in rows if "guessed" in row)
    assert guessed.startswith(f"provided  {name} ")
    assert guessed.endswith(f"(guessed: {routine.guesses_in(signature.fortran)})")
