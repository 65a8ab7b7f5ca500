"""Which rows describe which sources."""

import os
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import NamedTuple

from msgspec import structs

from edition.formats.catalogue.places import Holding, Place, Places
from edition.formats.catalogue.rows import Row
from edition.source.problems import Concern, Notice
from edition.source.sources import CatalogueEntry

REPEATED_ROW = Concern(
    "repeated-row",
    "Keep one row for each file. Several collections go into one cell, with a semicolon between.",
)
UNMATCHED_ROW = Concern(
    "unmatched-row",
    "The row was left out. Give the way to a published file or folder from the catalogue's folder.",
)

# Each takes a comparison with every name.
_MOST_HINTS = 10


@dataclass(eq=False)
class Catalogue:
    path: Path
    rows: list[Row]
    is_apart: bool = True
    """No document has yet been seen in its folder or below, so it describes those elsewhere."""


class Match(NamedTuple):
    catalogue: Catalogue
    row: Row
    place: Place
    fragment: str
    """What follows `#`: the name of one of a file's documents."""
    is_exact: bool

    def entry(self, holding: Holding) -> CatalogueEntry:
        """The title of a folder of several sources is that of a collection."""
        entry = self.row.entry
        if entry.title and len(self.place.holdings) > 1:
            paths = tuple((*path, entry.title) for path in entry.collections or [()])
            entry = structs.replace(entry, title="", collections=paths)
        member = f"#{self.fragment}" if self.fragment else holding.includes.get(self.place.path, "")
        return structs.replace(entry, member=member)

    @property
    def subject(self) -> tuple[Path, str]:
        path = self.place.holdings[0].path if self.place.kind == "part" else self.place.path
        return path, self.fragment.casefold()


class Matching:
    def __init__(self, catalogues: Sequence[Catalogue], holdings: Sequence[Holding]) -> None:
        self._places = Places(holdings)
        self._governed = {
            c.path.parent for c in catalogues if self._places.has_any_in(c.path.parent)
        }
        self.unmatched: list[tuple[Catalogue, Row]] = []
        self._notices: list[Notice] = []
        self.matches: dict[str, list[Match]] = defaultdict(list)
        """By the key of a holding. A later one is about less, and wins."""
        found = [
            match for each in catalogues for row in each.rows for match in self._find(each, row)
        ]
        for match in sorted(self._one_for_each(self._without_pages(found)), key=_narrowness):
            for holding in match.place.holdings:
                self.matches[holding.key].append(match)

    def is_apart(self, catalogue: Catalogue) -> bool:
        return catalogue.is_apart and catalogue.path.parent not in self._governed

    def is_governed(self, path: Path) -> bool:
        """Whether there is a catalogue in a folder above it."""
        return not self._governed.isdisjoint((path, *path.parents))

    def notices(self) -> Iterator[Notice]:
        yield from self._notices
        for count, (catalogue, row) in enumerate(self.unmatched):
            near = self._places.similar(row.file) if count < _MOST_HINTS else ""
            fault = (
                f"no published document is from “{row.file}”" if row.file else "it names no file"
            )
            yield _notice(
                UNMATCHED_ROW, catalogue, row, fault + f"; did you mean {near}?" * bool(near)
            )

    def _find(self, catalogue: Catalogue, row: Row) -> Iterator[Match]:
        folder, reach = catalogue.path.parent, partial(self._reaches, catalogue)
        file, _, fragment = row.file.rpartition("#")
        for cell, name in ((row.file, ""), (file, fragment)):
            places, is_exact = self._places.named(cell, folder, reach) if cell else ([], False)
            if len(places) > 1:
                either = " or ".join(_relative(place.path, folder) for place in places[:3])
                self._warn(UNMATCHED_ROW, catalogue, row, f"“{row.file}” may be {either}")
                return
            if places:
                yield Match(catalogue, row, places[0], name, is_exact)
                return
        self.unmatched.append((catalogue, row))

    def _reaches(self, catalogue: Catalogue, path: Path) -> bool:
        if self.is_apart(catalogue):
            return not self.is_governed(path)
        return path.is_relative_to(catalogue.path.parent)

    def _without_pages(self, found: list[Match]) -> Iterator[Match]:
        """One page may stand for its book. Where several have rows, each is about a page alone."""
        books = Counter(book for book, _ in {(m.subject, m.place.path) for m in found})
        for match in found:
            if match.place.kind == "part" and books[match.subject] > 1:
                book = _relative(match.subject[0], match.catalogue.path.parent)
                fault = f"“{match.row.file}” is only a part of the document in {book}"
                self._warn(UNMATCHED_ROW, match.catalogue, match.row, fault)
            else:
                yield match

    def _one_for_each(self, found: Iterator[Match]) -> Iterator[Match]:
        """The first row of the nearest catalogue."""
        kept: dict[tuple[Path, str], Match] = {}
        for match in sorted(found, key=lambda m: (-len(m.catalogue.path.parts), not m.is_exact)):
            if (first := kept.setdefault(match.subject, match)) is not match:
                other = _relative(first.catalogue.path, match.catalogue.path.parent)
                is_own = first.catalogue is match.catalogue
                where = f"row {first.row.number}{'' if is_own else f' of {other}'}"
                fault = f"“{match.row.file}” is described in {where}, so this row was left out"
                self._warn(REPEATED_ROW, match.catalogue, match.row, fault)
        yield from kept.values()

    def _warn(self, concern: Concern, catalogue: Catalogue, row: Row, fault: str) -> None:
        self._notices.append(_notice(concern, catalogue, row, fault))


def _notice(concern: Concern, catalogue: Catalogue, row: Row, fault: str) -> Notice:
    return Notice(concern, catalogue.path, row.line, f"row {row.number}: {fault}")


def _narrowness(match: Match) -> tuple[bool, bool, int]:
    return bool(match.fragment), match.place.kind == "include", len(match.place.path.parts)


def _relative(path: Path, folder: Path) -> str:
    """Windows has no way from one drive to another."""
    return os.path.relpath(path, folder) if path.anchor == folder.anchor else str(path)
