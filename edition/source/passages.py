"""The text of a document, cut into passages.

A passage holds one string with everything that the source has, in source order: every
alternative, every note, every hyphen. Runs say to which role and layers each stretch belongs,
and a layer is a selection of runs. Zones, mentions, markup and hits all count offsets in that one
string, so they cannot disagree.

A version, such as one witness's text, is a further layer. So the words of a variant are there
twice: as a note in the apparatus, and as main text in the layers of its witnesses.

Every separator is written out: a space, `LINE_END`, `BLOCK_END`, and `BARRIER` after a note or a
piece of page furniture. A layer of a whole document is therefore that layer of its passages joined
with nothing between them, and a word may begin in one passage and end in a later one. Leaving runs
out can bring white space together; whoever shows a layer collapses it.
"""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from operator import itemgetter
from typing import Final, TypeVar

from msgspec import Struct, json, msgpack, structs

from edition.source.metadata.fields import Field
from edition.source.pages import Image
from edition.source.roles import Role
from edition.source.units import Number, Position, Section
from edition.source.versions import Entry, Lemma, Reading, Trace, Variant

LINE_END: Final = "\n"
BLOCK_END: Final = "\r"
# No phrase runs over it. It counts as white space in Python and cannot occur in XML.
BARRIER: Final = "\x1e"

Layered = TypeVar("Layered", bound=Struct)

_LAST_STEP = re.compile(r".*[#/:=]")


class Layer:
    """The bits of `Run.layers`. Plain integers, since enum flags are slow in the inner loops."""

    READING: Final = 1
    """expan, corr, reg, lem, add and supplied, with split words joined."""
    DIPLOMATIC: Final = 2
    """What is on the page: abbr, sic, orig, del, add and surplus, its lines and hyphens."""
    UNBROKEN: Final = 4
    """For search: the diplomatic layer with split words joined."""
    HYPHENATED: Final = 8
    """For search: the reading layer with each doubtful hyphen kept, and each ayn and hamza."""
    THIRD: Final = 16
    """For search: the reading layer with the third form of each choice."""
    PRINTED: Final = 32
    """For the reading view: the reading layer with what an edition prints between brackets."""
    LEIDEN: Final = 64
    """Line for line, with all that is written, erased or restored."""
    FIXED: Final = 127
    FIRST_VERSION: Final = 7
    """The position of the first `Version`'s bit. There may be any number of them."""

    # With every bit set, text that all versions have in common costs no more than it would without.
    ALL: Final = -1
    WRITTEN: Final = DIPLOMATIC | UNBROKEN
    EDITED: Final = ~WRITTEN
    LINED: Final = DIPLOMATIC | LEIDEN


class Run(Struct, array_like=True, gc=False):
    """A stretch of a passage's text. Runs follow one another and cover all of it."""

    start: int
    end: int
    role: Role
    layers: int


class Span(Struct, array_like=True, gc=False):
    """A stretch that stands in a zone of the passage's page.

    It names the smallest zone known, whose ancestors are in the page's tree. Spans are in order,
    and overlap only where one element points to several zones. One zone may have several spans.
    """

    start: int
    end: int
    zone: str


class Tag(Struct, array_like=True, omit_defaults=True, gc=False):
    """The opening of a TEI element, for display."""

    name: str
    attributes: dict[str, str]
    """By local name, so `xml:lang` is `lang`. Untrusted, like the text."""
    role: Role
    layers: int
    """The layers in which its content appears."""
    zone: str = ""
    """The zone that it stands for on the passage's page; for `lb`, the line that it begins."""
    mention: int | None = None
    """Its index in `Document.mentions`."""
    heading: int | None = None
    """Its `Heading.number`."""
    continues: bool = False
    """A word runs on into this block from the one before, so the two read as one."""
    image: Image | None = None
    """What a `graphic` in the text shows."""
    embedded: str = ""
    """A formula, drawing or example, as HTML that is safe to show in place of its runs."""
    is_listed: bool = False
    """It is a field of a record, and another follows with no punctuation between them."""
    numbers: Sequence[Number] = ()
    """Of the units that begin with it."""
    label: str = ""
    """For a section that has no heading, such as "Translation"."""
    meaning: str = ""
    """What the document's convention takes it for, as a key of `Convention.signs`."""
    page: int | None = None
    """The page that a witness's own `pb` begins."""
    entry: Entry | None = None
    reading: Reading | None = None
    field: Field | None = None
    """Its place in a description."""

    @property
    def lemma(self) -> str:
        """A token's. Where only a pointer gives it, it is the name that the pointer ends in."""
        stated = self.attributes.get("lemma", "").strip()
        return stated or _LAST_STEP.sub("", self.attributes.get("lemmaRef", "").strip().rstrip("/"))


class Markup(Struct, array_like=True):
    """The elements around a passage's runs, flat, so that passages can be shown end to end."""

    inherited: list[Tag]
    """Elements still open from earlier passages, the outermost first."""
    events: list[Tag | int | None]
    """A tag opens an element, None closes the latest one, and an integer is a run's index."""

    def around_runs(self) -> Iterator[tuple[int, list[Tag]]]:
        """Each run's index, with the elements that are open there. That list goes on changing."""
        around = list(self.inherited)
        for event in self.events:
            if event is None:
                around.pop()
            elif isinstance(event, Tag):
                around.append(event)
            else:
                yield event, around


class Passage(Struct, array_like=True):
    """A page's text, or a division of bounded size.

    A page has no passage if the text never reaches it, and several if the text returns to it, if
    it is very long, or if it has unedited lines, whose passages follow those of the body.
    """

    number: int
    """Its index in `Document.passages`."""
    page: int | None
    """The position of its page; None in a document without pages."""
    text: str
    runs: list[Run]
    spans: list[Span]
    choices: list[tuple[int, int]]
    """Stretches whose alternatives stand for one place on the page."""
    refs: list[tuple[int, str]] = []
    """The offsets from which each reference holds: that of the smallest unit, or ""."""
    sections: list[tuple[int, Section]] = []
    """The same for sections. Before the first, the text is the work."""
    lemmas: list[Lemma] = []
    variants: list[Variant] = []
    traces: list[Trace] = []

    def between(self, start: Position, end: Position) -> "Passage":
        """With what lies between two places of its document. Its other runs are in no layer."""
        if start.passage < self.number < end.passage:
            return self
        low = start.offset if start.passage == self.number else 0
        high = end.offset if end.passage == self.number else len(self.text)
        runs = [
            Run(max(run.start, low), min(run.end, high), run.role, run.layers)
            if low < run.end and run.start < high
            else Run(run.start, run.start, run.role, 0)
            for run in self.runs
        ]
        return structs.replace(self, runs=runs)

    def ref_at(self, offset: int) -> str:
        index = bisect_right(self.refs, offset, key=itemgetter(0))
        return self.refs[index - 1][1] if index else ""

    def section_at(self, offset: int) -> Section:
        index = bisect_right(self.sections, offset, key=itemgetter(0))
        return self.sections[index - 1][1] if index else Section.WORK


def pack_layered(value: Passage | Markup) -> bytes:
    """MessagePack has no room for the bits of more than 56 versions, and JSON has."""
    try:
        return msgpack.encode(value)
    except OverflowError:
        return json.encode(value)


def unpack_layered(packed: bytes | memoryview, kind: type[Layered]) -> Layered:
    is_json = bytes(packed[:1]) == b"["
    return json.decode(packed, type=kind) if is_json else msgpack.decode(packed, type=kind)
