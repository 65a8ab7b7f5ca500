"""The tokens of a document: where each stands, and the key of its lemma."""

from collections import defaultdict
from collections.abc import Iterator
from functools import reduce
from itertools import groupby
from operator import or_

from msgspec import Struct, msgpack

from edition.search.excerpts import LAYERS, PREFERRED, REACH, SEARCHED
from edition.search.lemmas.keys import NO_LEMMA
from edition.search.lemmas.tagged import Stretch, tagged_words
from edition.source.documents import Document, Extent
from edition.source.passages import BARRIER, Tag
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


def read_tokens(document: Document, folding: Folding) -> tuple[dict[Role, list[Token]], set[str]]:
    """Those of each role that has lemmas, in order, and the lemmas as the lexicon lists them."""
    tokens: dict[Role, list[Token]] = {}
    lemmas: set[str] = set()
    for role, stretches in (tagged_words(document) if _has_lemmas(document) else {}).items():
        row: list[Token] = []
        for stretch in stretches:
            passage = row[-1].passage if row else 0
            if not (stretch.tags and _is_word(stretch, folding)):
                row += _untagged(stretch, passage, folding)
            elif not stretch.inked:
                row.append(Token(NO_LEMMA, stretch.tags[0].layers & SEARCHED, passage))
            else:
                row.append(_placed(stretch))
                if stretch.lemma.text:
                    lemmas.add(stretch.lemma.listed)
                    tokens[role] = row
    return tokens, lemmas


def packed_by_passage(tokens: dict[Role, list[Token]]) -> dict[int, bytes]:
    passages: dict[int, dict[Role, list[Token]]] = defaultdict(dict)
    for role, row in tokens.items():
        for number, own in groupby(row, key=lambda token: token.passage):
            passages[number][role] = list(own)
    return {number: msgpack.encode(roles) for number, roles in passages.items()}


def _has_lemmas(document: Document) -> bool:
    return any(
        "lemma" in event.attributes or "lemmaRef" in event.attributes
        for markup in document.markup
        for event in markup.events
        if type(event) is Tag
    )


def _is_word(token: Stretch, folding: Folding) -> bool:
    """Taggers give punctuation lemmas too. A word that is lost altogether is still a word."""
    if token.tags[0].name != "pc" and (folding.query_words(token.lemma.text) or not token.inked):
        return True
    return bool(folding.fold(spaced(token.text(SEARCHED))))


def _untagged(stretch: Stretch, passage: int, folding: Folding) -> Iterator[Token]:
    """Each counts in the passage of the token before it, since no hit begins with it."""
    if not any(piece.text.strip(" \n\r") for piece in stretch.pieces):
        return
    rows: dict[tuple[str, ...], int] = defaultdict(int)
    for layer in LAYERS:
        words = folding.fold(spaced(stretch.text(layer))).split(" ")[1:]
        # No phrase can bridge more.
        rows[tuple(w if w == BARRIER else NO_LEMMA for w in words[:REACH])] |= layer
    yield from (Token(key, layers, passage) for keys, layers in rows.items() for key in keys)


def _placed(word: Stretch) -> Token:
    first = next((piece for piece in word.inked if piece.run.layers & PREFERRED), word.inked[0])
    by_passage = (list(own) for _, own in groupby(word.inked, key=lambda piece: piece.passage))
    extents = [Extent(own[0].passage, own[0].run.start, own[-1].run.end) for own in by_passage]
    layers = reduce(or_, (piece.run.layers for piece in word.inked)) & SEARCHED
    return Token(word.lemma.key, layers, first.passage, extents if word.lemma.text else [])
