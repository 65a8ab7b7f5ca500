"""In TEI P4, `@lang` points to a `language` of the header, whose id may be any word."""

import re

from edition.formats.xml import TEI, XML_LANG, Element
from edition.source.metadata.languages import language_tag

_NAMES = {
    "ang": "old english, anglo-saxon", "ar": "arabic", "arc": "aramaic", "cop": "coptic",
    "cs": "czech", "cy": "welsh", "da": "danish", "de": "german, deutsch", "el": "modern greek",
    "en": "english", "enm": "middle english", "es": "spanish, español", "fa": "persian",
    "fi": "finnish", "fr": "french, français", "fro": "old french", "ga": "irish", "got": "gothic",
    "grc": "greek, ancient greek, classical greek, gk, gr, grk", "he": "hebrew", "hu": "hungarian",
    "is": "icelandic", "it": "italian, italiano", "ja": "japanese", "la": "latin", "nl": "dutch",
    "no": "norwegian", "non": "old norse", "pl": "polish", "pt": "portuguese", "ru": "russian",
    "sa": "sanskrit", "sv": "swedish", "syc": "syriac", "tr": "turkish", "zh": "chinese",
}  # fmt: skip
_TAGS = {name: tag for tag, names in _NAMES.items() for name in names.split(", ")}


def tag_languages(root: Element) -> None:
    """Give each language the tag that P5 would have for it."""
    tags = {}
    for language in root.iter(TEI + "language"):
        if id := language.attrib.pop("id", "").strip():
            tags[id] = _tag(id, language.text or "")
            language.set("ident", tags[id])
    for element in root.iterfind(".//*[@lang]"):
        _move(element, tags)
    _move(root, tags)


def _move(element: Element, tags: dict[str, str]) -> None:
    if (id := element.attrib.pop("lang", "").strip()) and XML_LANG not in element.attrib:
        element.set(XML_LANG, tags.get(id) or _tag(id, ""))


def _tag(id: str, name: str) -> str:
    """The name decides, since `sp` is no tag for Spanish, nor `ga` one for German."""
    stated = language_tag(id)
    if "-" in stated or id == "el":
        return stated
    name = " ".join(re.split("[(,;.]", name)[0].lower().split())
    return _TAGS.get(name) or _TAGS.get(id.lower()) or stated or id
