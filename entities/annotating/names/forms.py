"""The ways in which a text may give a name that a list has."""

import re
from collections.abc import Iterator
from enum import StrEnum
from typing import NamedTuple

from edition.text.folding import Folding
from entities.annotating.bearers import Bearer
from entities.annotating.names import cues

Phrase = tuple[str, ...]

_BRACKETED = re.compile(r"\s*[(\[]([^()\[\]]*)[)\]]")
_NUMERAL = re.compile(r"([IVX]+|\d+)\.?")
_BETWEEN_WORDS = re.compile(r"[\s,'’‐-]+")
# As in "Frankfurt am Main" and "Bar-sur-Aube".
_NARROWED = re.compile(r"(\w{3,})[ -][a-zà-ü]+\.?[ -]")
_NO_NAMES = cues.PARTICLES | cues.TITLES
_SHORTEST_PART, _SHORTEST_TELLING = 3, 5


class Form(StrEnum):
    """From the most telling to the least."""

    WHOLE = "whole"
    SURNAME = "surname"
    TAGGED = "tagged"
    """It is in no list, but the edition has tagged it."""
    PART = "part"
    FORENAME = "forename"
    ROLE = "role"
    """It was tagged for others, and may here be said of this one, as "the Prince" may."""


_COMPLETE = (Form.WHOLE, Form.SURNAME)


class Naming(NamedTuple):
    forms: dict[Phrase, Form]
    forenames: set[str]
    words: set[str]
    """Of all its names."""
    description: set[str]
    """The longer words of the rest of its record, such as its occupation."""


def naming_of(bearer: Bearer, folding: Folding) -> Naming:
    def fold(text: str) -> list[str]:
        return folding.fold(text).split()

    description = {word for word in fold(bearer.description) if len(word) >= _SHORTEST_TELLING}
    naming = Naming({}, set(), set(fold(" ".join(bearer.names))), description)
    found: list[tuple[str, Form]] = []
    for whole in bearer.names:
        found += ((each, Form.PART) for each in _BRACKETED.findall(whole) if each.istitle())
        name = _BRACKETED.sub("", whole).strip() or whole
        if bearer.kind == "person":
            surname, forenames = _divided(name, bearer.surname)
            naming.forenames.update(set(fold(forenames)) - _NO_NAMES)
            found += _of_person(name, surname, forenames)
        else:
            found += _of_thing(name, bearer.kind)
    for name, form in sorted(found, key=lambda each: list(Form).index(each[1])):
        if (phrase := tuple(fold(name))) and (
            form in _COMPLETE or not _NO_NAMES.issuperset(phrase)
        ):
            naming.forms.setdefault(phrase, form)
    return naming


def _divided(name: str, marked: str) -> tuple[str, str]:
    """The surname and the forenames. Unless a comma or the markup tells, the surname is last."""
    if "," in name:
        surname, forenames, *_ = name.split(",")
        return surname, forenames
    if marked and marked in name:
        return marked, name.replace(marked, " ")
    before, _, last = name.rpartition(" ")
    return (name, "") if _NUMERAL.fullmatch(last) else (last, before)


def _of_person(name: str, surname: str, forenames: str) -> Iterator[tuple[str, Form]]:
    yield name, Form.WHOLE
    if forenames.strip():
        yield f"{forenames} {surname}", Form.WHOLE
        yield surname, Form.SURNAME
        yield from ((first, Form.FORENAME) for first in _parts(forenames)[:1])
    parts = _parts(surname)
    yield from ((part, Form.PART) for part in parts)
    if _NUMERAL.fullmatch(surname.rpartition(" ")[2]):
        yield " ".join(parts), Form.PART


def _of_thing(name: str, kind: str) -> Iterator[tuple[str, Form]]:
    yield name, Form.WHOLE
    yield from ((each, Form.WHOLE) for each in name.partition(",")[0].split("/"))
    if kind == "place" and (narrowed := _NARROWED.match(name)):
        yield narrowed[1], Form.PART


def _parts(name: str) -> list[str]:
    """Its words that could stand for it alone."""
    words = (word for word in _BETWEEN_WORDS.split(name) if len(word) >= _SHORTEST_PART)
    return [word for word in words if not (word[0].islower() or _NUMERAL.fullmatch(word))]
