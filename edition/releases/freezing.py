"""Writing out everything that the site gives of one document today."""

from collections.abc import Mapping, Sequence, Set
from itertools import pairwise
from typing import NamedTuple

from msgspec import json

from edition.display.composing import compose
from edition.models import Document, Passage
from edition.releases import form
from edition.releases.copies import Kept, Origin, copies_to_keep
from edition.releases.form import NOTES, Content, Description, Part, PlainText, Stretch, Text
from edition.releases.links import pointers
from edition.releases.references import FrozenUnit, frozen_units
from edition.releases.wording import passages_of, plain_texts, selections
from edition.source.passages import Tag
from edition.source.roles import Role
from edition.source.units import Position
from edition.text.layers import plain_offsets
from edition.views.leaves import Leaves
from edition.views.reading import example_reference, surroundings_of


class Frozen(NamedTuple):
    description: str
    kept: Kept
    units: list[FrozenUnit]
    pieces: dict[str, bytes]
    """As JSON, by digest."""


class _UnlinkedLeaves(Leaves):
    """A release has no page view, so a page's mark only gives its number."""

    def labelled(self, label: str, number: int | None) -> str:
        return super().labelled(label, None)


def freeze(document: Document, origin: Origin, sought: Set[str]) -> Frozen:
    """`sought` has the `xml:id`s that are pointed to from one file of the edition to another."""
    rows, units = passages_of(document), list(document.units.order_by("numbering", "number"))
    kept = copies_to_keep(document, rows, origin)
    parts: list[list[Passage]] = [[] for _ in document.part_names]
    for row in rows:
        parts[row.part - 1].append(row)
    anchors = {anchor for _, anchor in pointers(rows)} | sought
    contents = [_composed(document, part, anchors, bool(kept.holds)) for part in parts]

    starts = [Position(part[0].number, 0) for part in parts[1:]]
    places = {*starts, *(unit.start for unit in units), *(unit.end for unit in units)}
    passages = [row.content for row in rows]
    offsets = {
        name: plain_offsets(passages, selection.text, places) if places else {}
        for name, selection in selections(document).items()
        if name != "leiden"
    }
    texts = dict(plain_texts(document, rows, *selections(document), NOTES))
    _spread(
        texts, {name: [at[start] for start in starts] for name, at in offsets.items()}, contents
    )

    encoded = [json.encode(content) for content in contents]
    digests = [form.digest_of(piece) for piece in encoded]
    description = Description(
        metadata=document.metadata,
        convention=document.convention,
        contents=document.contents,
        numberings=document.numberings,
        versions=document.versions,
        authorities=list(document.authorities.values()),
        parts=[
            _part(*each, anchors) for each in zip(document.part_names, digests, parts, strict=False)
        ],
        plain_texts=[
            PlainText(
                name,
                _stretches(name, contents, digests),
                form.digest_of(text.encode()) * (name != "leiden" or document.convention == name),
            )
            for name, text in texts.items()
        ],
    )
    pieces = dict(zip(digests, encoded, strict=True))
    units_frozen = frozen_units(document, units, offsets)
    return Frozen(form.write_description(description), kept, units_frozen, pieces)


def _composed(
    document: Document, part: Sequence[Passage], anchors: Set[str], holds_others: bool
) -> Content:
    """Unedited lines that may be another document's are left out, as it may be withdrawn."""
    content, leaves = Content(), _UnlinkedLeaves(document, part)
    for name, selection in selections(document).items():
        roles = [role for role in selection.roles if not (holds_others and role is Role.UNEDITED)]
        around = surroundings_of(document, selection, leaves)._replace(anchors=anchors, roles=roles)
        html = compose([(row.content, row.markup) for row in part], around)
        # The encoder takes no subclass of str.
        content[name] = Text(str.__str__(html.text), str.__str__(html.notes))
    return content


def _spread(
    texts: Mapping[str, str], cuts: Mapping[str, list[int]], contents: list[Content]
) -> None:
    """Put plain text beside its HTML, where it costs little once compressed.

    A long text that cannot be cut where the parts are gets a piece of its own.
    """
    parts = contents[:]
    for name, text in texts.items():
        if name in cuts or len(parts) == 1:
            limits = pairwise((0, *cuts.get(name, ()), len(text)))
            for content, (start, end) in zip(parts, limits, strict=True):
                content.setdefault(name, Text()).plain = text[start:end]
        else:
            contents.append({name: Text(plain=text)})


def _stretches(name: str, contents: Sequence[Content], digests: Sequence[str]) -> list[Stretch]:
    lengths = (len(content.get(name, Text()).plain) for content in contents)
    return [Stretch(*each) for each in zip(digests, lengths, strict=True) if each[1]]


def _part(name: str, piece: str, rows: Sequence[Passage], anchors: Set[str]) -> Part:
    tags = (event for row in rows for event in row.markup.events if isinstance(event, Tag))
    own = sorted({tag.attributes["id"] for tag in tags if tag.attributes.get("id") in anchors})
    return Part(name, piece, rows[0].number, rows[-1].number, example_reference(rows), own)
