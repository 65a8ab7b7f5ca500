"""The proposals and the decisions of one document, in its text as it reads without either."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache

from edition.addresses.regions import Locator
from edition.formats.tei.enclosing.enclose import Enclosure, enclose
from edition.formats.tei.pointers import bare_id
from edition.formats.tei.results import Encoded
from edition.formats.xml import Element
from edition.source.documents import Mention
from edition.text.context import context_in
from entities.decisions.reading.anchoring import follow
from entities.decisions.reading.rulings import Outcome, Proposed, Result, Ruling, Rulings, Sight
from entities.decisions.reading.stretches import Tagged, Tags, Verdicts
from entities.decisions.reading.withholding import Withheld, Withholding
from entities.decisions.reading.wording import Wording

_STATING = ("ref", "key", "when", "when-iso", "when-custom", "notBefore", "notAfter", "from", "to")


class DecidedDocument:
    def __init__(self, encoded: Encoded, withholding: Withholding, rulings: Rulings) -> None:
        self.encoded, self._rulings = encoded, rulings
        self.wording = Wording(encoded.document.passages)
        self.proposals = withholding.places(encoded, self.wording)
        self._outcomes = dict(self._followed())
        self.in_force = {
            Tagged(*place, ruling.element, ruling.id): ruling
            for ruling in rulings.all
            if ruling.is_in_force and (place := self._outcomes[ruling.id].place)
        }
        self.accepted = self._with_room()
        """Those for which a tag is to be made."""

    def enclosure(self, tag: Tagged, attributes: dict[str, str]) -> Enclosure:
        return Enclosure(tag.element, attributes, self.wording.extents(tag.start, tag.end))

    def enclose(self, wanted: list[Enclosure]) -> list[list[Element]]:
        """Inside a name, a line might no longer be found by the path that makes it citable."""
        return enclose(self.encoded, wanted, unmoved=self.encoded.cited)

    def undecided(self) -> list[Enclosure]:
        verdicts = Verdicts((tag, ruling.is_accepted) for tag, ruling in self.in_force.items())
        return [
            self.enclosure(tag, proposal.attributes)
            for proposal, place in self.proposals.items()
            if not verdicts.on(tag := Tagged(*place, proposal.element))
        ]

    def tag(self) -> list[Element]:
        """Put what is accepted into the tree, which must then be read again."""
        wanted = [self.enclosure(tag, ruling.attributes) for tag, ruling in self.accepted.items()]
        made = self.enclose(wanted)
        for ruling, parts in zip(self.accepted.values(), made, strict=True):
            if not parts:
                self._outcomes[ruling.id].problem = "untaggable"
        return [part for parts in made for part in parts]

    def result(self) -> Result | None:
        if not (self.proposals or self._outcomes):
            return None
        return Result(self._rulings.state, self.wording.text, self._proposed(), self._outcomes)

    def _followed(self) -> Iterator[tuple[int, Outcome]]:
        by_wording = defaultdict(list)
        for ruling in self._rulings.all:
            if ruling.wording == self.wording.digest:
                yield ruling.id, Outcome((ruling.start, ruling.end))
            else:
                by_wording[ruling.wording].append(ruling)
        for digest, rulings in by_wording.items():
            old = self._rulings.wordings[digest]
            places = follow(old, self.wording.text, ((each.start, each.end) for each in rulings))
            for ruling in rulings:
                found = places[ruling.start, ruling.end]
                yield ruling.id, Outcome(None, found) if isinstance(found, str) else Outcome(found)

    def _with_room(self) -> dict[Tagged, Ruling]:
        """What the file itself says comes first, and then the latest decision."""
        wanted = [(tag, ruling) for tag, ruling in self.in_force.items() if ruling.attributes]
        stated = dict(self._stated()) if wanted else {}
        taken, accepted = Tags(stated), {}
        for tag, ruling in reversed(wanted):
            if not (clashing := taken.clashing(tag)):
                taken.add(tag)
                accepted[tag] = ruling
            elif not any(_agrees(ruling, stated[each]) for each in clashing if each in stated):
                self._outcomes[ruling.id].problem = "tagged"
        # The outer first, so that the inner is not cut in parts by it.
        return dict(sorted(accepted.items(), key=lambda each: (each[0].start, -each[0].end)))

    def _stated(self) -> Iterator[tuple[Tagged, Mention]]:
        for mention in self.encoded.document.mentions:
            if any(map(mention.attributes.get, _STATING)):
                first, last = mention.extents[0], mention.extents[-1]
                start = self.wording.offset(mention.role, first.passage, first.start)
                end = self.wording.offset(mention.role, last.passage, last.end)
                yield Tagged(start, end, mention.element), mention

    def _proposed(self) -> list[Proposed]:
        document = self.encoded.document
        locator = cache(lambda page: Locator(document.pages[page - 1].zones))

        def proposed(proposal: Withheld, start: int, end: int) -> Proposed:
            extents, regions = self.wording.extents(start, end), []
            for extent in extents:
                if (passage := document.passages[extent.passage]).page:
                    regions += locator(passage.page).regions(passage, [(extent.start, extent.end)])
            stated, words = proposal.attributes, context_in(self.wording.text, start, end)
            when = stated.get("when-iso") or stated.get("when", "")
            sight = Sight(words, extents, regions, stated.get("cert", ""))
            return Proposed(start, end, proposal.element, proposal.reference, when.strip(), sight)

        distinct = {(*place, each.element): each for each, place in self.proposals.items()}
        return [proposed(each, start, end) for (start, end, _), each in distinct.items()]


def _agrees(ruling: Ruling, mention: Mention) -> bool:
    """As it does in a file that was downloaded with its decisions."""
    stated = mention.attributes
    if when := ruling.attributes.get("when-iso"):
        return when in (stated.get("when-iso"), stated.get("when"))
    pointers = f"{stated.get('ref', '')} {stated.get('key', '')}".split()
    return bare_id(ruling.attributes["ref"]) in map(bare_id, pointers)
