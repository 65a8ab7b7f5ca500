"""Where lines, columns and pages begin, and deletions that run from one milestone to another."""

from edition.formats.tei.pointers import pointed_ids
from edition.formats.tei.text.editions import Editions, names_edition
from edition.formats.tei.text.plan import Plan
from edition.formats.tei.text.rules import boundaries
from edition.formats.tei.text.writing import Writer
from edition.formats.xml import Element
from edition.source.passages import Layer, Tag
from edition.text.transcript import End, Place

_BREAKS = ("lb", "pb", "cb", "gb")


class Milestones:
    def __init__(self, out: Writer, plan: Plan) -> None:
        self._out, self._ids = out, plan.ids
        self._revisions, self._versions = plan.revisions, plan.versions
        self._editions = Editions(plan.texts, plan.layout.places, list(plan.versions.witnesses))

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
        joins, page = boundaries.joins(element, out.scope.in_word), cursor.page
        is_named, scope = name in _BREAKS and names_edition(element), out.scope
        # In a variant that is read as its witnesses' text, their own breaks are still theirs.
        is_witnessed = scope.in_variant and scope.is_copy and not scope.layers & Layer.FIXED
        is_read = not (scope.is_copy or scope.is_detached)
        if name in _BREAKS and (is_read or is_witnessed) and self._versions.witnesses:
            own = self._versions.of(pointed_ids(element, "ed", "edRef"))
            self._turn(element, name, places, own if is_named else scope.layers * is_witnessed)
        if is_named:
            if joins is None and self._splits_word(element):
                joins = True
            if not ((is_read or is_witnessed) and self._editions.is_followed(element, cursor.line)):
                return self._pass(element, joins)
        elif not is_read:
            out.end_line(End.LINE, element, joins)
            return "milestone"
        if name != "lb":
            cursor.begin_area(element, places)
        elif page:
            cursor.begin_line(element, places)
        out.end_line(End.LINE if name == "lb" and cursor.page is page else End.PAGE, element, joins)
        return "milestone" if name == "pb" and not places else name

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
        self._out.end_line(End.LINE, element, joins, ~Layer.LINED)
        if not joins:
            self._out.space(self._out.visible & Layer.LINED)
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
