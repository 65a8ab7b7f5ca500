"""Where lines, columns and pages begin, and deletions that run from one milestone to another."""

from edition.formats.tei.pointers import pointed_ids
from edition.formats.tei.text.editions import Editions, names_edition
from edition.formats.tei.text.plan import Plan
from edition.formats.tei.text.rules import boundaries
from edition.formats.tei.text.writing import Writer
from edition.formats.xml import TEI, Element
from edition.source.passages import Layer, Tag
from edition.text.transcript import HYPHENS, End, Place

_BREAKS = ("lb", "pb", "cb", "gb")


class Milestones:
    def __init__(self, out: Writer, plan: Plan) -> None:
        self._out, self._ids = out, plan.ids
        self._revisions, self._versions = plan.revisions, plan.versions
        self._editions = Editions(plan.texts, plan.layout.places, list(plan.versions.witnesses))
        self._stand_in: int | None = None
        """While the witness that the text follows is lacking, the layer of the one in its place."""
        for element, places in plan.layout.places.items() if self._versions.witnesses else ():
            if element.tag == TEI + "pb":
                out.traces.own(places[0].page, self._named(element))
        if out.lacking:
            self.follow_present()

    def follow_present(self) -> None:
        """A witness has begun or stopped. Words that one lacks do not stand on its lines."""
        out, cursor = self._out, self._out.cursor
        followed = self._versions.of([self._editions.followed])
        others = out.traces.pictured & ~out.lacking
        stand_in = others & -others if followed & out.lacking & out.traces.pictured else None
        if stand_in != self._stand_in:
            self._stand_in = stand_in
            cursor.step_aside()
            if place := out.traces.place_of(followed if stand_in is None else stand_in):
                cursor.resume(place)

    def read(self, element: Element, name: str, places: tuple[Place, ...]) -> str:
        """Returns the name for its tag: the breaks of other editions are mere milestones."""
        if name in _BREAKS or places:
            return self._break(element, name, places)
        if name in ("delSpan", "undo") and element not in self._revisions.cancelled:
            ends = self._ids.keys() & pointed_ids(element, "spanTo")
            self._out.spans |= dict.fromkeys(ends, name == "delSpan")
        elif element.get("unit", "").startswith("tei:") and not element.get("spanTo"):
            self._out.part(End.BLOCK)
        return name

    def _break(self, element: Element, name: str, places: tuple[Place, ...]) -> str:
        out, cursor = self._out, self._out.cursor
        scope, page, is_bare = out.scope, cursor.page, not element.keys()
        joins = None if is_bare and not scope.in_word else boundaries.joins(element, scope.in_word)
        is_named = not is_bare and name in _BREAKS and names_edition(element)
        # In a variant that is read as its witnesses' text, their own breaks are still theirs.
        is_witnessed = scope.in_variant and scope.is_copy and not scope.layers & Layer.FIXED
        is_read = not (scope.is_copy or scope.is_detached)
        if name in _BREAKS and (is_read or is_witnessed) and self._versions.witnesses:
            own = self._named(element)
            self._turn(element, name, places, own if is_named else scope.layers * is_witnessed)
        if is_named:
            if joins is None and self._splits_word(element):
                joins = True
            if not ((is_read or is_witnessed) and self._is_followed(element)):
                return self._pass(element, joins)
        elif not is_read:
            out.end_line(End.LINE, element, joins)
            return "milestone"
        if name != "lb":
            cursor.begin_area(element, places)
        elif page:
            cursor.begin_line(element, places)
        end = End.LINE if name == "lb" and cursor.page is page else End.PAGE
        self._end_line(end, element, joins)
        return "milestone" if name == "pb" and not places else name

    def _named(self, milestone: Element) -> int:
        return self._versions.of(pointed_ids(milestone, "ed", "edRef"))

    def _end_line(self, end: End, milestone: Element, joins: bool | None) -> None:
        out = self._out
        if not self._is_exact(milestone, joins):
            out.end_line(end, milestone, joins)
        elif joins:
            out.end_line(end, milestone, joins, Layer.LINED)
        else:
            others = self._versions.of_witnesses & ~self._named(milestone)
            out.end_line(end, milestone, joins, ~others)
            out.space(out.visible & others)

    def _is_exact(self, milestone: Element, joins: bool | None) -> bool:
        """It is a witness's, and says that it parts words, or stands in the very middle of one.

        Nothing is then left to be guessed from the words around it, which may be other witnesses'.
        """
        if joins is None or not self._named(milestone):
            return False
        before = self._out.transcript.last_character(self._out.scope.role)
        is_close = bool(before) and not (milestone.tail or "")[:1].isspace()
        return not joins or (is_close and before not in HYPHENS)

    def _is_followed(self, milestone: Element) -> bool:
        if self._stand_in is not None:
            return bool(self._named(milestone) & self._stand_in)
        return self._editions.is_followed(milestone, self._out.cursor.line)

    def _turn(self, element: Element, name: str, places: tuple[Place, ...], layers: int) -> None:
        if layers:
            self._out.traces.turn(layers, places, is_page=name == "pb")
        if layers and name == "pb":
            page = places[0].page if places else None
            label = {"n": element.get("n") or (page.label if page else "")}
            number = page.number if page else None
            self._out.mark(Tag("leaf", label, self._out.scope.role, layers, page=number))

    def _splits_word(self, element: Element) -> bool:
        is_after_letter = self._out.transcript.ends_in_letter(self._out.scope.role)
        return is_after_letter and self._editions.splits_word(element)

    def _pass(self, element: Element, joins: bool | None) -> str:
        """Another edition's break ends no line of ours, but may still part or join words."""
        out, is_exact = self._out, self._is_exact(element, joins)
        if not is_exact:
            out.end_line(End.LINE, element, joins, ~Layer.LINED)
        if not joins:
            out.space(out.visible & (Layer.ALL if is_exact else Layer.LINED))
        return "milestone"

    def move(self, element: Element, places: tuple[Place, ...], is_block: bool) -> bool:
        """Go where an element points, and say whether that begins a line."""
        out, cursor = self._out, self._out.cursor
        page, line = cursor.page, cursor.line
        cursor.enter(element, places, is_block)
        if cursor.page is not page:
            out.part(End.PAGE)
        begins_line = cursor.line is not None and cursor.line is not line
        if begins_line:
            out.end_line(End.LINE, element, boundaries.joins(element, out.scope.in_word))
        return begins_line
