"""`nagshim toolbox`, in Octave."""

import re

import numpy as np
import pytest
import scipy.io
from numpy.testing import assert_allclose
from scipy.spatial.distance import pdist
from support.programs import environment, nagshim, needs, run
from support.reference import random_groups

from nagshim import mv
from nagshim.toolchain.toolbox import FUNCTIONS

pytestmark = needs("octave", "mkoctfile", "g++")  # mkoctfile links with g++.
SETUP = "x = [1 2; 2 1; 3 5; 6 5; 7 9; 9 7]; ing = [1 1 1 2 2 2]; isx = [1 1];"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    path = tmp_path_factory.mktemp("octave") / "it's a toolbox"
    assert "it''s a toolbox" in nagshim("toolbox", path).stdout
    return path


@pytest.fixture
def octave(folder, tmp_path):
    def printed(script):
        (tmp_path / "script.m").write_text(f"{SETUP}\n{script}\n")
        command = "octave", "--no-gui", "--quiet", "--norc", "--path", folder, "script.m"
        return run(*command, cwd=tmp_path).stdout

    return printed


def calls():
    """For each routine: a script's arguments, and the results from nagshim.mv in their order."""
    random = np.random.default_rng(4)
    x, ing = random_groups(4, (14, 20, 11), 5)
    x = x + random.normal(size=(45, 1))
    isx, wt, ones = [1, 1, 0, 1, 1], random.uniform(1, 2, 45), np.ones(5)
    fit, d = mv.discrim(x, isx, ing, 3, wt), pdist(x[:9])
    model = fit.nig, fit.gmn, fit.gc, fit.det, isx, x, [0.5, 0.25, 0.25], True
    factors = mv.factor("D", 45, x, 5, [1] * 5, 1, [0] * 5)
    tree, start = mv.cluster_hier(3, 9, d), mv.multidimscal_metric("L", 9, d, 2).x
    loadings, turn = random.normal(size=(6, 3)), np.linalg.qr(random.normal(size=(3, 3)))[0]
    prob, isz = np.eye(2)[ing % 2] + 0.1, [1, -1, 1, -1, 1]

    def same(function, *arguments):
        return arguments, function(*arguments)

    return {
        "g03da": ((x, isx, 4, ing, 3, "wt", wt), fit),
        "g03db": same(mv.discrim_mahal, "U", "S", fit.gmn, fit.gc, 7, isx, x),
        "g03dc": same(mv.discrim_group, "P", "U", "I", *model),
        "g03ac": (("V", x, isx, 4, ing, 3, wt, 0.0), mv.canon_var("V", x, isx, ing, 3, wt, 0.0)),
        "g03aa": (
            ("C", "Z", x, isx, ones, 4, "wt", wt),
            mv.prin_comp("C", "Z", x, isx, ones, 4, wt),
        ),
        "g03ad": same(mv.canon_corr, x, isz, 3, 2, 2, 1e-6),
        "g03za": same(mv.z_scores, x, 4, isx, ones + 1, ones),
        "g03ba": (("S", 1.0, 6, loadings), mv.rot_orthomax("S", 1.0, loadings)),
        "g03bc": same(mv.rot_procrustes, "Z", "U", x[:, :2], x[:, 2:4]),
        "g03bd": same(mv.rot_promax, "S", loadings, turn, 3.0),
        "g03ca": (("D", 45, x, 5, [1] * 5, 1, [0] * 5), factors),
        "g03cc": same(mv.factor_score, "R", "R", factors.fl, factors.psi, factors.e, [[-1.0]]),
        "g03ea": same(mv.distance_mat, "U", "E", "S", x[:9], isx, ones, d),
        "g03ec": ((3, 9, d), tree),
        "g03ej": same(mv.cluster_hier_indicator, tree.cd, tree.iord, tree.dord, 3, 0.0),
        "g03eh": (
            ("S", tree.dord, 0, 0.5, 20, 20),
            mv.cluster_hier_dendrogram("S", tree.dord, 0, 0.5, 20),
        ),
        "g03ef": ((x, isx, x[:3, :4], "wt", wt), mv.cluster_kmeans(x, isx, x[:3, :4], wt)),
        "g03fa": same(mv.multidimscal_metric, "A", 9, d, 2),
        "g03fc": (("T", d, start, 200, 0), mv.multidimscal_ordinal(d, start, "T", 200)),
        "g03ga": (
            (x, isx, 4, 2, 1, 4, 0, "prob", prob),
            mv.gaussian_mixture_ld(x, 4, 2, 1, isx, prob),
        ),
    }


def test_each_function_agrees_with_python_and_leaves_its_arguments(octave, tmp_path):
    cases, script = calls(), "load given.mat\n"
    assert set(cases) == {name for name in FUNCTIONS if name.startswith("g03")}
    given = {}
    for name, routine in FUNCTIONS.items():
        if routine.stem in cases:
            arguments = given[f"for_{name}"] = np.empty(len(cases[routine.stem][0]), object)
            for at, value in enumerate(cases[routine.stem][0]):
                arguments[at] = value
            script += f"from_{name} = cell(1, {len(routine.toolbox.outputs) + 1});"
            script += f"[from_{name}{{:}}] = {name}(for_{name}{{:}});\n"
    scipy.io.savemat(tmp_path / "given.mat", given)
    unchanged = "(isequal(load('given.mat'), load('after.mat')))"
    assert (
        octave(f"{script}save -v6 found.mat from_*\nsave -v6 after.mat for_*\ndisp{unchanged}")
        == "1\n"
    )
    found = scipy.io.loadmat(tmp_path / "found.mat")
    for name in given:
        *outputs, ifail = found[name.replace("for_", "from_")][0]
        wanted = cases[FUNCTIONS[name[4:]].stem][1]
        assert (ifail.dtype, ifail.item()) == (np.int64, 0)
        for output, value in zip(
            outputs, wanted if isinstance(wanted, tuple) else [wanted], strict=True
        ):
            value = np.asarray(value)
            if value.dtype.kind == "U":
                assert [line.item() for line in output[:, 0]] == value.tolist()
            else:
                assert output.shape == (*value.shape, 1, 1)[: max(2, value.ndim)], name
                assert output.dtype == value.dtype, name
                assert_allclose(output.reshape(value.shape), value, 1e-7, 1e-9, err_msg=name)


MISUSES = {
    "x is of class cell": "{x}, isx, 2, ing, 2",
    "x is of class struct or object": "@sin, isx, 2, ing, 2",
    "x is text": "'ab', isx, 2, ing, 2",
    "x is complex": "x + i, isx, 2, ing, 2",
    "x is sparse": "sparse(x), isx, 2, ing, 2",
    "x has more than two dimensions": "cat(3, x, x), isx, 2, ing, 2",
    "x is empty": "[], isx, 2, ing, 2",
    "x is 6x2, which disagrees with n = 7": "x, isx, 2, ing, 2, 'n', 7",
    "isx is 3x1, which disagrees with m = 2": "x, [1 1 1], 2, ing, 2",
    "ing is 5x1, which disagrees with n = 6": "x, isx, 2, ing(1:5), 2",
    "ing is 2x3; it must be a vector": "x, isx, 2, reshape(ing, 2, 3), 2",
    "ing holds 1.5": "x, isx, 2, ing + 0.5, 2",
    "nvar holds nan": "x, isx, NaN, ing, 2",
    "nvar holds 18446744073709551615": "x, isx, intmax('uint64'), ing, 2",
    "nvar is 1x2; it must be a scalar": "x, isx, [2 2], ing, 2",
    "ng is empty": "x, isx, 2, ing, []",
    "ng is missing": "x, isx, 2, ing",
    "wt is 2x1": "x, isx, 2, ing, 2, 'wt', [1 1]",
    "'weights' names no option": "x, isx, 2, ing, 2, 'weights', 1",
    "argument 6 names no option": "x, isx, 2, ing, 2, 6, 1",
    "the option 'n' has no value": "x, isx, 2, ing, 2, 'n'",
}
CAUGHT = "try, {}; disp('no error'); catch e, disp([e.identifier ' ' strtok(e.message, 10)]); end\n"


def test_misuse_is_an_error_that_names_the_argument(octave):
    script = "nag_issue_warnings(true);\n" + "".join(
        CAUGHT.format(f"g03da({a})") for a in MISUSES.values()
    )
    script += CAUGHT.format("[a, b] = x04ca('G', ' ', x, 'x')")
    for line, words in zip(
        octave(script).splitlines(), [*MISUSES, "too many outputs"], strict=True
    ):
        assert re.match(rf"NAG:bad_argument \w+: {re.escape(words)}", line)


def test_classes_stated_sizes_and_unused_arrays(octave):
    script = """
    [nig, gmn, det, gc] = g03da(x, isx, 2, ing, 2);
    [~, other] = g03da(single(x), logical(isx'), uint8(2), int32(ing), nag_int(2), 'WT', []);
    [~, picked] = g03da([x x; x x], [isx 1 1], 2, [ing ing], 2, 'n', 6, 'm', 2);
    [prior, p, iag, ati] = g03dc('E', 'E', 'E', nig, gmn, gc, [], isx, x, [], false);
    disp([isequal(gmn, other, picked), isequal(iag', ing), isempty(ati), isa(nig, nag_int_name)])
    """
    assert octave(script).split() == ["1"] * 4


MODEL = """y = [1 2; 2 1; 3 5; 6 5; 7 9; 9 7; 1 9; 4 4; 8 1]; g = [1 1 1 2 2 2 3 3 3];
[nig, m, dt, gc] = g03da(y, isx, 2, g, 3);
z = sin((1:12)' * (1:4) .^ 2) + cos(1:12)'; d = 1:66; on = ones(1, 4); iop = zeros(1, 5);
"""
REFUSALS = {
    "g03db('U', 'S', m(2:3, :), gc, 1, isx, [5 5])": (
        "gc is 12x1, which disagrees with (ng + 1) * nvar * (nvar + 1) / 2 = 9"
    ),
    "g03db('U', 'S', m(2:3, :), gc, 1, isx, [5 5], 'ng', 2)": "gc is 12x1",
    "g03db('U', 'S', m, gc, 1, [1 0], [5 5], 'nvar', 1)": "gc is 12x1",
    "g03dc('E', 'U', 'E', nig(2:3), m(2:3, :), gc, dt(2:3), isx, y, [], false)": "gc is 12x1",
    "g03dc('E', 'E', 'E', nig, m, gc, dt, isx, y, [], NaN)": "atiq is NaN",
    "g03ec(1, 3, d)": "d is 66x1, which disagrees with n * (n - 1) / 2 = 3",
    "g03ea('U', 'E', 'U', z, on, on, d, 'n', 3)": "d is 66x1",
    "x04cc('U', 'N', 2, 1:6, 't')": "a is 6x1",
    "g03ej(1:3, 1:3, [1 2 2], 2, 0, 'n', 3)": "cd is 3x1",
    "g03ca('S', 13, z, 4, on, 1, iop)": "x is 12x4, which disagrees with n = 13, m = 4",
    "g03da(y, isx, 2, g, 2^62)": f"gmn would be too large, with ng = {2**62}",
    "g03ad(z, [1 1 -1 -1], 2, 2, 2^62, 0)": f"cvx would be too large, with nx = 2, mcv = {2**62}",
    "g03ga(z, on, 4, 1, 4, 2^62, 0)": f"s would be too large, with lds = 4, sds = {2**62}",
    "g03da(y, isx, 2, 1:1e15, 3)": "ing is too large",
    "g03da(y, isx, 2, g, 3, 'wt', 1:1e15)": "wt is too large",
    "g03da(y, isx, 2, g, 3, 'w', 1)": "'w' names no option; they are 'n', 'm', 'wt'",
    "x04ca('G', 'N', [], 't', 'm', 1, 'n', 1)": "a is 0x0",
}


def test_what_would_be_misread_or_cannot_be_held_is_refused(octave):
    lines = octave(MODEL + "".join(map(CAUGHT.format, REFUSALS))).splitlines()
    wanted = [f"NAG:bad_argument {call[:5]}: {words}" for call, words in REFUSALS.items()]
    assert [line[: len(start)] for line, start in zip(lines, wanted, strict=True)] == wanted


def test_what_may_be_longer(octave):
    pairs = {
        "g03db('U', 'S', m, gc, 1, isx, y, 'ng', 2)": (
            "g03db('U', 'S', m(1:2, :), gc(1:9), 1, isx, y(1, :))"
        ),
        "g03db('E', 'S', m(2:3, :), gc, 9, isx, y)": (
            "g03db('E', 'S', m, gc(1:3), 9, isx, y)(:, 2:3)"
        ),
        "g03ca('S', 10, z, 4, on, 1, iop, 'wt', 1:12)": (
            "g03ca('S', 10, z(1:10, :), 4, on, 1, iop, 'wt', 1:10)"
        ),
        "g03ba('U', 1, 6, z)": "g03ba('U', 1, 6, z(1:6, :))",
    }
    script = "".join(f"disp(norm({a} - {b}) < 1e-9)\n" for a, b in pairs.items())
    assert octave(MODEL + script).split() == ["1"] * len(pairs)


def test_an_empty_matrix_prints_its_title(octave):
    script = """x04ca('G', 'N', zeros(0, 3), 'a'); x04ea('G', 'N', [], 'b');
    x04cc('U', 'N', 0, [], 'c'); x04cb('G', 'N', zeros(2, 0), '', 'd', 'I', {}, 'I', {}, 80, 0);"""
    assert octave(script) == " a\n b\n c\n d\n"


def test_messages_are_in_octaves_terms(octave):
    wrong = {
        "g03ec(1, 3, [1 NaN 2])": "d(2) = ",
        "g03za(x, 2, isx, [0 1], [0 0])": "s(1) = ",
        "g03da([x; 1 Inf], isx, 2, [ing 2], 2)": "x(7, 2) = ",
        "g03ga(z, [], 1, 1, 4, 1, 0)": "isx is empty",
    }
    script = "".join(f"try, {call}; catch e, disp(e.message); end\n" for call in wrong)
    printed = octave(MODEL + script)
    assert [words for words in wrong.values() if words not in printed] == []


def test_help_gives_sizes_in_terms_of_the_arguments(folder):
    known = {"if", "is", "otherwise", "by", "min", "max"}
    for name, routine in FUNCTIONS.items():
        text = (folder / f"{name}.m").read_text()
        sizes = " ".join(re.findall(r"(?m)^%   \w+ +\w+ (\(.*\))", text))
        assert not re.search("//|==", sizes)
        arguments = {*routine.toolbox.required, *routine.toolbox.optional}
        assert set(re.findall("[a-z]+", sizes)) <= known | arguments, name
    assert "((m if matrix is 'C', otherwise n) by m)" in (folder / "g03ca.m").read_text()


def test_ifail_as_an_error_or_a_warning(octave):
    wrong = "[nig, ~, ~, ~, ~, ~, ~, ifail] = g03da(x, isx, 2, ing + 1, 2)"
    show = "[~, id] = lastwarn(); fprintf('%s %d %d\\n', id, ifail, numel(nig));"
    script = f"""{CAUGHT.format(wrong)}
    [nig, ~, ~, ~, ~, ~, ifail] = g03ac('U', 0 * x, isx, 2, ing, 2, [], 0); {show}
    disp(nag_issue_warnings); nag_issue_warnings(true); clear functions; disp(nag_issue_warnings)
    {wrong}; {show}
    {CAUGHT.format("g03da(x, isx, 2, ing, 2^50)")}"""
    assert octave(script).splitlines() == [
        "NAG:error_p3 g03da: ifail = 3: NE_INTARR_INT:",
        "NAG:error_p8 8 2",
        "0",
        "1",
        "NAG:error_p3 3 0",
        "NAG:error_n999 nagshim_gateway: NE_ALLOC_FAIL:",
    ]


def test_printing_keeps_its_place_and_is_captured(octave, tmp_path):
    table = " 100%s \\n é\n          1\n 1   0.5000\n"
    script = """call = 'x04ca(''General'', '' '', 0.5, ''100%s \\n é'');';
    diary log.txt; disp('before'); eval(call); disp('after'); diary off
    fprintf('[%s]', evalc(call));
    x04cb('G', ' ', [1 2], 'F5.1', '', 'C', {'row'}, 'C', {'a', 'bc'}, 80, 0);
    x04cc('L', 'N', 1, 0.5, ''); x04ea('G', ' ', 7, ''); x04ab(1, -1); eval(call);"""
    rest = "         a   bc\n row   1.0  2.0\n          1\n 1   0.5000\n    1\n 1  7\n"
    assert octave(script) == f"before\n{table}after\n[{table}]{rest}"
    assert (tmp_path / "log.txt").read_text() == f"before\n{table}after\n"


def test_help_gives_the_call(octave):
    printed = octave("help g03da")
    assert "= g03da(x, isx, nvar, ing, ng, 'n', n, 'm', m, 'wt', wt)" in printed


def test_files_that_are_not_ours_are_kept(tmp_path):
    nagshim("toolbox", tmp_path)
    nagshim("toolbox", tmp_path)
    (tmp_path / "g03da.m").write_text("mine")
    assert "g03da.m" in nagshim("toolbox", tmp_path, status=2).stderr
    assert (tmp_path / "g03da.m").read_text() == "mine"


def test_without_octave(tmp_path):
    done = nagshim("toolbox", tmp_path / "new", env=environment(PATH=tmp_path), status=2)
    assert "apt install octave octave-dev" in done.stderr
    assert not (tmp_path / "new").exists()


def test_check_runs_scripts_and_functions(tmp_path):
    body = f"{SETUP}\r\nfprintf('%d\\n', twice(g03da(x, isx, 2, ing, 2)));\r\n"
    files = {
        "a script.m": body,
        "a script.r": "6\n6",
        "whole.m": f"function whole\n{body}",
        "whole.r": "6\n7",
        "ret.m": "function r = ret\nr = 1; disp(2)",
        "ret.r": "2",
        "shown.m": "a = 3",
        "shown.r": "a = 3",
        "failing.m": "g03da(1)",
        "failing.r": "1",
        "twice.m": "function y = twice(x)\ny = 2 * x;",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text, "utf-16" if name == "a script.m" else "ascii")
    report = nagshim("check", ".", cwd=tmp_path, status=1).stdout
    for words in ("ok              a script.m", "expected 7, found 6", "isx is missing"):
        assert words in report
    assert report.endswith("3 passed, 2 failed\n")


def test_an_error_exit_that_leaves_outputs_returns_them_once_errors_are_warnings(octave):
    script = """
        try, g03ec(4, 3, [1 1.1 1.1]); catch e, disp(e.identifier), end
        nag_issue_warnings(true);
        [d, ilc, iuc, cd, iord, dord, ifail] = g03ec(4, 3, [1 1.1 1.1]);
        printf('%g ', cd, ifail)"""
    assert octave(script).split() == ["NAG:error_p3", "1", "0.85", "3"]
