"""Writing characters and breaks into the transcript, at the place and in the scope of the walk."""

import re

from msgspec.structs import replace

from edition.formats.tei.pages.layout import Layout
from edition.formats.tei.text.cursor import Cursor
from edition.formats.tei.text.roles import role_in_zone
from edition.formats.tei.text.rules import boundaries, signs
from edition.formats.tei.text.rules.scope import Scope
from edition.formats.xml import Element
from edition.source.passages import Layer, Tag
from edition.source.roles import Role, RoleOverrides
from edition.text.transcript import XML_SPACE, Break, End, Opening, Place, Transcript

_FURTHER_SPACES = re.compile(r"(?<= ) ")


class Writer:
    def __init__(self, layout: Layout, overrides: RoleOverrides) -> None:
        self.transcript = Transcript()
        self.cursor = Cursor(layout)
        self.scope = Scope()
        self.in_source = False
        self.spans: dict[str, bool] = {}
        """The id at which each open `delSpan` or `undo` ends, and whether it deletes."""
        self._overrides = overrides
        self._zone_aside: int | None = None

    @property
    def visible(self) -> int:
        scope = self.scope
        if not self.spans or scope.is_restored:
            return scope.layers
        if all(self.spans.values()):
            return scope.layers & Layer.WRITTEN
        return scope.undeleted or scope.layers

    def role_at(self, place: Place) -> Role:
        role = self.scope.role
        if not self.in_source:
            return role_in_zone(place, role, self._overrides)
        return place.zones[-1].role if place.zones and role is Role.MAIN else role

    def mark(self, tag: Tag) -> None:
        self.transcript.events += (Opening(tag, self.cursor.page), None)

    def part(self, end: End) -> Break:
        return self.transcript.part(Break(end, self.scope.role, self.visible))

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
        if may_be_in_word:
            self.transcript.gap(self.scope.role, self.visible, self.cursor.page)
        elif not self.scope.in_word:
            self.end_word()

    def part_from_number(self, formula: str) -> None:
        """A 2 before three quarters does not make twenty-three."""
        if formula[:1].isalnum() and self.transcript.last_character(self.scope.role).isalnum():
            self.space(self.visible)

    def embedded(self, text: str, is_aside: bool) -> None:
        """The text of a formula, a drawing or an example, which is shown in another form."""
        outer = self.scope
        if is_aside and outer.role is Role.MAIN:
            self.scope = replace(outer, role=Role.NOTES)
            self.write(text, self.visible)
            self.part(End.ASIDE)
            self.scope = outer
        elif text.strip():
            self.write(text.strip(), self.visible)
        self.end_word()

    def text(self, text: str, element: Element, is_tail: bool) -> None:
        """A text node of the file."""
        node = None if self.scope.is_copy else (element, is_tail)
        if self.scope.keeps_space:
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
        if cursor.page and text.strip(XML_SPACE):
            places = cursor.places()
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
        self.transcript.write(text, role, layers, cursor.page, places, node, initial)
