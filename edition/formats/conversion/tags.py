"""The TEI for the tags that transcription tools put on a stretch of a line."""

from collections.abc import Mapping

from edition.formats.conversion.attributes import as_word, attributes_from
from edition.formats.conversion.page_description import Mark

_NAMING = "type subtype ref key"
_MEASURED = "unit quantity extent atLeast atMost"


def _table(rows: dict[str, str]) -> dict[str, list[str]]:
    return {
        name: attributes.split() for names, attributes in rows.items() for name in names.split()
    }


# Elements with their attributes. Of two on the same stretch, the earlier is the outer one.
_PASSAGES = _table({
    "fw note": "type place hand", "q said": "who", "quote stage bibl": "type",
})  # fmt: skip
NAMES = _table({
    "rs name persName placeName orgName objectName geogName": f"{_NAMING} role",
    "title settlement district region country roleName addName forename surname": _NAMING,
    "date origDate": f"{_NAMING} when notBefore notAfter from to",
})  # fmt: skip
_PHRASES = _table({
    "ref": "type target", "term": _NAMING, "measure": "type unit quantity", "num": "type value",
    "time gloss distinct seg": "type subtype", "foreign mentioned soCalled emph": "",
})  # fmt: skip
EDITS = _table({
    "restore add del": "type hand place", "retrace": "hand", "metamark": "function place",
    "surplus secl supplied": "reason", "damage": f"type agent degree hand {_MEASURED}",
    "unclear": f"reason agent {_MEASURED}", "abbr corr reg": "type", "expan sic orig": "",
    "hi": "hand", "am ex": "",
    "gap": f"reason agent {_MEASURED}", "space": _MEASURED, "handShift": "new",
})  # fmt: skip
ELEMENTS = _PASSAGES | NAMES | _PHRASES | EDITS
EMPTY = ("gap", "space", "handShift")
# The element for a tag's other form, and the properties that may hold that form.
ALTERNATIVES = {
    "abbr": ("expan", "expansion"), "expan": ("abbr", "abbreviation"),
    "sic": ("corr", "correction"), "corr": ("sic", "original"),
    "orig": ("reg", "regularization"), "reg": ("orig", "original"),
    "unclear": ("unclear", "alternative"),
}  # fmt: skip
# The reason of a gap that stands for words which are not to be published.
BLACKENED = "blackened"

# Transkribus' own name for an element comes first.
_OTHER_NAMES = {
    "persName": "person pers per", "placeName": "place location loc",
    "orgName": "organization organisation org", "objectName": "objectName object", "title": "work",
    "q": "speech", "abbr": "abbrev abbreviation", "add": "add addition", "del": "del deletion",
}  # fmt: skip
_ELEMENT_FOR = {
    name.lower(): element
    for element in ELEMENTS
    for name in (element, *_OTHER_NAMES.get(element, "").split())
}
_STYLES = {
    "bold": "bold", "italic": "italic", "italics": "italic", "underlined": "underline",
    "underline": "underline", "superscript": "superscript", "subscript": "subscript",
    "smallcaps": "smallcaps", "letterspaced": "letterspaced", "strikethrough": "strikethrough",
}  # fmt: skip


def element_for(tag: str) -> str:
    """Its TEI namesake, if it has one that may stand in a line."""
    return _ELEMENT_FOR.get(tag.lower(), "")


def tag_for(element: str) -> str:
    return _OTHER_NAMES.get(element, element).split()[0]


def needs_offset(tag: str) -> bool:
    """Without one, the others are on a whole word or line. These are then a program's own notes."""
    is_style = tag.lower() in (*_STYLES, "textstyle", "blackening")
    return not (is_style or element_for(tag) in NAMES or element_for(tag) in EDITS)


def tag_mark(name: str, properties: Mapping[str, str], start: int, end: int) -> Mark | None:
    """A tag as Transkribus names it. One that we do not know is kept as a `seg` of its type."""
    values = {key.lower(): value for key, value in properties.items()}
    kind, element = name.lower(), element_for(name)
    continued = values.get("continued") == "true"
    if element in EMPTY:
        attributes = attributes_from(values, ELEMENTS[element])
        return Mark(start, start if element == "handShift" else end, element, attributes)
    if start == end:
        return None
    if kind == "blackening":
        return Mark(start, end, "gap", {"reason": BLACKENED})
    if kind == "textstyle":
        return style_mark([key for key in values if values[key] in ("true", "1")], start, end)
    if kind in _STYLES:
        return style_mark([kind], start, end)
    if not element:
        return Mark(start, end, "seg", {"type": as_word(name)}, continued)
    alternative = next(filter(None, map(values.get, ALTERNATIVES.get(element, ()))), None)
    attributes = attributes_from(values, ELEMENTS[element])
    return Mark(start, end, element, attributes, continued, alternative)


def style_mark(styles: list[str], start: int, end: int) -> Mark | None:
    known = [_STYLES[style.lower()] for style in styles if style.lower() in _STYLES]
    element = "del" if "strikethrough" in known else "hi"
    return Mark(start, end, element, {"rend": " ".join(known)}) if known else None


def is_blackened(mark: Mark) -> bool:
    return mark.element == "gap" and mark.attributes.get("reason") == BLACKENED
