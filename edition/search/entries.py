"""What search keeps of a document.

It runs in an ingest worker: no Django settings, no database, and a result that pickles quickly.
"""

from collections import defaultdict
from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

from msgspec import msgpack

from edition.addresses.regions import Locator
from edition.search.contents import LEMMAS, Content, pack_versions, pack_words, spellings_for
from edition.search.excerpts import PREFERRED, VERSION_ROLES
from edition.search.lemmas.tokens import Rows, packed_by_passage, read_tokens
from edition.search.strands.making import Strands
from edition.search.strands.places import sections_of, witness_zoning, zone_types_of, zoning_of
from edition.source.compression import compressed
from edition.source.documents import Document
from edition.source.passages import Run
from edition.source.roles import Role
from edition.source.versions import Version
from edition.text.folding import Folding, folding_for
from edition.text.stemming import stemmer_for


class VersionRow(NamedTuple):
    """See `models.Version`."""

    name: str
    kind: str
    label: str
    position: int
    language: str


class Entries(NamedTuple):
    """Those of one document."""

    contents: dict[int, tuple[bytes, bytes]]
    """Of the edited text and of the versions, packed, by passage."""
    tokens: dict[int, tuple[bytes, bytes]]
    """The same, and empty for a document without lemmas."""
    lexicons: dict[str, bytes]
    """Packed, by name."""
    versions: list[VersionRow]

    @property
    def id_count(self) -> int:
        """An entry's id is its document's first plus the number of its passage."""
        return max(self.contents, default=0) + 1


def prepare_entries(document: Document, equivalences: Mapping[str, str]) -> Entries:
    folding = folding_for(equivalences)
    tokens, texts = read_tokens(document, folding), _Texts(document, folding)
    texts.lexicons[LEMMAS] = tokens.lemmas
    edited = texts.contents(None, tokens.edited)
    versions: dict[int, dict[str, bytes]] = defaultdict(dict)
    for version in document.versions:
        for number, packed in texts.contents(version, tokens.versions).items():
            versions[number][version.id] = packed
    return Entries(
        {n: (compressed(own), pack_versions(versions[n])) for n, own in sorted(edited.items())},
        packed_by_passage(tokens),
        {name: pack_words(words) for name, words in texts.lexicons.items() if words},
        [
            VersionRow(each.id, each.kind, each.label, each.position, _language(document, each))
            for each in document.versions
        ],
    )


class _Texts:
    """The edited text of a document, and its versions."""

    def __init__(self, document: Document, folding: Folding) -> None:
        self._document, self._folding = document, folding
        self._zones = zones = {page.number: page.zones for page in document.pages if page.zones}
        self._zonings = [
            zoning_of(passage, Locator(zones[passage.page]) if passage.page in zones else None)
            for passage in document.passages
        ]
        # By role and passage, in whatever layer.
        self._inked: dict[Role, dict[int, list[Run]]] = defaultdict(lambda: defaultdict(list))
        for passage in document.passages:
            text = passage.text
            for run in passage.runs:
                if not text[run.start : run.end].isspace():
                    self._inked[run.role][passage.number].append(run)
        self.lexicons: dict[str, set[str]] = defaultdict(set)

    @cached_property
    def _locators(self) -> dict[int, Locator]:
        """Only a witness needs those of all pages at once."""
        return {number: Locator(zones) for number, zones in self._zones.items()}

    def contents(self, version: Version | None, tokens: Rows) -> dict[int, bytes]:
        """Packed, by passage. It adds their spellings to the lexicons."""
        passages, contents = self._document.passages, dict[int, Content]()
        layer = version.layer if version else PREFERRED
        is_witness = version is not None and version.kind == "witness"
        for role in filter(self._inked.__contains__, VERSION_ROLES if version else Role):
            strands = Strands(passages, role, layer, tokens.get(role, []), self._folding)
            for number, runs in self._inked[role].items():
                if version and not (number in strands.written or number in strands.lemmatised):
                    continue
                if is_witness:
                    zoning = witness_zoning(passages[number], layer, self._locators)
                    types = sorted({"", *(each.type for each in zoning)})
                else:
                    types = zone_types_of(runs, zoning := self._zonings[number])
                content = contents.setdefault(number, Content({}, zoning))
                sections = sections_of(runs, passages[number])
                content.strands[role] = plain = strands.of_words(number, zoning, types, sections)
                if number in strands.lemmatised:
                    content.lemmas[role] = strands.of_lemmas(number, zoning, plain)
            if stemmer := stemmer_for(_language(self._document, version)):
                self.lexicons[spellings_for(stemmer)].update(strands.spellings())
        return {number: msgpack.encode(content) for number, content in contents.items()}


def _language(document: Document, version: Version | None) -> str:
    """A translation that states none is at any rate not in that of its original."""
    if version and version.kind == "translation":
        return version.language
    return document.metadata.language
