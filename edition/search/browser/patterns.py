"""Python's regular expressions, written for JavaScript with the flags `u` and `s`.

Every class of characters is spelt out, so that a browser's version of Unicode makes no difference.
It is written as the distances between the ends of its ranges, at a third of the size: `[48,9]`
is the digits. `pattern` in the script's files.js reads that.
"""

import re
from collections.abc import Callable, Iterable
from functools import cache
from itertools import chain
from operator import sub

import regex

Pattern = re.Pattern[str] | regex.Pattern[str]

_PIECE = regex.compile(
    r"""(?P<set> \[ (?: \\. | (?&set) | [^\]\\] )+ \] | \\p\{[^}]+\} | \\[dDsSwW] )
    | \(\?i: (?P<caseless> \\. | [^)] )+ \)
    | \\ (?P<escaped> \W )
    | (?P<boundary> \\b )
    | (?P<possessive> [*+] ) \+
    | \(\?V1\)
    """,
    regex.VERBOSE | regex.DOTALL,
)


def for_javascript(pattern: Pattern) -> str:
    """JavaScript has no possessive quantifier, so the pattern may use one only for speed."""
    dialect = pattern.flags & (regex.V0 | regex.V1) if isinstance(pattern, regex.Pattern) else 0

    def written(piece: regex.Match[str]) -> str:
        if piece["set"]:
            return _spelt_out(piece[0], dialect)
        if piece["caseless"]:
            return "".join(_spelt_out(f"(?i:{c})", dialect) for c in piece.captures("caseless"))
        if piece["boundary"]:
            word = _spelt_out(r"\w", dialect)
            return f"(?:(?<={word})(?!{word})|(?<!{word})(?={word}))"
        if piece["escaped"]:
            return f"\\u{{{ord(piece['escaped']):x}}}"
        return piece["possessive"] or ""

    return _PIECE.sub(written, pattern.pattern)


@cache
def _spelt_out(characters: str, dialect: int) -> str:
    """`dialect` is a version of the library `regex`, or 0 for `re`, whose classes differ."""
    runs = f"{characters}+"
    pattern = regex.compile(runs, dialect) if dialect else re.compile(runs)
    return _class(run.span() for run in pattern.finditer(_unicode()))


@cache
def class_of(quality: Callable[[str], object], *values: str) -> str:
    """The characters for which a function gives one of these values, or else anything true."""
    flags = bytes(map(values.__contains__ if values else bool, map(quality, _unicode())))
    return _class(run.span() for run in re.finditer(b"\1+", flags))


def _class(runs: Iterable[tuple[int, int]]) -> str:
    ends = [ord(_unicode()[index]) for start, end in runs for index in (start, end - 1)]
    return f"[{','.join(map(str, map(sub, ends, [0, *ends])))}]"


@cache
def _unicode() -> str:
    """In order. Of the planes that are empty or private, their ends tell all."""
    ends = (0xEFFFF, 0xF0000, *range(0xFFFFD, 0x100001), 0x10FFFD, 0x10FFFE, 0x10FFFF)
    return "".join(map(chr, chain(range(0x40001), range(0xDFFFF, 0xE1000), ends)))
