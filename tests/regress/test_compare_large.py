"""Outputs that are read in many blocks, and those that never end."""

import resource
import subprocess

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.programs import NAGSHIM, nagshim, run

from nagshim.regress import outputs
from nagshim.testing import assert_matches

ROW = "  17   -1.7070    0.7277   12.5000"


def address_space(megabytes):
    return lambda: resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20,) * 2)


@pytest.mark.parametrize(("separator", "megabytes"), [("\n", 120), (" ", 300)])
def test_one_change_in_outputs_too_large_to_take_apart(separator, megabytes, tmp_path):
    body = (ROW + separator) * 1_500_000
    (tmp_path / "a").write_text(f"0.1234 {body}7.1234 {ROW}")
    (tmp_path / "b").write_text(f"0.1235  {body}7.1236 {ROW}")
    done = nagshim("compare", "a", "b", cwd=tmp_path, status=1, preexec_fn=address_space(megabytes))
    assert "expected 7.1234, found 7.1236" in done.stdout
    assert (done.stdout.count("\n"), done.stderr) == (2, "")


@pytest.mark.parametrize("separator", ["\n", " "])
def test_wholly_different_outputs_stop_early(separator):
    with pytest.raises(AssertionError, match=r"and 990 more\nstopped there") as failure:
        assert_matches(f"1.5{separator}" * 500_000, f"2.5{separator}" * 500_000)
    assert str(failure.value).count("\n") == 12


@given(st.integers(0, 7999), st.sampled_from([" ", ",", "", " . ", "x"]), st.integers(1, 2))
def test_a_change_anywhere_in_a_long_line(place, separator, units):
    fields = [f"{-1 - index / 10**4:.4f}" for index in range(8000)]
    stored = separator.join(fields)
    fields[place] = f"{-1 - (place + units) / 10**4:.4f}"
    if units == 1:
        assert_matches(stored, " " + separator.join(fields))
    else:
        with pytest.raises(AssertionError, match=f"column {place * (7 + len(separator)) + 1}: "):
            assert_matches(stored, " " + separator.join(fields))


@pytest.mark.parametrize("size", [1, 2, 3, 7])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp932"])
def test_blocks_may_end_anywhere(size, encoding, monkeypatch):
    monkeypatch.setattr(outputs, "_BLOCK_BYTES", size)
    stored = "判別分析\r\n1.5\r\r\n2.5\r3.5\r\n\x1a".encode(encoding)
    assert_matches(stored, "判別分析\n1.5\n2.5\n3.5")
    with pytest.raises(AssertionError, match=r"line 4, column 1: expected 3\.5"):
        assert_matches(stored, "判別分析\n1.5\n2.5\n3.6")


def test_endless_input(tmp_path):
    (tmp_path / "a").write_text("y\n")
    with subprocess.Popen(["yes"], stdout=subprocess.PIPE) as yes:
        limit = address_space(200)
        done = nagshim("compare", tmp_path / "a", "-", stdin=yes.stdout, status=2, preexec_fn=limit)
    message = "nagshim: standard input is endless, or larger than the limit of 1,024 MB\n"
    assert (done.stdout, done.stderr) == ("", message)


def test_running_out_of_memory_is_no_verdict(tmp_path):
    (tmp_path / "a").write_text("1.5 " * 20_000_000)
    done = run(*NAGSHIM, "compare", "a", "a", cwd=tmp_path, status=2, preexec_fn=address_space(120))
    assert (done.stdout, done.stderr) == ("", "nagshim: out of memory; nothing was decided\n")
