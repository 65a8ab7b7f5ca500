"""One passage's tokens in one role and layer, with those that may complete its phrases."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate
from operator import attrgetter

from msgspec import structs

from edition.search.contents import Content, Strand
from edition.search.excerpts import LAYERS, REACH, Flow, Words
from edition.search.lemmas.tokens import Rows, Token
from edition.source.documents import Extent
from edition.source.passages import BARRIER
from edition.text.context import Context, context_in

_PASSAGE = attrgetter("passage")


def add_lemma_strands(contents: Sequence[Content], tokens: Rows) -> None:
    """`contents` has one for each passage of the document."""
    for role, row in tokens.items():
        layers = [_in_layer(row, layer) for layer in LAYERS]
        for number in {token.passage for token in row if token.extents}:
            excerpts = [_cut(layer, number) for layer in layers]
            content = contents[number]
            content.lemmas[role] = _strand(content.strands[role], excerpts, number)


def keys_by_passage(row: list[Token], layer: int) -> Iterator[tuple[int, list[str], list[int]]]:
    """Those that a hit in each may have, and the passages in which their tokens stand."""
    tokens = _in_layer(row, layer)
    for number in {token.passage for token in tokens if token.extents}:
        excerpt = _cut(tokens, number)
        yield number, [token.key for token in excerpt], _sources(excerpt)


class TokenExcerpt:
    """Like an `Excerpt`, but its words are the keys of tokens."""

    def __init__(self, flow: Flow, number: int, tokens: Sequence[Token]) -> None:
        self._flow, self._tokens = flow, _cut(_in_layer(tokens, flow.layer), number)
        self._starts = [0, *accumulate(len(token.key) + 1 for token in self._tokens)]
        self.words = _words(self._tokens, number)

    def extents(self, start: int, end: int) -> list[Extent]:
        return self._flow.extents(*self.source(start, end))

    def context(self, start: int, end: int) -> Context:
        return context_in(self._flow.text, *self.source(start, end))

    def whole(self, start: int, end: int) -> list[Extent]:
        """What the tokens of a match take up in any layer."""
        tokens = self._tokens[bisect_left(self._starts, start) : bisect_left(self._starts, end)]
        return [extent for token in tokens for extent in token.extents]

    def source(self, start: int, end: int) -> tuple[int, int]:
        """Where a match stands in the flow."""
        whole = self.whole(start, end)
        start = self._flow.offset(whole[0].passage, whole[0].start)
        text = self._flow.text[start : self._flow.offset(whole[-1].passage, whole[-1].end)]
        return start + len(text) - len(text.lstrip()), start + len(text.rstrip())


def _strand(plain: Strand, excerpts: list[list[Token]], number: int) -> Strand:
    words = _words(excerpts[0], number)
    differing = (other for other in excerpts[1:] if other != excerpts[0])
    others = "".join(dict.fromkeys(_words(other, number).text for other in differing))
    sources = sorted({*plain.sources}.union(*map(_sources, excerpts)))
    return structs.replace(
        plain, text=words.text, own=words.own, variants=others, seams=others, sources=sources
    )


def _sources(tokens: list[Token]) -> list[int]:
    return [*map(_PASSAGE, tokens), *(each.passage for token in tokens for each in token.extents)]


def _in_layer(tokens: Sequence[Token], layer: int) -> list[Token]:
    return [token for token in tokens if token.layers & layer]


def _cut(tokens: list[Token], number: int) -> list[Token]:
    start, end = (side(tokens, number, key=_PASSAGE) for side in (bisect_left, bisect_right))
    barriers = (
        index + 1
        for index in range(max(start, end - 1), min(end + REACH, len(tokens)))
        if tokens[index].key == BARRIER
    )
    return tokens[start : next(barriers, end + REACH)]


def _words(tokens: list[Token], number: int) -> Words:
    own = sum(len(token.key) + 1 for token in tokens if token.passage == number)
    return Words("".join([f" {token.key}" for token in tokens]) + " ", own)
