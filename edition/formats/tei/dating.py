"""When an element says that something was, by its attributes or else by its words."""

import re
from functools import lru_cache

from msgspec.structs import replace

from edition.formats.tei.prose import has_own_words, prose
from edition.formats.tei.tree import Tree
from edition.formats.xml import TEI, XML_ID, Element
from edition.source.dates.calendars import CONVERTIBLE, HEBREW, in_gregorian
from edition.source.dates.date import GREGORIAN, Date, Point, Precision
from edition.source.dates.notation import custom_point, iso_ends, moved, w3c_point
from edition.source.dates.vocabulary import calendar_named
from edition.source.dates.wording import read_wording
from edition.source.problems import Concern

IMPOSSIBLE_DATE = Concern(
    "impossible-date", "The text is kept, but not as a date. Write YYYY, YYYY-MM or YYYY-MM-DD."
)

DATES = (TEI + "date", TEI + "origDate")
_FIELDS = {
    "when": "when", "from": "earliest", "notBefore": "earliest",
    "to": "latest", "notAfter": "latest",
}  # fmt: skip
# A time of day, or a day of no particular year: valid TEI, but not on any timeline.
_YEARLESS = re.compile(r"--[-\d]+(?:Z|/--[-\d]+)?|T?\d\d:\d\d.*")
_CALENDARS = f"{TEI}teiHeader/{TEI}profileDesc/{TEI}calendarDesc/{TEI}calendar"
_OWNERS = (TEI + "TEI", TEI + "teiCorpus")
_FIRST_CLAUSE = re.compile(r"[^.,;:(]*")
_LONGEST_NAME = 30

Attributes = tuple[tuple[str, str], ...]
Points = dict[str, Point | None]


def read_date(element: Element, tree: Tree | None = None, *, by_words: bool = True) -> Date | None:
    """An impossible one is reported to `tree`.

    `by_words` says that the element's words are a date, and not, say, an occupation.
    """
    wording = prose(element) if by_words else ""
    calendar = _calendar(element, "calendar", "datingMethod")
    try:
        date = _standard(element, calendar) or _custom(element, wording)
    except ValueError as error:
        if tree:
            tree.warn(IMPOSSIBLE_DATE, element, str(error))
        date = None
    # Words add nothing to a day, and most letters have one.
    is_day = date is not None and date.when is not None and date.precision is Precision.DAY
    said = read_wording(wording, calendar) if wording and not is_day else None
    if not (date and date.place):
        date = _of_parts(element) or (said if said and said.place else date or said)
    if date is None and wording and calendar not in CONVERTIBLE:
        date = Date(calendar=calendar)
    if date is None or not (wording or "cert" in element.attrib or "precision" in element.attrib):
        return date
    return replace(
        date,
        wording=date.wording or wording,
        is_approximate=element.get("precision") in ("low", "medium", "circa")
        or bool(said and said.is_approximate),
        is_doubtful=element.get("cert") == "low" or "?" in wording,
    )


def _stated(attributes: Attributes, suffix: str) -> dict[str, str]:
    stated = {}
    for attribute, value in attributes:
        field = _FIELDS.get(attribute.removesuffix(suffix)) if attribute.endswith(suffix) else None
        if field and value.strip() and not _YEARLESS.fullmatch(value.strip()):
            stated[field] = value.strip()
    return stated


def _standard(element: Element, calendar: str) -> Date | None:
    """These attributes are Gregorian, whatever the calendar of the words."""
    attributes = tuple(element.items())
    may_be_short = any(name.endswith("-iso") and len(v.strip()) < 4 for name, v in attributes)
    date = _gregorian(attributes, prose(element) if may_be_short else "")
    return replace(date, calendar=calendar) if date and calendar != GREGORIAN else date


@lru_cache(maxsize=1024)
def _gregorian(attributes: Attributes, wording: str) -> Date | None:
    """Kept, since a letter's date is read for the document, for its action and for warnings."""
    points: Points = {}
    for field, value in _stated(attributes, "-iso").items():
        if len(value) < 4 and value in re.findall(r"\d+(?![\dXx-])", wording):
            # It repeats the day, year or century of the words, and would mean quite another.
            raise ValueError(f"{value!r} would mean the years that begin with {value}")
        start, end = iso_ends(value)
        if field == "when" and start != end:
            points = {"earliest": start, "latest": end} | points
        else:
            points[field] = end if field == "latest" else start
    points |= {field: w3c_point(value) for field, value in _stated(attributes, "").items()}
    values = dict(attributes)
    duration = values.get("dur") or values.get("dur-iso")
    if duration and (start := points.get("earliest")) and len(points) == 1:
        points["latest"] = moved(start, duration)
    return _of_points(points, GREGORIAN)


def _custom(element: Element, wording: str) -> Date | None:
    if not (stated := _stated(tuple(element.items()), "-custom")):
        return None
    calendar = _calendar(element, "datingMethod", "calendar")
    if calendar not in CONVERTIBLE:
        written = stated.get("when") or f"{stated.get('earliest', '')}–{stated.get('latest', '')}"
        return Date(calendar=calendar, wording=wording or written)
    # Some number the Hebrew months from Nisan and some from Tishri. A name leaves no doubt.
    said = read_wording(wording, HEBREW) if calendar == HEBREW else None
    if said and said.unconverted and said.precision > Precision.YEAR:
        return said
    return _of_points({field: custom_point(value) for field, value in stated.items()}, calendar)


def _of_points(points: Points, calendar: str) -> Date | None:
    if not (precisions := [point.precision for point in points.values() if point]):
        return None
    when, earliest, latest = map(points.get, ("when", "earliest", "latest"))
    return in_gregorian(Date(when, earliest, latest, max(precisions), calendar))


def _of_parts(element: Element) -> Date | None:
    """Some give each limit in a `date` of its own, inside the element."""
    parts = [read_date(child, by_words=False) for child in element.iterchildren(*DATES)]
    dates = [date for date in parts if date and date.place]
    if len(dates) < 2:
        return dates[0] if dates else None
    starts, ends = (d.start for d in dates if d.start), (d.end for d in dates if d.end)
    start, end = min(starts, default=None), max(ends, key=lambda p: p.last_day, default=None)
    if start and end and start.first_day > end.last_day:
        return None
    wordings = () if has_own_words(element) else map(prose, element.iterchildren(*DATES))
    wording = " – ".join(dict.fromkeys(filter(None, wordings)))
    return Date(None, start, end, max(date.precision for date in dates), wording=wording)


def _calendar(element: Element, first: str, second: str) -> str:
    """By the first of these attributes that it has: one that we know, or the file's name for it."""
    pointer = element.get(first, "").strip() or element.get(second, "").strip()
    if not pointer:
        return "" if any(name.endswith("-custom") for name in element.attrib) else GREGORIAN
    # The words may be in several calendars, and then nothing tells which figure is in which.
    pointers = pointer.split() if "#" in pointer else [pointer]
    return " and ".join(dict.fromkeys(_named(element, each) for each in pointers))


def _named(element: Element, pointer: str) -> str:
    id = re.split("[#/]", pointer.rstrip("/"))[-1]
    declarations = (
        c for owner in element.iterancestors(*_OWNERS) for c in owner.iterfind(_CALENDARS)
    )
    declared = next((c for c in declarations if c.get(XML_ID) == id), None)
    # What follows the first clause often speaks of other calendars.
    description = _FIRST_CLAUSE.findall(prose(declared))[0].strip()
    own_name = description if 0 < len(description) <= _LONGEST_NAME else id
    return calendar_named(id, description) or own_name
