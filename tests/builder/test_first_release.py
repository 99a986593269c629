"""What was built with the first release, or written for it, survives an upgrade in place."""

from types import SimpleNamespace

import pytest
from support import surface
from support.installing import copy_checkout, install, pip
from support.programs import ROOT, assert_example_runs, needs, run

pytestmark = [pytest.mark.install, needs("git", "gfortran", "nm")]

FIRST_RELEASE = "56941f7"
WIDTHS = ["--int32", "--int64"]
PREFIXES = {"mixed": [], "int32": ["--int32"], "int64": ["--int64"]}
# Each survey, and one fact that shows that it sees what it should.
SURVEYS = {
    surface.libraries: "lib/by-path/libnagshim_c64f32.so.1 exports g03dac",
    surface.declarations: "nag.h --int32 defines NAG_ALLOC",
    surface.python: "nagshim.Model.classify(covariance) default",
    surface.commands: "nagshim compare --rtol",
}


def export_release(folder):
    if not (ROOT / ".git").exists() or (
        run("git", "-C", ROOT, "cat-file", "-e", FIRST_RELEASE, status=None).returncode
    ):
        pytest.skip(f"commit {FIRST_RELEASE} is not in this clone's history")
    folder.mkdir()
    run("git", "-C", ROOT, "archive", "-o", folder / "tar", FIRST_RELEASE)
    run("tar", "xf", "tar", cwd=folder)
    return folder


class Builds:
    """The release's own examples, compiled once in a folder by one route."""

    def __init__(self, folder, release, c, fortran, libraries=()):
        folder.mkdir()
        self.folder, self.libraries = folder, libraries
        self.compilers = dict.fromkeys(release.glob("c_examples/source/*.c"), c)
        self.compilers |= dict.fromkeys(release.glob("fortran_examples/source/*"), fortran)
        assert {source.suffix for source in self.compilers} == {".c", ".f", ".f90"}
        for source, compiler in self.compilers.items():
            run(*compiler, "-c", source, "-o", f"{source.name}.o", cwd=folder)
        self.link()

    def link(self):
        for source, compiler in self.compilers.items():
            files = [f"{source.name}.o", "-o", f"{source.name}.exe"]
            run(*compiler, *files, *self.libraries, cwd=self.folder)

    def assert_all_run(self):
        for source in self.compilers:
            assert_example_runs(self.folder / f"{source.name}.exe", source.stem, source.parents[1])


def survey_prefix(prefix):
    return surface.files(prefix) | surface.fortran_module(prefix)


@pytest.fixture(scope="module")
def upgraded(tmp_path_factory):
    """An environment that now holds this tree, and all that was made while it held the release."""
    folder = tmp_path_factory.mktemp("upgrade")
    release = export_release(folder / "release")
    venv = install(folder / "venv", f"{release}[sklearn]")
    command = venv / "bin" / "nagshim"
    promised = {survey: survey(venv) for survey in SURVEYS}
    builds = {}
    (folder / "numbers.c").write_text(surface.numbers_program(venv))
    for width in WIDTHS:
        compilers = [command, "cc", width], [command, "fc", width]
        builds[width] = Builds(folder / f"built{width}", release, *compilers)
        run(command, "cc", width, "numbers.c", "-o", f"numbers{width}", cwd=folder)
        promised[width] = surface.numbers(folder / f"numbers{width}")
    for name, flags in PREFIXES.items():
        prefix = folder / name
        run(command, "prefix", prefix, *flags)
        promised[name] = survey_prefix(prefix)
        c, fortran = ["cc", f"-I{prefix}/include"], ["gfortran", f"-I{prefix}/include"]
        fortran += ["-fdefault-integer-8"] * (name == "int64")
        libraries = [f"-L{prefix}/lib", "-lnag_nag", "-lm"]
        builds[name] = Builds(folder / f"built-{name}", release, c, fortran, libraries)

    checkout = copy_checkout(folder / "checkout")
    pip(venv / "bin" / "python", "install", checkout)
    return SimpleNamespace(
        folder=folder, venv=venv, command=command, promised=promised, builds=builds
    )


def test_the_upgrade_replaces_the_release(upgraded):
    def sources(package):
        return {path.relative_to(package): path.read_bytes() for path in package.rglob("*.py")}

    installed = sources(surface.native_folder(upgraded.venv).with_name("nagshim"))
    assert installed == sources(upgraded.folder / "checkout" / "nagshim")
    assert installed != sources(upgraded.folder / "release" / "nagshim")


@pytest.mark.parametrize("width", WIDTHS)
def test_programs_run_and_objects_link(upgraded, width):
    builds = upgraded.builds[width]
    builds.assert_all_run()
    builds.link()
    builds.assert_all_run()


@pytest.mark.parametrize("name", PREFIXES)
def test_a_prefix_works_before_and_after_it_is_refreshed(upgraded, name):
    builds, prefix = upgraded.builds[name], upgraded.folder / name
    builds.assert_all_run()
    assert run(upgraded.command, "prefix", prefix, *PREFIXES[name]).stderr == ""
    builds.assert_all_run()
    assert "g03daf" in upgraded.promised[name]
    assert surface.broken(upgraded.promised[name], survey_prefix(prefix)) == []
    builds.link()
    builds.assert_all_run()


@pytest.mark.parametrize("survey", SURVEYS, ids=lambda survey: survey.__name__)
def test_nothing_is_taken_away(upgraded, survey):
    promised = upgraded.promised[survey]
    assert SURVEYS[survey] in promised
    assert surface.broken(promised, survey(upgraded.venv)) == []


@pytest.mark.parametrize("width", WIDTHS)
def test_numbers_and_layouts_are_the_same(upgraded, width):
    promised, folder = upgraded.promised[width], upgraded.folder
    expected = {"Nag_UserPrior", "NE_GROUPS", "sizeof(Integer)", "offsetof(NagError, handler)"}
    assert expected <= promised.keys()
    run(upgraded.command, "cc", width, "numbers.c", "-o", "recompiled", cwd=folder)
    for program in (f"numbers{width}", "recompiled"):
        assert surface.broken(promised, surface.numbers(folder / program)) == []
