"""How much speaks for two records' being of one person, place or thing, and how much against."""

import re
from difflib import SequenceMatcher
from math import dist
from typing import NamedTuple

from edition.text.folding import folding_for, spaced
from entities.authorities import identify
from entities.identity.profiles import Listed

# What two names count for. The other evidence is weighed on the same scale.
SAME_NAME, CORRECTED_NAME, LIKE_NAME, SHARED_WORD = 4, 3, 2, 1
# What an identifier counts for, or a name with a date.
CERTAIN = 6

_DATED = ("birth", "death", "floruit", "date", "origDate")
# Too many have these in common for that to tell anything.
_COMMON = ("sex", "gender", "age", "role")
# Folding spells a Roman V as u.
_NUMBER = re.compile(r".*\d.*|[iux]+")
_WORD = re.compile(r"\w\w+")
_MOST_NAMES = 12
_NEAR_DEGREES, _FAR_DEGREES = 0.01, 0.5

Words = tuple[str, ...]


class Traits(NamedTuple):
    names: list[Words]
    """Folded, and with the words of each sorted: "Berg, Anna" is "Anna Berg"."""
    identifiers: frozenset[str]
    years: dict[str, int]
    sex: str
    point: tuple[float, float] | None
    words: frozenset[str]
    """Of its other facts and its notes."""


class Likeness(NamedTuple):
    name: int
    score: int
    """Of the name and all else."""
    conflicts: bool


def traits_of(record: Listed) -> Traits:
    profile, fold = record.unpacked(), folding_for({}).fold
    spellings = profile.names[:_MOST_NAMES] or ([record.id] if record.has_telling_id else [])
    names = [tuple(sorted(fold(spaced(name)).split())) or (name,) for name in spellings]
    years = {d.name: d.year for d in profile.details if d.name in _DATED and d.year is not None}
    sex = next((d.text[:1].casefold() for d in profile.details if d.name == "sex"), "")
    texts = [d.text for d in profile.details if d.name not in _COMMON] + profile.notes
    words = frozenset(_WORD.findall(" ".join(texts).casefold())) - set(map(str, years.values()))
    return Traits(names, frozenset(profile.identifiers), years, sex, profile.point, words)


def compare(old: Traits, new: Traits) -> Likeness:
    name = _names(old.names, new.names)
    weights = [
        _years(year, new.years[fact]) for fact, year in old.years.items() if fact in new.years
    ]
    weights += _identifiers(old.identifiers, new.identifiers), _words(old.words, new.words)
    if old.sex and new.sex and old.sex != new.sex:
        weights.append(-2)
    if old.point and new.point:
        distance = dist(old.point, new.point)
        weights.append(2 if distance < _NEAR_DEGREES else -2 if distance > _FAR_DEGREES else 0)
    return Likeness(name, name + sum(weights), min(weights) < 0)


def _names(old: list[Words], new: list[Words]) -> int:
    if not (old and new):
        return 0
    if old[0] in new or new[0] in old:
        return SAME_NAME
    return CORRECTED_NAME if set(old) & set(new) else _spellings(old[0], new[0])


def _spellings(old: Words, new: Words) -> int:
    shared = set(old) & set(new)
    ours, theirs = ([word for word in name if word not in shared] for name in (old, new))
    least = SHARED_WORD if shared else 0
    if not (ours and theirs):
        return CORRECTED_NAME if len(shared) > 1 else LIKE_NAME
    # Frederick III is no slip for Frederick II.
    if any(map(_NUMBER.fullmatch, ours)) and any(map(_NUMBER.fullmatch, theirs)):
        return least
    fewer, more = sorted((ours, theirs), key=len)
    nearness = min(max(_nearness(word, other) for other in more) for word in fewer)
    if nearness >= 0.75 and (shared or len(ours) == len(theirs)):
        return CORRECTED_NAME
    return LIKE_NAME if nearness >= 0.6 else least


def _nearness(word: str, other: str) -> float:
    """From 0 to 1. An initial is fairly near to the name that it may stand for."""
    if word == other[0] or other == word[0]:
        return 0.6
    return SequenceMatcher(None, word, other).ratio()


def _years(old: int, new: int) -> int:
    apart = abs(old - new)
    return 2 if not apart else -1 if apart <= 2 else -2 if apart <= 15 else -4


def _identifiers(old: frozenset[str], new: frozenset[str]) -> int:
    if old & new:
        return CERTAIN
    ours, theirs = ({id.authority for id in map(identify, uris) if id} for uris in (old, new))
    return -2 if ours & theirs else 0


def _words(old: frozenset[str], new: frozenset[str]) -> int:
    if not (old and new):
        return 0
    share = len(old & new) / min(len(old), len(new))
    return 1 if share > 0.5 else -2 if share < 0.2 else 0
