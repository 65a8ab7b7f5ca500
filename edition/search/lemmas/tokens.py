"""The tokens of a document: where each stands, and the key of its lemma."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache, reduce
from itertools import groupby
from operator import or_
from typing import NamedTuple

from msgspec import Struct, json, msgpack

from edition.search.excerpts import LAYERS, PREFERRED, REACH, as_searched
from edition.search.lemmas.keys import NO_LEMMA
from edition.search.lemmas.tagged import Stretch, tagged_words
from edition.source.documents import Document, Extent
from edition.source.passages import BARRIER, Layer, Tag
from edition.source.roles import Role
from edition.text.folding import Folding, spaced


class Token(Struct, array_like=True, gc=False):
    """A word, whether it is tagged as one or not, or a barrier."""

    key: str
    layers: int
    passage: int
    """The one in which it counts, whatever the layer: where it is first read."""
    extents: list[Extent] = []
    """All that it takes up in any layer, if it has a lemma."""


# The tokens of each role that has lemmas, in order.
Rows = dict[Role, list[Token]]


class DocumentTokens(NamedTuple):
    edited: Rows
    versions: Rows
    """Those of all versions together."""
    lemmas: set[str]
    """As the lexicon lists them."""


def read_tokens(document: Document, folding: Folding) -> DocumentTokens:
    found = DocumentTokens({}, {}, set())
    versions = [version.layer for version in document.versions]
    for role, stretches in (tagged_words(document) if _has_lemmas(document) else {}).items():
        for rows, layers in ((found.edited, LAYERS), (found.versions, versions)):
            row, lemmas = _row(stretches if layers else [], layers, folding)
            if lemmas:
                rows[role] = row
                found.lemmas.update(lemmas)
    return found


def packed_by_passage(tokens: DocumentTokens) -> dict[int, tuple[bytes, bytes]]:
    """Those of versions are JSON, since MessagePack has room for the bits of only 56."""
    passages: dict[int, tuple[Rows, Rows]] = defaultdict(lambda: ({}, {}))
    for index, rows in enumerate((tokens.edited, tokens.versions)):
        for role, row in rows.items():
            for number, own in groupby(row, key=lambda token: token.passage):
                passages[number][index][role] = list(own)
    return {n: (msgpack.encode(own), json.encode(other)) for n, (own, other) in passages.items()}


def unpack_tokens(packed: bytes | memoryview, of_versions: bool) -> Rows:
    return json.decode(packed, type=Rows) if of_versions else msgpack.decode(packed, type=Rows)


def _row(
    stretches: list[Stretch], layers: Sequence[int], folding: Folding
) -> tuple[list[Token], set[str]]:
    row: list[Token] = []
    lemmas: set[str] = set()
    searched = sum(layers)
    versions = searched & ~Layer.FIXED
    for stretch in stretches:
        passage = row[-1].passage if row else 0
        if not (stretch.tags and _is_word(stretch, searched, folding)):
            row += _untagged(stretch, passage, layers, folding)
            continue
        # A witness whose reading of a word is unknown does not have its lemma.
        if unknown := versions and _barred(stretch, versions):
            row.append(Token(BARRIER, unknown, passage))
        if stretch.inked(known := searched & ~unknown):
            row.append(_placed(stretch, known))
            if stretch.lemma.text:
                lemmas.add(stretch.lemma.listed)
        else:
            row.append(Token(NO_LEMMA, stretch.tags[0].layers & known, passage))
    return row, lemmas


def _barred(word: Stretch, versions: int) -> int:
    pieces = (p for p in word.inked(versions) if as_searched(p.text, versions) != p.text)
    return reduce(or_, (piece.run.layers for piece in pieces), 0) & versions


def _has_lemmas(document: Document) -> bool:
    return any(
        "lemma" in event.attributes or "lemmaRef" in event.attributes
        for markup in document.markup
        for event in markup.events
        if type(event) is Tag
    )


def _is_word(token: Stretch, layers: int, folding: Folding) -> bool:
    """Taggers give punctuation lemmas too. A word that is lost altogether is still a word."""
    is_mark = token.tags[0].name == "pc"
    if not is_mark and (_has_words(token.lemma.text, folding) or not token.inked(layers)):
        return True
    return bool(folding.fold(spaced(token.text(layers))))


@lru_cache(maxsize=20_000)
def _has_words(lemma: str, folding: Folding) -> bool:
    return bool(folding.query_words(lemma))


def _untagged(
    stretch: Stretch, passage: int, layers: Sequence[int], folding: Folding
) -> Iterator[Token]:
    """Each counts in the passage of the token before it, since no hit begins with it."""
    if not any(piece.text.strip(" \n\r") for piece in stretch.pieces):
        return
    rows: dict[tuple[str, ...], int] = defaultdict(int)
    for layer in layers:
        words = folding.fold(spaced(as_searched(stretch.text(layer), layer))).split(" ")[1:]
        # No phrase can bridge more.
        rows[tuple(w if w == BARRIER else NO_LEMMA for w in words[:REACH])] |= layer
    yield from (Token(key, bits, passage) for keys, bits in rows.items() for key in keys)


def _placed(word: Stretch, searched: int) -> Token:
    inked = word.inked(searched)
    first = next((piece for piece in inked if piece.run.layers & PREFERRED), inked[0])
    by_passage = (list(own) for _, own in groupby(inked, key=lambda piece: piece.passage))
    extents = [Extent(own[0].passage, own[0].run.start, own[-1].run.end) for own in by_passage]
    layers = reduce(or_, (piece.run.layers for piece in inked)) & searched
    return Token(word.lemma.key, layers, first.passage, extents if word.lemma.text else [])
