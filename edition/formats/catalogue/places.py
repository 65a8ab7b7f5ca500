"""The file or folder that a cell names, however it is spelt."""

import os
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from pathlib import Path
from typing import Literal, NamedTuple

from edition.formats.folders import plain_name
from edition.source.sources import without_suffixes

_ABSOLUTE = re.compile(r"/|[A-Za-z]:/")
Steps = tuple[str, ...]


class Holding(NamedTuple):
    """A source that has documents, by the editor's paths."""

    key: str
    path: Path
    parts: Sequence[Path]
    """Its ALTO, PAGE and METS files."""
    includes: dict[Path, str]
    """With the name under which its documents know each."""


@dataclass(eq=False)
class Place:
    path: Path
    kind: Literal["folder", "source", "part", "include"]
    holdings: list[Holding] = field(default_factory=list)
    """For a folder, all that are in it or below."""


class Named(NamedTuple):
    places: list[Place]
    """Several if it cannot be told which is meant."""
    is_exact: bool
    """The cell gives the whole way from the catalogue."""


class Places:
    def __init__(self, holdings: Sequence[Holding]) -> None:
        places: dict[Path, Place] = {}
        # An included file is no source of its own, though it looked like one before it was read.
        for holding in holdings:
            places |= {file: Place(file, "include", [holding]) for file in holding.includes}
        own = [holding for holding in holdings if holding.path not in places]
        for holding in own:
            places |= {part: Place(part, "part", [holding]) for part in holding.parts}
        places |= {holding.path: Place(holding.path, "source", [holding]) for holding in own}
        for holding in own:
            for folder in holding.path.parents:
                if (place := places.setdefault(folder, Place(folder, "folder"))).kind == "folder":
                    place.holdings.append(holding)
        self._places = places
        self._by_path: dict[Steps, list[tuple[int, Place]]] = defaultdict(list)
        self._by_name: dict[str, list[tuple[int, Place]]] = defaultdict(list)
        for place in places.values():
            above = _steps(place.path.parts[:-1])
            for looseness, name in enumerate(dict.fromkeys(_spellings(place))):
                self._by_path[*above, name].append((looseness, place))
                self._by_name[name].append((looseness, place))

    def has_any_in(self, folder: Path) -> bool:
        return folder in self._places

    def named(self, cell: str, folder: Path, is_within: Callable[[Path], bool]) -> Named:
        """By its way from `folder`, or else by how the path of a place within reach ends."""
        text = cell.replace("\\", "/").removeprefix("file://")
        typed = [step for step in text.split("/") if step not in ("", ".")]
        ways = [text]
        if _ABSOLUTE.match(text):
            # It may be that of another computer.
            ways += ("/".join(typed[start:]) for start in range(len(typed)))
        for way in ways:
            path = Path(os.path.normpath(folder / way))
            if path in self._places:
                return Named([self._places[path]], True)
            if found := self._by_path.get(_steps(path.parts)):
                return Named(_closest(found), True)
        ending = _steps(typed)
        found = [
            (looseness, place)
            for looseness, place in self._by_name.get(ending[-1] if ending else "", ())
            if _steps(place.path.parts[-len(ending) : -1]) == ending[:-1]
            and all(is_within(holding.path) for holding in place.holdings)
        ]
        return Named(_closest(found), False)

    def similar(self, cell: str) -> str:
        """The name that may have been meant."""
        name = _step(re.split(r"[/\\]", cell.rstrip("/\\"))[-1])
        near = get_close_matches(name, self._by_name, 1, 0.8)
        return self._by_name[near[0]][0][1].path.name if near and near[0] != name else ""


def _step(name: str) -> str:
    return " ".join(plain_name(name).split()).removesuffix(".zip")


def _steps(names: Iterable[str]) -> Steps:
    return tuple(map(_step, names))


def _spellings(place: Place) -> Iterator[str]:
    """Ever more loosely. A spreadsheet program makes 7 of 007."""
    yield (name := _step(place.path.name))
    if place.kind != "folder":
        yield Path(name).stem
        yield (name := without_suffixes(name))
    if name.isdigit():
        yield name.lstrip("0")


def _closest(found: list[tuple[int, Place]]) -> list[Place]:
    """A folder that holds just what one of its own name holds, as a zip often does, is that one."""
    least = min((looseness for looseness, _ in found), default=0)
    closest = (place for looseness, place in found if looseness == least)
    ordered = sorted(closest, key=lambda place: (len(place.path.parts), place.kind == "source"))
    distinct = {
        (tuple(each.key for each in place.holdings), place.kind == "include" and place.path): place
        for place in ordered
    }
    return list(distinct.values())
