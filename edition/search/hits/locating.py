"""Hits with their context and their places on the page."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby

from edition.addresses.links import place_url
from edition.addresses.references import reference_url
from edition.addresses.regions import Locator, Region
from edition.models import Document
from edition.search.hits import fetching
from edition.search.hits.occurrences import Occurrence
from edition.source.documents import Extent
from edition.source.languages import direction
from edition.source.pages import Page
from edition.source.passages import Passage
from edition.source.roles import Role
from edition.source.units import Section
from edition.text.context import Context


@dataclass
class Hit:
    document: Document
    role: Role
    extents: list[Extent]
    """Its stretches in order, less any note or other layer that interrupts it."""
    context: Context
    regions: list[Region]
    canvases: dict[int, Page]
    """The pages of its regions by position, without their zones."""
    ref: str
    """Of the unit in which it begins, or ""."""
    section: Section

    @property
    def page(self) -> Page | None:
        """Where it begins."""
        return self.canvases[self.regions[0].page] if self.regions else None

    @property
    def direction(self) -> str:
        """Of its own words: a note or a quotation need not run as its document does."""
        return direction("".join(self.context))

    @property
    def url(self) -> str:
        return place_url(self.document.id, self.page.key if self.page else None, self.extents)

    @property
    def ref_url(self) -> str:
        return self.ref and reference_url(self.document.id, self.ref)


def describe(found: Sequence[tuple[str, Occurrence]]) -> Iterator[Hit]:
    """`found` has each occurrence after its document's id."""
    documents = Document.objects.defer("packed_contents").in_bulk({id for id, _ in found})
    touched = ((id, each.passages[e.passage].page) for id, each in found for e in each.extents)
    pages = fetching.pages((id, page) for id, page in touched if page)
    for id, occurrence in found:
        extents = _joined(occurrence.extents)
        regions = list(_regions(id, extents, occurrence.passages, pages))
        canvases = {region.page: pages[id, region.page][0] for region in regions}
        context = occurrence.excerpt.context(*occurrence.match)
        in_work = occurrence.ref, occurrence.section
        yield Hit(documents[id], occurrence.role, extents, context, regions, canvases, *in_work)


def _joined(extents: list[Extent]) -> list[Extent]:
    joined = extents[:1]
    for extent in extents[1:]:
        if (last := joined[-1]).passage == extent.passage and last.end == extent.start:
            joined[-1] = Extent(last.passage, last.start, extent.end)
        else:
            joined.append(extent)
    return joined


def _regions(
    document: str,
    extents: list[Extent],
    passages: Mapping[int, Passage],
    pages: Mapping[fetching.Key, tuple[Page, Locator]],
) -> Iterator[Region]:
    seen: set[tuple[int, str | None, str | None]] = set()
    for number, own in groupby(extents, key=lambda extent: extent.passage):
        passage = passages[number]
        # A page that gives a phrase only white space is no part of it.
        stretches = [(e.start, e.end) for e in own if not passage.text[e.start : e.end].isspace()]
        if passage.page and stretches:
            for region in pages[document, passage.page][1].regions(passage, stretches):
                if (line := (region.page, region.zone, region.line)) not in seen:
                    seen.add(line)
                    yield region
