"""What search keeps for a document's versions.

With thirty witnesses nearly every passage differs in each, so their texts are not stored: a search
cuts them from the passage. Only what it needs to find that passage is kept.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from edition.addresses.regions import Locator
from edition.search.contents import WORDS, Content, VersionStrand, Zoning, spellings_for
from edition.search.excerpts import VERSION_ROLES, Flow, version_excerpts
from edition.search.lemmas.excerpts import keys_by_passage
from edition.search.lemmas.tokens import Rows
from edition.source.documents import Document
from edition.source.passages import Passage
from edition.source.roles import Role
from edition.source.versions import Version
from edition.text.folding import Folding, spaced
from edition.text.stemming import stemmer_for


class VersionRow(NamedTuple):
    """See `models.Version`."""

    name: str
    kind: str
    label: str
    position: int
    language: str


def version_rows(document: Document) -> list[VersionRow]:
    return [
        VersionRow(each.id, each.kind, each.label, each.position, _language(each, document))
        for each in document.versions
    ]


def add_version_strands(
    contents: Sequence[Content], document: Document, tokens: Rows, folding: Folding
) -> dict[str, set[str]]:
    """`contents` has one for each passage. Returns what the versions add to each lexicon."""
    lexicons: dict[str, set[str]] = defaultdict(set)
    for role in VERSION_ROLES:
        words: dict[int, set[str]] = defaultdict(set)
        sources: dict[int, set[int]] = defaultdict(set)
        for version in document.versions:
            flow = Flow(document.passages, role, version.layer)
            for number, own, cut_from in _words_by_passage(flow, folding):
                words[number].update(own)
                sources[number].update(cut_from)
                lexicons[WORDS].update(own)
            for number, own, cut_from in keys_by_passage(tokens.get(role, []), version.layer):
                words[number].update(own)
                sources[number].update(cut_from)
            if stemmer := stemmer_for(_language(version, document)):
                lexicons[spellings_for(stemmer)].update(spaced(flow.text).split())
        for number, found in words.items():
            _add_strand(contents[number], role, found, sources[number] | {number})
    return lexicons


def witness_zoning(
    passage: Passage, versions: Sequence[Version], locators: Mapping[int, Locator]
) -> dict[int, list[Zoning]]:
    zonings: dict[int, list[Zoning]] = defaultdict(list)
    for version in versions if passage.traces else ():
        traces = (t for t in passage.traces if t.layers & version.layer and t.page in locators)
        for kind, group in groupby(traces, key=lambda t: locators[t.page].zone_type(t.zone)):
            if kind:
                alike = list(group)
                zonings[version.position].append(Zoning(alike[0].start, alike[-1].end, kind))
    return dict(zonings)


def _words_by_passage(flow: Flow, folding: Folding) -> Iterator[tuple[int, list[str], list[int]]]:
    """Those that a hit in each may have, and the passages from which they are cut."""
    for number in flow.numbers(0, len(flow.text)):
        for excerpt in version_excerpts(flow, number, folding):
            if excerpt.words.own:
                yield number, excerpt.words.text.split(), excerpt.sources


def _add_strand(content: Content, role: Role, words: set[str], sources: set[int]) -> None:
    if role in content.strands:
        further = words.difference(content.indexed(role).split())
        content.versions[role] = VersionStrand(sorted(further), sorted(sources))


def _language(version: Version, document: Document) -> str:
    """A translation that states none is at any rate not in that of its original."""
    return version.language if version.kind == "translation" else document.metadata.language
