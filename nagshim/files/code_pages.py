"""Guesses the encoding (code page) of non-Unicode text, which carries no label to say."""

from __future__ import annotations

import re
import unicodedata
from itertools import pairwise, product

# The commonest come first, since a tie goes to the earlier. cp850 can decode any bytes.
_CODE_PAGES = (
    *("cp1252", "cp850", "cp437", "cp1250", "cp1251", "cp866", "mac-roman"),
    *("cp932", "gbk", "cp949", "cp950"),
)
_FOREIGN_WORD = re.compile(r"[A-Za-z]?[^\x00-\x7f](?:[A-Za-z]?[^\x00-\x7f])*[A-Za-z]?")
_USUAL_SIGNS = frozenset("°±×µ²³½£€©®§·–—‘’“”«»…\xa0、。，：（）ー")
# For each East Asian code page, the first bytes of its everyday characters.
_EVERYDAY = {
    "cp932": range(0x81, 0x99),
    "gbk": range(0xA1, 0xD8),
    "cp949": range(0xA1, 0xC9),
    "cp950": range(0xA1, 0xC7),
}


def _script(character: str) -> str:
    return unicodedata.name(character, "").partition(" ")[0]


def _odd_character(character: str, page: str) -> bool:
    if character.isascii() or character in _USUAL_SIGNS or _script(character) == "BOX":
        return False
    if page in _EVERYDAY:
        code = character.encode(page, "replace")
        return len(code) == 1 or code[0] not in _EVERYDAY[page]
    return not character.isalpha()


def _odd_neighbours(first: str, second: str) -> bool:
    if first in _USUAL_SIGNS or second in _USUAL_SIGNS:
        return first != second and not (first.isascii() or second.isascii())
    scripts = {_script(first), _script(second)}
    if len(scripts) > 1:
        return bool(scripts & {"LATIN", "CYRILLIC", "BOX"})
    return first.islower() and second.isupper()


def _implausibility(text: str, page: str) -> float:
    """Return the number of unlikely characters and letter sequences per non-ASCII character."""
    words = set(_FOREIGN_WORD.findall(text))
    faults = 0
    for word in words:
        faults += sum(_odd_character(character, page) for character in word)
        faults += sum(_odd_neighbours(*pair) for pair in pairwise(word))
        faults += sum(len(run) for run in re.findall("[À-ɏ]{3,}", word))  # Rare in real words.
        faults += len(re.findall("[Ђ-Џђ-џ]", word))  # Cyrillic letters that Russian lacks.
    return faults / max(1, sum(not character.isascii() for word in words for character in word))


def _decodings(sample: bytes, legacy: bool) -> list[tuple[str, set[str], float]]:
    """Return (encoding, its non-ASCII characters, implausibility) for each candidate encoding."""
    decodings = []
    for page in _CODE_PAGES if legacy else ["utf-8"]:
        text = sample.decode(page, "replace")  # A sample may start or end inside a character.
        non_ascii = {character for character in set(text) if not character.isascii()}
        decodings.append((page, non_ascii, _implausibility(text, page) if legacy else 0.0))
    return decodings


def likely_code_pages(
    first: tuple[bytes, bool], second: tuple[bytes, bool]
) -> list[tuple[str, str]]:
    """Return the possible pairs of encodings of two texts, the likeliest first.

    Each argument is a sample of bytes and a flag: True for a code page, False for UTF-8. The best
    pair decodes both samples to the same non-ASCII characters, and to plausible words.
    """
    costs = {}
    for one, other in product(_decodings(*first), _decodings(*second)):
        unshared = len(one[1] ^ other[1]) / max(1, len(one[1] | other[1]))
        penalty = one[2] + other[2] + (0.0 if one[0] == other[0] else 0.01)
        # The weights are judgements. 0.01 breaks near-ties in favour of a single encoding. The last
        # term is below 1, so with the 2 a full match of characters beats any match of half or less.
        costs[one[0], other[0]] = 2 * unshared + penalty / (1 + penalty)
    return sorted(costs, key=costs.__getitem__)


def is_mostly_utf8(data: bytes) -> bool:
    """Return whether the data is UTF-8, allowing one invalid byte per six valid non-ASCII bytes.

    Six is a judgement: more rejects damaged UTF-8, and fewer accepts a code page's chance matches.
    """
    valid = data.decode(errors="ignore").encode()
    return sum(byte > 127 for byte in valid) >= 6 * (len(data) - len(valid))


def readable(data: bytes) -> str:
    """Decode a program's output for a message, guessing its encoding. It may end mid-character."""
    if is_mostly_utf8(data):
        return data.decode(errors="replace")
    return data.decode(likely_code_pages((data, True), (b"", False))[0][0], "replace")
