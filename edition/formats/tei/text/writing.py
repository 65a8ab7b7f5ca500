"""Writing characters and breaks into the transcript, at the place and in the scope of the walk."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import reduce
from itertools import pairwise
from operator import or_
from typing import Any

from msgspec import structs

from edition.formats.tei.pages.layout import Layout
from edition.formats.tei.text.cursor import Cursor
from edition.formats.tei.text.roles import role_in_zone
from edition.formats.tei.text.rules import boundaries, signs
from edition.formats.tei.text.rules.scope import Scope
from edition.formats.tei.text.traces import Traces
from edition.formats.xml import Element
from edition.source.passages import Layer, Tag
from edition.source.roles import Role, RoleOverrides
from edition.text.transcript import GAP, XML_SPACE, Break, End, Opening, Place, Transcript

_DELETED = Layer.WRITTEN | Layer.LEIDEN
_FURTHER_SPACES = re.compile(r"(?<= ) ")


class Writer:
    def __init__(self, layout: Layout, overrides: RoleOverrides) -> None:
        self.transcript = Transcript()
        self.cursor = Cursor(layout)
        self.scope = Scope()
        self.in_source = False
        self.spans: dict[str, bool] = {}
        """The id at which each open `delSpan` or `undo` ends, and whether it deletes."""
        self.traces = Traces(layout)
        self.lacking = 0
        """The layers of the witnesses that have no text here."""
        self._replacing: dict[object, int] = {}
        self._replaced = 0
        """Those of the witnesses that have other words for a lemma that began earlier."""
        self.cuts: dict[tuple[Element, bool], set[int]] = defaultdict(set)
        self.reach: Callable[[Element, bool, int], None] | None = None
        """It is called at these offsets of these text nodes."""
        self._overrides = overrides
        self._zone_aside: int | None = None

    @property
    def visible(self) -> int:
        scope = self.scope
        layers = scope.layers
        if self.spans and not scope.is_restored:
            is_deleted = all(self.spans.values())
            layers = layers & _DELETED if is_deleted else scope.undeleted or layers
        return layers & ~(self.lacking | self._replaced)

    def replace(self, lemma: object, layers: int) -> None:
        self._replacing = {key: each for key, each in self._replacing.items() if each}
        self._replacing[lemma] = layers
        self._replaced = reduce(or_, self._replacing.values())

    @contextmanager
    def scoped(self, **changes: Any) -> Iterator[None]:
        outer, self.scope = self.scope, structs.replace(self.scope, **changes)
        yield
        self.scope = outer

    @contextmanager
    def tagged(self, tag: Tag) -> Iterator[None]:
        self.transcript.events.append(Opening(tag, self.cursor.page))
        yield
        self.transcript.events.append(None)

    def bound(self, key: object) -> None:
        """A place that is wanted once the text is cut."""
        tag = Tag("anchor", {}, self.scope.role, self.visible)
        self.transcript.events += (Opening(tag, self.cursor.page, bound=key), None)

    def role_at(self, place: Place) -> Role:
        role = self.scope.role
        if not self.in_source:
            return role_in_zone(place, role, self._overrides)
        return place.zones[-1].role if place.zones and role is Role.MAIN else role

    def mark(self, tag: Tag) -> None:
        self.transcript.events += (Opening(tag, self.cursor.page), None)

    def part(self, end: End, layers: int = Layer.ALL) -> Break:
        return self.transcript.part(Break(end, self.scope.role, self.visible & layers))

    def end_line(
        self, end: End, element: Element, joins: bool | None, layers: int = Layer.ALL
    ) -> None:
        line = self.cursor.line
        role = self.role_at(line) if line else self.scope.role
        self.transcript.part(Break(end, role, self.visible & layers, joins, element.sourceline))

    def space(self, layers: int) -> None:
        self.transcript.space(self.scope.role, layers)

    def end_word(self, layers: int = Layer.ALL) -> None:
        self.transcript.end_word(self.scope.role, layers)

    def gap(self, may_be_in_word: bool) -> None:
        # The Leiden layer shows every gap, with just the spaces that the file has around it.
        self.write(GAP, self.visible & Layer.LEIDEN)
        if may_be_in_word:
            self.transcript.gap(self.scope.role, self.visible & ~Layer.LEIDEN, self.cursor.page)
        elif not self.scope.in_word:
            self.end_word()

    def part_from_number(self, formula: str) -> None:
        """A 2 before three quarters does not make twenty-three."""
        if formula[:1].isalnum() and self.transcript.last_character(self.scope.role).isalnum():
            self.space(self.visible)

    def embedded(self, text: str, is_aside: bool) -> None:
        """The text of a formula, a drawing or an example, which is shown in another form."""
        if is_aside and self.scope.role is Role.MAIN:
            with self.scoped(role=Role.NOTES):
                self.write(text, self.visible)
                self.part(End.ASIDE)
        elif text.strip():
            self.write(text.strip(), self.visible)
        self.end_word()

    def text(self, text: str, element: Element, is_tail: bool) -> None:
        """A text node of the file."""
        node = None if self.scope.is_copy else (element, is_tail)
        if self.cuts and self.reach and node and (cuts := self.cuts.pop(node, None)):
            for start, end in pairwise([0, *sorted(cuts), len(text)]):
                if start < end:
                    self.text(text[start:end], element, is_tail)
                self.reach(element, is_tail, end)
        elif self.scope.keeps_space:
            self._preserved(text, node)
        else:
            self.write(text, self.visible, node)

    def _preserved(self, text: str, node: object) -> None:
        """Its lines are blocks, and spaces that would collapse are no-break spaces."""
        lines = text.expandtabs(4).split("\n")
        for number, line in enumerate(lines):
            if number:
                self.part(End.BLOCK)
                indent = len(line) - len(line.lstrip(" "))
                is_inner = number < len(lines) - 1
                line = "\xa0" * indent + line[indent:] if line.strip() else "\xa0" * is_inner
            if line:
                self.write(_FURTHER_SPACES.sub("\xa0", line), self.visible, node)

    def write(self, text: str, layers: int, node: object = None) -> None:
        """Characters with no `node` are our own, and not the file's."""
        cursor, scope = self.cursor, self.scope
        role, initial = scope.role, scope.in_initial
        places: tuple[Place, ...] = ()
        if not (layers or node):
            return
        if cursor.page and text.strip(XML_SPACE):
            places = () if scope.is_placeless else cursor.places()
        elif cursor.line:
            role = self.role_at(cursor.line)
        if places:
            role = self.role_at(places[0])
            initial = initial or boundaries.holds_drop_capital(places[0])
            if role is not scope.role and self._zone_aside != id(places[0].zones[0]):
                # Where only its zone sets text aside, no element parts it from the last such.
                self.transcript.part(Break(End.ASIDE, role, Layer.ALL))
                self._zone_aside = id(places[0].zones[0])
        if scope.is_lost and node and layers & Layer.DIPLOMATIC and text.strip(XML_SPACE):
            dots = signs.lost_letters(text)
            self.transcript.write(dots, role, Layer.DIPLOMATIC, cursor.page, places, None, False)
            layers &= ~Layer.DIPLOMATIC
        traces = self.traces.current
        self.transcript.write(text, role, layers, cursor.page, places, node, initial, traces)
