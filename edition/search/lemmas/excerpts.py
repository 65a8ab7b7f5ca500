"""One passage's tokens in one role and layer, with those that may complete its phrases."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import accumulate
from operator import attrgetter

from edition.search.excerpts import REACH, Flow, Words
from edition.search.lemmas.tokens import Token
from edition.source.documents import Extent
from edition.source.passages import BARRIER
from edition.text.context import Context, context_in

_PASSAGE = attrgetter("passage")


class TokenExcerpt:
    """Like an `Excerpt`, but its words are the keys of tokens."""

    def __init__(self, flow: Flow, number: int, tokens: Sequence[Token]) -> None:
        self._flow, self._tokens = flow, cut(in_layer(tokens, flow.layer), number)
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


def in_layer(tokens: Sequence[Token], layer: int) -> list[Token]:
    return [token for token in tokens if token.layers & layer]


def cut(tokens: list[Token], number: int) -> list[Token]:
    """Those of one passage, and those that may complete its phrases."""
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
