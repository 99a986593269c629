"""Which Pythons we claim, and what the others are told."""

import re
import sysconfig

import pytest
from support.installing import PROJECT
from support.programs import ROOT

from nagshim.builder.compiler import BuildError, Compiler
from nagshim.toolchain import layout


@pytest.mark.parametrize("page", ["README.md", "docs/guide/install.md"])
def test_the_docs_claim_what_pip_accepts(page):
    text = " ".join((ROOT / page).read_text("utf-8").split())
    oldest = PROJECT["project"]["requires-python"].removeprefix(">=")
    assert set(re.findall(r"CPython (3\.\d+ \w+ [\w.]*\w)", text)) == {f"{oldest} or later"}


def test_a_free_threaded_python_is_told_why_it_gets_no_library(monkeypatch, tmp_path):
    monkeypatch.setitem(sysconfig.get_config_vars(), "Py_GIL_DISABLED", 1)
    with pytest.raises(BuildError, match=r"free-threaded.*NAGSHIM_PYTHON_ONLY=1"):
        Compiler(ROOT / "include", tmp_path)
    monkeypatch.setattr(layout, "find_spec", lambda name: None)
    with pytest.raises(layout.ToolchainError, match="free-threaded"):
        layout.link_flags(int32=False)
