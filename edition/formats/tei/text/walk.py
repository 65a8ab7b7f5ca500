"""The one walk over a text. It makes the characters, their places and the markup together."""

from collections.abc import Iterable

from msgspec.structs import replace

from edition.formats.tei import elements, warnings
from edition.formats.tei.apparatus.entries import cited
from edition.formats.tei.apparatus.places import Point
from edition.formats.tei.elements import Treatment
from edition.formats.tei.embedded.read import read_embedded
from edition.formats.tei.text.entries import Entries
from edition.formats.tei.text.milestones import Milestones
from edition.formats.tei.text.names import PLAIN, Names
from edition.formats.tei.text.plan import Plan
from edition.formats.tei.text.roles import role_of_element
from edition.formats.tei.text.rules import alternatives, boundaries, signs
from edition.formats.tei.text.rules.copies import Copies
from edition.formats.tei.text.rules.scope import Scope
from edition.formats.tei.text.scoping import NARROWING, narrow
from edition.formats.tei.text.tagging import Tagger
from edition.formats.tei.text.tokens import Tokens
from edition.formats.tei.text.writing import Writer
from edition.formats.xml import TEI, Element
from edition.source.conventions import LEIDEN
from edition.source.pages import Level, Page
from edition.source.passages import Layer, Tag
from edition.source.roles import Role
from edition.source.versions import Reading
from edition.text.moving import Stretch
from edition.text.transcript import End, Place

Places = tuple[Place, ...]

_MILESTONES = elements.treated_as(Treatment.MILESTONE)
_TOKENS = elements.treated_as(Treatment.TOKEN)
_EMBEDDED = elements.treated_as(Treatment.EMBEDDED)
# White space between their children is indentation.
_ELEMENT_ONLY = elements.treated_as(Treatment.FORK, Treatment.TOKEN) | {"index"}
_FIELDS = elements.treated_as(Treatment.FIELD) | {"ptr", "ref"}
# Their children are fields where they have no text of their own.
_LISTING = ("bibl", "form", "sense")
_LIMITS = ("lacunaEnd", "lacunaStart", "witEnd", "witStart")


class Walk:
    def __init__(self, plan: Plan, copies: Copies) -> None:
        self._plan, self._copies = plan, copies
        self._places, self._moves = plan.layout.places, plan.moves
        self._out = Writer(plan.layout, plan.roles)
        self.transcript = self._out.transcript
        self._names = Names(plan.tree)
        self._entries = Entries(self._out, plan.apparatus, plan.versions, self._read)
        self.written_entries = self._entries.written
        self.tagger = Tagger(self._out, plan, self._names, self._entries.readings)
        self._milestones = Milestones(self._out, plan)
        self._entries.variants.on_limit = self._milestones.follow_present
        self._tokens = Tokens(self._out, plan.ids, plan.moves)

    def text(self) -> None:
        self._out.scope = Scope(layers=self._plan.versions.outermost)
        for text in self._plan.texts:
            self._out.cursor.expects_lines = text.find(f".//{TEI}lb") is not None
            self._child(text)
        self._entries.finish()

    def source(self, page: Page, surface: Element, elements: Iterable[Element], role: Role) -> None:
        """Read one page from `sourceDoc`. Its main text takes the roles of its zones."""
        out = self._out
        out.in_source, out.scope, out.cursor.expects_lines = True, Scope(role), False
        out.cursor.turn(Place(page))
        out.part(End.PAGE if role is Role.MAIN else End.ASIDE)
        out.mark(Tag("pb", {}, role, Layer.ALL))
        if surface.text and role is Role.MAIN:
            out.text(surface.text, surface, False)
        for element in elements:
            self._child(element)
            if element.tail and role is Role.MAIN:
                out.text(element.tail, element, True)

    def finish(self) -> None:
        """Move what is read elsewhere than it stands, and report what could not be honoured."""
        for order in self._moves.apply(self.transcript):
            self._names.unhonoured(
                order, "<transpose> whose pointers lead to no separate stretches"
            )
        for change in self._plan.revisions.dangling:
            self._plan.tree.warn(warnings.DANGLING_POINTER, change, change.get("target", ""))
        self._names.report()
        paged = self._out.traces.paged
        for version in self._plan.versions.all:
            # Where one witness has pages of its own, the text's pages are not another's.
            version.has_own_pages = version.kind == "witness" and bool(paged)
        # The entries call back, and a cycle would keep the tree until garbage is next collected.
        self._out.reach = None
        del self._entries

    def _child(self, element: Element, alternative: int | None = None) -> None:
        moves = self._moves
        if not (name := PLAIN.get(element.tag) or self._names.of(element)):
            return
        if not moves.watched or self._out.scope.is_copy:
            self._element(element, name, alternative)
        elif element in moves.written_at:
            self._out.end_word(Layer.WRITTEN)
            self._watched(moves.written_at[element], "seg", alternative)
            self._out.space(self._out.scope.layers & Layer.WRITTEN)
        elif element in moves.read_at:
            moves.read_at[element] = len(self.transcript.events)
        elif element in moves.watched:
            self._watched(element, name, alternative)
        else:
            self._element(element, name, alternative)

    def _watched(self, element: Element, name: str, alternative: int | None) -> None:
        start = len(self.transcript.events)
        self._element(element, PLAIN.get(element.tag, name), alternative)
        self._moves.stretches[element] = Stretch(start, len(self.transcript.events))

    def _read(self, element: Element, name: str) -> None:
        """A part of an entry. Without a `name`, it is read as what it is."""
        if name:
            self._element(element, name, None)
        else:
            self._child(element)

    def _element(self, element: Element, name: str, alternative: int | None) -> None:
        out = self._out
        outer = out.scope
        places = self._places.get(element, ())
        if name in _MILESTONES:
            self._milestone(element, name, places)
            return
        if name == "app" and element in self._plan.apparatus.entries:
            self._entries.read(element)
            return
        places = places and self._followed(name, places)
        is_source = (
            name == "bibl" and self._plan.apparatus.entries and boundaries.cites_a_source(element)
        )
        name = "note" if is_source else name
        if alternative is not None:
            out.scope = replace(outer, layers=outer.layers & alternative)
        elif name in _TOKENS:
            self._tokens.begin(element, name)
        elif name in NARROWING or self._plan.spaced or self._plan.revisions.cancelled:
            narrow(out, self._plan, element, name)
        is_aside = name in elements.ASIDES and name != "lem"
        if places or is_aside or name in elements.BLOCKS:
            self._set_apart(element, name, places, is_aside)
        elif not out.scope.in_word and boundaries.is_set_off(element, name):
            out.end_word()
            self._enclose(element, name)
            out.end_word()
        else:
            self._enclose(element, name)
        out.scope = outer
        if name == "w":
            self._tokens.end(element)
        elif name in elements.FIELDS and not outer.in_word and boundaries.abuts_next_word(element):
            out.end_word()

    def _milestone(self, element: Element, name: str, places: Places) -> None:
        entries = self._entries
        tag = self.tagger.tag(element, self._milestones.read(element, name, places), places)
        self.transcript.events += (self.tagger.opening(element, tag, None), None)
        if name in _LIMITS:
            # Its witness's own text gets a sign where that really begins or ends.
            tag.layers &= ~self._plan.versions.of_witnesses
            tag.reading = Reading(cited(element, "wit"), [], is_first=False)
            entries.variants.resume(element)
            entries.variants.break_off(element)
        if entries.points:
            entries.reach(Point(element, False))
            entries.reach(Point(element, True))
        if element.text or len(element):
            # It should be empty, but `<lb>a line</lb>` occurs.
            self._content(element, name)

    def _followed(self, name: str, places: Places) -> Places:
        """Another witness's zones would take the text to that witness's page."""
        out = self._out
        if name == "lem" and self._plan.versions.witnesses:
            # Where it points to several, or to a line, the breaks say better where each word is.
            is_word = len(places) == 1 and any(z.level is Level.WORD for z in places[0].zones)
            if places[0].page is not out.cursor.page or (out.cursor.line and not is_word):
                return ()
        return () if out.scope.is_copy or out.scope.is_detached else places

    def _set_apart(self, element: Element, name: str, places: Places, is_aside: bool) -> None:
        """A block, an aside, or anything with a place of its own."""
        out, cursor = self._out, self._out.cursor
        level = places[0].zones[-1].level if places and places[0].zones else Level.REGION
        is_region = name in ("zone", "surface") and level is Level.REGION
        end = None
        if is_aside or is_region or name in elements.BLOCKS:
            outer = out.scope
            role = role_of_element(element, name, outer.role, self._plan.roles)
            if role is not outer.role or outer.in_word:
                out.scope = replace(outer, role=role, in_word=False, is_lost=False)
            if places:
                out.scope = replace(out.scope, role=(role := out.role_at(places[0])))
            is_aside = role is not Role.MAIN and (is_aside or role is not outer.role)
            end = End.ASIDE if is_aside else boundaries.block_end(name, bool(places))
        if not cursor.page or not (places or is_aside):
            self._enclose(element, name, end)
            return
        mark = cursor.bookmark()
        if is_aside and not boundaries.takes_the_line(element):
            cursor.step_aside()
        begins_line = bool(places) and self._milestones.move(element, places, bool(end))
        self._enclose(element, name, end, places, begins_line)
        cursor.leave(mark, resume=is_aside or (begins_line and not end))
        if end and not is_aside and places[0].zones:
            cursor.line = None
        if out.in_source and level is Level.WORD:
            out.end_word()

    def _enclose(
        self,
        element: Element,
        name: str,
        end: End | None = None,
        places: Places = (),
        begins_line: bool = False,
    ) -> None:
        out, events = self._out, self.transcript.events
        tag = self.tagger.tag(element, name, places)
        parted = Layer.ALL
        if (
            name in ("l", "lg")
            and self._plan.convention is LEIDEN
            and boundaries.is_in_lines(element)
        ):
            # On the stone a verse ends in the middle of a line.
            tag.layers &= (parted := ~Layer.LEIDEN)
            out.space(out.visible & Layer.LEIDEN)
        after = out.part(end, parted) if end else None
        embedded = read_embedded(element, name, self._plan.tree) if name in _EMBEDDED else None
        if embedded:
            tag.embedded = embedded.html
            out.part_from_number(embedded.text)
        events.append(self.tagger.opening(element, tag, after))
        if self._entries.points:
            self._entries.reach(Point(element, False))
        if begins_line:
            out.mark(Tag("lb", {}, out.scope.role, out.scope.layers, tag.zone))
        if embedded:
            out.embedded(embedded.text, embedded.is_aside)
        elif tag.meaning == "lost" and any(element.itertext("*")):
            out.write("[", out.visible & Layer.DIPLOMATIC)
            self._content(element, name)
            out.write("]", out.visible & Layer.DIPLOMATIC)
        elif len(element) or name == "gap":
            self._content(element, name)
        else:
            self._text(element, name)
        if self._entries.points:
            self._entries.reach(Point(element, True))
        if end:
            out.part(end, parted)
        events.append(None)

    def _content(self, element: Element, name: str) -> None:
        out = self._out
        if name == "gap":
            out.gap(boundaries.may_be_in_word(element))
        is_choice = name == "choice" or (name in _TOKENS and alternatives.has_levels(element))
        layers = alternatives.alternatives(element, self._plan.versions) if is_choice else {}
        # A line's zone may have its text twice: in `line`, and word by word.
        only = element.find(TEI + "line") if name == "zone" and out.cursor.line else None
        is_prose = name not in _ELEMENT_ONLY and name != "gap"
        is_plain = not self._moves.watched
        is_record = name in elements.RECORDS
        if is_record or name in _LISTING:
            self.tagger.listed.update(boundaries.listed_fields(element, is_record))
        if (text := element.text) and (is_prose or not boundaries.is_indentation(text, name)):
            out.text(text, element, False)
        for child in element:
            if only is None or child is only:
                # Nearly every element is a plain one, and the stack has room for few calls.
                if is_plain and (child_name := PLAIN.get(child.tag)):
                    self._element(child, child_name, layers.get(child) if layers else None)
                else:
                    self._child(child, layers.get(child))
            if is_record or (name in _LISTING and child in self.tagger.listed):
                out.end_word()
            if (text := child.tail) and (is_prose or not boundaries.is_indentation(text, name)):
                out.text(text, child, True)

    def _text(self, element: Element, name: str) -> None:
        """The content of an element that has no children."""
        out = self._out
        if (text := element.text) and not (text.isspace() and element.get("copyOf")):
            out.text(text, element, False)
        elif element.get("copyOf"):
            with self._copies.original(element) as original:
                if original is not None:
                    with out.scoped(is_copy=True):
                        (self._content if len(original) else self._text)(original, name)
        elif name == "g":
            forms = signs.declared_forms(element, self._plan.ids, self._plan.tree)
            if forms is None:
                self._names.count(warnings.UNKNOWN_SIGN, element, signs.described(element))
            for form, layers in ({signs.UNKNOWN: Layer.ALL} if forms is None else forms).items():
                out.write(form, out.visible & layers, (element, False))
        elif name in _FIELDS and (text := signs.from_attributes(element, name, self._plan.ids)):
            out.write(text, out.visible)
