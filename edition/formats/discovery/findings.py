"""What a search for sources gives."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from edition.formats.discovery.sniffing import Kind
from edition.source.problems import Notice, RefusalError
from edition.source.sources import Source

_DIGITS = re.compile(r"([0-9]+)")


class Found(NamedTuple):
    """A file of a kind that we read."""

    path: Path
    kind: Kind
    root: Path
    named: bool
    """Whether the editor named this very file."""


@dataclass
class Discovery:
    sources: list[Source] = field(default_factory=list)
    catalogues: list[Path] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)
    refusals: list[RefusalError] = field(default_factory=list)
    archives: dict[Path, Path] = field(default_factory=dict)
    """From a folder under the scratch folder to the zip that was unpacked there."""


def merit_of_format(found: Found) -> tuple[int, bool, bool, bool]:
    """PAGE for its tags, then ALTO. Of hOCR, words are far lighter to read than letters."""
    name = found.path.name.lower()
    rank = ("hocr", "alto", "page").index(found.kind)
    if found.kind != "hocr":
        return rank, True, True, True
    return rank, "_chocr." not in name, not name.endswith(".gz"), name.endswith(".hocr")


def natural_order(name: str) -> tuple[list[str | int], str]:
    """A key by which f2 sorts before f10, and f2.xml before f2-bis.xml."""
    stem = name.rpartition(".")[0] or name
    parts = _DIGITS.split(stem.casefold())
    return [int(part) if index % 2 else part for index, part in enumerate(parts)], name
