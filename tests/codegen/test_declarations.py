"""What the generators make of a declaration, and what they refuse."""

import re
import shutil

import pytest
from support.programs import ROOT

from nagshim.codegen import headers
from nagshim.codegen.prototypes import c_prototype, fortran_interface
from nagshim.codegen.validation import require_servable
from nagshim.nag.declarations import SIGNATURES
from nagshim.nag.declare import (
    INTEGER,
    REAL,
    SIZE,
    TEXT,
    Argument,
    BadDeclaration,
    Form,
    Routine,
    flags,
    option,
    reals,
    texts,
)


def declared(x, order="n x", stem="g13aa", long_name="nag_new", **more):
    arguments = {"n": INTEGER, "x": x}
    forms = Form(long_name, order), Form("nagf_new", order)
    return Routine(stem, "new", "New.", arguments, *forms, **more).signatures


def test_a_logical_array_stays_an_array():
    in_c, in_fortran = declared(flags("n", "out"), returns=REAL)
    assert c_prototype(in_c, "f") == "double f(Integer n, Nag_Boolean x[], NagError *fail);"
    interface = "\n".join(fortran_interface(in_fortran))
    assert "logical, intent(inout) :: x(*)" in interface
    assert "real(nag_wp) :: g13aaf" in interface


@pytest.mark.parametrize(
    ("signatures", "complaint"),
    [
        (declared(reals("m")), "g13aac: x has 'm' in its shape"),
        (declared(reals("n +")), "x has the shape 'n +'"),
        (declared(reals("n"), "n x/ldx"), "only a matrix"),
        (declared(SIZE), "g13aaf: x is of the kind 'size'"),
        (declared(Argument("quaternion")), "unknown kind"),
        (declared(Argument("real", "out")), "needs a shape"),
        (declared(Argument("option", shape="n")), "cannot be an array"),
        (declared(option("AB")), "g13aac: x needs an enum"),
        (declared(texts("n", "out")), "only Fortran can take"),
        (declared(REAL, "n double=x"), "double has a name"),
        (declared(REAL, "n N=x"), "n is used twice"),
        (declared(REAL, stem="g13"), "g13c is not a chapter"),
        (declared(REAL, long_name="nag-new"), "'nag-new' is no name"),
        (declared(REAL, long_name="nag_mv_discrim"), "nag_mv_discrim is declared twice"),
        (declared(REAL, returns=TEXT), "can return only"),
    ],
)
def test_what_cannot_be_served_is_refused(signatures, complaint):
    with pytest.raises(BadDeclaration, match=re.escape(complaint)):
        require_servable([*SIGNATURES, *signatures])


def test_a_new_chapter_gets_its_header(monkeypatch, tmp_path):
    folder = shutil.copytree(ROOT / "include", tmp_path / "include")
    monkeypatch.setattr(headers, "SIGNATURES", (*SIGNATURES, *declared(REAL)))
    monkeypatch.setattr(headers, "NEIGHBOUR_CHAPTERS", [*headers.NEIGHBOUR_CHAPTERS, "g13"])
    written = {path.name: text for path, text in headers.stale_headers(folder).items()}
    assert "void nag_new(Integer n, double x, NagError *fail);" in written["nagg13.h"]
    assert "#include <nagg13.h>" in written["nagmk26.h"]
    assert "subroutine g13aaf(n, x, ifail)" in written["nag_library.f90"]


def test_a_prototype_with_no_header_to_go_in_is_an_error(monkeypatch):
    monkeypatch.setattr(headers, "SIGNATURES", (*SIGNATURES, *declared(REAL, stem="x02zz")))
    with pytest.raises(BadDeclaration, match=r"no header .* x02zzc"):
        headers.stale_headers(ROOT / "include")
