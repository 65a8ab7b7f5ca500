"""Drop capitals that a recogniser has put after their line, since their foot stands lower."""

from typing import NamedTuple

from edition.source.roles import Role
from edition.text.hyphenation.vocabulary import Vocabulary
from edition.text.transcript import Break, End, Event, Ink, Opening, Transcript
from edition.text.words import first_word


class _Line(NamedTuple):
    start: Break
    inks: list[Ink]

    @property
    def text(self) -> str:
        return "".join(ink.text + " " * bool(ink.space_after) for ink in self.inks).strip()

    @property
    def is_capital(self) -> bool:
        return len(self.inks) == 1 and _is_letter(self.inks[0])


def restore_initials(transcript: Transcript, vocabulary: Vocabulary) -> None:
    """Move each such capital, with its markup, before the line that it begins."""
    flow, events = transcript.flows[Role.MAIN], transcript.events
    if not transcript.has_lone_capital:
        return
    lines = _lines(flow)
    positions = {id(event): index for index, event in enumerate(events)}
    for earlier, before, capital, after in zip(
        [None, *lines], lines, lines[1:], [*lines[2:], None], strict=False
    ):
        if not capital.is_capital or before.is_capital or (earlier and earlier.is_capital):
            continue
        letter, marks = capital.inks[0], (before.start, before.inks[-1], capital.inks[0])
        if _begins(letter, before, after, vocabulary) and _move(
            events, *(positions[id(mark)] for mark in marks)
        ):
            letter.initial = True
            # Without a line of its own, it now follows the last word of an earlier one.
            letter.space_before = letter.layers if capital.start is before.start else 0
    flow[:] = [e for e in events if isinstance(e, Ink | Break) and e.role is Role.MAIN]


def _is_letter(ink: Ink) -> bool:
    return len(ink.text) == 1 and ink.text.isupper()


def _lines(flow: list[Ink | Break]) -> list[_Line]:
    """A drop capital at the end of a line counts as a line."""
    lines: list[_Line] = []
    for event in flow:
        if isinstance(event, Ink):
            if event.text and lines:
                lines[-1].inks.append(event)
            continue
        inks = lines[-1].inks if lines else []
        if len(inks) > 1 and inks[-1].initial and _is_letter(inks[-1]):
            lines.append(_Line(lines[-1].start, [inks.pop()]))
        lines.append(_Line(event, []))
    return [line for line in lines if line.inks]


def _begins(letter: Ink, before: _Line, after: _Line | None, vocabulary: Vocabulary) -> bool:
    """Whether the labels, or else the document's words, give the letter to the line before it."""
    rest, other = first_word(before.text), first_word(after.text) if after else ""
    # Printers set the letter that follows a drop capital as a capital too.
    if not rest[:1].isupper():
        return False
    if before.start.end is not End.LINE or before.inks[0].page is not letter.page:
        return False
    if letter.initial and before.inks[0].initial and not (after and after.inks[0].initial):
        return True
    count = vocabulary.count
    # The line itself has the remainder once, and proves nothing by that.
    fits = count(letter.text + rest) >= max(count(rest) - 1, 1)
    return fits and other.islower() and not count(letter.text + other)


def _move(events: list[Event], line: int, last_ink: int, capital: int) -> bool:
    """Only whole elements can move, so a capital that shares one with other text stays."""
    start = last_ink + 1
    while events[start] is None:
        start += 1
    depth = 0
    for index in range(start, len(events)):
        event = events[index]
        depth += isinstance(event, Opening) - (event is None)
        if depth < 0 or (isinstance(event, Ink) and event.text and index != capital):
            break
        if index >= capital and not depth:
            events[line : index + 1] = events[start : index + 1] + events[line:start]
            return True
    return False
