"""Reading an entry of the apparatus: its lemma as the text, and then the entry as a note on it."""

from collections import defaultdict

from edition.formats.tei.apparatus.entries import Entry, Reading, cited, remark_on, words
from edition.formats.tei.apparatus.places import Point
from edition.formats.tei.apparatus.read import Apparatus
from edition.formats.tei.pointers import pointed_ids
from edition.formats.tei.text.variants import Read, Shares, Variants
from edition.formats.tei.text.writing import Writer
from edition.formats.tei.versions import Versions
from edition.formats.xml import TEI, XML_ID, Element, local_name
from edition.source import versions as model
from edition.source.passages import Layer, Tag
from edition.source.roles import Role
from edition.text.transcript import End

# The lemma is repeated in its entry only to be seen, and must not be found twice.
_SHOWN = Layer.PRINTED | Layer.DIPLOMATIC | Layer.LEIDEN
# Of a longer lemma, an entry gives the first and the last two words.
_LONGEST_LEMMA = 12
_PARTS = ("lem", "rdg", "rdgGrp", "wit", "witDetail", "note", "noteGrp")


class Entries:
    def __init__(self, out: Writer, apparatus: Apparatus, versions: Versions, read: Read) -> None:
        self._out, self._apparatus, self._versions, self._read = out, apparatus, versions, read
        self.variants = Variants(out, apparatus, versions, read)
        self.written: dict[Entry, model.Entry] = {}
        self.readings: dict[Element, model.Reading] = {}
        """For the tags of the entry that is being written."""
        self.points: dict[Point, list[tuple[Entry, bool]]] = defaultdict(list)
        """The entries whose lemmas begin or end at each, with whether they end."""
        for entry, place in apparatus.places.items():
            self.points[place.start].append((entry, False))
            self.points[place.end].append((entry, True))
        for point in self.points:
            if point.offset is not None:
                out.cuts[point.element, point.is_late].add(point.offset)
        out.reach = lambda *point: self.reach(Point(*point))
        self._numbers: dict[Entry, int] = {}
        """In the order of the text."""
        self._begun: dict[Entry, int] = {}
        """With the index of the event at which each began."""

    def read(self, app: Element) -> None:
        entry, out = self._apparatus.entries[app], self._out
        if entry in self._apparatus.places:
            self.reach(Point(app, False))
        elif not entry.is_inline:
            self._aside(entry, "", "")
        else:
            shares = self._begin(entry)
            if lemma := entry.lemma:
                layers = out.scope.layers & (~self._versions.of_witnesses | shares.agreeing)
                with (
                    out.traces.of(lemma.element, shares.agreeing),
                    out.scoped(layers=layers, is_attested=bool(lemma.witnesses)),
                ):
                    self._read(lemma.element, "lem")
            self._end(entry, shares)
            self._between_readings(app)

    def reach(self, point: Point) -> None:
        out = self._out
        for entry, ends in () if out.scope.is_copy else self.points.pop(point, ()):
            if entry in self.written:
                continue
            shares = self.variants.shares(entry) if entry in self._begun else self._begin(entry)
            differing = self._versions.of_witnesses & ~shares.agreeing
            out.replace(entry, 0 if ends else differing)
            if ends:
                is_exact = self._apparatus.places[entry].is_exact
                self._end(entry, shares if is_exact else Shares(shares.agreeing, {}, differing))

    def finish(self) -> None:
        """An entry whose place the walk has not reached is not lost."""
        for entry in self._apparatus.places:
            if entry not in self.written:
                self._aside(entry, "", "")

    def _begin(self, entry: Entry) -> Shares:
        if not self._out.scope.is_copy:
            self._numbers.setdefault(entry, len(self._numbers) + 1)
            self.variants.resume(entry.element)
            self._out.bound((entry, False))
            self._begun[entry] = len(self._out.transcript.events)
        return self.variants.shares(entry)

    def _end(self, entry: Entry, shares: Shares) -> None:
        out, role = self._out, self._out.scope.role
        if out.scope.is_copy:
            self.variants.write(entry, shares)
            return
        out.bound((entry, True))
        since = self._begun.pop(entry)
        lemma, before = out.transcript.printed(role, since), out.transcript.word_before(role, since)
        self.variants.write(entry, shares)
        if lemma[-1:].isspace():
            out.space(
                out.visible & (shares.unknown if entry.is_inline else self._versions.of_witnesses)
            )
        self.variants.break_off(entry.element)
        is_exact = entry.is_inline or self._apparatus.places[entry].is_exact
        self._aside(entry, lemma.strip() * is_exact, before * is_exact)

    def _between_readings(self, app: Element) -> None:
        """What an `app` should not have, but some do: words and breaks beside its readings."""
        if (app.text or "").strip():
            self._out.text(app.text or "", app, False)
        for child in app:
            if local_name(child) not in ("", *_PARTS):
                self._read(child, "")
            if (child.tail or "").strip():
                self._out.text(child.tail or "", child, True)

    def _aside(self, entry: Entry, lemma: str, before: str) -> None:
        if not (len(entry.element) or ((entry.element.text or "").strip() and not entry.is_inline)):
            return
        out, role = (
            self._out,
            Role.NOTES if self._out.scope.role is Role.MAIN else self._out.scope.role,
        )
        layers = Layer.FIXED & (out.scope.layers if entry.is_inline else Layer.ALL)
        is_conjecture = bool(entry.lemma and entry.lemma.is_conjecture)
        shown = self.written[entry] = model.Entry(
            self._numbers.setdefault(entry, len(self._numbers) + 1),
            entry.element.get("loc", ""),
            is_conjecture,
        )
        attributes = {"id": name} if (name := entry.element.get(XML_ID)) else {}
        bookmark = out.cursor.bookmark()
        out.cursor.step_aside()
        # A witness's own breaks are followed where its words are read as text.
        within = {"in_word": False, "is_lost": False, "is_detached": bool(self._versions.witnesses)}
        with out.scoped(role=role, layers=layers, **within):
            out.part(End.ASIDE)
            with out.tagged(Tag("app", attributes, role, out.visible, entry=shown)):
                self._lemma(entry, lemma, before)
                self._parts(entry, entry.element)
                out.part(End.ASIDE)
        out.cursor.leave(bookmark, resume=True)

    def _lemma(self, entry: Entry, text: str, before: str) -> None:
        out, lemma = self._out, entry.lemma
        if lemma and not entry.is_inline:
            self._reading(entry, lemma)
            return
        parts = text.split()
        reading = self._described(entry, lemma) if lemma else model.Reading([], [])
        with out.scoped(layers=out.scope.layers & _SHOWN, is_copy=True, is_placeless=True):
            if lemma and not lemma.is_empty and len(parts) <= _LONGEST_LEMMA:
                self.readings[lemma.element] = reading
                with out.scoped(is_attested=bool(lemma.witnesses)):
                    self._read(lemma.element, "rdg")
            elif lemma or parts or before:
                if len(parts) > _LONGEST_LEMMA:
                    parts[2:-2] = ["…"]
                attributes = {} if parts or not before else {"type": "after"}
                with out.tagged(
                    Tag("rdg", attributes, out.scope.role, out.visible, reading=reading)
                ):
                    out.write(" ".join(parts) or before or " ", out.visible)
                    out.part(End.ASIDE)

    def _parts(self, entry: Entry, holder: Element) -> None:
        readings = {reading.element: reading for reading in entry.readings}
        for child in holder:
            name, reading = local_name(child), readings.get(child)
            if name == "rdgGrp":
                self._parts(entry, child)
            elif reading and reading is not entry.lemma:
                self._reading(entry, reading)
            elif name == "witDetail":
                remark = "" if words(child).strip() else child.get("type", "")
                self.readings[child] = model.Reading(cited(child, "wit"), [], remark, False)
                self._read(child, name)
            elif name in ("note", "noteGrp"):
                if (led := readings.get(next(child.itersiblings("*"), child))) and _leads(
                    child, led
                ):
                    self.readings[child] = model.Reading([], [])
                self._read(child, name)
            elif name == "wit" and not any(each.witnesses for each in entry.readings):
                self._read(child, name)
            elif not (reading or entry.is_inline or name in ("", "wit")):
                self._read(child, "")

    def _reading(self, entry: Entry, reading: Reading) -> None:
        out, element = self._out, reading.element
        self.readings[element] = self._described(entry, reading)
        within = {"is_attested": bool(reading.witnesses), "in_variant": reading is not entry.lemma}
        out.bound((reading, False))
        with out.traces.of(element, self._layers(reading), Layer.FIXED), out.scoped(**within):
            self._read(element, "rdg")
        out.bound((reading, True))

    def _layers(self, reading: Reading) -> int:
        meant = self._apparatus.witnesses.meant_by(reading.witnesses)
        return self._versions.of(name for name, _ in meant)

    def _described(self, entry: Entry, reading: Reading) -> model.Reading:
        traces, layers = self._out.traces, self._layers(reading)
        places = traces.places_of(reading.element, layers)
        places += traces.lines_of(
            layers & ~sum({own for own, _ in places}) * (not reading.is_empty)
        )
        names = {layer: name for name, layer in self._versions.witnesses.items()}
        ink = [
            model.Ink(names.get(own, ""), place.page.number, place.zones[-1].id)
            for own, place in places
            if place.zones and place.zones[-1].box
        ]
        previous = next(reading.element.itersiblings("*", preceding=True), None)
        is_led = previous is not None and previous.tag == TEI + "note" and _leads(previous, reading)
        remark = remark_on(reading, entry)
        return model.Reading(reading.witnesses, reading.editors, remark, not is_led, ink)


def _leads(note: Element, reading: Reading) -> bool:
    """As "perhaps" does, before a conjecture."""
    return reading.element.tag == TEI + "rdg" and reading.element.get(XML_ID) in pointed_ids(
        note, "target"
    )
