"""The properties of a tag as TEI attributes, with values that the schema accepts."""

import re
from collections.abc import Callable, Iterable, Mapping
from datetime import date
from urllib.parse import quote

from edition.formats.xml import XML_LANG
from edition.source.metadata.languages import language_tag

_DATE = re.compile(r"(\d{4})(?:-(\d\d)(?:-(\d\d))?)?", re.ASCII)
_ADDRESS = re.compile(
    r"([A-Za-z][A-Za-z0-9+.-]*:(?://[\w.-]+(?::\d{1,5})?(?=[/#]|$))?)?([^#]*)(#?)(.*)",
    re.ASCII | re.DOTALL,
)
_NOT_IN_ADDRESS = re.compile(r"%(?![0-9A-Fa-f]{2})|[^\w%/?&=+,;@!$'()*~.:-]")
_NUMBER = re.compile(r"-?\d+(?:[./]\d+)?", re.ASCII)
_DEGREE = re.compile(r"high|medium|low|unknown|0(?:\.\d+)?|1(?:\.0+)?", re.ASCII)
_OF_ANY_ELEMENT = ("n", "rend", "cert", "resp")


def attributes_from(properties: Mapping[str, str], names: Iterable[str]) -> dict[str, str]:
    """Those of these names, and those that any element may have. `properties` are in lower case."""
    values = dict(properties)
    if re.fullmatch(r"Q\d+", values.get("wikidata", "")):
        values["ref"] = (
            f"{values.get('ref', '')} http://www.wikidata.org/entity/{values['wikidata']}"
        )
    if not as_date(values.get("when", "")):
        parts = [values.get(name, "").lstrip("0") for name in ("year", "month", "day")]
        spelt = "-".join(part.zfill(width) for part, width in zip(parts, (4, 2, 2), strict=True))
        values["when"] = re.sub("(-00)+$", "", spelt)
    attributes = {
        name: _FORMS.get(name, as_word)(values.get(name.lower(), ""))
        for name in (*names, *_OF_ANY_ELEMENT)
    }
    attributes[XML_LANG] = language_tag(values.get("lang") or values.get("language", ""))
    if not attributes.get("type"):
        attributes.pop("subtype", None)
    return {name: value for name, value in attributes.items() if value}


def as_date(text: str) -> str:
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


def _each(form: Callable[[str], str]) -> Callable[[str], str]:
    return lambda text: " ".join(map(form, text.split()))


def _if_it_matches(pattern: re.Pattern[str]) -> Callable[[str], str]:
    return lambda text: text.lower() if pattern.fullmatch(text.lower()) else ""


# Any other attribute is one word.
_FORMS: dict[str, Callable[[str], str]] = {
    **dict.fromkeys(("key", "n", "extent"), str),
    **dict.fromkeys(("reason", "place", "rend", "role"), _each(as_word)),
    **dict.fromkeys(("ref", "target", "resp", "who"), _each(as_address)),
    **dict.fromkeys(("hand", "new"), as_address),
    **dict.fromkeys(("when", "notBefore", "notAfter", "from", "to"), as_date),
    **dict.fromkeys(("quantity", "value", "atLeast", "atMost"), _if_it_matches(_NUMBER)),
    **dict.fromkeys(("cert", "degree"), _if_it_matches(_DEGREE)),
}
