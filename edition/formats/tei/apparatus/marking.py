"""Telling each passage where its lemmas and its variants are, once the text is cut."""

from collections.abc import Iterator, Mapping

from edition.formats.tei.apparatus.entries import Entry
from edition.source import versions
from edition.source.passages import Passage
from edition.source.units import Position
from edition.source.versions import Authority, Lemma, Variant
from edition.text.cutting import Cutter


def mark_apparatus(
    cutter: Cutter, written: Mapping[Entry, versions.Entry], authorities: Mapping[str, Authority]
) -> None:
    for entry, shown in written.items():
        for index, (passage, start, end) in enumerate(_stretches(cutter, entry)):
            passage.lemmas.append(Lemma(start, end, shown.number, shown.is_conjecture))
            shown.key = shown.key if index else passage.ref_at(start) or shown.key
        for reading in entry.readings:
            named = (authorities[name] for name in (*reading.witnesses, *reading.editors))
            sigla = " ".join(each.siglum + each.raised for each in named)
            for passage, start, end in _stretches(cutter, reading):
                passage.variants += [Variant(start, end, shown.number, sigla)] * (start < end)


def _stretches(cutter: Cutter, owner: object) -> Iterator[tuple[Passage, int, int]]:
    """Without the white space at their ends. One that has no words is one empty stretch."""
    bounds = [cutter.stretches.get((owner, ends)) for ends in (False, True)]
    if not (bounds[0] and bounds[1]):
        return
    first: Position = bounds[0][0]
    last, is_empty = bounds[1][0], True
    for passage in cutter.passages[first.passage : last.passage + 1]:
        start = first.offset if passage.number == first.passage else 0
        text = passage.text[start : last.offset if passage.number == last.passage else None]
        if text.strip():
            is_empty = False
            yield passage, start + len(text) - len(text.lstrip()), start + len(text.rstrip())
    if is_empty:
        yield cutter.passages[first.passage], first.offset, first.offset
