"""A date as a reader would say it. It is in English unless a `pgettext` is given."""

from edition.source.dates.calendars import HEBREW, HIJRI, JULIAN
from edition.source.dates.date import GREGORIAN, Date, Point, Precision
from edition.source.dates.phrases import day_and_month, point_label, range_label
from edition.source.dates.vocabulary import UNDATED, plain
from edition.source.dates.wording import read_wording
from edition.source.messages import Translate, pgettext_noop

_ERAS = {
    JULIAN: pgettext_noop("date", "%(date)s Julian"),
    HIJRI: pgettext_noop("date", "%(date)s AH"),
    HEBREW: pgettext_noop("date", "%(date)s AM"),
}
# Longer wording is an argument for the date, and no name for it.
_LONGEST_WORDING = 60


def label(date: Date, pgettext: Translate = pgettext_noop) -> str:
    """With the source's wording where that says more, as in "c. 1270 (1250–1300)"."""
    text = _worded(date, pgettext) if date.place else _as_written(date, pgettext)
    return _of_edition(date, text, pgettext)


def year_label(date: Date, pgettext: Translate = pgettext_noop) -> str:
    """Only the year of a known date, and all of any other."""
    if (known := date.known) and date.start == date.end:
        year = point_label(Point(known.year), pgettext)
        return _of_edition(date, _hedged(date, year, pgettext), pgettext)
    return label(date, pgettext)


def label_within_year(date: Date, pgettext: Translate) -> str:
    """What is left to say under the heading of the year in which it is listed."""
    whole, known = label(date, pgettext), date.known
    is_plain = known and whole == point_label(known, pgettext)
    return day_and_month(known, pgettext) if known and is_plain else whole


def sortable_label(date: Date) -> str:
    """In figures, for a table or a program."""
    if not date.place:
        return label(date)
    is_estimate = date.is_approximate and date.start == date.end
    figures = str(date.place if is_estimate else date)
    return _of_edition(date, _hedged(date, figures, pgettext_noop), pgettext_noop)


def life_label(birth: Date | None, death: Date | None, pgettext: Translate = pgettext_noop) -> str:
    if birth and death and all(date.start and date.start == date.end for date in (birth, death)):
        return f"{year_label(birth, pgettext)}–{year_label(death, pgettext)}"
    events = (pgettext("date", "born %(date)s"), birth), (pgettext("date", "died %(date)s"), death)
    return ", ".join(words % {"date": year_label(date, pgettext)} for words, date in events if date)


def _worded(date: Date, pgettext: Translate) -> str:
    start, end = (point and point.rounded(date.precision) for point in (date.start, date.end))
    limits = range_label(start, end, pgettext)
    wording = date.wording if len(date.wording) <= _LONGEST_WORDING else ""
    if date.unconverted:
        if date.calendar == JULIAN or not any(map(str.isalpha, wording)):
            own = range_label(*date.unconverted, pgettext, date.calendar)
            if era := _ERAS.get(date.calendar):
                own = pgettext("date", era) % {"date": own}
            wording = _hedged(date, own, pgettext)
        return f"{wording} ({limits})"
    if wording and date.precision < Precision.YEAR:
        return wording
    if wording and _says_more(date):
        return f"{wording} ({limits}{'?' * (date.is_doubtful and '?' not in wording)})"
    if date.when and start != end:
        return f"{_hedged(date, point_label(date.when, pgettext), pgettext)} ({limits})"
    return _hedged(date, limits, pgettext)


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


def _as_written(date: Date, pgettext: Translate) -> str:
    """Bare figures would be taken for a year of the common era."""
    if date.calendar == GREGORIAN or any(map(str.isalpha, date.wording)):
        return date.wording
    calendar = date.calendar or pgettext("date", "unknown calendar")
    return f"{date.wording} ({calendar})"


def _hedged(date: Date, text: str, pgettext: Translate) -> str:
    if date.is_approximate:
        text = pgettext("date", "c. %(date)s") % {"date": text}
    return text + "?" * date.is_doubtful


def _of_edition(date: Date, text: str, pgettext: Translate) -> str:
    return pgettext("date", "%(date)s (edition)") % {"date": text} if date.is_of_edition else text
