"""Dates that stand together: ranges, and lists whose members share a month or a year."""

from collections.abc import Iterable
from itertools import pairwise

from edition.source.dates.calendars import REPUBLICAN
from edition.source.dates.finding import cues
from edition.source.dates.finding.phrases import Certainty, Phrase
from edition.source.dates.finding.words import Words

JOINS = cues.UNTIL | cues.AND | {",", "/"}

_AFTER_JOINS = cues.AFTER_JOINS | cues.WEEKDAYS
# By so many days the Gregorian calendar has been ahead of the Julian.
_STYLES_APART = range(10, 14)
_MOST_YEARS_APART = 50


def joined(words: Words, phrases: list[Phrase]) -> Iterable[Phrase]:
    """A fragment is completed by its neighbour, or left out."""
    for one, other in pairwise(phrases):
        _continue_years(words, one, other)
    kept: list[Phrase] = []
    is_in_list = False
    for phrase in reversed(phrases):
        join = _join(words, phrase, kept[-1]) if kept else ""
        # A comma joins only the members of a longer list, as in "3, 7 et 9 mai".
        may_share = bool(join) and (join != "," or is_in_list)
        is_in_list = may_share and _complete(words, phrase, kept[-1], join)
        if phrase.is_fragment:
            continue
        if join and _merge(words, phrase, kept[-1], join):
            kept.pop()
        kept.append(phrase)
    return reversed(kept)


def _join(words: Words, one: Phrase, other: Phrase) -> str:
    """Any word of a range gives "-", and one of a list "&". It is "" if they are apart."""
    at = words.skip(one.end, (".",))
    if words[at] not in JOINS or words.skip(at + 1, _AFTER_JOINS, 3) < other.start:
        return ""
    if at >= other.start or (words[at] == "-" and words.begins_line(at)):
        return ""
    before = one.start - 1 - (words[one.start - 1] in cues.ARTICLES)
    if words[at] in cues.UNTIL or (words[at] in cues.AND and words[before] in cues.BETWEEN):
        return "-"
    return "&" if words[at] in cues.AND else words[at]


def _continue_years(words: Words, one: Phrase, other: Phrase) -> None:
    """As in "in 1848, 1849 and 1850"."""
    are_years = other.is_fragment and one.year and not (one.is_fragment or one.month or other.month)
    if are_years and abs(other.year - one.year) <= _MOST_YEARS_APART and _join(words, one, other):
        other.is_fragment = False
        other.doubt(min(one.certainty, Certainty.MEDIUM))


def _complete(words: Words, one: Phrase, other: Phrase, join: str) -> bool:
    """With what the later one says for both."""
    if one.year or not other.month or bool(one.day) != bool(other.day) or other.day < 0:
        return False
    if not one.month:
        has_stop, other_has_stop = (words[each.start + 1] == "." for each in (one, other))
        is_alike = has_stop or not other_has_stop or words.is_attached(other.start)
        if not (one.is_fragment and is_alike and one.day < other.day):
            return False
        one.month = other.month
        one.end += has_stop and join != "-"
    else:
        is_of_calendar = (one.calendar == REPUBLICAN) == (other.calendar == REPUBLICAN)
        if not (other.year and is_of_calendar) or (one.month > other.month and join != "-"):
            return False
    one.year = other.year - (one.month > other.month) if other.year else 0
    one.calendar, one.is_fragment, one.certainty = other.calendar, False, other.certainty
    one.doubt(Certainty.HIGH if join == "-" else Certainty.MEDIUM)
    return True


def _merge(words: Words, one: Phrase, other: Phrase, join: str) -> bool:
    first, last = one.point, other.point
    is_alike = list(map(bool, first)) == list(map(bool, last)) and one.calendar == other.calendar
    if one.last or other.last or not (is_alike and first.month):
        return False
    days = last.day - first.day if first[:2] == last[:2] else 0
    is_range = first < last and (join == "-" or (join == "/" and not first.day))
    if join == "/" and days in _STYLES_APART:
        one.day = other.day
    elif is_range or (days == 1 and join != ","):
        one.last = other
    else:
        return False
    one.end = other.end
    one.doubt(other.certainty)
    return True
