"""What a routine's first call does to the interpreter that imports its mathematics."""

import sys

import pytest
from support.programs import run

SCRIPT = """
import gc, sys
from nagshim.capi import loading

loading.own_interpreter = sys.argv[1] == "ours"
before = gc.get_freeze_count()
loading.load("probe")
print(sys.modules["probe"].collecting, gc.isenabled(), gc.get_freeze_count() > before)
"""


@pytest.mark.parametrize(
    ("interpreter", "expected"), [("ours", "False True True"), ("the host's", "True True False")]
)
def test_only_our_own_collector_is_paused(interpreter, expected, tmp_path):
    (tmp_path / "probe.py").write_text("import gc\ncollecting = gc.isenabled()\n")
    assert run(sys.executable, "-c", SCRIPT, interpreter, cwd=tmp_path).stdout.strip() == expected
