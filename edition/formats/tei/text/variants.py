"""The words that witnesses have in place of a lemma, each in the layers of its witnesses."""

from collections import defaultdict
from collections.abc import Callable
from typing import NamedTuple

from edition.formats.tei.apparatus.collation import readings_of
from edition.formats.tei.apparatus.entries import Entry, Reading
from edition.formats.tei.apparatus.read import Apparatus
from edition.formats.tei.text.writing import Writer
from edition.formats.tei.versions import Versions
from edition.formats.xml import Element
from edition.source.passages import Tag
from edition.source.versions import LACUNA, UNKNOWN_READING

# Reads an element under a name, in the scope that the writer has.
Read = Callable[[Element, str], None]


class Shares(NamedTuple):
    """The witnesses of one entry, as layers."""

    agreeing: int
    variants: dict[Reading, int]
    unknown: int


class Variants:
    def __init__(self, out: Writer, apparatus: Apparatus, versions: Versions, read: Read) -> None:
        self._out, self._apparatus, self._versions, self._read = out, apparatus, versions, read
        self._resuming: dict[Element, int] = defaultdict(int)
        self._breaking: dict[Element, int] = defaultdict(int)
        for name, extent in apparatus.extents.items():
            layer = versions.witnesses[name]
            out.lacking |= layer * extent.begins_late
            for element in extent.resumes:
                self._resuming[element] |= layer
            for element in extent.breaks_off:
                self._breaking[element] |= layer
        self._unbegun = out.lacking
        self.on_limit: Callable[[], None] = lambda: None
        """It is called once a witness has begun or stopped."""

    def resume(self, element: Element) -> None:
        """Before an entry, or at a limit that stands by itself."""
        if layers := self._resuming.pop(element, 0):
            self._out.lacking &= ~layers
            self.on_limit()
            self._sign("lacuna", LACUNA, layers & ~self._unbegun)
            self._limit("lacunaEnd", layers & ~self._unbegun)
            self._limit("witStart", layers & self._unbegun)
            self._unbegun &= ~layers

    def break_off(self, element: Element) -> None:
        if layers := self._breaking.pop(element, 0):
            self._limit("lacunaStart", layers)
            self._out.lacking |= layers
            self.on_limit()

    def shares(self, entry: Entry) -> Shares:
        versions = self._versions
        variants: dict[Reading, int] = defaultdict(int)
        for name, reading in readings_of(entry, self._apparatus.witnesses).items():
            variants[reading] |= versions.witnesses.get(name, 0)
        unnamed = versions.of_witnesses & ~sum(variants.values())
        # An entry that only gathers others leaves it to them.
        gathers = entry.inner and not any(reading.witnesses for reading in entry.readings)
        silent = unnamed if entry.is_negative or gathers else 0
        named = variants.pop(entry.lemma, 0) if entry.lemma else 0
        return Shares(named | silent, variants, unnamed & ~silent)

    def write(self, entry: Entry, shares: Shares) -> None:
        """After the lemma, for all that do not have it."""
        out = self._out
        for reading, witnesses in shares.variants.items():
            if not (layers := witnesses & out.visible):
                continue
            if reading.is_lacuna and not reading.has_limit:
                self._sign("lacuna", LACUNA, layers)
            elif reading.is_empty and (entry.element.tail or "")[:1] in tuple(".,;:!?"):
                out.transcript.close_up(out.scope.role, kept=~layers)
            within = {
                "is_copy": True,
                "is_attested": True,
                "in_variant": True,
                "is_placeless": True,
            }
            with out.traces.of(reading.element, layers), out.scoped(layers=layers, **within):
                self._read(reading.element, "seg")
        self._sign("unknown", UNKNOWN_READING, shares.unknown)

    def _limit(self, name: str, layers: int) -> None:
        if layers := layers & self._out.visible:
            self._out.mark(Tag(name, {}, self._out.scope.role, layers))

    def _sign(self, kind: str, text: str, layers: int) -> None:
        out = self._out
        if layers := layers & out.visible:
            if kind == "lacuna":
                out.space(layers)
            with out.tagged(Tag("absent", {"type": kind}, out.scope.role, layers)):
                out.transcript.write(text, out.scope.role, layers, out.cursor.page, (), None, False)
            if kind == "lacuna":
                out.end_word(layers)
