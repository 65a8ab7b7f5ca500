"""What the editor has tagged already, in a document's text and in its header."""

from dataclasses import dataclass

from edition.formats.tei import elements
from edition.formats.tei.elements import Treatment
from edition.formats.tei.proposals import is_proposal
from edition.source.documents import Document
from edition.source.passages import Layer, Tag
from edition.text.folding import Folding, spaced
from entities.annotating.bearers import ELEMENTS, Bearer
from entities.annotating.pointing import Pointing
from entities.annotating.texts import ROLES, Tagged, Text
from entities.kinds import KIND_OF_NAME, KIND_OF_RECORD

_NAMES = frozenset(
    """addName bloc country district forename geogName name objectName orgName origPlace persName
    placeName region rs settlement surname""".split()
)
# With a pointer, these name someone too. Without one, a name may be proposed in them.
_NAMING = frozenset("author docAuthor pubPlace publisher role roleName speaker".split())
_CLOSED = (
    _NAMES
    | elements.treated_as(Treatment.EMBEDDED)
    | {name for name, kind in KIND_OF_RECORD.items() if kind != "work"}
    | set("code date geo idno index locus measure num origDate rdg time wit witDetail".split())
)


@dataclass
class _Element:
    """With all its parts."""

    tag: Tag
    words: range
    is_in_name: bool

    @property
    def is_proposal(self) -> bool:
        return self.tag.attributes.get("resp") == elements.PROPOSED


def read_text(pointing: Pointing, folding: Folding) -> Text:
    """Earlier proposals are not the editor's word, and nothing is learnt from them."""
    text = Text(document := pointing.encoded.document, folding)
    text.own = pointing.own
    meant = _follow_pointers(pointing, text)
    for element in _elements(document, text):
        tag, words = element.tag, element.words
        is_name = tag.name in _NAMES or (tag.name in _NAMING and tag.mention in meant)
        if element.is_proposal:
            text.proposed.update(words)
            continue
        if is_name or tag.name in _CLOSED or (tag.name == "role" and "id" in tag.attributes):
            text.closed.update(words)
        if is_name and (bearers := meant.get(tag.mention) or _unlinked(element, text, pointing)):
            text.tagged.append(Tagged(words.start, words.stop, bearers, tag.name == "speaker"))
    metadata, letter = document.metadata, pointing.survey.letter
    actions = [a for each in letter.descriptions for a in each.actions] if letter else []
    names = [*map(str, metadata.authors), *(p.name for action in actions for p in action.parties)]
    heading = spaced(" ".join((metadata.title, metadata.summary, *names)))
    text.heading = set(folding.fold(heading).split())
    return text


def _follow_pointers(pointing: Pointing, text: Text) -> dict[int | None, tuple[Bearer, ...]]:
    """The bearers of each mention in the text. Those of the header become its parties."""
    survey, mentions = pointing.survey, pointing.encoded.mentions
    found: dict[int, tuple[Bearer, ...]] = {}
    meant: dict[int | None, tuple[Bearer, ...]] = {}
    for mention in survey.mentions:
        element = mentions[mention.number] if mention.extents else None
        if (index := mention.reference) is None or (element is not None and is_proposal(element)):
            continue
        if index not in found:
            bearers = tuple(pointing.meant(survey.references[index]))
            found[index] = tuple(bearer for bearer in bearers if bearer.kind in ELEMENTS)
        bearers = found[index]
        if element is None:
            text.parties[mention.capacity].update(bearers)
            continue
        meant[mention.number] = bearers
        if len(bearers) == 1 and (ref := element.get("ref")):
            pointing.register.note_habit(bearers[0], " ".join(ref.split()))
    return meant


def _unlinked(element: _Element, text: Text, pointing: Pointing) -> tuple[Bearer, ...]:
    """A name with no pointer still shows that its words are one."""
    tag = element.tag
    kind = KIND_OF_NAME.get(tag.name) or KIND_OF_NAME.get(tag.attributes.get("type", "").lower())
    if element.is_in_name or kind is None or kind not in ELEMENTS:
        return ()
    words = " ".join(text.words[element.words.start : element.words.stop])
    return (pointing.register.unrecorded(kind, f" {words}", ""),)


def _elements(document: Document, text: Text) -> list[_Element]:
    """Those that bear on names, with the words of their own role that are in them."""
    found: dict[object, _Element] = {}
    for passage, markup in zip(document.passages, document.markup, strict=True):
        for index, around in markup.around_runs():
            if (run := passage.runs[index]).layers & Layer.READING and run.role in ROLES:
                tags = [t for t in around if t.name in _CLOSED or t.name in _NAMING]
                if not tags:
                    continue
                start = text.offset_of(passage.number, run.start, run.role)
                words = text.words_in(start, start + run.end - run.start)
                for depth, tag in enumerate(tags) if words else ():
                    if tag.role is run.role:
                        key = (id(tag),) if tag.mention is None else tag.mention
                        is_in_name = any(outer.name in _NAMES for outer in tags[:depth])
                        element = found.setdefault(key, _Element(tag, words, is_in_name))
                        element.words = range(element.words.start, words.stop)
    return list(found.values())
