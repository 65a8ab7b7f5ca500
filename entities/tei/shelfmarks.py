"""The identifier of a manuscript, by which documents are known to be from the same one."""

import re
from typing import NamedTuple
from unicodedata import normalize

from django.utils.text import slugify

from edition.formats.tei.prose import prose
from edition.formats.xml import TEI, Element, local_name
from edition.source.images.addresses import is_web_address
from entities.records import CARRIER, digest

_PLACES = ("bloc", "country", "region", "settlement", "district", "geogName", "placeName")
_NO_MARK = re.compile(
    r"\W*(?:n\W?a|s\W*n|s\W*s|o\W*s|none|unknown|unnumbered|uncatalogued|lost|tb[acd]|todo|x+|0+"
    r"|(?:no|not|without|ohne|keine|sans|senza|sin|sine|non)\s.*|unbekannt|unsigniert|inconnue?"
    r"|sconosciut[ao]|desconocid[ao])?\W*",
    re.IGNORECASE,
)
_SLUG_WORDS, _SLUG_LENGTH, _DIGEST_LENGTH = 5, 80, 10


class Shelfmark(NamedTuple):
    places: list[str]
    """From the widest."""
    keepers: list[str]
    """The institution, and then its repository."""
    collections: list[str]
    numbers: list[str]

    @property
    def is_full(self) -> bool:
        """A number means nothing without its keeper."""
        return bool(self.keepers and self.numbers)

    @property
    def citation(self) -> str:
        parts = (*self.places[-1:], *self.keepers[-1:], *self.collections, *self.numbers[:1])
        return ", ".join(dict.fromkeys(parts))

    @property
    def id(self) -> str:
        """It depends on nothing else, so it is the same in whatever order files are ingested."""
        whole = normalize("NFC", " ".join(part for parts in self for part in parts))
        # A lone letter may be a size, and e. 1 another book than E. 1. So is 12* than 12.
        folded = re.sub(r"[^\W\d]{2,}", lambda word: word[0].casefold(), whole)
        words = re.sub("[.,]", " ", folded).split()
        slug = slugify(" ".join(words[-_SLUG_WORDS:]), allow_unicode=True)[-_SLUG_LENGTH:]
        return f"{CARRIER}{slug}-{digest(words)[:_DIGEST_LENGTH]}"


def read_shelfmark(description: Element) -> Shelfmark:
    fields = [(local_name(e), e) for e in description.iterfind(f"{TEI}msIdentifier/*")]

    def words(*names: str) -> list[str]:
        found = (e for name in names for own, e in fields if own == name)
        stated = (prose(each) or each.get("key", "") or each.get("ref", "") for each in found)
        return [each for each in stated if not _NO_MARK.fullmatch(each)]

    idnos = [idno for name, e in fields if name == "idno" for idno in e.iter(TEI + "idno")]
    idnos.sort(key=lambda idno: idno.get("type", "").lower() != "shelfmark")
    numbers = [n for n in map(prose, idnos) if not (_NO_MARK.fullmatch(n) or is_web_address(n))]
    return Shelfmark(
        words(*_PLACES), words("institution", "repository"), words("collection"), numbers
    )
