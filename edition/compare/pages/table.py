"""What the page shows of the rows, and what it says of the evidence for them."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from html import escape
from itertools import groupby, pairwise
from typing import NamedTuple
from urllib.parse import quote

from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from edition.addresses.regions import Region
from edition.compare.columns import Column
from edition.compare.matches import Evidence
from edition.compare.pages.cells import Cell, cells_of, mark_differences
from edition.compare.pages.ink import Ink
from edition.compare.rows import Row
from edition.compare.stretches import Stretch, trimmed
from edition.source.metadata.languages import direction
from edition.source.pages import Page
from edition.storage.parallels import parallels_of

_SAID = {
    Evidence.PLACE: gettext_noop(
        "Paired by their places in the one text that they are versions of"
    ),
    Evidence.LINKS: gettext_noop("Paired by the links in the files"),
    Evidence.REFERENCES: gettext_noop("Paired by the references that they share"),
    Evidence.ORDER: gettext_noop(
        "Paired in order, where they have the same sequence of divisions or segments"
    ),
    Evidence.WORDS: gettext_noop("Paired by their words"),
    Evidence.NONE: gettext_noop(
        "Not paired, since no link, reference, division or wording ties them. They only"
        " stand side by side"
    ),
}


class Shown(NamedTuple):
    html: SafeString
    direction: str
    regions: list[Region]
    canvases: Mapping[int, Page]
    pages: list[tuple[str, str]]


class Table:
    def __init__(
        self, columns: Sequence[Column], rows: Sequence[Row], ignores_spelling: bool
    ) -> None:
        cells = [cells_of(row, columns) for row in rows]
        paired = [own for row, own in zip(rows, cells, strict=True) if not _is_unpaired(row)]
        self.is_marked = mark_differences(paired, ignores_spelling)
        inks = [
            Ink(column, [c for row in cells if (c := row[i])]) for i, column in enumerate(columns)
        ]
        self.rows = [
            [c and _shown(c, ink) for c, ink in zip(row, inks, strict=True)] for row in cells
        ]


def _is_unpaired(row: Row) -> bool:
    return any(reason.evidence is Evidence.NONE for reason in row.reasons)


def _shown(cell: Cell, ink: Ink) -> Shown:
    html = mark_safe("".join(_html(cell, ink.crops(cell))))
    return Shown(html, direction(cell.text[:400]), ink.regions(cell), ink.canvases, ink.pages(cell))


def _html(cell: Cell, crops: Iterable[tuple[Stretch, str]]) -> Iterator[str]:
    text = cell.text
    whole = trimmed(text, Stretch(0, len(text))) or Stretch(0, 0)
    pictures, marked = [""] * len(text), [False] * len(text)
    cuts = set(whole)
    for stretch, url in crops:
        pictures[stretch.start : stretch.end] = [url] * stretch.length
        cuts.update(stretch)
    for stretch in cell.marks:
        marked[stretch.start : stretch.end] = [True] * stretch.length
        cuts.update(stretch)
    pieces = pairwise(sorted(cut for cut in cuts if whole.start <= cut <= whole.end))
    for url, inked in groupby(pieces, key=lambda piece: pictures[piece[0]]):
        # As a background, the picture is fetched only when the pointer rests on the word.
        style = escape(f'--crop:url("{quote(url, safe="%/:?&=,!~^+@;")}")')
        yield f'<span class="inked" style="{style}">' * bool(url)
        for is_marked, run in groupby(inked, key=lambda piece: marked[piece[0]]):
            words = escape("".join(text[start:end] for start, end in run))
            yield f"<mark>{words}</mark>" if is_marked else words
        yield "</span>" * bool(url)


def remarks(columns: Sequence[Column], names: Sequence[str], rows: Sequence[Row]) -> Iterator[str]:
    """What paired the rows of this page."""
    reasons = {reason for row in rows for reason in row.reasons}
    for evidence in Evidence:
        if own := [reason for reason in reasons if reason.evidence is evidence]:
            indexes = sorted({index for reason in own for index in reason.columns})
            numberings = sorted({reason.numbering for reason in own})
            tree = f" ({', '.join(numberings)})" * all(numberings)
            said = _(_SAID[evidence]) + tree
            if len(indexes) < len(columns):
                named = "; ".join(names[i] for i in indexes)
                said = _("%(label)s: %(value)s") % {"label": said, "value": named}
            yield f"{said}."
    guessed = {
        (columns[reason.columns[0]].document, columns[reason.columns[1]].document.id)
        for reason in reasons
        if reason.evidence in (Evidence.REFERENCES, Evidence.ORDER)
    }
    if any(other not in (one.id, *parallels_of(one)) for one, other in guessed):
        yield _("Nothing in the files says that these are texts of the same work.")
    involved = {index for reason in reasons for index in reason.columns}
    for index, name in enumerate(names if rows else ()):
        if index not in involved:
            yield _("Nothing on this page is paired with %(name)s.") % {"name": name}
