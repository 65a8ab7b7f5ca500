"""Finding a division's title among lines that a machine has read."""

import unicodedata
from collections.abc import Iterator
from difflib import SequenceMatcher

from edition.formats.mets.divisions import Division
from edition.formats.mets.references import split_number
from edition.text.references import reference_key

_MAX_LINES = 6
_MAX_LETTERS = 200
_FOUND = 0.8
_ALIKE = 0.6
# Fewer letters than these may begin any sentence.
_DISTINCTIVE = 15
# A running title or a page number may take this many lines.
_TOP_LINES = 2


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text.casefold())))


def _likeness(a: str, b: str, least: float) -> float:
    matcher = SequenceMatcher(None, a[:_MAX_LETTERS], b[:_MAX_LETTERS], autojunk=False)
    return matcher.ratio() if matcher.real_quick_ratio() >= least <= matcher.quick_ratio() else 0


def says_the_same(heading: str, title: str) -> bool:
    printed, given = _letters(heading), _letters(title)
    return given in printed or _likeness(printed, given, _ALIKE) >= _ALIKE


def find_heading(division: Division, lines: list[str], first: int, has_rival: bool) -> range | None:
    """The lines that have its title or number. None of them, where the title runs into the text.

    With a rival for the page, a title at the very top may be the running title.
    """
    found = dict(_with_title(division.title, lines, first))
    if has_rival and any(each.start >= _TOP_LINES for each in found):
        found = {each: score for each, score in found.items() if each.start >= _TOP_LINES}
    if found:
        best = max(found, key=found.__getitem__)
        has_number = best.start > first and bool(_number_in(lines[best.start - 1], division))
        return range(best.start - has_number, best.stop)
    own = reference_key(division.label) if division.is_numbered else None
    numbered = (n for n in range(first, len(lines)) if _number_in(lines[n], division) == own)
    return next((range(n, n + 1) for n in numbered), None)


def _with_title(title: str, lines: list[str], first: int) -> Iterator[tuple[range, float]]:
    titles = {_letters(title), _letters(split_number(title)[1])} - {""}
    plain = [_letters(line) for line in lines]
    for start in range(first, len(lines)):
        if not plain[start] or (lines[start].lstrip()[:1].islower() and not title[:1].islower()):
            continue
        for end in range(start + 1, min(start + _MAX_LINES, len(lines)) + 1):
            text = "".join(plain[start:end])
            score = max((_likeness(text, each, _FOUND) for each in titles), default=0)
            if score >= _FOUND:
                yield range(start, end), score
            elif any(len(each) >= _DISTINCTIVE and text.startswith(each) for each in titles):
                yield range(start, start), _FOUND


def _number_in(line: str, division: Division) -> str:
    """That of a line such as "Chapter IV.", unless it is another's. A page's has no stop."""
    number, rest = split_number(line.strip())
    key = "" if rest or line.strip().isdecimal() else reference_key(number)
    return "" if division.is_numbered and key != reference_key(division.label) else key
