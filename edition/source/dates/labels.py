"""A date as a reader would say it. Every word that the site puts into a date is here."""

from edition.source.dates.calendars import HEBREW, HIJRI, JULIAN, REPUBLICAN
from edition.source.dates.date import GREGORIAN, Date, Point, Precision
from edition.source.dates.vocabulary import UNDATED, plain
from edition.source.dates.wording import read_wording

_WESTERN = """January February March April May June July August September October November
    December""".split()
_MONTHS = {
    HIJRI: ["Muharram", "Safar", "Rabi I", "Rabi II", "Jumada I", "Jumada II", "Rajab", "Shaban",
        "Ramadan", "Shawwal", "Dhu al-Qada", "Dhu al-Hijja"],
    HEBREW: ["Nisan", "Iyar", "Sivan", "Tammuz", "Av", "Elul", "Tishri", "Heshvan", "Kislev",
        "Tevet", "Shevat", "Adar", "Adar II"],
    REPUBLICAN: """Vendémiaire Brumaire Frimaire Nivôse Pluviôse Ventôse Germinal Floréal Prairial
        Messidor Thermidor Fructidor Sansculottides""".split(),
}  # fmt: skip
_ERAS = {JULIAN: "{} Julian", HIJRI: "{} AH", HEBREW: "{} AM"}
# Longer wording is an argument for the date, and no name for it.
_LONGEST_WORDING = 60


def label(date: Date) -> str:
    """With the source's wording where that says more, as in "c. 1270 (1250–1300)"."""
    return _of_edition(date, _worded(date) if date.place else _as_written(date))


def year_label(date: Date) -> str:
    """Only the year of a known date, and all of any other."""
    if (known := date.known) and date.start == date.end:
        return _of_edition(date, _hedged(date, point_label(Point(known.year))))
    return label(date)


def label_within_year(date: Date) -> str:
    """What is left to say under the heading of the year in which it is listed."""
    whole, known = label(date), date.known
    if known and whole == point_label(known):
        return whole.removesuffix(point_label(Point(known.year))).rstrip()
    return whole


def sortable_label(date: Date) -> str:
    """In figures, for a table or a program."""
    if not date.place:
        return label(date)
    is_estimate = date.is_approximate and date.start == date.end
    return _of_edition(date, _hedged(date, str(date.place if is_estimate else date)))


def life_label(birth: Date | None, death: Date | None) -> str:
    if birth and death and all(date.start and date.start == date.end for date in (birth, death)):
        return f"{year_label(birth)}–{year_label(death)}"
    events = (("born", birth), ("died", death))
    return ", ".join(f"{word} {year_label(date)}" for word, date in events if date)


def point_label(point: Point, calendar: str = GREGORIAN) -> str:
    return " ".join(_words(point, calendar))


def range_label(start: Point | None, end: Point | None, calendar: str = GREGORIAN) -> str:
    """What its ends share is said once, as in "21–27 July 1816"."""
    if start and end:
        return point_label(start, calendar) if start == end else _between(start, end, calendar)
    if start:
        return f"{point_label(start, calendar)} or later"
    return f"{point_label(end, calendar)} or earlier" if end else ""


def _words(point: Point, calendar: str) -> list[str]:
    words = [str(point.day)] if point.day else []
    if point.month:
        words.append(_MONTHS.get(calendar, _WESTERN)[point.month - 1])
    words.append(f"an {point.year}" if calendar == REPUBLICAN else str(abs(point.year)))
    return [*words, "BCE"] if point.year < 0 else words


def _between(start: Point, end: Point, calendar: str) -> str:
    opening, closing = _words(start, calendar), _words(end, calendar)
    if start.year < 0 < end.year:
        closing.append("CE")
    elif start.precision is end.precision:
        shared = 0
        while opening[-1 - shared] == closing[-1 - shared] and shared < len(opening) - 1:
            shared += 1
        del opening[len(opening) - shared :]
    dash = "–" if len(opening) == 1 and start.precision is end.precision else " – "
    return f"{' '.join(opening)}{dash}{' '.join(closing)}"


def _worded(date: Date) -> str:
    start, end = (point and point.rounded(date.precision) for point in (date.start, date.end))
    limits = range_label(start, end)
    wording = date.wording if len(date.wording) <= _LONGEST_WORDING else ""
    if date.unconverted:
        if date.calendar == JULIAN or not any(map(str.isalpha, wording)):
            own = range_label(*date.unconverted, date.calendar)
            wording = _hedged(date, _ERAS.get(date.calendar, "{}").format(own))
        return f"{wording} ({limits})"
    if wording and date.precision < Precision.YEAR:
        return wording
    if wording and _says_more(date):
        return f"{wording} ({limits}{'?' * (date.is_doubtful and '?' not in wording)})"
    if date.when and start != end:
        return f"{_hedged(date, point_label(date.when))} ({limits})"
    return _hedged(date, limits)


def _says_more(date: Date) -> bool:
    """Whether its wording is more than another spelling of its limits."""
    if date.when and date.when.day:
        return False
    said = read_wording(date.wording) if date.calendar in (GREGORIAN, JULIAN) else None
    if date.start == date.end:
        return said is not None and said.start != said.end
    if said is None and UNDATED.fullmatch(plain(date.wording)):
        return False
    if said is None:
        return date.calendar in (GREGORIAN, JULIAN) or any(map(str.isalpha, date.wording))
    return said.precision < Precision.YEAR or (said.first, said.last) != (date.first, date.last)


def _as_written(date: Date) -> str:
    """Bare figures would be taken for a year of the common era."""
    if date.calendar == GREGORIAN or any(map(str.isalpha, date.wording)):
        return date.wording
    return f"{date.wording} ({date.calendar or 'unknown calendar'})"


def _hedged(date: Date, text: str) -> str:
    return f"{'c. ' * date.is_approximate}{text}{'?' * date.is_doubtful}"


def _of_edition(date: Date, text: str) -> str:
    return f"{text} (edition)" if date.is_of_edition else text
