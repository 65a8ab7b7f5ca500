"""What search keeps of each passage.

It runs in an ingest worker: no Django settings, no database, and a result that pickles quickly.
"""

import re
from bisect import bisect_left
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from msgspec import Struct, msgpack

from edition.addresses.regions import Locator
from edition.search.excerpts import LAYERS, Excerpt, Flow
from edition.source.documents import Document
from edition.source.passages import BARRIER, Layer, Passage, Run
from edition.source.roles import Role
from edition.text.folding import Folding, folding_for
from edition.text.words import INNER_RING, RINGS

_SEARCHED = Layer.READING | Layer.UNBROKEN | Layer.HYPHENATED
_INK = re.compile(r"[^\W_]")


class Strand(Struct, array_like=True, gc=False):
    """One role of a passage: its folded reading layer, and a digest of how the others differ."""

    text: str
    own: int
    """With `text`, the passage's `Words`."""
    variants: str
    """The words that another layer has instead; empty if all layers are the same."""
    seams: str
    """The same, each stretch with the word before and after it."""
    zone_types: list[str]
    """Of the regions in which it stands; "" for text that stands in none with a label."""
    sources: list[int]
    """The passages from which its excerpts are cut: its own, and those in its margins."""

    @property
    def indexed(self) -> str:
        """Has every word, and every pair of neighbours, that any of its layers has."""
        return self.text + self.seams


class Zoning(Struct, array_like=True, gc=False):
    """A stretch of a passage that stands in one type of region."""

    start: int
    end: int
    type: str


class Content(Struct, array_like=True):
    strands: dict[Role, Strand]
    zoning: list[Zoning]


class Entries(NamedTuple):
    """Those of one document."""

    contents: dict[int, bytes]
    """Packed, by passage."""
    words: str
    """Every folded word once, with spaces between."""


def prepare_entries(document: Document, equivalences: Mapping[str, str]) -> Entries:
    passages, folding = document.passages, folding_for(equivalences)
    locators = {page.number: Locator(page.zones) for page in document.pages if page.zones}
    contents = [Content({}, _zoning(p, locators.get(p.page or 0))) for p in passages]
    present = {run.role for passage in passages for run in passage.runs}
    words: set[str] = set()
    for role in filter(present.__contains__, Role):
        layers = _Layers(passages, role, folding)
        for passage, content in zip(passages, contents, strict=True):
            if strand := layers.strand(passage, content.zoning):
                content.strands[role] = strand
                words.update(strand.indexed.split())
    packed = {number: msgpack.encode(c) for number, c in enumerate(contents) if c.strands}
    return Entries(packed, " ".join(words))


class _Layers:
    """One role of a whole document, in each layer that is not simply the reading layer."""

    def __init__(self, passages: list[Passage], role: Role, folding: Folding) -> None:
        self._role, self._folding = role, folding
        self._reading = Flow(passages, role, Layer.READING)
        self._others: list[tuple[Flow, list[int], list[int]]] = []
        uneven = [
            (passage.number, run)
            for passage in passages
            for run in _with_rings(passage)
            if run.role is role and run.layers & _SEARCHED not in (0, _SEARCHED)
        ]
        for layer in LAYERS[1:]:
            if runs := [(n, run) for n, run in uneven if _differs(run, layer)]:
                flow = Flow(passages, role, layer)
                starts = [flow.offset(number, run.start) for number, run in runs]
                ends = [flow.offset(number, run.end) for number, run in runs]
                self._others.append((flow, starts, ends))

    def strand(self, passage: Passage, zoning: list[Zoning]) -> Strand | None:
        if not any(_is_inked(passage, run, self._role) for run in passage.runs):
            return None
        excerpts = [Excerpt(self._reading, passage.number, self._folding)]
        variants, seams = "", ""
        for flow, starts, ends in self._others:
            excerpts.append(excerpt := Excerpt(flow, passage.number, self._folding))
            near = slice(bisect_left(ends, excerpt.start), bisect_left(starts, excerpt.end + 1))
            for words, seam in _differences(excerpt, starts[near], ends[near]):
                variants, seams = f"{variants}{words} ", f"{seams}{seam} {BARRIER} "
        sources = {passage.number}.union(*(excerpt.sources for excerpt in excerpts))
        types = _zone_types(passage, zoning, self._role)
        return Strand(*excerpts[0].words, variants, seams, types, sorted(sources))


def _with_rings(passage: Passage) -> list[Run]:
    """Its runs, and one more for each half ring, which one layer folds in another way."""
    if not any(ring in passage.text for ring in RINGS):
        return passage.runs
    rings = (
        Run(*ring.span(), run.role, _SEARCHED & ~Layer.HYPHENATED)
        for run in passage.runs
        if run.layers & _SEARCHED == _SEARCHED
        for ring in INNER_RING.finditer(passage.text, max(run.start - 1, 0), run.end + 1)
    )
    return sorted((*passage.runs, *rings), key=lambda run: run.start)


def _differences(excerpt: Excerpt, starts: list[int], ends: list[int]) -> Iterator[tuple[str, str]]:
    """The words that touch each differing stretch, without and with their neighbours."""
    for start, end in zip(starts, ends, strict=True):
        text = excerpt.folded.text
        low, high = excerpt.folded.around(start - excerpt.start, end - excerpt.start)
        before, after = text.rfind(" ", 0, low), text.find(" ", high + 1)
        yield text[low:high], text[max(before, 0) : after if after >= 0 else None]


def _differs(run: Run, layer: int) -> bool:
    return bool(run.layers & layer) != bool(run.layers & Layer.READING)


def _is_inked(passage: Passage, run: Run, role: Role) -> bool:
    return run.role is role and not passage.text[run.start : run.end].isspace()


def _zoning(passage: Passage, locator: Locator | None) -> list[Zoning]:
    zoning: list[Zoning] = []
    done = 0

    def add(start: int, end: int, kind: str) -> None:
        if zoning and zoning[-1].type == kind:
            zoning[-1].end = max(zoning[-1].end, end)
        else:
            zoning.append(Zoning(start, end, kind))

    for span in passage.spans if locator else ():
        if _INK.search(passage.text, done, span.start):
            add(done, span.start, "")
        add(span.start, span.end, (locator and locator.zone_type(span.zone)) or "")
        done = max(done, span.end)
    if _INK.search(passage.text, done):
        add(done, len(passage.text), "")
    return zoning


def _zone_types(passage: Passage, zoning: list[Zoning], role: Role) -> list[str]:
    if len(zoning) == 1:
        return [zoning[0].type]
    runs = [run for run in passage.runs if _is_inked(passage, run, role)]
    return sorted({z.type for z in zoning for r in runs if r.start < z.end and z.start < r.end})
