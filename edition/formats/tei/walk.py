"""The one walk over a text. It makes the characters, their places and the markup together."""

import re
from collections.abc import Callable, Iterable
from functools import lru_cache

from edition.formats.tei import alternatives, vocabulary
from edition.formats.tei.casting import role_in_zone, role_of_element
from edition.formats.tei.cursor import Cursor
from edition.formats.tei.layout import Layout
from edition.formats.tei.pointers import pointed_ids
from edition.formats.xml import TEI, XML_ID, Element
from edition.source.labels import line_type, region_type
from edition.source.pages import Level, Page
from edition.source.passages import Layer, Tag
from edition.source.roles import Role, RoleOverrides
from edition.text.transcript import Break, End, Opening, Place, Transcript

_DROP_CAPITAL = re.compile(r"drop.?cap|initial|lettrine|decorinit", re.IGNORECASE)
_JOINS = {"no": True, "yes": False}
# Geometry is in the zones, and would double the size of the markup.
_NOT_SHOWN = frozenset(("points", "ulx", "uly", "lrx", "lry", "facs", "source", "change"))
_NAMING = frozenset(("ref", "key", "who", "corresp", "sameAs", "nymRef"))


def _without_namespace(name: object) -> str:
    return name.rpartition("}")[2] if isinstance(name, str) else ""


_local: Callable[[object], str] = lru_cache(maxsize=4096)(_without_namespace)


class Walk:
    def __init__(self, layout: Layout, ids: dict[str, Element], overrides: RoleOverrides) -> None:
        self.transcript = Transcript()
        self.mentions: list[tuple[Element, Tag]] = []
        self.headings: list[Element] = []
        self._places, self._ids, self._overrides = layout.places, ids, overrides
        self._cursor = Cursor(layout)
        self._role = Role.MAIN
        self._layers = Layer.ALL
        self._in_word = self._in_initial = self._in_source = self._has_lines = False
        self._began_word = False
        self._deleted_until: set[str] = set()
        self._transposed: dict[Element, bool] = {}
        self._last_written: tuple[Role, object] = Role.MAIN, None

    def text(self, texts: Iterable[Element]) -> None:
        for text in texts:
            self._has_lines = text.find(f".//{TEI}lb") is not None
            self._element(text, _local(text.tag))

    def source(self, page: Page, elements: Iterable[Element], role: Role) -> None:
        """Read one page from `sourceDoc`. Its main text takes the roles of its zones."""
        self._in_source, self._role = True, role
        self._cursor.turn(Place(page))
        self.part(End.PAGE)
        self.transcript.events += (Opening(Tag("pb", {}, role, Layer.ALL), page), None)
        for element in elements:
            self._element(element, _local(element.tag))

    def part(self, end: End, element: Element | None = None) -> Break:
        parting = Break(end, self._role, self._visible())
        if element is not None:
            inside = self._in_word or element.get("type") in ("worddiv", "inWord") or None
            parting.joins, parting.line = (
                _JOINS.get(element.get("break", ""), inside),
                element.sourceline,
            )
            if self._cursor.line:
                parting.role = self._role_at(self._cursor.line)
        return self.transcript.part(parting)

    def _element(self, element: Element, name: str, alternative: int | None = None) -> None:
        if name in vocabulary.MILESTONES:
            self._milestone(element, name)
            return
        outer = self._role, self._layers, self._in_word, self._in_initial
        self._narrow(element, name, alternative)
        places = self._places.get(element, ())
        is_block = self._is_block(name, places)
        if is_block or name in vocabulary.ASIDES or places:
            self._set_apart(element, name, places, is_block)
        else:
            self._enclose(element, name)
        self._role, self._layers, self._in_word, self._in_initial = outer
        if name == "w" and _abuts_next_word(element):
            self.transcript.space(self._role, self._layers)

    def _narrow(self, element: Element, name: str, alternative: int | None) -> None:
        """Take on what the element says about its content."""
        if alternative is not None:
            self._layers &= alternative
        elif name in alternatives.LAYERED:
            self._part_revision(element, name)
            self._layers = alternatives.layers_of(element, name, self._layers)
        elif name == "w":
            self._in_word = True
        elif name in ("hi", "seg", "c"):
            styles = (element.get(attribute, "") for attribute in ("rend", "type", "rendition"))
            self._in_initial = self._in_initial or bool(_DROP_CAPITAL.search(" ".join(styles)))

    def _part_revision(self, element: Element, name: str) -> None:
        """Whole words that replace one another are not one word, though no space parts them."""
        previous = element.getprevious()
        after_deletion = previous is not None and previous.tag == TEI + "del"
        if name == "del" and (
            not self._layers & Layer.UNBROKEN
            or (after_deletion and not (previous.tail or "").strip())
        ):
            self.transcript.space(self._role, Layer.UNBROKEN)
        elif name == "add" and after_deletion and alternatives.replaced_by(element) is not None:
            if self._began_word and alternatives.ends_word(element):
                self.transcript.space(self._role, self._layers & Layer.DIPLOMATIC)
        if name == "del":
            self._began_word = not self.transcript.ends_in_letter(self._role)

    def _is_block(self, name: str, places: tuple[Place, ...]) -> bool:
        if name in ("zone", "surface"):
            return not places or not places[0].zones or places[0].zones[-1].level is Level.REGION
        return name in vocabulary.BLOCKS

    def _set_apart(
        self, element: Element, name: str, places: tuple[Place, ...], is_block: bool
    ) -> None:
        """A block, an aside, or anything with a place of its own."""
        cursor, outer = self._cursor, self._role
        mark = cursor.bookmark()
        if not self._in_source and (is_block or name in vocabulary.ASIDES):
            self._role = role_of_element(element, name, outer, self._overrides)
        elif name in vocabulary.ASIDES:
            self._role = role_of_element(element, name, outer, {})
        if places and (is_block or name in vocabulary.ASIDES or self._in_source):
            self._role = self._role_at(places[0])
        is_aside = self._role is not Role.MAIN and (
            self._role is not outer or name in vocabulary.ASIDES
        )
        if is_aside and not self._takes_the_line(element):
            cursor.step_aside()
        is_block = is_block or (name in vocabulary.ASIDES and name != "rdg")
        begins_line = bool(places) and self._move(element, places, is_block or is_aside)
        end = End.ASIDE if is_aside else _block_end(name, places) if is_block else None
        self._in_word = self._in_word and not end
        self._enclose(element, name, places, end, begins_line)
        if places or is_aside:
            cursor.leave(mark, resume=is_aside or (begins_line and not is_block))
            if places and places[0].zones and is_block and not is_aside:
                cursor.line = None

    def _takes_the_line(self, aside: Element) -> bool:
        """In `<lb/><fw>…</fw>`, the line that has just begun is the aside's own."""
        previous = aside.getprevious()
        if previous is None or previous.tag != TEI + "lb":
            return False
        return not ((previous.tail or "") + (aside.tail or "")).strip()

    def _move(self, element: Element, places: tuple[Place, ...], is_block: bool) -> bool:
        """Go where an element points, and say whether that begins a line."""
        cursor = self._cursor
        page, line = cursor.page, cursor.line
        cursor.enter(element, places, is_block)
        if cursor.page is not page:
            self.part(End.PAGE)
        begins_line = cursor.line is not None and cursor.line is not line
        if begins_line:
            self.part(End.LINE, element)
        return begins_line

    def _enclose(
        self,
        element: Element,
        name: str,
        places: tuple[Place, ...] = (),
        end: End | None = None,
        begins_line: bool = False,
    ) -> None:
        events = self.transcript.events
        is_set_off = name in vocabulary.SET_OFF and not self._in_word
        if is_set_off:
            self.transcript.space(self._role, self._layers)
        tag = self._tag(element, name, places)
        after = self.part(end) if end else None
        events.append(Opening(tag, self._cursor.page, after))
        if begins_line:
            lb = Tag("lb", {}, self._role, self._layers, tag.zone)
            events += (Opening(lb, self._cursor.page), None)
        self._content(element, name)
        if end:
            self.part(end)
        events.append(None)
        if is_set_off or (name == "zone" and self._is_word_zone(places)):
            self.transcript.space(self._role, self._layers)

    def _is_word_zone(self, places: tuple[Place, ...]) -> bool:
        return self._in_source and bool(places) and places[0].zones[-1].level is Level.WORD

    def _content(self, element: Element, name: str) -> None:
        is_choice = name == "choice" or (name == "w" and alternatives.has_levels(element))
        layers = alternatives.alternatives(element) if is_choice else {}
        # A line's zone may have its text twice: in `line`, and word by word.
        only = element.find(TEI + "line") if name == "zone" and self._cursor.line else None
        keeps_spaces = name not in vocabulary.ELEMENT_ONLY
        if (text := element.text) and (keeps_spaces or not _is_indentation(text, name)):
            self._write(text, element, False)
        for child in element:
            child_name = _local(child.tag)
            if (
                child_name
                and child_name not in vocabulary.SILENT
                and (only is None or child is only)
            ):
                self._child(child, child_name, layers.get(child))
            if (text := child.tail) and (keeps_spaces or not _is_indentation(text, name)):
                self._write(text, child, True)

    def _child(self, child: Element, name: str, alternative: int | None) -> None:
        if name == "ptr" and child.get("type") == "transposition-orig":
            self._transpose(child)
        elif child in self._transposed:
            self._element(child, name, Layer.EDITED)
        else:
            self._element(child, name, alternative)

    def _transpose(self, ptr: Element) -> None:
        """The stretch is written where the pointer is, and read where it stands in the file."""
        for name in pointed_ids(ptr, "target"):
            moved = self._ids.get(name)
            if moved is not None and moved not in self._transposed and ptr not in moved.iter():
                self._transposed[moved] = True
                self._element(moved, _local(moved.tag), Layer.WRITTEN)
                self.transcript.space(self._role, self._layers & Layer.WRITTEN)

    def _milestone(self, element: Element, name: str) -> None:
        cursor, places = self._cursor, self._places.get(element, ())
        if name == "lb":
            page = cursor.page
            cursor.begin_line(element, places)
            self.part(End.LINE if cursor.page is page else End.PAGE, element)
        elif name == "delSpan":
            self._deleted_until.update(set(pointed_ids(element, "spanTo")) & self._ids.keys())
        elif places or name in ("pb", "cb", "gb"):
            name = self._turn(element, name, places)
        elif element.get("unit", "").startswith("tei:") and not element.get("spanTo"):
            self.part(End.BLOCK)
        tag = self._tag(element, name, places)
        self.transcript.events += (Opening(tag, cursor.page), None)

    def _turn(self, element: Element, name: str, places: tuple[Place, ...]) -> str:
        """A page or column begins. The page breaks of other editions are mere milestones."""
        cursor = self._cursor
        if places and places[0].zones and places[0].zones[-1].level is not Level.REGION:
            cursor.begin_line(element, places)
        elif cursor.page and (places or name == "cb"):
            cursor.turn(places[0] if places else Place(cursor.page))
            if self._has_lines:
                cursor.begin_line(element.makeelement("lb"), ())
        self.part(End.PAGE, element)
        return "milestone" if name == "pb" and not places else name

    def _tag(self, element: Element, name: str, places: tuple[Place, ...]) -> Tag:
        attributes = {
            local: value
            for key, value in element.items()
            if (local := _local(key)) not in _NOT_SHOWN
        }
        zone = places[0].zones[-1].id if places and places[0].zones else ""
        name = "div" if name in vocabulary.DIVISIONS else name
        tag = Tag(name, attributes, self._role, self._visible(), zone)
        if self._deleted_until:
            self._deleted_until.discard(element.get(XML_ID, ""))
        if name in vocabulary.MENTIONS and element not in self._transposed:
            self._note_mention(element, tag)
        elif name == "head" and self._role is Role.MAIN and _heads_division(element):
            tag.heading = len(self.headings)
            self.headings.append(element)
        return tag

    def _note_mention(self, element: Element, tag: Tag) -> None:
        """A speech mentions its speaker where the name stands, if it stands anywhere."""
        parent = element.getparent()
        if tag.name == "speaker" and parent is not None and parent.get("who"):
            element = parent
        elif (tag.name == "sp" and element.find(TEI + "speaker") is not None) or (
            _NAMING.isdisjoint(tag.attributes) and tag.name not in ("bibl", "date", "origDate")
        ):
            return
        tag.mention = len(self.mentions)
        self.mentions.append((element, tag))

    def _visible(self) -> int:
        return self._layers & Layer.WRITTEN if self._deleted_until else self._layers

    def _role_at(self, place: Place) -> Role:
        if not self._in_source:
            return role_in_zone(place, self._role, self._overrides)
        return place.zones[-1].role if place.zones and self._role is Role.MAIN else self._role

    def _write(self, text: str, element: Element, is_tail: bool) -> None:
        cursor, role, initial = self._cursor, self._role, self._in_initial
        if text.isspace() and not text.strip(" \t\r\n"):
            self.transcript.space(
                self._role_at(cursor.line) if cursor.line else role, self._visible()
            )
            return
        places = cursor.places() if cursor.page else ()
        if places:
            role = self._role_at(places[0])
            initial = initial or _is_initial(places[0])
            if role is not self._role:
                self._end_aside_of_zone(role, places[0])
        node = element, is_tail
        self.transcript.write(text, role, self._visible(), cursor.page, places, node, initial)

    def _end_aside_of_zone(self, role: Role, place: Place) -> None:
        """Where only its zone sets text aside, no element ends it, so the next such zone does."""
        if self._last_written != (role, id(place.zones[0])) and role is not Role.MAIN:
            self.transcript.part(Break(End.ASIDE, role, Layer.ALL))
        self._last_written = role, id(place.zones[0])


def _block_end(name: str, places: tuple[Place, ...]) -> End:
    is_layout = name in vocabulary.LAYOUT_BLOCKS or (
        bool(places) and name in ("p", "l", "lg", "div")
    )
    return End.REGION if is_layout else End.BLOCK


def _is_indentation(text: str, parent: str) -> bool:
    return text.isspace() and (parent != "mod" or "\n" in text)


def _abuts_next_word(word: Element) -> bool:
    """Tokenised files leave out the spaces, and say with `@join` or `@part` where there is none."""
    following = word.getnext()
    if word.tail or following is None or following.tag != word.tag:
        return False
    joined = word.get("join") in ("right", "both") or following.get("join") in ("left", "both")
    unspaced = (word.text or " ")[-1] >= "\u2e80"
    return not (joined or unspaced or word.get("part") in ("I", "M"))


def _heads_division(head: Element) -> bool:
    parent = head.getparent()
    is_first = next(head.itersiblings(TEI + "head", preceding=True), None) is None
    return is_first and parent is not None and _local(parent.tag) in vocabulary.DIVISIONS


def _is_initial(place: Place) -> bool:
    return any(
        (region_type if zone.level is Level.REGION else line_type)(zone.label)
        in ("DropCapitalZone", "DropCapitalLine")
        for zone in place.zones
    )
