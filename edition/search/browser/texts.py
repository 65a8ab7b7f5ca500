"""What is fetched to show a hit: its passage's text, references and variants, and its page."""

from collections.abc import Mapping
from operator import sub
from typing import NamedTuple, cast

from django.urls import reverse
from django.utils.translation import pgettext

from edition import models
from edition.addresses.references import reference_urls
from edition.addresses.regions import Lineage, box_around, innermost, lineages_of, word_box
from edition.display.stored_names import stored_label
from edition.search.browser.packing import Writing, written
from edition.search.browser.pictures import picture
from edition.search.browser.rows import Row
from edition.search.browser.wording import in_each_language
from edition.search.hits.occurrences import Occurrence
from edition.search.hits.variants import InApparatus, in_apparatus
from edition.source.dates.labels import label
from edition.source.documents import Document, Extent
from edition.source.pages import Level, Page
from edition.source.passages import Passage
from edition.source.roles import Role
from edition.static_copy.addresses import copy_address

# In characters. Short passages share a file, since the free hosts count files.
_SMALLEST_FILE = 3_000


class Texts:
    """The files of one document, written as its passages are added."""

    def __init__(self, stored: models.Document, document: Document) -> None:
        self.files: list[tuple[int, str]] = []
        """Each with the number of its first passage."""
        self._document, self._id = document, stored.id
        self._heading = {
            "address": copy_address(stored.get_absolute_url()),
            "date": stored.date and in_each_language(label, stored.date, pgettext),
        }
        self._variants = _variants(stored, document.passages)
        self._reference_url = reference_urls(stored.id)
        self._passages: list[dict[str, object]] = []
        self._pages: dict[int, _Page] = {}
        self._length = 0

    def add(self, passage: Passage, excerpts: list[Row]) -> Writing[None]:
        self._passages.append(
            self._described(passage) | {"excerpts": list(map(_excerpt, excerpts))}
        )
        self._length += len(passage.text)
        if self._length >= _SMALLEST_FILE or passage is self._document.passages[-1]:
            pages = {number: page.described for number, page in self._pages.items()}
            content = {"heading": self._heading, "passages": self._passages, "pages": pages}
            first = passage.number + 1 - len(self._passages)
            self.files.append((first, (yield from written("texts", content))))
            self._passages, self._pages, self._length = [], {}, 0

    def _described(self, passage: Passage) -> dict[str, object]:
        own = self._page(passage.page) if passage.page else None
        return {
            "page": passage.page,
            "refs": [
                (start, ref, ref and copy_address(self._reference_url(ref, "")))
                for start, ref in passage.refs
            ],
            "variants": self._variants.get(passage.number, []),
            "spans": [(s.start, s.end, *own.place(s.zone)) for s in passage.spans] if own else [],
            # The bits of the layers are too many for a number of JavaScript.
            "traces": [
                (str(t.layers), t.page, t.start, t.end, *self._page(t.page).place(t.zone))
                for t in passage.traces
            ],
        }

    def _page(self, number: int) -> "_Page":
        if number not in self._pages:
            self._pages[number] = _Page(self._id, self._document.pages[number - 1])
        return self._pages[number]


class _Page:
    def __init__(self, document: str, page: Page) -> None:
        self._lineages: Mapping[str, Lineage] = lineages_of(page.zones)
        self._numbers: dict[object, int] = {}
        self._lines: list[dict[str, object]] = []
        self.described = {
            "label": page.label,
            "address": copy_address(reverse("edition:page", args=[document, page.key])),
            "size": page.size,
            "picture": picture(page),
            "lines": self._lines,
        }

    def place(self, zone: str) -> tuple[object, ...]:
        """The number of its line in the page's list, and the box of its word. See `Locator`."""
        if not (lineage := self._lineages.get(zone)):
            return ()
        region, line = innermost(lineage, Level.REGION), innermost(lineage, Level.LINE)
        described: dict[str, object] = {
            "holder": (line or region or lineage[0]).id,
            "zone": region and region.id,
            "line": line and line.id,
            "box": box_around(lineage),
            "line_box": line and line.box,
        }
        number = self._numbers.setdefault(tuple(described.values()), len(self._lines))
        self._lines[number : number + 1] = [described]
        return number, word_box(lineage)


def _excerpt(row: Row) -> dict[str, object]:
    # The lengths of what stands between the words, and of the words, in turn.
    lengths = list(map(sub, row.offsets, [0, *row.offsets]))
    return {"text": row.text, "extents": row.extents, "lengths": lengths}


class _Beginning(NamedTuple):
    """As much of an `Occurrence` as tells whose reading it is in."""

    role: Role
    extents: list[Extent]
    passages: Mapping[int, Passage]


def _variants(stored: models.Document, passages: list[Passage]) -> dict[int, list[object]]:
    """By passage, each run of the apparatus that belongs to a reading."""
    beginnings = [
        _Beginning(run.role, [Extent(p.number, run.start, run.end)], {p.number: p})
        for p in passages
        for run in (p.runs if p.variants else ())
        if run.role is not Role.MAIN and not p.text[run.start : run.end].isspace()
    ]
    if not beginnings:
        return {}
    found = [(stored.id, cast(Occurrence, each)) for each in beginnings]
    variants: dict[int, list[object]] = {}
    for each, variant in zip(beginnings, in_apparatus(found, {stored.id: stored}), strict=True):
        if variant:
            [run] = each.extents
            variants.setdefault(run.passage, []).append((run.start, run.end, _variant(variant)))
    return variants


def _variant(variant: InApparatus) -> dict[str, object]:
    return {
        "sigla": variant.sigla,
        "witnesses": [{"siglum": w.siglum, "raised": w.raised} for w in variant.witnesses],
        "editors": [{"siglum": editor.siglum} for editor in variant.editors],
        "remark": variant.remark and in_each_language(stored_label, variant.remark),
        "edited": variant.edited and variant.edited._asdict(),
    }
