"""The one walk over a text. It makes the characters, their places and the markup together."""

from collections.abc import Iterable

from edition.formats.tei import vocabulary
from edition.formats.tei.pages.layout import Layout
from edition.formats.tei.pointers import pointed_ids
from edition.formats.tei.text import alternatives, boundaries
from edition.formats.tei.text.cursor import Cursor
from edition.formats.tei.text.roles import role_in_zone, role_of_element
from edition.formats.tei.text.tagging import Tagger
from edition.formats.xml import TEI, XML_ID, Element, local_name, without_namespace
from edition.source.pages import Level, Page
from edition.source.passages import Layer, Tag
from edition.source.roles import Role, RoleOverrides
from edition.text.transcript import XML_SPACE, Break, End, Opening, Place, Transcript

Places = tuple[Place, ...]


class Walk:
    def __init__(self, layout: Layout, ids: dict[str, Element], overrides: RoleOverrides) -> None:
        self.transcript = Transcript()
        self.tagger = Tagger(ids)
        self._places, self._ids, self._overrides = layout.places, ids, overrides
        self._cursor = Cursor(layout)
        self._in_source = False
        # What the enclosing elements say.
        self._role = Role.MAIN
        self._layers = Layer.ALL
        self._in_word = self._in_initial = False
        # What earlier elements say.
        self._deleted_until: set[str] = set()
        self._deletion_began_word = False
        self._transposed: dict[Element, Element] = {}
        self._moved: set[Element] = set()
        self._zone_aside: int | None = None

    def text(self, texts: Iterable[Element]) -> None:
        for text in texts:
            self._cursor.expects_lines = text.find(f".//{TEI}lb") is not None
            self._transposed = alternatives.transpositions(text, self._ids)
            self._moved = set(self._transposed.values())
            self._element(text, local_name(text))

    def source(self, page: Page, surface: Element, elements: Iterable[Element], role: Role) -> None:
        """Read one page from `sourceDoc`. Its main text takes the roles of its zones."""
        self._in_source, self._role, self._cursor.expects_lines = True, role, False
        self._cursor.turn(Place(page))
        self._part(End.PAGE if role is Role.MAIN else End.ASIDE)
        self._mark(Tag("pb", {}, role, Layer.ALL))
        if surface.text and role is Role.MAIN:
            self._write(surface.text, surface, False)
        for element in elements:
            self._element(element, local_name(element))
            if element.tail and role is Role.MAIN:
                self._write(element.tail, element, True)

    def _element(self, element: Element, name: str, alternative: int | None = None) -> None:
        places = self._places.get(element, ())
        if name in vocabulary.MILESTONES:
            self._milestone(element, name, places)
            return
        outer = self._role, self._layers, self._in_word, self._in_initial
        self._narrow(element, name, alternative)
        is_aside = name in vocabulary.ASIDES and not alternatives.is_in_the_text(element, name)
        if places or is_aside or name in vocabulary.BLOCKS:
            self._set_apart(element, name, places, is_aside)
        elif not self._in_word and boundaries.is_set_off(element, name):
            self.transcript.end_word(self._role)
            self._enclose(element, name)
            self.transcript.end_word(self._role)
        else:
            self._enclose(element, name)
        self._role, self._layers, self._in_word, self._in_initial = outer
        if name in vocabulary.FIELDS and boundaries.abuts_next_word(element):
            self.transcript.end_word(self._role)

    def _narrow(self, element: Element, name: str, alternative: int | None) -> None:
        """Take on what the element says about its content."""
        if alternative is not None:
            self._layers &= alternative
        elif name in alternatives.LAYERED:
            self._part_revisions(element, name)
            self._layers = alternatives.layers_of(element, name, self._layers)
        elif name in vocabulary.TOKENS:
            self._in_word = self._in_word or name == "w"
            if boundaries.clings(element):
                self.transcript.close_up(self._role)
        elif name in ("hi", "seg", "c") and not self._in_initial:
            self._in_initial = boundaries.marks_drop_capital(element) or (
                name == "hi"
                and element not in self._places
                and boundaries.looks_like_drop_capital(element)
            )

    def _part_revisions(self, element: Element, name: str) -> None:
        """Words that replace one another are not one word, though no space parts them."""
        if name == "del":
            self._deletion_began_word = not self.transcript.ends_in_letter(self._role)
            if alternatives.follows_deletion(element) or not self._layers & Layer.UNBROKEN:
                self.transcript.space(self._role, Layer.UNBROKEN)
            if alternatives.follows_whole_addition(element):
                self.transcript.space(self._role, self._layers & Layer.DIPLOMATIC)
        elif (
            name == "add" and self._deletion_began_word and alternatives.ends_revised_word(element)
        ):
            self.transcript.space(self._role, self._layers & Layer.DIPLOMATIC)

    def _set_apart(self, element: Element, name: str, places: Places, is_aside: bool) -> None:
        """A block, an aside, or anything with a place of its own."""
        level = places[0].zones[-1].level if places and places[0].zones else Level.REGION
        is_region = name in ("zone", "surface") and level is Level.REGION
        end = None
        if is_aside or is_region or name in vocabulary.BLOCKS:
            outer = self._role
            self._role = role_of_element(element, name, outer, self._overrides)
            self._role = self._role_at(places[0]) if places else self._role
            is_aside = self._role is not Role.MAIN and (is_aside or self._role is not outer)
            end = End.ASIDE if is_aside else boundaries.block_end(name, bool(places))
        self._in_word = self._in_word and not end
        if not self._cursor.page or not (places or is_aside):
            self._enclose(element, name, end)
            return
        mark = self._cursor.bookmark()
        if is_aside and not boundaries.takes_the_line(element):
            self._cursor.step_aside()
        begins_line = bool(places) and self._move(element, places, bool(end))
        self._enclose(element, name, end, places, begins_line)
        self._cursor.leave(mark, resume=is_aside or (begins_line and not end))
        if end and not is_aside and places[0].zones:
            self._cursor.line = None
        if self._in_source and level is Level.WORD:
            self.transcript.end_word(self._role)

    def _move(self, element: Element, places: Places, is_block: bool) -> bool:
        """Go where an element points, and say whether that begins a line."""
        cursor = self._cursor
        page, line = cursor.page, cursor.line
        cursor.enter(element, places, is_block)
        if cursor.page is not page:
            self._part(End.PAGE)
        begins_line = cursor.line is not None and cursor.line is not line
        if begins_line:
            self._end_line(End.LINE, element)
        return begins_line

    def _enclose(
        self,
        element: Element,
        name: str,
        end: End | None = None,
        places: Places = (),
        begins_line: bool = False,
    ) -> None:
        events = self.transcript.events
        tag = self._tag(element, name, places)
        after = self._part(end) if end else None
        events.append(Opening(tag, self._cursor.page, after))
        if begins_line:
            self._mark(Tag("lb", {}, self._role, self._layers, tag.zone))
        if len(element):
            self._content(element, name)
        elif text := element.text:
            self._write(text, element, False)
        elif name == "g":
            self._write_declared(element)
        if end:
            self._part(end)
        events.append(None)

    def _content(self, element: Element, name: str) -> None:
        is_choice = name == "choice" or (
            name in vocabulary.TOKENS and alternatives.has_levels(element)
        )
        layers = alternatives.alternatives(element) if is_choice else {}
        # A line's zone may have its text twice: in `line`, and word by word.
        only = element.find(TEI + "line") if name == "zone" and self._cursor.line else None
        is_prose = name not in vocabulary.ELEMENT_ONLY
        if (text := element.text) and (is_prose or not boundaries.is_indentation(text, name)):
            self._write(text, element, False)
        for child in element:
            child_name = without_namespace(child.tag)
            if child in self._transposed:
                self._transpose(self._transposed[child])
            elif child_name not in vocabulary.SILENT and (only is None or child is only):
                moved = child in self._moved
                self._element(child, child_name, Layer.EDITED if moved else layers.get(child))
            if (text := child.tail) and (is_prose or not boundaries.is_indentation(text, name)):
                self._write(text, child, True)

    def _write_declared(self, g: Element) -> None:
        outer = self._layers
        for form, layers in alternatives.declared_forms(g, self._ids).items():
            self._layers = outer & layers
            self._write(form, g, False)
        self._layers = outer

    def _transpose(self, moved: Element) -> None:
        """The stretch is written here, and read where it stands in the file."""
        self.transcript.end_word(self._role)
        self._element(moved, local_name(moved), Layer.WRITTEN)
        self.transcript.space(self._role, self._layers & Layer.WRITTEN)

    def _milestone(self, element: Element, name: str, places: Places) -> None:
        cursor = self._cursor
        if name == "lb":
            page = cursor.page
            if page:
                cursor.begin_line(element, places)
            self._end_line(End.LINE if cursor.page is page else End.PAGE, element)
        elif name == "delSpan":
            self._deleted_until.update(self._ids.keys() & pointed_ids(element, "spanTo"))
        elif places or name in ("pb", "cb", "gb"):
            cursor.begin_area(element, places)
            self._end_line(End.PAGE, element)
            # The page breaks of other editions are mere milestones.
            name = "milestone" if name == "pb" and not places else name
        elif element.get("unit", "").startswith("tei:") and not element.get("spanTo"):
            self._part(End.BLOCK)
        self._mark(self._tag(element, name, places))
        if element.text or len(element):
            # It should be empty, but `<lb>a line</lb>` occurs.
            self._content(element, name)

    def _tag(self, element: Element, name: str, places: Places) -> Tag:
        if self._deleted_until:
            self._deleted_until.discard(element.get(XML_ID, ""))
        is_here = places and places[0].zones and places[0].page is self._cursor.page
        zone = places[0].zones[-1].id if is_here else ""
        return self.tagger.tag(element, name, self._role, self._visible(), zone)

    def _mark(self, tag: Tag) -> None:
        self.transcript.events += (Opening(tag, self._cursor.page), None)

    def _part(self, end: End) -> Break:
        return self.transcript.part(Break(end, self._role, self._visible()))

    def _end_line(self, end: End, element: Element) -> None:
        line, joins = self._cursor.line, boundaries.joins(element, self._in_word)
        role = self._role_at(line) if line else self._role
        self.transcript.part(Break(end, role, self._visible(), joins, element.sourceline))

    def _visible(self) -> int:
        return self._layers & Layer.WRITTEN if self._deleted_until else self._layers

    def _role_at(self, place: Place) -> Role:
        if not self._in_source:
            return role_in_zone(place, self._role, self._overrides)
        return place.zones[-1].role if place.zones and self._role is Role.MAIN else self._role

    def _write(self, text: str, element: Element, is_tail: bool) -> None:
        cursor, role, initial = self._cursor, self._role, self._in_initial
        places: Places = ()
        if cursor.page and text.strip(XML_SPACE):
            places = cursor.places()
        elif cursor.line:
            role = self._role_at(cursor.line)
        if places:
            role = self._role_at(places[0])
            initial = initial or boundaries.holds_drop_capital(places[0])
            if role is not self._role and self._zone_aside != id(places[0].zones[0]):
                # Where only its zone sets text aside, no element parts it from the last such.
                self.transcript.part(Break(End.ASIDE, role, Layer.ALL))
                self._zone_aside = id(places[0].zones[0])
        node = element, is_tail
        self.transcript.write(text, role, self._visible(), cursor.page, places, node, initial)
