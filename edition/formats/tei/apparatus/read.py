"""A document's apparatus, made ready for the walk."""

from collections import defaultdict

from edition.formats.tei import warnings
from edition.formats.tei.apparatus.collation import Collation, Extent
from edition.formats.tei.apparatus.entries import BEGINNINGS, ENDINGS, Entry, find_entries
from edition.formats.tei.apparatus.places import Place, Places
from edition.formats.tei.apparatus.witnesses import Witnesses
from edition.formats.tei.members import Member
from edition.formats.tei.tree import Tree
from edition.formats.tei.units.references import References
from edition.formats.tei.units.sections import section_of
from edition.formats.xml import TEI, Element
from edition.source.units import Section

_ASIDE = (TEI + "app", TEI + "note")


class Apparatus:
    def __init__(
        self, member: Member, references: References, tree: Tree, ids: dict[str, Element]
    ) -> None:
        entries = find_entries([*member.texts, *member.notes], member.headers)
        self.entries = {entry.element: entry for entry in entries}
        self.witnesses = Witnesses([*member.headers, *member.texts * bool(entries)], entries, ids)
        self.places: dict[Entry, Place] = {}
        """For the entries that do not stand in place of their words."""
        self.extents: dict[str, Extent] = {}
        """For the witnesses whose text can be told."""
        if entries or self.witnesses.collated:
            self._place(member, entries, references, tree, ids)

    def _place(
        self,
        member: Member,
        entries: list[Entry],
        references: References,
        tree: Tree,
        ids: dict[str, Element],
    ) -> None:
        places = Places(member.texts, entries, references, ids)
        placed_at: dict[Element, list[Element]] = defaultdict(list)
        for entry in entries:
            if entry.is_inline:
                continue
            if place := places.of(entry):
                self.places[entry] = place
                placed_at[place.start.element].append(entry.element)
            elif pointer := entry.element.get("from") or entry.element.get("loc"):
                tree.warn(warnings.UNPLACED_ENTRY, entry.element, pointer)
        order: list[Element] = []
        for element in (e for text in member.texts for e in text.iter("*")):
            order += placed_at.get(element, ())
            is_entry = element in self.entries and self.entries[element].is_inline
            is_step = is_entry or element.tag in (*BEGINNINGS, *ENDINGS)
            if is_step and next(element.iterancestors(*_ASIDE), None) is None:
                order += [element] * (section_of(element, references.sections) is Section.WORK)
        # Where most variants cannot be put in their places, no witness's text can be told.
        vague = sum(
            not (e.is_inline or (e in self.places and self.places[e].is_exact)) for e in entries
        )
        if 2 * vague <= len(entries):
            self.extents = Collation(entries, order, self.witnesses).extents(tree)
