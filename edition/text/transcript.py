"""The flat record of a walk over a text, before its line ends are settled and it is cut up."""

import re
from collections.abc import Iterator
from enum import IntEnum

from msgspec import Struct

from edition.source.pages import Page, Zone
from edition.source.passages import BARRIER, BLOCK_END, LINE_END, Layer, Tag
from edition.source.roles import Role

JOINING_HYPHENS = "¬⸗\xad"
# Transcribers of Fraktur and Kurrent type the double hyphen as an equals sign.
DOUBTFUL_HYPHENS = "-\u2010\u2011\u2e40="
HYPHENS = frozenset(JOINING_HYPHENS + DOUBTFUL_HYPHENS)

# For lost letters inside a word, which must neither close up nor become two.
GAP = "…"

_LOOK_BACK = 60

# Only XML's white space is layout. A no-break space is the editor's, and stays.
XML_SPACE = " \t\r\n"
_INDENTATION = re.compile(r"\n\t* *")
_XML_SPACES = re.compile(r"[ \t\r\n]{2,}|[\t\r\n]")


class Place(Struct, eq=False, gc=False):
    """A zone with all that surrounds it, or a page as a whole."""

    page: Page
    zones: tuple[Zone, ...] = ()
    """From the outermost to the zone itself."""


class Ink(Struct, eq=False, gc=False):
    """Characters from one text node, less the white space at its ends. May be empty."""

    text: str
    role: Role
    layers: int
    space_before: int
    """The layers in which a space stands before it."""
    space_after: int
    page: Page | None
    places: tuple[Place, ...]
    node: object
    initial: bool = False
    """It is marked as a drop capital, or as the line that has one."""
    traces: tuple[tuple[int, Place], ...] = ()
    """Where witnesses have it on pages of their own, each place with their layers."""


class End(IntEnum):
    """What ends at a break, from the weakest to the strongest."""

    LINE = 1
    PAGE = 2
    REGION = 3
    """A block that only mirrors the layout. A sentence may go on in the next."""
    BLOCK = 4
    ASIDE = 5


SEPARATORS = {
    End.LINE: LINE_END,
    End.PAGE: LINE_END,
    End.REGION: BLOCK_END,
    End.BLOCK: BLOCK_END,
    End.ASIDE: BARRIER,
}


class Break(Struct, eq=False, gc=False):
    end: End
    role: Role
    layers: int
    joins: bool | None = None
    """What `@break` says, if anything."""
    line: int | None = None
    """In the source file."""


class Opening(Struct, eq=False, gc=False):
    tag: Tag
    page: Page | None
    after: Break | None = None
    """The break that parts this block from the text before it."""
    twin: int | None = None
    """A transposed element is there twice, as written and as read. Both have this number."""
    bound: object = None
    """Its element, if the places where it begins and ends are wanted."""


Event = Ink | Break | Opening | None


class Transcript:
    """Events in source order. None closes the latest opening."""

    def __init__(self) -> None:
        self.events: list[Event] = []
        self.flows: dict[Role, list[Ink | Break]] = {role: [] for role in Role}
        """The text of each role by itself: a word goes on past a note or a running title."""
        self.has_lone_capital = False
        """One that is marked as a drop capital, or begins a line by itself."""
        self._ended: dict[Role, int] = {}
        """The layers in which a word has ended, though no space has been written yet."""
        self._gaps: dict[Role, Ink] = {}
        """Those that follow a letter, until it is known whether one follows them too."""

    def write(
        self,
        text: str,
        role: Role,
        layers: int,
        page: Page | None,
        places: tuple[Place, ...],
        node: object,
        initial: bool,
        traces: tuple[tuple[int, Place], ...] = (),
    ) -> None:
        core = text.strip(XML_SPACE)
        if not core:
            self.space(role, layers)
            return
        before = layers if text[0] in XML_SPACE and not self._is_parted(role, layers) else 0
        after = layers if text[-1] in XML_SPACE else 0
        if role in self._gaps and _first(self._gaps[role].layers) & layers:
            self._close_gap(role, goes_on=not before and core[0].isalnum())
        if self._ended and (ended := self._ended.get(role, 0) & layers):
            if left := self._ended.pop(role) & ~layers:
                self._ended[role] = left
            before |= ended if core[0].isalnum() and self._may_end_word(role, ended) else 0
        core = _collapsed(core)
        if len(core) == 1:
            begins_line = bool(self.flows[role]) and isinstance(self.flows[role][-1], Break)
            self.has_lone_capital |= core.isupper() and (initial or begins_line)
        elif core[-1] in HYPHENS:
            # By itself, so that it can leave the reading layer if the line ends here.
            word, space = core[:-1].rstrip(" "), layers if core[-2] == " " else 0
            self._add(Ink(word, role, layers, before, space, page, places, node, initial, traces))
            core, before = core[-1], 0
        self._add(Ink(core, role, layers, before, after, page, places, node, initial, traces))

    def space(self, role: Role, layers: int) -> None:
        if not self._is_parted(role, layers):
            self._add(Ink("", role, layers, 0, layers, None, (), None))

    def part(self, parting: Break) -> Break:
        """Add a break, or return the one just before it that already does its work."""
        flow = self.flows[parting.role]
        last = flow[-1] if flow else None
        if (
            isinstance(last, Break)
            and last.layers == parting.layers
            and last.end >= parting.end > End.PAGE
        ):
            return last
        self._add(parting)
        return parting

    def end_word(self, role: Role, layers: int = Layer.ALL) -> None:
        """A space follows, unless punctuation does."""
        self._ended[role] = self._ended.get(role, 0) | layers

    def gap(self, role: Role, layers: int, page: Page | None) -> None:
        """Some letters are lost. That parts words, unless it happens in the middle of one."""
        if role in self._gaps:
            return
        last = self._last_attached(role, _first(layers))
        if last and last.text[-1].isalnum() and not self._ended.get(role, 0) & layers:
            self._gaps[role] = gap = Ink("", role, layers, 0, 0, page, (), None)
            self._add(gap)
        else:
            self.end_word(role, layers)

    def close_up(self, role: Role, kept: int) -> None:
        """Take back the spaces that were written last, except in the layers `kept`."""
        for event in reversed(self.flows[role]):
            if not event.layers & ~kept:
                continue
            if isinstance(event, Break):
                break
            event.space_after &= kept
            if event.text:
                break

    def cling(self, role: Role) -> None:
        """For a closing mark. It stays with its word though a line ends between them."""
        for event in reversed(self.flows[role]):
            if isinstance(event, Break):
                if event.end > End.PAGE:
                    break
                event.layers &= Layer.LINED
            else:
                event.space_after = 0
                if event.text:
                    break

    def go_on(self, role: Role, since: int) -> bool:
        """Let the word that ended at that index of the events go on, if nothing has come since."""
        between = [e for e in self.events[since:] if isinstance(e, Ink | Break) and e.role is role]
        tags = (event.tag.name for event in self.events[since:] if isinstance(event, Opening))
        if "gap" in tags or any(
            isinstance(e, Ink) and e.text and e.text not in HYPHENS for e in between
        ):
            return False
        for event in between:
            if isinstance(event, Break):
                event.joins = True
        self.close_up(role, kept=Layer.DIPLOMATIC)
        self._ended.pop(role, None)
        return True

    def ends_in_letter(self, role: Role) -> bool:
        return self.last_character(role).isalpha()

    def last_character(self, role: Role) -> str:
        """It is "" where white space came last."""
        last = self.flows[role][-1] if self.flows[role] else None
        return last.text[-1:] if isinstance(last, Ink) and not last.space_after else ""

    def printed(self, role: Role, start: int, end: int | None = None) -> str:
        """What the reading view has between two indexes of the events."""
        own = (e for e in self.events[start:end] if isinstance(e, Ink | Break) and e.role is role)
        return "".join(
            " " * bool(e.space_before) + e.text + " " * bool(e.space_after)
            if isinstance(e, Ink)
            else " " * (not e.joins)
            for e in own
            if e.layers & Layer.PRINTED
        )

    def word_before(self, role: Role, index: int) -> str:
        return next(reversed(self.printed(role, max(index - _LOOK_BACK, 0), index).split()), "")

    def replace(self, events: list[Event]) -> None:
        self.events = []
        self.flows = {role: [] for role in Role}
        for event in events:
            if isinstance(event, Ink | Break):
                self._add(event)
            else:
                self.events.append(event)

    def drained(self) -> Iterator[Event]:
        """Its events for the last time. Each makes room for what is made of it."""
        events = self.events
        self.replace([])
        events.reverse()
        while events:
            yield events.pop()

    def _last_attached(self, role: Role, layers: int) -> Ink | None:
        """The characters that the next ones would run into, also over a `break="no"`."""
        joined = False
        for event in reversed(self.flows[role]):
            if not event.layers & layers:
                continue
            if isinstance(event, Break):
                if not event.joins:
                    break
                joined = True
            elif event.space_after & layers and not joined:
                break
            elif event.text or event is self._gaps.get(role):
                return event
        return None

    def _close_gap(self, role: Role, goes_on: bool) -> None:
        gap = self._gaps[role]
        if goes_on and self._last_attached(role, _first(gap.layers)) is gap:
            gap.text = GAP
        else:
            self.end_word(role, gap.layers)
        del self._gaps[role]

    def _may_end_word(self, role: Role, layers: int) -> bool:
        for event in reversed(self.flows[role]):
            if not event.layers & layers:
                continue
            if isinstance(event, Break) or not layers & ~event.space_after:
                return False
            if event.text:
                return event.text[-1] not in "([«„“‘"
        return False

    def _is_parted(self, role: Role, layers: int) -> bool:
        flow = self.flows[role]
        if not flow:
            return True
        last = flow[-1]
        return not layers & ~(last.layers if isinstance(last, Break) else last.space_after)

    def _add(self, event: Ink | Break) -> None:
        self.events.append(event)
        self.flows[event.role].append(event)


def _first(layers: int) -> int:
    """The reading layer if it is among them. Where layers differ, this one decides."""
    return layers & -layers


def _collapsed(text: str) -> str:
    """The indentation first: a pattern that begins with one character is several times quicker."""
    if "\n" in text:
        text = _INDENTATION.sub(" ", text)
    return _XML_SPACES.sub(" ", text) if "  " in text or "\t" in text or "\r" in text else text
