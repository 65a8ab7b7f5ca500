"""The words that call a number a year: "anno Domini" before it, or "BC" after it."""

import re
from functools import cache
from typing import NamedTuple

from edition.source.dates import vocabulary
from edition.source.dates.date import GREGORIAN
from edition.source.dates.finding import cues
from edition.source.dates.finding.words import Words

_MOST_WORDS = 10
# Only abbreviations and these begin the name of an era.
_OPENINGS = frozenset("before avant ante nach apres apr old anno".split())
_WORDS_IN_ERA = 7


class Era(NamedTuple):
    start: int
    end: int
    calendar: str = GREGORIAN
    sign: int = 1


def named_from(words: Words, year: int) -> int:
    """Where "the year of our Lord" or the like begins before it, and else its own index."""
    index = words.before(year)
    if words[index] == "j" and words[words.before(index)] in ("i", "im", "d", "v", "vom"):
        return words.before(index)
    if words[index] == "a" and words[index + 1] == "°":
        return index
    if words[index] in cues.ERA_NOUNS:
        while words[index] in cues.ERA_WORDS and year - index < _MOST_WORDS:
            index = words.before(index)
    elif index < year - 1 and len(words[index]) > 2:
        # A sentence has ended with "year".
        return year
    if words[index] not in cues.YEAR_NOUNS:
        return year
    if words[index - 1] == "l'":
        return index - 1
    # It is no noun in German, and names no year in "par an 1500 pièces".
    is_heading = words.all[index].is_capital and words.language == "fr"
    return year if words[index] == "an" and index == year - 1 and not is_heading else index


def is_foreign(words: Words, start: int, end: int) -> bool:
    """Of a year with its noun, as in "the Śaka year 811" and "l'an 700 de Rome"."""
    era = words.skip(end, cues.ERA_WORDS | {"roi"}, 4)
    return words[start - 1] in cues.FOREIGN_ERAS or (era > end and words[era] in cues.FOREIGN_ERAS)


def era_before(words: Words, year: int) -> Era | None:
    """As in "A.D. 79"."""
    last = words.before(year)
    start = words.before(last) if words[last] == "d" else last
    is_named = words[last] == "ad" or (words[start], words[last]) == ("a", "d")
    is_capital = is_named and words.in_text(start, year).isupper()
    return Era(start, year) if is_capital else None


def era_at(words: Words, start: int) -> Era | None:
    first = words[start]
    if not (first.isalpha() and (len(first) <= 3 or first in _OPENINGS)):
        return None
    ends, text = {}, ""
    for index in range(start, start + _WORDS_IN_ERA):
        text += " " * (bool(text) and not words.is_attached(index)) + words[index]
        ends[len(text)] = index + 1
    match = _eras().match(text)
    if not (match and match.lastgroup and (end := ends.get(len(match[0].rstrip())))):
        return None
    # Most abbreviations are also words or initials: "am", "ce", "a. d. Donau", "H. Berg".
    written, letters = words.in_text(start, end), sum(map(str.isalpha, match[0]))
    is_spelt = not written.isalpha() and (letters > 2 or written.endswith("C."))
    if letters < 2 or not (written.isupper() or is_spelt):
        return None
    if match.lastgroup in ("before", "common"):
        return Era(start, end, sign=-1 if match.lastgroup == "before" else 1)
    return Era(start, end, match.lastgroup)


@cache
def _eras() -> re.Pattern[str]:
    eras = {"before": vocabulary.BEFORE_THE_ERA, "common": vocabulary.COMMON_ERA, **vocabulary.ERAS}
    groups = "|".join(f"(?P<{name}>{pattern})" for name, pattern in eras.items())
    return re.compile(rf"(?:{groups})(?:(?<=\.)|(?!\w))")
