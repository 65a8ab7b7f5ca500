"""A collation: paragraphs of shared text and of entries, and the limits of the witnesses."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from edition.collation.aligning.extents import Extent, extent_of
from edition.collation.aligning.matching import Column, first_word
from edition.collation.aligning.table import tabulate
from edition.collation.entries import Segment, segments
from edition.collation.paragraphs import Opening, Presence, openings
from edition.collation.witnesses import Witness, too_many_texts
from edition.collation.words import spelt_out
from edition.source.problems import Concern, Notice

UNRELATED = Concern(
    "unrelated-witness",
    "Check that it is a witness of the same work. It is in the file, but where it stands there "
    "may mean nothing.",
)
MOVED_PASSAGE = Concern(
    "moved-passage",
    "It is given as an omission and an addition, and its words are not compared. If pages are out "
    "of order, rename their files and collate again.",
)

_QUOTED = 6


class Limits(NamedTuple):
    """A place where witnesses begin or stop."""

    marks: dict[int, str]
    """By witness: `witStart`, `witEnd`, `lacunaStart` or `lacunaEnd`."""
    others: list[int]
    """Those that go on."""


@dataclass
class Paragraph:
    opening: Opening
    content: list[Segment | Limits] = field(default_factory=list)


@dataclass
class Collation:
    witnesses: list[Witness]
    extents: list[Extent]
    length: int
    """In columns."""
    paragraphs: list[Paragraph]
    notices: list[Notice]

    def entries(self) -> Iterator[Segment]:
        content = (each for paragraph in self.paragraphs for each in paragraph.content)
        return (each for each in content if not isinstance(each, Limits) and len(each) > 1)


def collate(witnesses: list[Witness]) -> Collation:
    """The first is the base. Raises RefusalError for a folder or a corpus of different texts."""
    columns, strangers = tabulate([witness.words for witness in witnesses])
    notices = [_unrelated(witnesses[index], witnesses) for index in strangers]
    extents = [extent_of(columns, index) for index in range(len(witnesses))]
    for witness, extent in zip(witnesses[1:], extents[1:], strict=True):
        notices += (_moved(witness, columns[hole.start : hole.stop]) for hole in extent.moved)
    return Collation(witnesses, extents, len(columns), _paragraphs(columns, extents), notices)


def _unrelated(witness: Witness, witnesses: list[Witness]) -> Notice:
    if (together := sum(other.path is witness.path for other in witnesses)) > 1:
        raise too_many_texts(witness.path, together)
    detail = f"{witness.siglum} has almost nothing in common with {witnesses[0].siglum}"
    return Notice(UNRELATED, witness.path, None, detail)


def _moved(witness: Witness, passage: list[Column]) -> Notice:
    beginning = spelt_out([first_word(column) for column in passage[:_QUOTED]]).strip()
    detail = f"{witness.siglum} has the {len(passage):,} words from “{beginning}” in another place"
    return Notice(MOVED_PASSAGE, witness.path, None, detail)


def _paragraphs(columns: list[Column], extents: list[Extent]) -> list[Paragraph]:
    beginnings: dict[int, dict[int, str]] = {}
    endings: dict[int, dict[int, str]] = {}
    for witness, (parts, _) in enumerate(extents):
        for part in parts:
            first, last = part is parts[0], part is parts[-1]
            beginnings.setdefault(part.start, {})[witness] = "witStart" if first else "lacunaEnd"
            endings.setdefault(part.stop, {})[witness] = "witEnd" if last else "lacunaStart"
    limits = sorted({*beginnings, *endings})
    del beginnings[0], endings[len(columns)]
    presence = _presence(limits, extents)
    opened = {opening.column: opening for opening in openings(columns, presence)}
    paragraphs: list[Paragraph] = []
    for start, end in pairwise(sorted({*limits, *opened})):
        if start in opened:
            paragraphs.append(Paragraph(opened[start]))
        content, present = paragraphs[-1].content, presence[start]
        content += _limits(beginnings.get(start), present)
        content += segments(columns[start:end], present)
        content += _limits(endings.get(end), present)
    return paragraphs


def _presence(limits: list[int], extents: list[Extent]) -> Presence:
    presence: list[tuple[int, ...]] = []
    for start, end in pairwise(limits):
        present = (w for w, extent in enumerate(extents) if any(start in p for p in extent.parts))
        presence += [tuple(present)] * (end - start)
    return presence


def _limits(marks: dict[int, str] | None, present: tuple[int, ...]) -> list[Limits]:
    return [Limits(marks, [w for w in present if w not in marks])] if marks else []
