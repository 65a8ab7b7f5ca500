"""Hits with their context and their places on the page."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from msgspec import structs

from edition.addresses.links import place_url, with_version
from edition.addresses.references import reference_url
from edition.addresses.regions import Region, Stretch, as_traced
from edition.models import Document
from edition.search.hits import fetching
from edition.search.hits.occurrences import Occurrence
from edition.search.hits.variants import InApparatus, in_apparatus
from edition.source.documents import Extent
from edition.source.metadata.languages import direction
from edition.source.pages import Page
from edition.source.passages import Layer, Passage
from edition.source.roles import Role
from edition.source.units import Section
from edition.source.versions import Version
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
    version: Version | None
    """The one that was searched."""
    variant: InApparatus | None
    is_in_page_view: bool
    """That of its first page has its words. It has only the edited text."""

    @property
    def page(self) -> Page | None:
        """Where it begins."""
        return self.canvases[self.regions[0].page] if self.regions else None

    @property
    def language(self) -> str:
        if self.version and self.version.kind == "translation":
            return self.version.language
        return self.document.language

    @property
    def direction(self) -> str:
        """Of its own words: a note or a quotation need not run as its document does."""
        return direction("".join(self.context))

    @property
    def url(self) -> str:
        key = self.page.key if self.page and self.is_in_page_view else None
        return place_url(self.document.id, key, self.extents, self.version_id)

    @property
    def ref_url(self) -> str:
        return self.ref and with_version(reference_url(self.document.id, self.ref), self.version_id)

    @property
    def version_id(self) -> str:
        return self.version.id if self.version else ""


class _Placing(NamedTuple):
    """Some of a hit, in a passage that has the page and the spans to be shown for it."""

    passage: Passage
    stretches: list[Stretch]


def describe(found: Sequence[tuple[str, Occurrence]], version: str) -> Iterator[Hit]:
    """`found` has each occurrence after its document's id."""
    documents = {each.id: each for each in fetching.documents(list({id for id, _ in found}))}
    versions = {
        id: v for id, d in documents.items() if version for v in d.versions if v.id == version
    }
    variants = in_apparatus(found, documents)
    extents = [_joined(each.extents) for _, each in found]
    placed = [
        (id, each, own, variant, list(_placings(own, each.passages, versions.get(id), variant)))
        for (id, each), own, variant in zip(found, extents, variants, strict=True)
    ]
    touched = ((id, each.passage.page) for id, *_, placings in placed for each in placings)
    pages = fetching.pages((id, page) for id, page in touched if page)
    for id, occurrence, own, variant, placings in placed:
        regions = list(_regions(id, placings, pages))
        edited_pages = [occurrence.passages[each.passage].page for each in own]
        yield Hit(
            documents[id],
            occurrence.role,
            own,
            occurrence.excerpt.context(*occurrence.match),
            regions,
            {region.page: pages(id, region.page)[0] for region in regions},
            occurrence.ref,
            occurrence.section,
            versions.get(id),
            variant,
            is_in_page_view=bool(regions) and not version and regions[0].page in edited_pages,
        )


def _joined(extents: list[Extent]) -> list[Extent]:
    joined = extents[:1]
    for extent in extents[1:]:
        if (last := joined[-1]).passage == extent.passage and last.end == extent.start:
            joined[-1] = Extent(last.passage, last.start, extent.end)
        else:
            joined.append(extent)
    return joined


def _placings(
    extents: list[Extent],
    passages: Mapping[int, Passage],
    version: Version | None,
    variant: InApparatus | None,
) -> Iterator[_Placing]:
    """The ink of the edited text may be any witness's, so it is never shown for one of them."""
    witness = version if version and version.kind == "witness" else None
    # The traces of a reading in the apparatus are in the layers of the edited text.
    layer = witness.layer if witness else Layer.READING * bool(variant and variant.sigla)
    for number, own in groupby(extents, attrgetter("passage")):
        passage = passages[number]
        # A page that gives a phrase only white space is no part of it.
        stretches = [(e.start, e.end) for e in own if not passage.text[e.start : e.end].isspace()]
        if layer and (traced := as_traced(passage, layer, stretches)):
            yield from (_Placing(each, stretches) for each in traced)
        elif stretches and not (witness and witness.has_own_pages):
            yield _Placing(structs.replace(passage, spans=[]) if layer else passage, stretches)


def _regions(document: str, placings: list[_Placing], pages: fetching.Pages) -> Iterator[Region]:
    seen: set[tuple[int, str | None, str | None]] = set()
    for passage, stretches in placings:
        if passage.page:
            for region in pages(document, passage.page)[1].regions(passage, stretches):
                if (line := (region.page, region.zone, region.line)) not in seen:
                    seen.add(line)
                    yield region
