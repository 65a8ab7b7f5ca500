"""What search keeps of each passage.

It runs in an ingest worker: no Django settings, no database, and a result that pickles quickly.
"""

import re
from bisect import bisect_left
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from msgspec import msgpack

from edition.addresses.regions import Locator
from edition.search.contents import LEMMAS, WORDS, Content, Strand, Zoning, spellings_for
from edition.search.excerpts import LAYERS, PREFERRED, SEARCHED, Excerpt, Flow
from edition.search.lemmas.excerpts import add_lemma_strands
from edition.search.lemmas.tokens import packed_by_passage, read_tokens
from edition.search.versions import VersionRow, add_version_strands, version_rows, witness_zoning
from edition.source.documents import Document
from edition.source.passages import BARRIER, Layer, Passage, Run
from edition.source.roles import Role
from edition.source.units import Section
from edition.text.folding import Folding, chunk_at, folding_for, spaced
from edition.text.stemming import stemmer_for
from edition.text.words import INNER_RING, RINGS

_INK = re.compile(r"[^\W_]")


class Entries(NamedTuple):
    """Those of one document."""

    contents: dict[int, bytes]
    """Packed, by passage."""
    tokens: dict[int, tuple[bytes, bytes]]
    """The same, and empty for a document without lemmas."""
    words: dict[str, str]
    """What it adds to each of the site's lexicons, with spaces between."""
    versions: list[VersionRow]


def prepare_entries(document: Document, equivalences: Mapping[str, str]) -> Entries:
    passages, folding = document.passages, folding_for(equivalences)
    locators = {page.number: Locator(page.zones) for page in document.pages if page.zones}
    contents = [Content({}, _zoning(p, locators.get(p.page or 0))) for p in passages]
    present = {run.role for passage in passages for run in passage.runs}
    stemmer = stemmer_for(document.metadata.language)
    words: set[str] = set()
    spelt: set[str] = set()
    for role in filter(present.__contains__, Role):
        layers = _Layers(passages, role, folding)
        for passage, content in zip(passages, contents, strict=True):
            if strand := layers.strand(passage, content.zoning):
                content.strands[role] = strand
                words.update(strand.indexed.split())
        if stemmer:
            spelt.update(layers.spellings())
    tokens = read_tokens(document, folding)
    add_lemma_strands(contents, tokens.edited)
    lexicons = {WORDS: words, LEMMAS: tokens.lemmas, spellings_for(stemmer): spelt}
    if document.versions:
        for name, more in add_version_strands(contents, document, tokens.versions, folding).items():
            lexicons.setdefault(name, set()).update(more)
        for passage, content in zip(passages, contents, strict=True):
            content.witness_zoning = witness_zoning(passage, document.versions, locators)
    packed = {number: msgpack.encode(c) for number, c in enumerate(contents) if c.strands}
    joined = {name: " ".join(found) for name, found in lexicons.items() if found}
    return Entries(packed, packed_by_passage(tokens), joined, version_rows(document))


class _Layers:
    """One role of a whole document, in each layer that is not simply the reading layer."""

    def __init__(self, passages: list[Passage], role: Role, folding: Folding) -> None:
        self._role, self._folding = role, folding
        self._reading = Flow(passages, role, PREFERRED)
        self._others: list[tuple[Flow, list[int], list[int]]] = []
        uneven = [
            (passage.number, run)
            for passage in passages
            for run in _with_rings(passage)
            if run.role is role and run.layers & SEARCHED not in (0, SEARCHED)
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
        sections = _sections(passage, self._role)
        return Strand(*excerpts[0].words, variants, seams, types, sections, sorted(sources))

    def spellings(self) -> list[str]:
        """All that stands between two spaces in any layer. A search cuts it into words."""
        texts = [spaced(self._reading.text)]
        for flow, starts, ends in self._others:
            text = spaced(flow.text)
            texts += (text[slice(*chunk_at(text, *run))] for run in zip(starts, ends, strict=True))
        return " ".join(texts).split()


def _with_rings(passage: Passage) -> list[Run]:
    """Its runs, and one more for each half ring, which one layer folds in another way."""
    if not any(ring in passage.text for ring in RINGS):
        return passage.runs
    rings = (
        Run(*ring.span(), run.role, SEARCHED & ~Layer.HYPHENATED)
        for run in passage.runs
        if run.layers & SEARCHED == SEARCHED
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
    return bool(run.layers & layer) != bool(run.layers & PREFERRED)


def _is_inked(passage: Passage, run: Run, role: Role) -> bool:
    return run.role is role and not passage.text[run.start : run.end].isspace()


def _sections(passage: Passage, role: Role) -> list[Section]:
    if not passage.sections:
        return [Section.WORK]
    runs = (run for run in passage.runs if _is_inked(passage, run, role))
    return sorted({passage.section_at(run.start) for run in runs})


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
