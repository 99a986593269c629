"""Where the text that a C routine prints goes."""

from __future__ import annotations

from .call import Call
from .catalogue import Code, Failure


def deliver(call: Call, text: str, outfile: str = "") -> None:
    """Append text to `outfile`, or queue it for standard output if that is empty or "stdout"."""
    data = text.encode("latin-1")
    if outfile in ("", "stdout"):
        call.printed.append(data)
        return
    code, step = Code.NE_NOT_APPEND_FILE, "open"
    try:
        with open(outfile.encode("latin-1"), "ab") as file:
            code, step = Code.NE_NOT_WRITE_FILE, "write to"
            file.write(data)
            file.flush()
            code, step = Code.NE_NOT_CLOSE_FILE, "close"
    except OSError as error:
        raise Failure(code, f"Cannot {step} outfile = {outfile!a}.", f"{error.strerror}.") from None
