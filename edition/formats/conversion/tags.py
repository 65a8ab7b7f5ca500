"""The TEI for the tags that transcription tools put on a stretch of a line."""

import re
from collections.abc import Mapping
from datetime import date
from urllib.parse import quote

from edition.formats.conversion.page_description import Mark

NAMES = {
    "person": "persName", "persname": "persName", "pers": "persName", "per": "persName",
    "place": "placeName", "placename": "placeName", "location": "placeName", "loc": "placeName",
    "organization": "orgName", "organisation": "orgName", "orgname": "orgName", "org": "orgName",
    "objectname": "objectName", "object": "objectName", "rs": "rs", "date": "date",
}  # fmt: skip

# The element for what is written, and the property that holds what it stands for.
_EDITS = {"abbrev": ("abbr", "expansion"), "sic": ("sic", "correction")}
_STYLES = {
    "bold": "bold", "italic": "italic", "italics": "italic", "underlined": "underline",
    "underline": "underline", "superscript": "superscript", "subscript": "subscript",
    "smallcaps": "smallcaps", "letterspaced": "letterspaced",
}  # fmt: skip
_DATE = re.compile(r"(\d{4})(?:-(\d\d)(?:-(\d\d))?)?", re.ASCII)
_ADDRESS = re.compile(
    r"([A-Za-z][A-Za-z0-9+.-]*:(?://[\w.-]+(?::\d{1,5})?(?=[/#]|$))?)?([^#]*)(#?)(.*)",
    re.ASCII | re.DOTALL,
)
_NOT_IN_ADDRESS = re.compile(r"%(?![0-9A-Fa-f]{2})|[^\w%/?&=+,;@!$'()*~.:-]")


def tag_mark(name: str, properties: Mapping[str, str], start: int, end: int) -> Mark | None:
    """A tag as Transkribus names it. One that we do not know is kept as a `seg` of its type."""
    kind, continued = name.lower(), properties.get("continued") == "true"
    if kind in NAMES:
        return Mark(start, end, NAMES[kind], _name_attributes(NAMES[kind], properties), continued)
    if kind in _EDITS:
        element, alternative = _EDITS[kind]
        return Mark(start, end, element, {}, continued, properties.get(alternative) or None)
    if kind == "textstyle":
        return style_mark([key for key, value in properties.items() if value == "true"], start, end)
    if kind in ("unclear", "add", "del"):
        return Mark(start, end, kind, {}, continued)
    return Mark(start, end, "seg", {"type": as_word(name)}, continued)


def style_mark(styles: list[str], start: int, end: int) -> Mark | None:
    if "strikethrough" in styles:
        return Mark(start, end, "del", {"rend": "strikethrough"})
    rend = " ".join(_STYLES[style.lower()] for style in styles if style.lower() in _STYLES)
    return Mark(start, end, "hi", {"rend": rend}) if rend else None


def _name_attributes(element: str, properties: Mapping[str, str]) -> dict[str, str]:
    values = {key.lower(): value for key, value in properties.items()}
    references = values.get("ref", "").split()
    if re.fullmatch(r"Q\d+", values.get("wikidata", "")):
        references.append(f"http://www.wikidata.org/entity/{values['wikidata']}")
    attributes = {
        "type": as_word(values.get("type", "")),
        "ref": " ".join(map(as_address, references)),
        "key": values.get("key", ""),
    }
    if element == "date":
        parts = [values.get(name, "").lstrip("0") for name in ("year", "month", "day")]
        spelt = "-".join(part.zfill(width) for part, width in zip(parts, (4, 2, 2), strict=True))
        attributes["when"] = _date(values.get("when", "")) or _date(re.sub("(-00)+$", "", spelt))
        attributes |= {
            name: _date(values.get(name.lower(), "")) for name in ("notBefore", "notAfter")
        }
    return {name: value for name, value in attributes.items() if value}


def _date(text: str) -> str:
    """The text if it is a year, a month or a day that exists."""
    match = _DATE.fullmatch(text)
    try:
        return text if match and date(*(int(part or 1) for part in match.groups())) else ""
    except ValueError:
        return ""


def as_word(text: str) -> str:
    """A value for `@type`, which may have no space or control character: `running%20title`."""
    return "".join(c if c.isprintable() and c != " " else quote(c) for c in text)


def as_address(text: str) -> str:
    """A file name or an address as a valid URI reference."""
    match = _ADDRESS.fullmatch(text)
    assert match, "the pattern accepts every string"
    start, path, hash_sign, fragment = (part or "" for part in match.groups())
    if "//" not in start:
        path = re.sub(r"^/+", "/", path) if start else re.sub(r"^/+", "/", path).replace(":", "%3A")
    path, fragment = (_NOT_IN_ADDRESS.sub(lambda c: quote(c[0]), part) for part in (path, fragment))
    return start + path + hash_sign + fragment
