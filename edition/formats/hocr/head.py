"""What an hOCR file says of the program that made it, and of the book."""

import re
from collections import Counter, defaultdict

from edition.formats.conversion.from_model.nesting import xml_safe
from edition.formats.conversion.page_description import Step
from edition.formats.mods import Description
from edition.formats.xml import Element
from edition.source.dates.wording import read_wording
from edition.source.documents import Name
from edition.source.metadata.languages import language_tag

_SYSTEM = re.compile(r"(.*?)(?:[- ]v?(\d.*))?")
# Tesseract's models that are not called after the code of their language.
_MODELS = {"frk": "de", "osd": "", "equ": ""}


class Head:
    def __init__(self, root: Element) -> None:
        self._stated: dict[str, list[str]] = defaultdict(list)
        for meta in root.iter("meta"):
            if content := " ".join(xml_safe(meta.get("content", "")).split()):
                self._stated[meta.get("name", "").lower().replace("dcterms.", "dc.")] += [content]
        self.system = self._first("ocr-system")
        self.is_ordered = "_unordered" not in self._first("ocr-capabilities")
        self.is_right_to_left = any(e.get("dir") == "rtl" for e in root.iter("html", "body"))
        # Tesseract says of every file that it is in English.
        outer = [tag for e in root.iter("html", "body") if (tag := e.get("lang", "en")) != "en"]
        self._language = next(iter([*self._first("ocr-langs").split(), *outer[::-1]]), "")

    def _first(self, name: str) -> str:
        return next(iter(self._stated[name]), "")

    @property
    def steps(self) -> list[Step]:
        system = _SYSTEM.fullmatch(self.system)
        return [Step(system[1], system[2] or "")] if system and self.system else []

    def description(self, languages: Counter[str]) -> Description:
        """From Dublin Core. `languages` has the letters of one page under each `lang`."""
        authors = [Name(name) for name in self._stated["dc.creator"]]
        marked = (name for name, _ in languages.most_common())
        tags = map(_language, (self._first("dc.language"), *marked, self._language))
        return Description(
            title=self._first("dc.title"),
            names={"author": authors} if authors else {},
            date=read_wording(date) if (date := self._first("dc.date")) else None,
            languages=[tag for tag in tags if tag][:1],
        )


def _language(name: str) -> str:
    """Tesseract names its model, such as `chi_sim`, `deu_latf` or `lat+grc`."""
    code = re.split(r"\+|(?<=^[a-z]{3})_", name)[0]
    return _MODELS.get(code, language_tag(code))


def shared_description(pages: list[Description]) -> Description:
    """What the pages agree on, and the language that most of them have."""
    stated = [page for page in pages if page.title or page.names or page.date]
    first = stated[0] if stated else Description()
    languages = Counter(tag for page in pages for tag in page.languages)
    return Description(
        title=first.title if all(page.title == first.title for page in stated) else "",
        names=first.names if all(page.names == first.names for page in stated) else {},
        date=first.date if all(page.date == first.date for page in stated) else None,
        languages=[tag for tag, _ in languages.most_common(1)],
    )
