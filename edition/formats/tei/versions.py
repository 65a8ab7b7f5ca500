"""The versions of a document, each with its bit in the layers."""

from collections import Counter
from collections.abc import Iterable
from typing import Literal

from edition.formats.tei.apparatus.read import Apparatus
from edition.formats.tei.elements import LEVELS
from edition.formats.tei.units.sections import Part, section_of
from edition.formats.xml import TEI, XML_ID, XML_LANG, Element, local_name
from edition.source.metadata.languages import language_tag
from edition.source.passages import Layer
from edition.source.units import Section
from edition.source.versions import Version

_LEVELS = {"pal": "Palaeographic", "facs": "Facsimile", "dipl": "Diplomatic", "norm": "Normalised"}
_BLOCKS = tuple(TEI + name for name in ("ab", "l", "p"))
_ANY_LEVEL = tuple(f"{{*}}{name}" for name in LEVELS)


class Versions:
    def __init__(
        self, texts: list[Element], sections: dict[Element, Part], apparatus: Apparatus
    ) -> None:
        self.all: list[Version] = []
        authorities = apparatus.witnesses.authorities
        self.witnesses = {
            name: self._add(name, "witness", authorities[name].siglum + authorities[name].raised)
            for name in apparatus.extents
        }
        self.levels = {name: self._add(name, "level", _LEVELS[name]) for name in _levels(texts)}
        self._translations = {
            division: self._translation(division) for division in _translations(texts, sections)
        }
        self.of_witnesses = sum(self.witnesses.values())
        self.transmitted = self.of_witnesses | sum(self.levels.values()) & ~self.levels.get(
            "norm", 0
        )
        """Those that have what a scribe wrote, and not what the editor made of it."""
        self._of_work = self.of_witnesses | sum(self.levels.values())
        self._sections = sections if self.all else {}
        self.outermost = ~sum(self._translations.values())
        """The layers in which the text begins."""

    def _add(self, name: str, kind: Literal["witness", "level", "translation"], label: str) -> int:
        taken = {version.id for version in self.all}
        ids = (f"{name}-{number}" for number in range(2, len(taken) + 3))
        id = name if name not in taken else next(id for id in ids if id not in taken)
        self.all.append(Version(id, kind, label, Layer.FIRST_VERSION + len(self.all)))
        return self.all[-1].layer

    def _translation(self, division: Element) -> int:
        language = language_tag(division.get(XML_LANG, ""))
        layer = self._add(
            division.get(XML_ID) or language or "translation", "translation", "Translation"
        )
        self.all[-1].language = language
        return layer

    @property
    def bounds(self) -> Iterable[Element]:
        """The elements for which `layers_in` must be asked."""
        return self._sections

    def layers_in(self, section: Element, outer: int) -> int:
        """A preface or a commentary is in no witness, and a translation is a version by itself."""
        return outer & ~self._of_work | self._translations.get(section, 0)

    def of(self, witnesses: Iterable[str]) -> int:
        return sum({self.witnesses.get(name, 0) for name in witnesses})


def _levels(texts: list[Element]) -> list[str]:
    """Those that most words have, if there are several."""
    if not (forms := [form for text in texts for form in text.iter(*_ANY_LEVEL)]):
        return []
    filled = Counter(local_name(form) for form in forms if len(form) or (form.text or "").strip())
    names = [name for name in _LEVELS if 2 * filled[name] > max(filled.values(), default=1)]
    return names if len(names) > 1 else []


def _translations(texts: list[Element], sections: dict[Element, Part]) -> list[Element]:
    """Those that stand beside what they translate."""
    divisions = [
        division
        for division, part in sections.items()
        if part.section is Section.TRANSLATION
        and section_of(next(division.iterancestors()), sections) is not Section.TRANSLATION
        and "".join(division.itertext("*")).strip()
    ]
    blocks = (block for text in texts * bool(divisions) for block in text.iter(*_BLOCKS))
    return divisions * any(section_of(block, sections) is Section.WORK for block in blocks)
