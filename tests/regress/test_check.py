from xml.etree import ElementTree

import pytest
from support.programs import EXAMPLES, ROOT, nagshim, needs

DOUBLE = '#include <nag.h>\nint main(void) { int n; Vscanf("%d", &n); Vprintf("%d\\n", 2 * n); }\n'


def write(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder


def main(body):
    return f"#include <nag.h>\nint main(void) {{ {body} }}\n"


def test_our_c_examples():
    assert nagshim("check", EXAMPLES).stdout.endswith(
        f"{len(list(EXAMPLES.glob('source/*.c')))} passed, 0 failed\n"
    )


@needs("gfortran")
def test_our_fortran_examples():
    assert nagshim("check", ROOT / "docs/examples/fortran").stdout.endswith("2 passed, 0 failed\n")


@pytest.mark.parametrize(("flag", "size"), [("--int32", "4"), ("--int64", "8")])
def test_the_width_is_passed_on(flag, size, tmp_path):
    write(tmp_path, {"a.c": main('Vprintf("%d", (int)sizeof(Integer));'), "a.r": size})
    assert "1 passed" in nagshim("check", tmp_path, flag).stdout


@pytest.mark.parametrize(
    "names",
    [
        ("source/a.c", "data/a.d", "results/a.r"),
        ("source/a.c", "data/a.d", "baseresults/a.r"),
        ("a.c", "a.d", "a.r"),
        ("-a b.c", "-A B.D", "-A B.R"),
    ],
)
def test_layouts(names, tmp_path):
    write(tmp_path, dict(zip(names, [DOUBLE, "21", "42"], strict=True)))
    for path in (".", f"./{names[0]}"):
        assert "1 passed, 0 failed" in nagshim("check", path, cwd=tmp_path).stdout


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_files_saved_on_windows(encoding, tmp_path):
    files = {"a.c": DOUBLE, "a.d": "21\n", "a.r": "42\n"}
    write(tmp_path, {n: text.replace("\n", "\r\n").encode(encoding) for n, text in files.items()})
    assert "1 passed" in nagshim("check", tmp_path).stdout


@needs("gfortran")
def test_a_source_with_old_macintosh_line_ends(tmp_path):
    write(tmp_path, {"a.f": "C comment\r      PRINT *, 42\r      END\r", "a.r": "42\r"})
    assert "1 passed" in nagshim("check", tmp_path).stdout


def test_a_mismatch_shows_what_the_program_complained_of(tmp_path):
    source = main('fputs("no convergence", stderr); puts("1");')
    write(tmp_path, {"a.c": source, "a.r": "2"})
    assert "no convergence" in nagshim("check", tmp_path, status=1).stdout
    write(tmp_path, {"a.r": "1"})
    assert "no convergence" not in nagshim("check", tmp_path).stdout


def test_each_kind_of_failure_is_reported_as_such(tmp_path):
    programs = {
        "fine": (main('puts("1"); fclose(fopen("litter", "w"));'), "ok"),
        "wrong<&>": (main('puts("]]><a b=\\"&\\">\\033");'), "mismatch"),
        "broken": ("int main(void) { return 1 +; }", "compile error"),
        "crashing": (main('puts("1"); fflush(stdout); abort();'), "crash"),
        "endless": (main("for (;;);"), "time-out"),
        "failing": (main('puts("1"); return 3;'), "failed exit"),
        "orphan": (main(""), "no results file"),
    }
    folder = write(tmp_path / "mine", {f"{name}.c": text for name, (text, _) in programs.items()})
    write(folder, {f"{name}.r": "1\n" for name in programs if name != "orphan"})
    before, report = sorted(folder.iterdir()), tmp_path / "reports" / "junit.xml"
    done = nagshim(
        "check", ".", "--timeout", 2, "--junit", report, cwd=folder, status=1, timeout=120
    )

    for name, (_, status) in programs.items():
        assert f"{status:<16}{name}.c\n" in done.stdout
    assert done.stdout.endswith("1 passed, 6 failed\n")
    assert sorted(folder.iterdir()) == before
    suite = ElementTree.parse(report).find("testsuite")
    assert [suite.get(key) for key in ("tests", "failures", "errors")] == ["7", "1", "5"]
    found = {case.get("name"): case[0].get("message") if len(case) else "ok" for case in suite}
    assert found == {f"{name}.c": status for name, (_, status) in programs.items()}
    assert ']]><a b="&">' in suite.find(".//failure").text


def test_comparison_flags_are_honoured(tmp_path):
    write(tmp_path, {"a.c": main('puts("today\\n1.00");'), "a.r": "1.05"})
    assert "mismatch" in nagshim("check", tmp_path, "--ignore", "day", status=1).stdout
    assert "1 passed" in nagshim("check", tmp_path, "--ignore", "day", "--rtol", 0.1).stdout


def test_finding_nothing_is_a_failure(tmp_path):
    report = tmp_path / "junit.xml"
    assert "no programs found" in nagshim("check", tmp_path, "--junit", report, status=1).stdout
    assert ElementTree.parse(report).find("testsuite").get("errors") == "1"
    assert "absent" in nagshim("check", EXAMPLES, tmp_path / "absent", status=2).stderr


def test_a_case_in_the_wrong_group_fails(tmp_path):
    write(tmp_path, {"a.c": main('puts("Allocated to group 3.");'), "a.r": "Allocated to group 2."})
    assert "expected 2., found 3." in nagshim("check", tmp_path, status=1).stdout


def test_noise(tmp_path):
    write(tmp_path, {"a.c": main('puts("4.1E-17");'), "a.r": "2.5E-17"})
    assert "--noise 1e-16" in nagshim("check", tmp_path, status=1).stdout
    assert "1 passed" in nagshim("check", tmp_path, "--noise", "1e-16").stdout


def test_linked_folders_and_sources_are_checked(tmp_path):
    write(tmp_path, {"in/a.c": main('puts("1");'), "in/a.r": "1", "in/b.r": "2"})
    write(tmp_path, {"out/c.c": main('puts("1");'), "out/c.r": "3"})
    for name, target in {"b.c": "a.c", "more": "../out", "loop": "."}.items():
        (tmp_path / "in" / name).symlink_to(target)
    assert nagshim("check", tmp_path / "in", status=1).stdout.endswith("1 passed, 2 failed\n")


def test_results_without_a_program_are_listed(tmp_path):
    files = {"source/a.c": main('puts("1");'), "results/a.r": "1", "b.r": "2", "plot.r": "x <- 1"}
    done = nagshim("check", ".", "--junit", "report", cwd=write(tmp_path, files))
    assert "not checked     b.r" in done.stdout
    assert done.stdout.endswith("1 passed, 0 failed, 1 skipped\n")
    assert ElementTree.parse(tmp_path / "report").find("testsuite").get("skipped") == "1"
