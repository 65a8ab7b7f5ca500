"""The strands of one role of a whole document, in the edited text or in one version."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import accumulate, pairwise

from edition.search.contents import Place, Strand, Zoning
from edition.search.excerpts import LAYERS, PREFERRED, SEARCHED, Excerpt, Flow
from edition.search.lemmas.excerpts import TokenExcerpt, cut, in_layer
from edition.search.lemmas.tokens import Token
from edition.search.strands.differences import OtherLayer, spots_touching
from edition.search.strands.extras import Spot, extras_of
from edition.search.strands.places import borders, place_changes, place_of
from edition.source.documents import Extent
from edition.source.passages import BARRIER, Layer, Passage
from edition.source.roles import Role
from edition.source.units import Section
from edition.text.folding import Folding, spaced
from edition.text.words import INNER_RING, RINGS, in_portions


class Strands:
    def __init__(
        self, passages: list[Passage], role: Role, layer: int, tokens: list[Token], folding: Folding
    ) -> None:
        """`layer` is the preferred one of the edited text, or a version's."""
        self._passages, self._role, self._folding = passages, role, folding
        self._flows: dict[int, Flow] = {}
        self._flow = self._flow_of(layer)
        layers = LAYERS if layer == PREFERRED else (layer,)
        self._others = list(self._other_layers(layers))
        self._tokens = {each: in_layer(tokens, each) for each in layers if tokens}
        self.lemmatised = {t.passage for row in self._tokens.values() for t in row if t.extents}
        """The numbers of the passages that have lemmas."""
        self.written = set(self._flow.numbers(0, len(self._flow.text)))
        """Of those that have text in the preferred layer."""

    def of_words(
        self, number: int, zoning: list[Zoning], zone_types: list[str], sections: list[Section]
    ) -> Strand:
        excerpt = Excerpt(self._flow, number, self._folding)
        words = excerpt.words
        sources = sorted({number, *excerpt.sources})
        strand = Strand(*words, zone_types, sections, sources, anchors=excerpt.anchors())
        start = self._flow.bounds(number)[0]
        strand.is_continued = not any(
            map(str.isspace, self._flow.text[start - 1 : start + 1] or " ")
        )
        if self._others:
            self._compare(strand, excerpt, number, zoning)
        if not strand.only_place:
            place, edges = self._placing(strand, zoning), borders(self._passages[number], zoning)
            near = {w for at in edges for w in excerpt.words_around(Extent(number, at, at), 2)}
            own = sorted(filter(excerpt.owns, near))
            placed = ((excerpt.offset_of(word), excerpt.extents_of(word)) for word in own)
            strand.places = place_changes(((*each, place(each[1])) for each in placed), edges)
        return strand

    def of_lemmas(self, number: int, zoning: list[Zoning], plain: Strand) -> Strand:
        """`plain` is the strand of its words."""
        rows = {layer: cut(tokens, number) for layer, tokens in self._tokens.items()}
        preferred = rows.pop(self._flow.layer)
        others = {layer: row for layer, row in rows.items() if row != preferred}
        excerpt = TokenExcerpt(self._flow, number, preferred)
        tokens = [token for row in (preferred, *others.values()) for token in row]
        sources = {t.passage for t in tokens} | {e.passage for t in tokens for e in t.extents}
        strand = Strand(
            *excerpt.words, plain.zone_types, plain.sections, sorted(sources.union(plain.sources))
        )
        neighbours = set(pairwise(map(id, preferred)))
        pairs = (pair for row in others.values() for pair in pairwise(row))
        seams = {(a.key, b.key) for a, b in pairs if (id(a), id(b)) not in neighbours}
        strand.seams = [pair for pair in sorted(seams) if BARRIER not in pair]
        place = self._placing(strand, zoning)
        differing = [
            [spot for _, spot in _spots(self._flow_of(layer), number, row, self._flow.layer)]
            for layer, row in others.items()
        ]
        if any(differing):
            touched = [spot for _, spot in _spots(self._flow, number, preferred)]
            strand.extras = extras_of(touched, differing, place, self._passages)
        if not strand.only_place:
            spots = _spots(self._flow, number, preferred)
            placed = ((offset, spot.extents, place(spot.extents)) for offset, spot in spots)
            strand.places = place_changes(placed, borders(self._passages[number], zoning))
        return strand

    def spellings(self) -> set[str]:
        """All that stands between two spaces in any layer. A search cuts it into words."""
        own = {each for part in in_portions(spaced(self._flow.text)) for each in part.split()}
        return own.union(*(other.spellings() for other in self._others))

    def _compare(self, strand: Strand, excerpt: Excerpt, number: int, zoning: list[Zoning]) -> None:
        """Add how the other layers differ."""
        found = [other.compare(excerpt, number, self._folding) for other in self._others]
        strand.sources = sorted(set(strand.sources).union(*(d.excerpt.sources for d in found)))
        strand.is_uneven = any(each.is_uneven for each in found)
        strand.seams = sorted({seam for each in found for seam in each.seams})
        if spots := [spot for each in found for spot in each.spots]:
            touched = spots_touching(excerpt, spots, self._passages)
            place = self._placing(strand, zoning)
            strand.extras = extras_of(touched, [d.spots for d in found], place, self._passages)

    def _flow_of(self, layer: int) -> Flow:
        if layer not in self._flows:
            self._flows[layer] = Flow(self._passages, self._role, layer)
        return self._flows[layer]

    def _placing(self, strand: Strand, zoning: list[Zoning]) -> Callable[[list[Extent]], Place]:
        return partial(place_of, strand=strand, zoning=zoning, passages=self._passages)

    def _other_layers(self, layers: Sequence[int]) -> Iterator[OtherLayer]:
        """One of them folds ayn and hamza in another way. For a version, that is the same layer."""
        has_rings = any(any(map(each.text.__contains__, RINGS)) for each in self._passages)
        uneven = [
            (Extent(passage.number, run.start, run.end), run.layers)
            for passage in (self._passages if layers[1:] else ())
            for run in passage.runs
            if 0 != run.layers & SEARCHED != SEARCHED and run.role is self._role
        ]
        if not (uneven or has_rings):
            return
        for layer in layers[1:] or layers:
            stretches = [e for e, bits in uneven if bool(bits & layer) != bool(bits & PREFERRED)]
            keeps_rings = layer in (Layer.HYPHENATED, layers[0])
            if keeps_rings and has_rings:
                flow = self._flow_of(layer)
                rings = INNER_RING.finditer(flow.text)
                stretches += (extent for ring in rings for extent in flow.extents(*ring.span()))
            if stretches:
                yield OtherLayer(self._flow_of(layer), stretches, keeps_rings)


def _spots(
    flow: Flow, number: int, tokens: list[Token], not_in: int = 0
) -> Iterator[tuple[int, Spot]]:
    """The passage's own tokens that have a lemma, each after its offset among their keys."""
    excerpt = TokenExcerpt(flow, number, tokens)
    offsets = accumulate((len(token.key) + 1 for token in tokens), initial=0)
    for token, match in zip(tokens, pairwise(offsets), strict=True):
        if token.passage == number and token.extents and not token.layers & not_in:
            yield match[0], Spot(token.key, excerpt.extents(*match), token.extents)
