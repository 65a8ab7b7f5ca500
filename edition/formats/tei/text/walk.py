"""The one walk over a text. It makes the characters, their places and the markup together."""

from collections.abc import Iterable

from msgspec.structs import replace

from edition.formats.tei import elements, warnings
from edition.formats.tei.elements import Treatment
from edition.formats.tei.embedded.read import read_embedded
from edition.formats.tei.members import Member
from edition.formats.tei.pages.layout import Layout
from edition.formats.tei.text.milestones import Milestones
from edition.formats.tei.text.names import PLAIN, Names
from edition.formats.tei.text.roles import role_of_element
from edition.formats.tei.text.rules import alternatives, boundaries, signs
from edition.formats.tei.text.rules.apparatus import Apparatus
from edition.formats.tei.text.rules.copies import Copies
from edition.formats.tei.text.rules.moves import Moves
from edition.formats.tei.text.rules.revisions import Revisions
from edition.formats.tei.text.rules.scope import Scope
from edition.formats.tei.text.tagging import Tagger
from edition.formats.tei.text.tokens import Tokens
from edition.formats.tei.text.writing import Writer
from edition.formats.tei.tree import Tree
from edition.formats.tei.units.references import References
from edition.formats.xml import TEI, XML_ID, Element
from edition.source.pages import Level, Page
from edition.source.passages import Layer, Tag
from edition.source.roles import Role, RoleOverrides
from edition.text.moving import Stretch
from edition.text.transcript import Break, End, Opening, Place

Places = tuple[Place, ...]

_MILESTONES = elements.treated_as(Treatment.MILESTONE)
_INTERVENTIONS = elements.treated_as(Treatment.INTERVENTION)
_TOKENS = elements.treated_as(Treatment.TOKEN)
_EMBEDDED = elements.treated_as(Treatment.EMBEDDED)
# White space between their children is indentation.
_ELEMENT_ONLY = elements.treated_as(Treatment.FORK, Treatment.TOKEN) | {"index"}
_FIELDS = elements.treated_as(Treatment.FIELD) | {"ptr", "ref"}
# Their children are fields where they have no text of their own.
_LISTING = ("bibl", "form", "sense")
_APPARATUS = ("app", "lem", "rdg")


class Walk:
    def __init__(
        self,
        member: Member,
        layout: Layout,
        tree: Tree,
        ids: dict[str, Element],
        copies: Copies,
        references: References,
        overrides: RoleOverrides,
    ) -> None:
        self._texts = [*member.texts, *member.notes]
        self._places, self._tree, self._ids = layout.places, tree, ids
        self._copies, self._overrides = copies, overrides
        self._out = Writer(layout, overrides)
        self.transcript = self._out.transcript
        self._names = Names(tree)
        self.tagger = Tagger(ids, self._names, references)
        written = [*self._texts, *(sheet.element for sheet in layout.sheets)]
        self._revisions = Revisions(written, ids)
        self._moves = Moves(self._texts, member.transpositions, ids)
        self._apparatus = Apparatus(member.headers)
        self._milestones = Milestones(self._out, self._texts, layout, ids, self._revisions)
        self._tokens = Tokens(self._out, ids, self._moves)
        self._spaced = boundaries.keeping_space(written)

    def text(self) -> None:
        for text in self._texts:
            self._out.cursor.expects_lines = text.find(f".//{TEI}lb") is not None
            self._child(text)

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
        for change in self._revisions.dangling:
            self._tree.warn(warnings.DANGLING_POINTER, change, change.get("target", ""))
        self._names.report()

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

    def _element(self, element: Element, name: str, alternative: int | None) -> None:
        out = self._out
        outer = out.scope
        places = () if outer.is_copy else self._places.get(element, ())
        if name in _MILESTONES:
            tag = self._tag(element, self._milestones.read(element, name, places), places)
            self.transcript.events += (self._opening(element, tag, None), None)
            if element.text or len(element):
                # It should be empty, but `<lb>a line</lb>` occurs.
                self._content(element, name)
            return
        self._narrow(element, name, alternative)
        is_aside = name in elements.ASIDES and not (
            name in _APPARATUS and self._apparatus.is_in_the_text(element, name)
        )
        if places or is_aside or name in elements.BLOCKS:
            self._set_apart(
                element, "rdg" if is_aside and name == "lem" else name, places, is_aside
            )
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

    def _narrow(self, element: Element, name: str, alternative: int | None) -> None:
        """Take on what the element says about its content."""
        out, revisions = self._out, self._revisions
        if alternative is not None:
            out.scope = replace(out.scope, layers=out.scope.layers & alternative)
        elif name in _INTERVENTIONS or (revisions.cancelled and element in revisions.cancelled):
            out.scope = revisions.enter(element, name, out.scope, self.transcript)
        elif name in _TOKENS:
            self._tokens.begin(element, name)
        elif name in ("hi", "seg", "c") and not out.scope.in_initial:
            if boundaries.is_drop_capital(element, name, element in self._places):
                out.scope = replace(out.scope, in_initial=True)
        elif name == "space" and out.scope.in_word:
            out.scope = replace(out.scope, layers=out.scope.layers & Layer.DIPLOMATIC)
        if self._spaced and element in self._spaced:
            out.scope = replace(out.scope, keeps_space=self._spaced[element])

    def _set_apart(self, element: Element, name: str, places: Places, is_aside: bool) -> None:
        """A block, an aside, or anything with a place of its own."""
        out, cursor = self._out, self._out.cursor
        level = places[0].zones[-1].level if places and places[0].zones else Level.REGION
        is_region = name in ("zone", "surface") and level is Level.REGION
        end = None
        if is_aside or is_region or name in elements.BLOCKS:
            outer = out.scope
            role = role_of_element(element, name, outer.role, self._overrides)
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
        tag = self._tag(element, name, places)
        after = out.part(end) if end else None
        embedded = read_embedded(element, name, self._tree) if name in _EMBEDDED else None
        if embedded:
            tag.embedded = embedded.html
            out.part_from_number(embedded.text)
        events.append(self._opening(element, tag, after))
        if begins_line:
            out.mark(Tag("lb", {}, out.scope.role, out.scope.layers, tag.zone))
        is_restored = name == "supplied" and out.scope.is_lost and any(element.itertext("*"))
        if is_restored:
            out.write("[", out.visible & Layer.DIPLOMATIC)
        if embedded:
            out.embedded(embedded.text, embedded.is_aside)
        elif len(element) or name == "gap":
            self._content(element, name)
        elif (text := element.text) and not (text.isspace() and element.get("copyOf")):
            out.text(text, element, False)
        else:
            self._empty(element, name)
        if is_restored:
            out.write("]", out.visible & Layer.DIPLOMATIC)
        if end:
            out.part(end)
        events.append(None)

    def _content(self, element: Element, name: str) -> None:
        out = self._out
        if name == "gap":
            out.gap(boundaries.may_be_in_word(element))
        is_choice = name == "choice" or (name in _TOKENS and alternatives.has_levels(element))
        layers = alternatives.alternatives(element) if is_choice else {}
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

    def _empty(self, element: Element, name: str) -> None:
        out = self._out
        if element.get("copyOf"):
            with self._copies.original(element) as original:
                if original is not None:
                    outer, out.scope = out.scope, replace(out.scope, is_copy=True)
                    self._copy(original, name)
                    out.scope = outer
        elif name == "g":
            forms = signs.declared_forms(element, self._ids, self._tree)
            if forms is None:
                self._names.count(warnings.UNKNOWN_SIGN, element, signs.described(element))
            for form, layers in ({signs.UNKNOWN: Layer.ALL} if forms is None else forms).items():
                out.write(form, out.visible & layers, (element, False))
        elif name in _FIELDS and (text := signs.from_attributes(element, name, self._ids)):
            out.write(text, out.visible)

    def _copy(self, original: Element, name: str) -> None:
        if len(original) or (original.text or "").strip():
            self._content(original, name)
        else:
            self._empty(original, name)

    def _opening(self, element: Element, tag: Tag, after: Break | None) -> Opening:
        out, tagger = self._out, self.tagger
        bound = tagger.bound(element, tag) if tagger.bounds and not out.scope.is_copy else None
        return Opening(tag, out.cursor.page, after, bound=bound)

    def _tag(self, element: Element, name: str, places: Places) -> Tag:
        out = self._out
        if out.spans:
            out.spans.pop(element.get(XML_ID, ""), None)
        is_here = places and places[0].zones and places[0].page is out.cursor.page
        zone = places[0].zones[-1].id if is_here else ""
        return self.tagger.tag(element, name, out.scope.role, out.visible, zone)
