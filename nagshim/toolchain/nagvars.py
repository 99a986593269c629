"""scripts/nagvars.sh, which job scripts source to get their flags."""

from __future__ import annotations

import re
import shlex
from pathlib import Path

from .widths import INTEGER_8

TREES = {32: "lp64", 64: "ilp64"}

_START = """# Source this: nagvars.sh [-quiet] int32|int64 [vendor|nag] [static|dynamic]
# dash passes no words to a sourced file, so there say: set -- int64; . nagvars.sh
_nagvars_width= _nagvars_quiet= _nagvars_static= _nagvars_wrong=
for _nagvars_word in "$@"; do
    case $_nagvars_word in
    int32 | int64)
        [ "${_nagvars_width:-$_nagvars_word}" = "$_nagvars_word" ] || _nagvars_wrong=yes
        _nagvars_width=$_nagvars_word ;;
    -quiet) _nagvars_quiet=yes ;;
    static) _nagvars_static=yes ;;
    vendor | nag | dynamic) ;;
    *) _nagvars_wrong=yes ;;
    esac
done
if [ -n "$_nagvars_wrong" ] || [ -z "$_nagvars_width" ]; then
    printf '%s\\n' "nagvars.sh: cannot use the words '$*'" \\
        "usage: . nagvars.sh [-quiet] int32|int64 [vendor|nag] [static|dynamic]" \\
        "in dash: set -- WORDS; . nagvars.sh" >&2
    unset _nagvars_word _nagvars_width _nagvars_quiet _nagvars_static _nagvars_wrong
    return 1 2>/dev/null || exit 1
fi
"""
_END = """[ -n "$_nagvars_quiet" ] || echo "nagshim: NAGLIB_ variables set for $_nagvars_width"
unset _nagvars_word _nagvars_width _nagvars_quiet _nagvars_static _nagvars_wrong
"""


def _word(flag: str, path: Path) -> str:
    # A shell does not read quotes in a variable's value, so they help only where it would split.
    return flag + (shlex.quote(str(path)) if re.search(r"\s", str(path)) else str(path))


def _settings(tree: Path, bits: int) -> str:
    headers, modules = _word("-I", tree / "include"), _word("-I", tree / "nag_interface_blocks")
    values = {"CC": "gcc", "CXX": "g++", "F77": "gfortran", "CFLAGS": "", "CXXFLAGS": ""}
    values |= {"FFLAGS": INTEGER_8 if bits == 64 else "", "FINCLUDE": modules}
    values |= {"INCLUDE": f"{headers} {modules}", "CINCLUDE": headers, "CXXINCLUDE": headers}
    link = f"{_word('', tree / 'lib' / 'libnag_nag.so')} -lm"
    values |= dict.fromkeys(("LINK", "CLINK", "CXXLINK", "FLINK"), link)
    lines = [f"export NAGLIB_{name}={shlex.quote(value)}" for name, value in values.items()]
    if not set(str(tree)) & set(":;"):
        # Programs do not need it, but dlopen of a bare name does.
        search = shlex.quote(str(tree / "lib")) + '"${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"'
        lines.append(f'[ -n "$_nagvars_static" ] || export LD_LIBRARY_PATH={search}')
    body = "".join(f"    {line}\n" for line in lines)
    return f'if [ "$_nagvars_width" = int{bits} ]; then\n{body}fi\n'


def script(prefix: Path) -> str:
    settings = (_settings(prefix / tree, bits) for bits, tree in TREES.items())
    return _START + "".join(settings) + _END
