"""g03ga's warning, in Octave."""

from support.programs import nagshim, needs, run

pytestmark = needs("octave", "mkoctfile", "g++")
SCRIPT = """
x = [1:40, 20:2:60]' .^ 2;
prob = [x < 100, x >= 100] + 0.5;
for limit = [5000, 3]
  lastwarn('');
  [~, niter, ~, ~, ~, ~, ~, ifail] = g03ga(x, 1, 1, 2, 3, 2, 0, 'prob', prob, 'niter', limit);
  printf('%d %d %d\\n', niter == limit, ifail, any(strfind(lastwarn(), 'Raise niter')));
end
"""


def test_octave_warns_only_when_the_iterations_run_out(tmp_path):
    nagshim("toolbox", tmp_path / "toolbox")
    (tmp_path / "script.m").write_text(SCRIPT)
    command = "octave", "--no-gui", "--quiet", "--norc", "--path", "toolbox", "script.m"
    assert run(*command, cwd=tmp_path).stdout.splitlines() == ["0 0 0", "1 0 1"]
