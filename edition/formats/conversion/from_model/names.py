"""The names and dates that a page's markup has, as stretches of the lines that are written out."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from edition.formats.conversion.attributes import as_date
from edition.formats.conversion.from_model.nesting import Nesting
from edition.formats.conversion.ids import is_implied
from edition.formats.conversion.page_description import Mark
from edition.formats.conversion.tags import NAMES
from edition.formats.tei.elements import PROPOSED
from edition.source.pages import Level, Zone, descend
from edition.source.passages import Layer, Markup, Passage, Tag
from edition.source.roles import Role

_ROLES = list(Role)


class _Letter(NamedTuple):
    """A character that is written on the page."""

    character: str
    role: Role
    zone: str
    names: tuple[int, ...]
    """The indexes of the names that it is part of."""


def names_by_line(
    nesting: Nesting, passages: Sequence[Passage], markup: Sequence[Markup]
) -> dict[str, list[Mark]]:
    """By the id that a line is written with. `markup` has an entry for each passage, or none."""
    events = (event for each in markup for event in (*each.inherited, *each.events))
    if not any(isinstance(event, Tag) and event.name in NAMES for event in events):
        return {}
    names = _Names()
    holders, lines = _holders(nesting)
    written = defaultdict(list)
    for passage, each in zip(passages, markup, strict=True):
        for letter in names.letters(passage, each):
            written[holders.get(letter.zone)].append(letter)
    stretches: dict[int, dict[str, list[int]]] = defaultdict(lambda: defaultdict(list))
    for holder, own in lines.items():
        for line, offset, letter in _matched(own, written[holder]):
            for index in letter.names:
                stretches[index][line.id].append(offset)
    marks = defaultdict(list)
    for index, parts in sorted(stretches.items()):
        tag, continued = names.tags[index], len(parts) > 1 or index in names.cut
        stated = _stated(tag)
        for line_id, offsets in parts.items():
            marks[line_id].append(Mark(offsets[0], offsets[-1] + 1, tag.name, stated, continued))
    return marks


def _stated(tag: Tag) -> dict[str, str]:
    """These formats have no `@when-iso`, which is how an accepted date is given."""
    when = as_date(tag.attributes.get("when-iso", ""))
    attributes = {"when": when} | tag.attributes if when else tag.attributes
    return {key: attributes[key] for key in NAMES[tag.name] if key in attributes}


class _Names:
    def __init__(self) -> None:
        self.tags: list[Tag] = []
        self.cut: set[int] = set()
        """Those that begin or end in another passage."""

    def letters(self, passage: Passage, markup: Markup) -> Iterator[_Letter]:
        zones = [""] * len(passage.text)
        for span in reversed(passage.spans):
            zones[span.start : span.end] = [span.zone] * (span.end - span.start)
        opened = [self._index(tag) for tag in markup.inherited]
        self.cut.update(index for index in opened if index is not None)
        for event in markup.events:
            if event is None:
                opened.pop()
            elif isinstance(event, Tag):
                opened.append(self._index(event))
            elif (run := passage.runs[event]).layers & Layer.DIPLOMATIC:
                names = tuple(i for i in opened if i is not None and self.tags[i].role is run.role)
                for offset in range(run.start, run.end):
                    if not (character := passage.text[offset]).isspace():
                        yield _Letter(character, run.role, zones[offset], names)
        self.cut.update(index for index in opened if index is not None)

    def _index(self, tag: Tag) -> int | None:
        """A proposal has none, since its tag would be read as a fact."""
        if tag.name not in NAMES or tag.attributes.get("resp") == PROPOSED:
            return None
        self.tags.append(tag)
        return len(self.tags) - 1


def _holders(nesting: Nesting) -> tuple[dict[str, str], dict[str, list[Zone]]]:
    """For each zone of the model, what holds its text; and for each such holder, its lines.

    A line holds its own text and that of its words. A region holds the lines made of its own text.
    """
    holders, lines = {}, defaultdict(list)
    for zone, ancestors in descend(nesting.regions):
        line = next((z for z in (*ancestors, zone) if z.level is Level.LINE), None)
        is_made = line is not None and line.id not in nesting.source_ids and not line.children
        holder = ancestors[-1] if is_made else line or zone
        if source := nesting.source_ids.get(zone.id):
            # The block for text that stands in no zone is the one region that the source lacks.
            holders["" if line is None and is_implied(zone.id) else source] = holder.id
        if zone is line:
            lines[holder.id].append(zone)
    return holders, lines


def _matched(lines: list[Zone], letters: list[_Letter]) -> Iterator[tuple[Zone, int, _Letter]]:
    """Each character of the lines, with the letter of the passages that it is."""
    if not any(letter.names for letter in letters):
        return
    letters = sorted(letters, key=lambda letter: _ROLES.index(letter.role))
    places = [(z, offset) for z in lines for offset, c in enumerate(z.text) if not c.isspace()]
    ours = [line.text[offset] for line, offset in places]
    theirs = [letter.character for letter in letters]
    alike = [(0, 0, len(ours))]
    if ours != theirs:
        alike = [*SequenceMatcher(None, ours, theirs).get_matching_blocks()]
    for first, second, length in alike:
        for step in range(length):
            yield *places[first + step], letters[second + step]
