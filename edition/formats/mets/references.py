"""The label by which each division is cited: its number where it has one, else its id."""

import re
from collections import Counter
from itertools import pairwise

from edition.formats.mets.divisions import Division
from edition.text.references import reference_key

_NUMERAL = r"(\d{1,3}|(?-i:[IVXLC]+))"
_NAMED = re.compile(
    r"(?:§|(?:ch|chap|chapter|chapitre|[ck]ap|[ck]apitel|caput|capitolo|cap[ií]tulo|hoofdstuk|book"
    rf"|buch|boek|liber|livre|libro|part|parte|partie|pars|th?eil|section)\b\.?)\s*{_NUMERAL}\b[.:]?",
    re.IGNORECASE,
)
_BARE = re.compile(rf"{_NUMERAL}(?:[.):](?:\s|\Z)|\Z)")
_SHORT = re.compile(r"\d{1,4}[a-z]?(?:\.\d{1,3}){0,3}|[IVXLC]{1,9}|[ivxlc]{1,9}|[A-Z]")
# A headline may begin with any number.
_UNNUMBERED = ("article", "advertisement")


def split_number(title: str) -> tuple[str, str]:
    """Its number and the rest, as IV and "Of tides" are those of "Chapter IV. Of tides"."""
    match = _NAMED.match(title) or _BARE.match(title)
    return (match[1], title[match.end() :].strip()) if match else ("", title)


def give_labels(outer: Division) -> None:
    """A number that two neighbours share would tell them apart only by their order."""
    divisions = outer.inner
    numbers = _from_titles(divisions) | {d: n for d in divisions if (n := _stated(d, outer))}
    taken = Counter(map(reference_key, numbers.values()))
    counts = Counter[str]()
    for division in divisions:
        counts[division.kind] += 1
        number = numbers.get(division, "")
        division.is_numbered = bool(number) and taken[reference_key(number)] == 1
        name = division.id or f"{division.kind}{counts[division.kind]}"
        division.label = number if division.is_numbered else name
        give_labels(division)


def _stated(division: Division, outer: Division) -> str:
    """ORDERLABEL may also be a date, or a title to sort by."""
    stated = division.number.strip("[]() .")
    number, rest = (stated, "") if _SHORT.fullmatch(stated) else split_number(stated)
    return "" if rest else number.removeprefix(f"{outer.label}.")


def _from_titles(divisions: list[Division]) -> dict[Division, str]:
    """Only those that count upwards, since "C. Plinius" is no hundredth chapter."""
    numbers = {
        division: number
        for division in divisions
        if division.kind not in _UNNUMBERED and (number := split_number(division.title)[0])
    }
    keys = [reference_key(number) for number in numbers.values()]
    if not all(map(str.isdecimal, keys)) or any(int(a) >= int(b) for a, b in pairwise(keys)):
        return {}
    is_counted = keys[:1] == ["1"] or any(int(b) - int(a) == 1 for a, b in pairwise(keys))
    return {d: number for d, number in numbers.items() if is_counted or _NAMED.match(d.title)}
