"""What must not pass for a definition, or for a file that was read."""

import pytest
from support.programs import nagshim, needs, run

from nagshim.scan.files import survey
from nagshim.scan.findings import resolve

CALL = "      CALL E04UCF(X)\n"
HEADING = "      SUBROUTINE E04UCF(N,X)\n      INTEGER N\n"
ROUTINE = HEADING + "      X = N\n      END\n"
DECK = ["C     FIT A MODEL", "      X = 1", "      CALL E04UCF(X)", "      END"]


def findings(folder, files):
    for name, content in files.items():
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    found = survey([folder])
    assert found.problems == []
    return resolve(found.readings)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("NOTES.txt", "The solver is\n" + HEADING + "and we call it once.\n"),
        ("README", "The solver is\n" + ROUTINE),
        ("n.f.bak", ROUTINE),
        ("n.f~", ROUTINE),
        ("n.c.orig", "void e04ucf_(double *x) { *x = 1; }\n"),
        ("n.f", HEADING + "      INTENT(IN) N\n      PARAMETER (M=1)\n      END\n"),
        ("n.f", HEADING + "      END\n      SUBROUTINE B\n      X = 1\n      END\n"),
        ("n.c", "void e04ucf_(double *x) { /* later */ }\n"),
    ],
)
def test_what_answers_no_other_file(name, text, tmp_path):
    assert list(findings(tmp_path, {"m.f": CALL, name: text}).missing) == ["e04ucf"]


@pytest.mark.parametrize("name", ["nag.inc", "nag.fi"])
def test_an_included_interface_body(name, tmp_path):
    main = f"      INTERFACE\n      INCLUDE '{name}'\n      END INTERFACE\n" + CALL
    files = {"m.f": main, name: HEADING + "      END SUBROUTINE\n"}
    assert "e04ucf" in findings(tmp_path, files).missing


def test_a_module_in_a_backup(tmp_path):
    files = {"m.f90": "use nag_mine\n", "n.f90.bak": "module nag_mine\nend module\n"}
    assert list(findings(tmp_path, files).missing) == ["nag_mine"]


@pytest.mark.parametrize(
    "files",
    [
        {"m.f": CALL + "      END\n      INCLUDE 'n.inc'\n", "n.inc": ROUTINE},
        {"m.f": CALL + "      END\n" + HEADING + "      END\n"},
        {"m.f": CALL, "n.f": HEADING + "      IF (N.GT.0) CALL B\n      END\n"},
        {"m.f": CALL, "n.f": "      SUBROUTINE B\n      ENTRY E04UCF\n      X = 1\n      END\n"},
        {
            "m.c": '#include "a.h"\nvoid f(void) { e04ucf(); }',
            "a.h": '/* a\n */ # include "b.h"\n',
            "b.h": "static void e04ucf(void) {}",
        },
    ],
)
def test_what_does_answer(files, tmp_path):
    found = findings(tmp_path, files)
    assert (list(found.own), found.missing) == (["e04ucf"], {})


@pytest.mark.parametrize(
    "text",
    ['/*\n#include "b.h"\n*/\n', '#if 0\n#include "b.h"\n#endif\n', "#define S e04 ## ucf\n"],
)
def test_a_header_without_nag_names_is_still_read_with_care(text, tmp_path):
    pasted = "##" in text
    main = "int x;" if pasted else '#include "a.h"\nvoid f(void) { e04ucf(); }'
    files = {"m.c": main, "a.h": text, "b.h": "static void e04ucf(void) {}"}
    assert list(findings(tmp_path, files).missing) == ["e04ucf"]


@pytest.mark.parametrize("name", ["m.f", "MEMBER"])
@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("\n".join(DECK), "cp037"),
        ("\x85".join(DECK), "cp037"),
        ("\x85".join(DECK), "utf-8"),
        ("".join(card.ljust(80) for card in DECK), "cp037"),
        ("".join(card.ljust(80) for card in DECK) + "\n", "ascii"),
        ("".join(f"{card:72}FIT{n:05}" for n, card in enumerate(DECK)), "ascii"),
    ],
)
def test_mainframe_sources(name, text, encoding, tmp_path):
    found = findings(tmp_path, {name: text.encode(encoding)})
    assert list(found.missing) == ["e04ucf"]
    assert set(found.missing["e04ucf"]) == {f"{tmp_path / name}:3"}


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("m.f", "".join(card.ljust(72) for card in DECK * 5).encode()),
        ("m.f", "".join(card.ljust(80) for card in DECK).rstrip().encode()),
        ("m.c", b"// fit".ljust(80) + b"void f(void) { e04ucc(); }".ljust(80)),
        ("m.f", bytes(range(128, 256)) + b" x = (1);\n"),
        ("m.f90", b"oid sha256:4d7a2146\nsize 12345\n"),
        ("m.c", b"ICAgICAgQ0FMTCBFMDRVQ0YoWCkKCg==\n"),
    ],
)
def test_a_source_that_is_not_code_is_refused(name, content, tmp_path):
    (tmp_path / name).write_bytes(content)
    assert f"{name} is named as source, but" in nagshim("scan", tmp_path, status=2).stderr


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.c", ""),
        ("a.h", "/* Nothing\n   here */\n// yet\n"),
        ("a.h", "1, 2,\n3, 4\n"),
        ("a.f", "C     " + "\u8a08\u7b97" * 30 + "\n      SAVE\n"),
        ("a.f90", "! " + "\u8a08\u7b97" * 30 + "\nend\n"),
    ],
)
def test_a_sparse_source_passes(name, text, tmp_path):
    assert findings(tmp_path, {name: text}).missing == {}


@needs("c++", "nm")
def test_nagcpp_in_an_object(tmp_path):
    source = "namespace nagcpp { namespace opt { void solve(); } }\n"
    source += "void f() { nagcpp::opt::solve(); }"
    run("c++", "-c", "-xc++", "-", "-o", "a.o", input=source, cwd=tmp_path)
    assert list(findings(tmp_path, {}).missing) == ["nagcpp"]


@needs("gfortran", "nm")
def test_module_procedures_in_objects(tmp_path):
    for name, source in {
        "m.o": "module nag_sym_eig\ncontains\nsubroutine nag_sym_eig_all\nend\nend\n",
        "a.o": "use nag_sym_eig\ncall nag_sym_eig_all\nend\n",
    }.items():
        run("gfortran", "-c", "-ffree-form", "-xf95", "-", "-o", name, input=source, cwd=tmp_path)
    alone = resolve(survey([tmp_path / "a.o"]).readings)
    assert list(alone.missing) == ["nag_sym_eig_all"]
    both = resolve(survey([tmp_path / "a.o", tmp_path / "m.o"]).readings)
    assert (list(both.own), both.missing) == (["nag_sym_eig_all"], {})
