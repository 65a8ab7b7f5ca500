"""A day, a month, a year or a range of them, in the words and the order of a language."""

from datetime import date

from edition.source.dates.calendars import HEBREW, HIJRI, REPUBLICAN
from edition.source.dates.date import GREGORIAN, Point
from edition.source.messages import LIST, Translate, pgettext_noop

# Translators: As they stand alone, or before a year.
_WESTERN = pgettext_noop(
    LIST,
    "January, February, March, April, May, June, July, August, September, October, November,"
    " December",
)
_MONTHS = {
    HIJRI: pgettext_noop(
        LIST,
        "Muharram, Safar, Rabi I, Rabi II, Jumada I, Jumada II, Rajab, Shaban, Ramadan, Shawwal,"
        " Dhu al-Qada, Dhu al-Hijja",
    ),
    HEBREW: pgettext_noop(
        LIST,
        "Nisan, Iyar, Sivan, Tammuz, Av, Elul, Tishri, Heshvan, Kislev, Tevet, Shevat, Adar,"
        " Adar II",
    ),
    REPUBLICAN: pgettext_noop(
        LIST,
        "Vendémiaire, Brumaire, Frimaire, Nivôse, Pluviôse, Ventôse, Germinal, Floréal, Prairial,"
        " Messidor, Thermidor, Fructidor, Sansculottides",
    ),
}
# By whether it has a day, a month and a year.
_PATTERNS = {
    (True, True, True): pgettext_noop("date", "%(day)s %(month)s %(year)s"),
    (True, True, False): pgettext_noop("date", "%(day)s %(month)s"),
    (False, True, True): pgettext_noop("date", "%(month)s %(year)s"),
    # Translators: The first day of a range within one month, as in "21–27 July 1816".
    (True, False, False): pgettext_noop("date", "%(day)s"),
}


def point_label(point: Point, pgettext: Translate, calendar: str = GREGORIAN) -> str:
    year = _with_era(point, pgettext, calendar)
    return _phrase(point.day, _month(point, pgettext, calendar), year, pgettext)


def day_in_figures(day: date, pgettext: Translate) -> str:
    """For a day in the life of the edition itself, such as that of a release."""
    figures = dict(zip(("year", "month", "day"), day.isoformat().split("-"), strict=True))
    # Translators: The month and the day have two figures each.
    return pgettext("date in figures", "%(year)s-%(month)s-%(day)s") % figures


def day_and_month(point: Point, pgettext: Translate) -> str:
    return _phrase(point.day, _month(point, pgettext, GREGORIAN), "", pgettext)


def range_label(
    start: Point | None, end: Point | None, pgettext: Translate, calendar: str = GREGORIAN
) -> str:
    """What its ends share is said once, as in "21–27 July 1816"."""
    if start and end and start != end:
        return _between(start, end, pgettext, calendar)
    if not (point := start or end):
        return ""
    text = point_label(point, pgettext, calendar)
    if not end:
        return pgettext("date", "%(date)s or later") % {"date": text}
    return text if start else pgettext("date", "%(date)s or earlier") % {"date": text}


def _between(start: Point, end: Point, pgettext: Translate, calendar: str) -> str:
    month, year = _month(start, pgettext, calendar), _with_era(start, pgettext, calendar)
    last_year = _with_era(end, pgettext, calendar)
    dash = " – "
    if start.year < 0 < end.year:
        last_year = pgettext("date", "%(year)s CE") % {"year": last_year}
    elif start.precision is end.precision:
        year = "" if start.year == end.year else _year(start, pgettext, calendar)
        month = "" if start[:2] == end[:2] else month
        dash = "–" if sum(map(bool, (start.day, month, year))) == 1 else dash
    closing = _phrase(end.day, _month(end, pgettext, calendar), last_year, pgettext)
    return _phrase(start.day, month, year, pgettext) + dash + closing


def _phrase(day: int, month: str, year: str, pgettext: Translate) -> str:
    if not (pattern := _PATTERNS.get((bool(day), bool(month), bool(year)))):
        return month or year
    figure = pgettext("first day of a month", "1") if day == 1 else day
    return pgettext("date", pattern) % {"day": figure, "month": month, "year": year}


def _month(point: Point, pgettext: Translate, calendar: str) -> str:
    if not point.month:
        return ""
    english = _MONTHS.get(calendar, _WESTERN)
    name = pgettext(LIST, english).split(",")[point.month - 1].strip()
    # Polish and Greek, among others, have another case here. A site's catalogue can give it.
    return pgettext("month after a day", name) if point.day else name


def _year(point: Point, pgettext: Translate, calendar: str) -> str:
    if calendar == REPUBLICAN:
        # Translators: A year of the French Republic.
        return pgettext("date", "an %(year)s") % {"year": point.year}
    return str(abs(point.year))


def _with_era(point: Point, pgettext: Translate, calendar: str) -> str:
    year = _year(point, pgettext, calendar)
    return pgettext("date", "%(year)s BCE") % {"year": year} if point.year < 0 else year
