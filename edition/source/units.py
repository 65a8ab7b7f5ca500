"""Where words stand in the work: its citable units, and the sections around it."""

from enum import StrEnum
from typing import NamedTuple

from msgspec import Struct


class Section(StrEnum):
    WORK = "work"
    FRONT = "front"
    BACK = "back"
    TRANSLATION = "translation"
    COMMENTARY = "commentary"


class Position(NamedTuple):
    """A place between two characters of a document."""

    passage: int
    offset: int


class Unit(Struct):
    """A stretch of the text that can be cited. It may run over passages and pages."""

    ref: str
    """Its path, such as 1.22.4. No other unit of its tree has the same."""
    label: str
    """Its own number or headword, such as 4."""
    kind: str
    """What it is called, such as "section"."""
    level: int
    """From 1."""
    parent: str
    """The reference of the unit that it is in, or ""."""
    title: str = ""
    start: Position = Position(0, 0)
    end: Position = Position(0, 0)
    tei_start: int = 0
    tei_end: int = 0
    """Its ends in the TEI. Counting the elements inside `text` from 0, 2n is just before the nth,
    and 2n + 1 just after its end."""


class Level(Struct, array_like=True):
    """A kind of unit, and the kinds that stand in it."""

    kind: str
    inner: list["Level"] = []


class Numbering(Struct, array_like=True):
    """One tree of units. A document's first is the one by which it is cited."""

    name: str
    """It is "" for the first."""
    levels: list[Level]
    prefixes: list[str]
    """What may stand before a reference and is no part of it, such as the work's URN."""


class Number(Struct, array_like=True, gc=False):
    """What a reader sees where a unit begins."""

    numbering: str
    ref: str
    label: str
    has_parts: bool
    heading: str = ""
    """For a division that has none of its own, such as "Poem 5"."""
    is_quiet: bool = False
    """It is not printed, as with four verses in five."""
