import pytest
from support.programs import nagshim

from nagshim.scan.files import survey
from nagshim.scan.findings import resolve
from nagshim.toolchain.toolbox import FUNCTIONS


def scan(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text)
    found = survey([folder])
    assert not found.problems
    assert len(found.readings) == len(files)
    return resolve(found.readings)


@pytest.mark.parametrize(
    "code",
    [
        "e04uc",
        "e04uc on",
        "e04uc = e04uc(1);",
        "f = @e04uc;",
        "feval('e04uc', 'x02aj')",
        "feval e04uc",
        'f = str2func("e04uc");',
        "eval('y = e04uc(1); % x02aj')",
        "eval(sprintf('%s = e04uc(1)', v))",
        "name = 'e04uc'; feval(name)",
        "y = a' * e04uc(b');",
        "y = [a(1)' e04uc(b)' 'x02aj'];",
        "disp('50%'); e04uc(1)",
        'p = "C:\\"; e04uc("x")',
        "%{\nx02aj\n%}\ne04uc(1)",
        "f = @(e04uc) 1; e04uc(1)",
        "function f(e04uc)\nif 1, end\nend\ne04uc(1)",
        "e04uc = 1; clear e04uc; e04uc(1)",
        "[a(e04uc), b] = f();",
    ],
)
def test_calls(code, tmp_path):
    assert list(scan(tmp_path, {"configure.m": code}).missing) == ["e04uc"]


@pytest.mark.parametrize(
    "code",
    [
        "% e04uc\n# e04uc\nx = 1 + ... e04uc\n2;",
        "%{\n%{\n%}\ne04uc\n%}",
        "disp('it''s e04uc'); disp e04uc",
        'disp("a \\" e04uc")',
        "s.e04uc = 1; s.e04uc(2)",
        "[a, e04uc] = f(); x02aj(2).b = e04uc(1);",
        "function f(e04uc)\nif 1, end\ne04uc(1)\nend",
        "for e04uc = 1:2, disp(e04uc), end",
        "f = @(e04uc) e04uc + 1;",
    ],
)
def test_no_calls(code, tmp_path):
    assert not scan(tmp_path, {"a.m": code}).missing


def test_scripts_and_objective_c_have_their_own_names(tmp_path):
    c = "#import <stdio.h>\nint main(void) { g03dac(); nag_int(); } // e04uc\n"
    found = scan(tmp_path, {"a.m": "g03da(); g03dcc(); g03eb()", "b.m": c})
    assert set(found.provided) == {"g03da", "g03dac"}
    assert set(found.missing) == {"g03dcc", "g03eb", "nag_int"}


def test_own_functions(tmp_path):
    files = {
        "a.m": "e04uc; x02aj; d01aj; s15ab; g03da;\nfunction d01aj\nend",
        "e04uc.m": "function e04uc\ndisp(1)\nfunction x02aj\ndisp(2)",
        "s15ab.m": "% Only help.",
        "box/g03da.m": "function g03da\nnagshim_call('g03da')",
        "box/private/nagshim_call.m": "nag_issue_warnings()",
    }
    found = scan(tmp_path, files)
    assert set(found.own) == {"e04uc", "d01aj"}
    assert set(found.missing) == {"x02aj", "s15ab"}
    assert set(found.provided) == {"g03da"}


def test_guesses_show(tmp_path):
    name = next(name for name, routine in FUNCTIONS.items() if routine.guesses)
    (tmp_path / "a.m").write_text(f"{name}(1)")
    assert FUNCTIONS[name].guesses in nagshim("scan", tmp_path, status=0).stdout
