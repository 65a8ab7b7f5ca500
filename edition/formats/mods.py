"""What a MODS record says about a book: its title, names, date and language."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field

from msgspec.structs import replace

from edition.formats.xml import Element
from edition.source.dates.calendars import in_gregorian
from edition.source.dates.date import GREGORIAN, Date
from edition.source.dates.notation import iso_ends
from edition.source.dates.vocabulary import calendar_named
from edition.source.dates.wording import read_wording
from edition.source.documents import Name
from edition.source.metadata.languages import language_tag

_ROLES = {
    "author": re.compile(r"aut|author|cre|creator|verfasser(in)?|auteur"),
    "editor": re.compile(r"edt|editor|herausgeber(in)?"),
    "translator": re.compile(r"trl|translator|übersetzer(in)?|traducteur"),
}
_DATES = ("dateIssued", "dateCreated", "copyrightDate")
_DIGITISATION = re.compile(
    r"digit|electr|elektr|captur|reformat|scan|online|numéris", re.IGNORECASE
)
_DIGITAL_AGE = 1990


@dataclass
class Description:
    title: str = ""
    subtitle: str = ""
    names: dict[str, list[Name]] = field(default_factory=dict)
    """By role: author, editor or translator."""
    date: Date | None = None
    languages: list[str] = field(default_factory=list)


def read_mods(records: list[Element]) -> Description:
    """Each thing from the first record that has it: that of a volume, then that of its set."""
    title, subtitle = next((found for record in records if (found := _title(record))[0]), ("", ""))
    return Description(
        title,
        subtitle,
        next(filter(None, map(_names, records)), {}),
        next(filter(None, map(_date, records)), None),
        next(filter(None, map(languages, records)), []),
    )


def _texts(element: Element, path: str) -> list[str]:
    texts = (" ".join((found.text or "").split()) for found in element.iterfind(path))
    return list(filter(None, texts))


def _title(record: Element) -> tuple[str, str]:
    """A volume with no title of its own has that of its set, and its number."""
    own = [info for info in record.iterfind("{*}titleInfo") if _texts(info, "{*}title")]
    titles = own or record.findall("{*}relatedItem[@type='host']/{*}titleInfo")
    if not titles:
        return "", ""
    info = min(titles, key=lambda t: (bool(t.get("type")), t.get("usage") != "primary"))
    article = " ".join(_texts(info, "{*}nonSort"))
    space = "" if article.endswith(("'", "’", "-")) else " "
    parts = [f"{article}{space}{' '.join(_texts(info, '{*}title'))}".strip()]
    for part in info.iterchildren("{*}partNumber", "{*}partName"):
        parts += _texts(part, ".")
    parts += [] if own else _texts(record, "{*}part/{*}detail/{*}number")
    ended = (part if part[-1] in ".,:;?!" else f"{part}." for part in parts[:-1] if part)
    return " ".join((*ended, parts[-1])), " ".join(_texts(info, "{*}subTitle"))


def own_title(record: Element) -> str:
    """That of an article or a chapter, which does not take the title of what it is in."""
    return _title(record)[0] if _texts(record, "{*}titleInfo/{*}title") else ""


def own_number(record: Element) -> str:
    paths = ("{*}titleInfo/{*}partNumber", "{*}part/{*}detail[@type='chapter']/{*}number")
    return next((text for path in paths for text in _texts(record, path)), "")


def _names(record: Element) -> dict[str, list[Name]]:
    names: dict[str, list[Name]] = {}
    for element in record.iterfind("{*}name"):
        terms = [term.lower().rstrip(".") for term in _texts(element, "{*}role/{*}roleTerm")]
        for role, pattern in _ROLES.items():
            if any(map(pattern.fullmatch, terms or ["author"])) and (name := _name(element)).text:
                names.setdefault(role, []).append(name)
    return names


def _name(name: Element) -> Name:
    family = " ".join(_texts(name, "{*}namePart[@type='family']"))
    given = " ".join(_texts(name, "{*}namePart[@type='given']"))
    shown = " ".join(_texts(name, "{*}displayForm")[:1])
    if family and given:
        return Name(shown or f"{family}, {given}", family, given)
    parts = (part for part in name.iterfind("{*}namePart") if part.get("type") != "date")
    return Name(shown or ", ".join(text for part in parts for text in _texts(part, ".")))


def languages(record: Element) -> list[str]:
    terms = _texts(record, "{*}language/{*}languageTerm")
    return list(dict.fromkeys(filter(None, map(language_tag, terms))))


def _date(record: Element) -> Date | None:
    """That of the original. Where nothing marks a digitisation, its late date gives it away."""
    origins = record.findall("{*}relatedItem[@type='original']/{*}originInfo")
    origins += record.findall("{*}originInfo")
    origins.sort(key=lambda origin: origin.find("{*}dateCaptured") is not None)
    dates = [date for origin in origins if not _is_digitisation(origin) for date in _dates(origin)]
    early = [date for date in dates if date.place and date.place.year < _DIGITAL_AGE]
    return next(iter(early or dates), None)


def _is_digitisation(origin: Element) -> bool:
    marks = (origin.get("eventType"), origin.get("displayLabel"), *_texts(origin, "{*}edition"))
    return any(_DIGITISATION.search(mark or "") for mark in marks)


def _dates(origin: Element) -> Iterator[Date]:
    """The key date first, then the encoded ones, then those that are only as printed."""
    elements = [e for name in _DATES for e in origin.iterfind("{*}" + name) if _texts(e, ".")]
    elements.sort(key=lambda e: (e.get("keyDate") != "yes", not e.get("encoding")))
    for element in elements:
        if date := _read(element):
            ends = {e.get("point"): _read(e) for e in reversed(elements) if e.tag == element.tag}
            yield _range(date, ends.get("start"), ends.get("end")) if element.get("point") else date


def _range(date: Date, start: Date | None, end: Date | None) -> Date:
    earliest, latest = start.start if start else None, end.end if end else None
    if earliest and latest and earliest.first_day > latest.last_day:
        latest = None
    hedges = {"is_approximate": date.is_approximate, "is_doubtful": date.is_doubtful}
    return replace(Date(None, earliest, latest, date.precision), **hedges) if date.place else date


def _read(element: Element) -> Date | None:
    (text,), qualifier = _texts(element, "."), element.get("qualifier")
    named = element.get("calendar", "")
    calendar = (calendar_named(named) or named) if named else GREGORIAN
    date = None
    # MARC has 9999 for a range that is still open, and EDTF has signs of doubt after a date.
    if element.get("encoding") and calendar == GREGORIAN and text != "9999":
        with suppress(ValueError):
            date = _encoded(text.rstrip("?~%"))
    date = date or read_wording(text, calendar)
    if date and (qualifier == "approximate" or text.endswith(("~", "%"))):
        date = replace(date, when=None, earliest=date.start, latest=date.end, is_approximate=True)
    if date and (qualifier == "questionable" or text.endswith(("?", "%"))):
        date = replace(date, is_doubtful=True)
    return date


def _encoded(text: str) -> Date:
    start, end = iso_ends(text)
    precision = max(point.precision for point in (start, end) if point)
    if start == end:
        return Date(start, precision=precision)
    return in_gregorian(Date(None, start, end, precision))
