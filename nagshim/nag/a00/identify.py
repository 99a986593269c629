"""a00aa: the library's name, version and widths."""

from __future__ import annotations

from ... import __version__
from ..call import Call
from ..x04.set_unit import show


def identify(call: Call) -> None:
    lines = [
        "*** Start of implementation details ***",
        "Implementation title: nagshim, which is not affiliated with NAG",
        f"           Precision: double, with {call.integer_bits}-bit integers",
        f"             Version: {__version__}",
        "*** End of implementation details ***",
    ]
    show(call, [f" {line}" for line in lines])
