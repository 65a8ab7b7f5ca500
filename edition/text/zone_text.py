"""Giving each zone the text that stands in it."""

from collections import defaultdict
from collections.abc import Iterator

from edition.source.pages import Level, Page, Zone, descend
from edition.source.passages import Layer, Passage, Span
from edition.source.roles import Role
from edition.text.transcript import GAP, Break, Ink, Place, Transcript

# Ink with its role and its place, and whether white space comes before it.
Written = tuple[Ink, Role, Place, bool]
# By the id of a line, the id and the text of each of its words.
Words = dict[str, list[tuple[str, str]]]


def inscribe(transcript: Transcript, pages: list[Page]) -> None:
    """Set each zone's text and role from what was written in it, over what `sourceDoc` had."""
    by_page: dict[int, list[Written]] = defaultdict(list)
    for role, flow in transcript.flows.items():
        # A word that is wholly supplied has nothing written in it, whatever `sourceDoc` says.
        for ink in (e for e in flow if isinstance(e, Ink) and e.places):
            ink.places[0].zones[-1].text = ""
        for ink, place, spaced in _written(flow):
            by_page[place.page.number].append((ink, role, place, spaced))
    for page in pages:
        _inscribe_page(page, by_page.pop(page.number, []))


def _inscribe_page(page: Page, written: list[Written]) -> None:
    texts: dict[int, list[str]] = defaultdict(list)
    roles: dict[int, dict[Role, int]] = defaultdict(dict)
    for ink, role, place, spaced in written:
        # Without spaces, which markup takes out of the ink. A region that the body has edited in
        # part keeps the body's role.
        length = 0 if role is Role.UNEDITED else len(ink.text) - ink.text.count(" ")
        for zone in place.zones:
            if zone.level is not Level.REGION or zone is place.zones[-1]:
                pieces = texts[id(zone)]
                pieces += (" ", ink.text) if spaced and pieces else (ink.text,)
            own = roles[id(zone)]
            own[role] = own.get(role, 0) + length
    for zone, ancestors in descend(page.zones):
        if lengths := roles.get(id(zone)):
            zone.role = max(lengths, key=lengths.__getitem__)
        elif ancestors and ancestors[-1].level is not Level.REGION:
            zone.role = ancestors[-1].role
        zone.text = "".join(texts.get(id(zone), (zone.text,))).strip()
    _gather(page.zones)


def _written(flow: list[Ink | Break]) -> Iterator[tuple[Ink, Place, bool]]:
    """The ink that stands in a zone, and whether white space comes before it."""
    spaced = True
    places: tuple[Place, ...] = ()
    for event in flow:
        if not isinstance(event, Ink):
            spaced = spaced or bool(event.layers & Layer.DIPLOMATIC)
            continue
        spaced = spaced or bool(event.space_before & Layer.DIPLOMATIC)
        if event.text and event.layers & Layer.DIPLOMATIC:
            # A gap in a word has no place of its own, and stands with the letters before it.
            places = event.places or (places if event.text == GAP else ())
            if places:
                yield event, places[0], spaced
            spaced = False
        spaced = spaced or bool(event.space_after & Layer.DIPLOMATIC)


def _gather(zones: list[Zone]) -> None:
    for zone in zones:
        if zone.level is Level.REGION:
            _gather(zone.children)
            lines = [child.text for child in zone.children if child.level in _WHOLE_LINES]
            zone.text = "\n".join(filter(None, (zone.text, *lines)))


_WHOLE_LINES = (Level.REGION, Level.LINE)


def words_by_line(page: Page) -> Words:
    """As `sourceDoc` has them, and so before the page is inscribed."""
    lines = (zone for zone, _ in descend(page.zones) if zone.level is Level.LINE and zone.children)
    return {
        line.id: words
        for line in lines
        if (words := [(word.id, word.text) for word in line.children if word.text])
    }


def narrow_to_words(passage: Passage, words: Words) -> None:
    """Where the text points only to a line whose word zones have text, find those words in it."""
    if words:
        placed = {span.zone for span in passage.spans}
        passage.spans = [
            part
            for span in passage.spans
            for part in _divide(span, passage.text, words.get(span.zone, []), placed)
        ]


def _divide(
    span: Span, text: str, words: list[tuple[str, str]], placed: set[str]
) -> Iterator[Span]:
    done = span.start
    for zone, word in words:
        start = -1 if zone in placed else text.find(word, done, span.end)
        # Only the very next word counts: further on, the same letters may be another word's.
        if start >= 0 and not any(map(str.isalnum, text[done:start])):
            if text[done:start].strip():
                yield Span(done, start, span.zone)
            done = start + len(word)
            placed.add(zone)
            yield Span(start, done, zone)
    if text[done : span.end].strip():
        yield Span(done, span.end, span.zone)
