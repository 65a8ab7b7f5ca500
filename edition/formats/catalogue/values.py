"""Languages, licences and collections, as people type them into a cell."""

import re
from functools import cache
from typing import NamedTuple

from edition.source.images.addresses import is_web_address
from edition.source.metadata.languages import language_tag
from edition.text.sort_keys import filed

# In French, German, Italian and Spanish. The English names are those of IANA's registry.
_LANGUAGES = {
    name: tag
    for tag, names in {
        "de": "allemand, tedesco, aleman",
        "en": "anglais, englisch, inglese, ingles",
        "es": "espagnol, spanisch, spagnolo, espanol",
        "fr": "francais, franzosisch, francese, frances",
        "fro": "ancien francais, altfranzosisch, francese antico, frances antiguo",
        "grc": "grec ancien, altgriechisch, greco antico, griego antiguo",
        "it": "italien, italienisch",
        "la": "latein, lateinisch, latino, latin",
        "nl": "neerlandais, niederlandisch, olandese, neerlandes",
    }.items()
    for name in names.split(", ")
}
_ADDRESS = re.compile(
    r"(?:https?://|(?:www\.)?(?:creativecommons|rightsstatements)\.org/)[^\s<>()]+"
)
_CREATIVE_COMMONS = re.compile(r"cc by((?: nc)?(?: sa| nd)?) ([1-4]\.0|2\.5)(?: international)?")
_CC0 = re.compile(r"cc ?(?:0|zero)(?: 1\.0)?(?: universal)?")
_CONDITIONS = {
    "creative commons": "cc", "attribution": "by", "non ?commercial": "nc", "share ?alike": "sa",
    "no ?deriv(?:ative)?s": "nd",
}  # fmt: skip
# These are complete without an address.
_RIGHTS = re.compile(
    r"©|copyright|all rights reserved|public domain|domaine public|droits reserves|gemeinfrei"
    r"|rechte vorbehalten|pubblico dominio|dominio publico|diritti riservati|derechos reservados"
)
_DEEPEST = 16


class Licence(NamedTuple):
    words: str
    address: str
    is_known: bool = True


def collection_path(text: str) -> tuple[str, ...]:
    """From the outermost. In "Letters / Frankfurt/Main" and "1850/51", a slash is of the name."""
    between = r"\s[/>]\s" if re.search(r"\s[/>]\s", text) else r"(?<!\d)/|/(?!\d)"
    return tuple(filter(None, (s.strip(" /") for s in re.split(between, text, maxsplit=_DEEPEST))))


@cache
def read_language(text: str) -> str:
    """The tag for a code or a name, or "" if it is neither."""
    # Its registry is slow to load.
    from language_tags import tags

    if (tag := language_tag(text)) and tags.check(tag):
        return tag
    if tag := _LANGUAGES.get(filed(text), ""):
        return tag
    # As in "Old French (842-ca. 1400)".
    name = re.compile(rf"(^|, ){re.escape(text)}( \([^()]*\))?(,|$)", re.IGNORECASE)
    found = [str(each.format) for each in tags.search(name) if each.type == "language"]
    return min(found, key=len, default="")


def read_licence(cell: str) -> Licence:
    """An address is supplied only where the words leave no doubt, and so never a version."""
    if found := _ADDRESS.search(cell):
        address = ("" if "://" in found[0] else "https://") + found[0].rstrip(".,;")
        if is_web_address(address):
            return Licence(
                re.sub(r"\(\)|<>", "", cell.replace(found[0], "")).strip(" ,:;"), address
            )
    name = " ".join(re.split(r"[\s_‐–-]+", filed(cell)))
    for words, abbreviation in _CONDITIONS.items():
        name = re.sub(words, abbreviation, name)
    if _CC0.fullmatch(name):
        return Licence(cell, "https://creativecommons.org/publicdomain/zero/1.0/")
    if match := _CREATIVE_COMMONS.fullmatch(name):
        kind = "by" + match[1].replace(" ", "-")
        return Licence(cell, f"https://creativecommons.org/licenses/{kind}/{match[2]}/")
    return Licence(cell, "", bool(_RIGHTS.search(name)))
