"""The content of a paragraph: shared words, entries, and each witness's breaks among them."""

from collections.abc import Iterable
from operator import attrgetter

from edition.collation.collation import Limits, Paragraph
from edition.collation.entries import ORTHOGRAPHIC, Reading, Segment
from edition.collation.tei.breaks import Break, Progress
from edition.collation.tei.facsimile import Facsimile
from edition.collation.witnesses import Witness
from edition.formats.conversion.markup import add, write
from edition.formats.xml import Element


class TextWriter:
    def __init__(self, witnesses: list[Witness], facsimile: Facsimile) -> None:
        self._witnesses, self._facsimile = witnesses, facsimile
        self._progress = [Progress(witness, facsimile) for witness in witnesses]

    def fill(self, element: Element, paragraph: Paragraph) -> None:
        for index, part in enumerate(paragraph.content):
            if isinstance(part, Limits):
                self._limits(element, part)
                continue
            following = (self._progress[w].following for reading in part for w in reading.words)
            # Unless all have a space here, it stands in the readings that do.
            is_spaced = not any(word.is_attached for words in following for word in words)
            if is_spaced and index:
                write(element, " ")
            if len(part) == 1:
                _write(element, *self._advance(part[0], is_spaced))
            else:
                self._entry(element, part, is_spaced)

    def _entry(self, parent: Element, readings: Segment, is_spaced: bool) -> None:
        inks = [self._ink(reading) for reading in readings]
        contents = [self._advance(reading, is_spaced) for reading in readings]
        # A break in the middle of a word would join those of the other readings too.
        before = [b for _, breaks in contents for b in breaks if is_spaced and not b.offset]
        _write(parent, "", before)
        is_slight = all(reading.type == ORTHOGRAPHIC for reading in readings[1:])
        app = add(parent, "app", type=ORTHOGRAPHIC * is_slight)
        for reading, ink, (text, breaks) in zip(readings, inks, contents, strict=True):
            element = add(
                app,
                "rdg" if len(app) else "lem",
                wit=self._sigla(reading.words),
                type=reading.type,
                subtype=reading.subtype,
                facs=ink,
            )
            _write(element, text, [each for each in breaks if each not in before])

    def _limits(self, parent: Element, limits: Limits) -> None:
        """TEI allows them only in a reading, so they have an entry without words."""
        app = add(parent, "app")
        if limits.others:
            add(app, "lem", wit=self._sigla(limits.others))
        for name in dict.fromkeys(limits.marks.values()):
            sigla = self._sigla(w for w, mark in limits.marks.items() if mark == name)
            add(add(app, "rdg", wit=sigla), name, wit=sigla)

    def _advance(self, reading: Reading, is_spaced: bool) -> tuple[str, list[Break]]:
        """Its text, and the breaks that its witnesses have in it."""
        breaks = []
        for witness, words in reading.words.items():
            start = -is_spaced
            for word in words:
                start += not word.is_attached
                own = self._progress[witness].advance()
                breaks += [each._replace(offset=start + each.offset) for each in own]
                start += len(word.text)
        return reading.text[is_spaced:], sorted(breaks, key=attrgetter("offset"))

    def _ink(self, reading: Reading) -> str:
        facsimile, pointers = self._facsimile, list[str]()
        for witness, words in reading.words.items():
            neighbours = () if words else self._progress[witness].neighbours
            pointers += (*facsimile.ink(words), *facsimile.around(neighbours))
        return " ".join(dict.fromkeys(pointers))

    def _sigla(self, witnesses: Iterable[int]) -> str:
        return " ".join(f"#{self._witnesses[witness].id}" for witness in witnesses)


def _write(parent: Element, text: str, breaks: list[Break]) -> None:
    done = 0
    for offset, name, attributes in breaks:
        if offset > done:
            write(parent, text[done:offset])
        add(parent, name, **attributes)
        done = offset
    if text[done:]:
        write(parent, text[done:])
