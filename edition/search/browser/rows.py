"""A passage as the rows of words that are searched: one for each role, layer and way to match."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import accumulate, pairwise
from operator import attrgetter
from typing import NamedTuple

from edition.search.excerpts import (
    LAYERS,
    PREFERRED,
    REACH,
    VERSION_ROLES,
    Excerpt,
    Flow,
    version_excerpts,
)
from edition.search.lemmas.excerpts import TokenExcerpt
from edition.search.lemmas.tokens import DocumentTokens, Token
from edition.source.documents import Document, Extent
from edition.source.passages import Layer, Passage
from edition.source.roles import Role
from edition.source.versions import Version
from edition.text.context import WIDTH
from edition.text.folding import Folding
from edition.text.words import INNER_RING

FOLDED, EXACT, LEMMAS = "folded", "exact", "lemmas"
# In words. The text of a long passage is kept in such stretches, so that a hit needs only one.
STRETCH = 500

# On each side of a hit: its context, and a bracket that it may take in.
_SURROUNDINGS = 2 * WIDTH + 1
_PASSAGE = attrgetter("passage")


class Row(NamedTuple):
    words: list[str]
    """Folded, as they are spelt, or as the keys of their lemmas."""
    own: int
    """So many are the passage's. The rest only complete its phrases."""
    flow: Flow
    start: int
    end: int
    """With `start`, the stretch of the flow that has its words and their context."""
    offsets: list[int]
    """Where each word begins in that stretch, and where it ends, in turn."""
    tokens: list[list[Extent]] | None = None
    """In a row of lemmas, all that each word takes up in any layer."""

    @property
    def text(self) -> str:
        return self.flow.text[self.start : self.end]

    @property
    def extents(self) -> list[Extent]:
        """Of `text`, with each run joined to the next unless something stands between them."""
        joined: list[Extent] = []
        for each in self.flow.extents(self.start, self.end):
            if joined and (joined[-1].passage, joined[-1].end) == (each.passage, each.start):
                joined[-1].end = each.end
            else:
                joined.append(each)
        return joined

    def stretch(self, first: int) -> "Row | None":
        """With only the text that a hit needs if it begins in so many words from `first` on."""
        if first >= self.own:
            return None
        offsets = self.offsets[2 * first : 2 * (first + STRETCH + REACH)]
        shift = max(min(offsets) - _SURROUNDINGS, 0)
        end = min(self.start + max(offsets) + _SURROUNDINGS, self.end)
        return self._replace(
            start=self.start + shift, end=end, offsets=[n - shift for n in offsets]
        )


class Reading:
    """One role of a document, in the edited text or in one version."""

    def __init__(
        self, passages: list[Passage], role: Role, version: Version | None, tokens: Sequence[Token]
    ) -> None:
        self.role, self.version = role, version
        layers = [version.layer] if version else _differing_layers(passages, role)
        self._flows = [Flow(passages, role, layer) for layer in layers]
        self._tokens = tokens

    def rows(self, number: int, folding: Folding) -> dict[str, list[Row]]:
        """For each way to match, in the order in which their hits are preferred."""
        return {
            FOLDED: list(self._of_words(number, folding.loose)),
            EXACT: list(self._of_words(number, folding)),
            LEMMAS: list(self._of_lemmas(number)),
        }

    def _of_words(self, number: int, folding: Folding) -> Iterator[Row]:
        for flow in self._flows:
            start, end = flow.bounds(number)
            if start == end:
                continue
            for excerpt in (
                version_excerpts(flow, number, folding)
                if self.version
                else [Excerpt(flow, number, folding)]
            ):
                text, own = excerpt.words
                if own:
                    words, count = text.split(" ")[1:-1], text.count(" ", 0, own)
                    yield Row(words, count, flow, excerpt.start, excerpt.end, excerpt.offsets)

    def _of_lemmas(self, number: int) -> Iterator[Row]:
        for flow, tokens in self._tokens_by_layer:
            low, high = (side(tokens, number, key=_PASSAGE) for side in (bisect_left, bisect_right))
            if any(token.extents for token in tokens[low:high]):
                yield _lemma_row(flow, TokenExcerpt(flow, number, tokens[low : high + REACH]))

    @cached_property
    def _tokens_by_layer(self) -> list[tuple[Flow, list[Token]]]:
        return [(flow, [t for t in self._tokens if t.layers & flow.layer]) for flow in self._flows]


def readings(document: Document, tokens: DocumentTokens) -> Iterator[Reading]:
    passages = document.passages
    present = {run.role for passage in passages for run in passage.runs}
    for role in filter(present.__contains__, Role):
        yield Reading(passages, role, None, tokens.edited.get(role, []))
        for version in document.versions if role in VERSION_ROLES else ():
            yield Reading(passages, role, version, tokens.versions.get(role, []))


def _differing_layers(passages: list[Passage], role: Role) -> list[int]:
    """The reading layer, and each other that is not simply the same."""
    kinds = {run.layers for passage in passages for run in passage.runs if run.role is role}
    return [
        layer
        for layer in LAYERS
        if layer == PREFERRED
        or any(bool(kind & layer) != bool(kind & PREFERRED) for kind in kinds)
        or (layer == Layer.HYPHENATED and any(INNER_RING.search(p.text) for p in passages))
    ]


def _lemma_row(flow: Flow, excerpt: TokenExcerpt) -> Row:
    text, own = excerpt.words
    keys = text.split(" ")[1:-1]
    matches = list(pairwise(accumulate((len(key) + 1 for key in keys), initial=0)))
    tokens = [excerpt.whole(*match) for match in matches]
    placed = {m: excerpt.source(*m) for m, whole in zip(matches, tokens, strict=True) if whole}
    start = max(min(low for low, _ in placed.values()) - _SURROUNDINGS, 0)
    end = min(max(high for _, high in placed.values()) + _SURROUNDINGS, len(flow.text))
    # No hit begins or ends with a word that has no lemma, so it needs only to keep the order.
    offsets, reached = [], start
    for match in matches:
        low, reached = placed.get(match, (reached, reached))
        offsets += [low - start, reached - start]
    return Row(keys, text.count(" ", 0, own), flow, start, end, offsets, tokens)
