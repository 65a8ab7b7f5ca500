"""Putting proposals into a source's tree, and making sure that it reads as it did."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby

from edition.formats.tei.proposals import Proposal, add_proposals, remove_proposal
from edition.formats.tei.read import read_tei
from edition.formats.tei.results import Options
from edition.formats.tei.tree import Tree
from edition.formats.xml import Element
from edition.source.documents import Document
from edition.source.passages import Layer, Passage
from edition.source.problems import Concern, Notice
from edition.text.layers import Projection
from entities.annotating.sources import Loaded

NOT_PROPOSED = Concern(
    "not-proposed",
    "Tags in this markup would change how the text is spaced or divided. Tag its names by hand.",
)

Made = tuple[Proposal, list[Element]]


def insert(
    loaded: Loaded, proposals: Mapping[Element, Sequence[Proposal]], options: Options
) -> tuple[list[Made], list[Notice]]:
    """`proposals` are by their documents' elements. Gives those that stay, with their parts.

    How words are parted can turn on what stands beside an element, and a tag comes between. That is
    rare, but the text is the editor's, so a passage that would change gets no proposals.
    """
    tree, documents = loaded.reading.tree, loaded.reading.documents
    made: list[list[Made]] = []
    for encoded in documents:
        own = proposals[encoded.element]
        pairs = zip(own, add_proposals(encoded, own), strict=True)
        made.append([(proposal, parts) for proposal, parts in pairs if parts])
    notices: list[Notice] = []
    while any(made):
        again = {e.element: e.document for e in read_tei(tree, loaded.source, options).documents}
        kept = [
            _withdraw(own, _changed(encoded.document, again.get(encoded.element)), tree, notices)
            for encoded, own in zip(documents, made, strict=True)
        ]
        if kept == made:
            break
        made = kept
    return [each for own in made for each in own], notices


def _withdraw(
    made: list[Made], passages: set[int], tree: Tree, notices: list[Notice]
) -> list[Made]:
    """Gives those that are left. If the cause lies outside the passages, there are none."""
    if not (made and passages):
        return made
    inside = [each for each in made if any(e.passage in passages for e in each[0].extents)] or made
    place = next(inside[0][1][0].iterancestors())
    detail = f"{len(inside):,} of the names and dates from here on were left out"
    notices.append(Notice(NOT_PROPOSED, tree.file_of(place), place.sourceline, detail))
    for _, parts in inside:
        remove_proposal(parts)
    removed = set(map(id, inside))
    return [each for each in made if id(each) not in removed]


def _changed(before: Document, after: Document | None) -> set[int]:
    """The numbers of its passages that are no longer the same."""
    if after is None or len(before.passages) != len(after.passages):
        return {passage.number for passage in before.passages}
    layers = (Layer.READING, Layer.DIPLOMATIC, *(version.layer for version in before.versions))
    return {
        old.number
        for old, new in zip(before.passages, after.passages, strict=True)
        if list(as_published(old, layers)) != list(as_published(new, layers))
    }


def as_published(passage: Passage, layers: Sequence[int]) -> Iterator[object]:
    """Its page, its references, its words in each layer and the letters of each zone."""
    yield passage.page, [ref for _, ref in passage.refs]
    for role in sorted({run.role for run in passage.runs}):
        yield from (Projection(passage, layer, role).text.split() for layer in layers)
    for zone, spans in groupby(passage.spans, key=lambda span: span.zone):
        yield zone, "".join("".join(passage.text[s.start : s.end].split()) for s in spans)
