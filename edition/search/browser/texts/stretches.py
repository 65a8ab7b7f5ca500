"""What is fetched to show a hit: the text around it, and that text's references and places."""

from collections import defaultdict
from itertools import pairwise
from operator import sub

from django.utils.translation import pgettext

from edition import models
from edition.addresses.references import reference_urls
from edition.search.browser.packing import Writing, written
from edition.search.browser.rows import STRETCH, Row
from edition.search.browser.texts.pages import PageInFile
from edition.search.browser.texts.variants import variants_of
from edition.search.browser.wording.words import in_each_language
from edition.source.dates.labels import label
from edition.source.documents import Document, Extent
from edition.source.passages import Passage
from edition.static_copy.addresses import copy_address

# In characters. A page of hits may need twenty files, and the free hosts count them.
_IN_A_FILE = 4_500


class Texts:
    """The files of one document, written as its passages are added."""

    def __init__(self, stored: models.Document, document: Document) -> None:
        self.files: list[tuple[int, int, str]] = []
        """Each after the numbers of its first passage, and of the stretch of that passage."""
        self._document, self._id = document, stored.id
        self._heading = {
            "address": copy_address(stored.get_absolute_url()),
            "date": stored.date and in_each_language(label, stored.date, pgettext),
        }
        self._variants = variants_of(stored, document.passages)
        self._reference_url = reference_urls(stored.id)
        self._waiting: dict[tuple[int, int], list[Row | None]] = {}
        self._length = 0

    def add(self, passage: Passage, excerpts: list[Row]) -> Writing[None]:
        firsts = range(0, max((row.own for row in excerpts), default=0), STRETCH)
        for number, first in enumerate(firsts):
            share = len(passage.text) // len(firsts)
            if self._length + share > _IN_A_FILE:
                yield from self.flush()
            self._waiting[passage.number, number] = [row.stretch(first) for row in excerpts]
            self._length += share

    def flush(self) -> Writing[None]:
        if not self._waiting:
            return
        stretches: dict[str, list[object]] = defaultdict(list)
        extents: dict[int, list[Extent]] = defaultdict(list)
        for (passage, number), rows in self._waiting.items():
            for row in rows:
                own = row.extents if row else []
                stretches[f"{passage}.{number}"].append(row and _excerpt(row, own))
                for extent in own:
                    extents[extent.passage].append(extent)
        pages: dict[int, PageInFile] = {}
        content = {
            "heading": self._heading,
            "stretches": stretches,
            "passages": {n: self._described(own, pages) for n, own in extents.items()},
            "pages": {number: page.described for number, page in pages.items()},
        }
        self.files.append((*min(self._waiting), (yield from written("texts", content))))
        self._waiting, self._length = {}, 0

    def _described(self, extents: list[Extent], pages: dict[int, PageInFile]) -> dict[str, object]:
        """Their passage, as far as they reach. It adds to `pages` those that it names."""
        passage = self._document.passages[extents[0].passage]
        shown = bytearray(len(passage.text))
        for each in extents:
            shown[each.start : each.end] = b"\1" * (each.end - each.start)

        def is_shown(start: int, end: int) -> bool:
            return shown.find(1, start, max(end, start + 1)) >= 0

        def page(number: int) -> PageInFile:
            if number not in pages:
                pages[number] = PageInFile(self._id, self._document.pages[number - 1])
            return pages[number]

        own = page(passage.page) if passage.page else None
        return {
            "page": passage.page,
            "refs": [
                (start, ref, ref and copy_address(self._reference_url(ref, "")))
                for (start, ref), (end, _) in pairwise([*passage.refs, (len(passage.text), "")])
                if is_shown(start, end)
            ],
            "variants": [v for v in self._variants.get(passage.number, []) if is_shown(*v[:2])],
            "spans": [
                (span.start, span.end, *own.place(span.zone))
                for span in passage.spans
                if own and is_shown(span.start, span.end)
            ],
            # The bits of the layers are too many for a number of JavaScript.
            "traces": [
                (str(t.layers), t.page, t.start, t.end, *page(t.page).place(t.zone))
                for t in passage.traces
                if is_shown(t.start, t.end)
            ],
        }


def _excerpt(row: Row, extents: list[Extent]) -> dict[str, object]:
    # The lengths of what stands between the words, and of the words, in turn.
    lengths = list(map(sub, row.offsets, [0, *row.offsets]))
    return {"text": row.text, "extents": extents, "lengths": lengths}
