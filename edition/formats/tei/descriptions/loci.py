"""Tying each `locus` to its page. Where there is any doubt, it is left without one."""

import re
from collections import defaultdict
from functools import cached_property
from itertools import pairwise

from lxml import etree

from edition.formats.tei.descriptions.leaves import FOLIO, PAGE, Leaf, Pagination, leaves_in
from edition.formats.tei.pages.layout import Layout, stated_label
from edition.formats.tei.pointers import bare_id, pointed_ids
from edition.formats.tei.prose import prose
from edition.formats.xml import TEI, XML_ID, Element

# The attribute that gives an element its page. No file has it, since it is taken off first.
LINKED_PAGE = "{urn:bifolium}linked-page"

_LOCUS, _PART = TEI + "locus", TEI + "msPart"
# The leaves that these speak of are another book's, or are numbered by themselves.
_ELSEWHERE = tuple(
    TEI + name for name in "accMat additional bibl biblStruct filiation msFrag".split()
)
_LINES = re.compile(r"\b(?:l|ll|lin[ei]\w*|lign\w*|zeil\w*|col\w*)\b", re.IGNORECASE)


def link_loci(description: Element, layout: Layout, is_sole: bool) -> None:
    """Changes a copy. Only the pages of a document's sole manuscript are found by their numbers."""
    etree.strip_attributes(description, LINKED_PAGE)
    if loci := list(description.iter(_LOCUS)):
        linker = _Linker(description, loci, layout)
        for locus in loci:
            linker.link(locus, is_sole)


def _words(locus: Element) -> str:
    """Its own, or else those of its attributes."""
    ends = dict.fromkeys(filter(None, (locus.get(name, "").strip() for name in ("from", "to"))))
    return prose(locus) or "–".join(ends) or locus.get("n", "").strip()


class _Linker:
    def __init__(self, description: Element, loci: list[Element], layout: Layout) -> None:
        self._description, self._layout = description, layout
        self._leaves = {locus: leaves_in(_words(locus)) for locus in loci}

    def link(self, locus: Element, by_number: bool) -> None:
        pointers = f"{locus.get('target', '')} {locus.get('facs', '')}".split()
        pages = [page for pointer in pointers if (page := self._pointed.get(bare_id(pointer)))]
        if not prose(locus):
            labels = dict.fromkeys(self._layout.pages[page - 1].label for page in pages)
            locus.text = _words(locus) or ", ".join(labels) or ", ".join(map(bare_id, pointers))
        if pages:
            locus.set(LINKED_PAGE, str(pages[0]))
        elif by_number and self._layout.pages and self._counts_these_pages(locus):
            self._link_numbers(locus)

    def _link_numbers(self, locus: Element) -> None:
        leaves = leaves_in((prose(locus) if len(locus) else locus.text) or "")
        start = locus.get("from", "").strip()
        stated = next(iter(leaves_in(start)), None)
        if start and not (stated and leaves):
            page = self._page(stated) if stated else self._pagination.named(start)
            if page and not _LINES.search(prose(locus)):
                locus.set(LINKED_PAGE, str(page))
            return
        if stated:
            first = leaves[0]
            if stated.number != first.number or len({stated.side, first.side} - {""}) > 1:
                return
            leaves[0] = first._replace(side=first.side or stated.side)
        pages = [(leaf, page) for leaf in leaves if (page := self._page(leaf))]
        if not len(locus):
            _link_each(locus, pages)
        elif pages and pages[0][0] == leaves[0]:
            locus.set(LINKED_PAGE, str(pages[0][1]))

    def _page(self, leaf: Leaf) -> int | None:
        """A bare number counts what the description's other numbers do."""
        kinds = {leaf.kind} if leaf.kind else {FOLIO} if leaf.side in ("r", "v") else self._kinds
        if kinds == {FOLIO, PAGE}:
            return None
        return self._pagination.page(leaf._replace(kind=next(iter(kinds), "")))

    def _counts_these_pages(self, locus: Element) -> bool:
        holder = next(locus.iterancestors(*_ELSEWHERE, TEI + "msDesc"))
        is_in_part = next(locus.iterancestors(_PART), None) is not None
        return (
            holder is self._description
            and not (is_in_part and self._parts_overlap)
            and not ((scheme := _scheme(locus)) and (self._has_schemes or _LINES.search(scheme)))
        )

    @cached_property
    def _kinds(self) -> set[str]:
        return {leaf.kind for leaves in self._leaves.values() for leaf in leaves} - {""}

    @cached_property
    def _has_schemes(self) -> bool:
        """Whether the leaves are numbered in several ways, of which the pages follow one."""
        foliations = list(self._description.iter(TEI + "foliation"))
        return len(foliations) > 1 or len(set(map(_scheme, self._leaves))) > 1

    @cached_property
    def _parts_overlap(self) -> bool:
        """Then each part is numbered by itself."""
        numbers: dict[Element, list[int]] = defaultdict(list)
        for locus, leaves in self._leaves.items():
            if parts := list(locus.iterancestors(_PART)):
                numbers[parts[-1]] += [leaf.number for leaf in leaves if leaf.is_certain]
        spans = sorted((min(each), max(each)) for each in numbers.values() if each)
        return any(later[0] < span[1] or later[0] == span[0] for span, later in pairwise(spans))

    @cached_property
    def _pointed(self) -> dict[str, int | None]:
        """By the ids of their elements, and by the names of their images."""
        pages: dict[str, int | None] = {}
        for page, sheet in enumerate(self._layout.sheets, 1):
            names = [*sheet.ids(), "" if sheet.marker is None else sheet.marker.get(XML_ID, "")]
            for name in filter(None, (*names, *(graphic.url for graphic in sheet.graphics))):
                pages[name] = page if pages.get(name, page) == page else None
        return pages

    @cached_property
    def _pagination(self) -> Pagination:
        sheets, id = self._layout.sheets, self._description.get(XML_ID)
        labels = {n: stated_label(each) * (not each.witness) for n, each in enumerate(sheets, 1)}
        # Surfaces that are numbered 1, 2, 3 count the images.
        is_count = all(label in ("", str(page)) for page, label in labels.items())
        for page, sheet in enumerate(sheets, 1):
            marker = sheet.marker
            if marker is None or not marker.get("n"):
                labels[page] *= not is_count
            elif (editions := pointed_ids(marker, "ed", "edRef")) and id not in editions:
                # They may be the pages of a printed edition, or of another witness.
                labels[page] *= not (id or labels[page].isdigit())
        return Pagination({page: label for page, label in labels.items() if label})


def _scheme(locus: Element) -> str:
    return next(filter(None, (e.get("scheme") for e in (locus, *locus.iterancestors()))), "")


def _link_each(locus: Element, pages: list[tuple[Leaf, int]]) -> None:
    text = locus.text or ""
    starts = [*(leaf.start for leaf, _ in pages), len(text)]
    locus.text = text[: starts[0]]
    for (leaf, page), following in zip(pages, starts[1:], strict=True):
        link = etree.SubElement(locus, TEI + "seg", {LINKED_PAGE: str(page)})
        link.text, link.tail = text[leaf.start : leaf.end], text[leaf.end : following]
