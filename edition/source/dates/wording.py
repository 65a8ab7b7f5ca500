"""Reading a date from its words, such as "c. 1270", "1850–52" or "18 brumaire an VIII".

What is not understood makes the date coarser or leaves it unread. Nothing is guessed.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache

from msgspec.structs import replace

from edition.source.dates.calendars import CONVERTIBLE, HEBREW, HIJRI, JULIAN, in_gregorian
from edition.source.dates.date import GREGORIAN, Date, Precision
from edition.source.dates.limits import SEPARATORS, read_limits
from edition.source.dates.notation import w3c_point
from edition.source.dates.tokens import Token, tokens

_LONGEST = 200
_FIGURES = re.compile(r"-?\d{4}(-\d\d){0,2}(T.*)?", re.ASCII)
# A year further from the one before it is the same year in another calendar.
_LONGEST_WITH_A_SLASH = 100
_LAST_YEAR = 2200


@lru_cache(maxsize=4096)
def read_wording(wording: str, calendar: str = GREGORIAN) -> Date | None:
    """None if it holds no date. `calendar` is that of its years, unless it names their era."""
    if calendar == GREGORIAN and _FIGURES.fullmatch(wording):
        with suppress(ValueError):
            if (point := w3c_point(wording)).year < _LAST_YEAR:
                return Date(point, precision=point.precision, wording=wording)
    found = tokens(wording[:_LONGEST])
    clauses = [
        (clause, date) for clause in _clauses(found) if (date := _read(clause, calendar, wording))
    ]
    if not clauses:
        return None
    is_doubtful = any(token.kind == "doubt" for token in found)
    return replace(_best(clauses, calendar), is_doubtful=is_doubtful)


def _clauses(found: list[Token]) -> Iterator[list[Token]]:
    """Each gives the date once: "1187 AH (1773)" has two."""
    clause: list[Token] = []
    has_calendars = len({token.calendar for token in found if token.kind == "era"}) > 1
    for index, token in enumerate(found):
        year = next((t.value for t in reversed(clause) if t.is_long), 0)
        following = next((t.value for t in found[index:] if t.is_long), 0)
        is_between = bool(year and following)
        if token.kind == "clause" or (
            is_between and _parts(token, following - year, has_calendars)
        ):
            yield clause
            clause = []
        elif token.is_long and _has_its_year(clause):
            yield clause
            clause = [token]
        elif token.kind == "comma" and clause and clause[-1].is_long and following:
            clause.append(Token("and"))
        elif token.kind not in ("comma", "doubt"):
            clause.append(token)
    yield clause


def _parts(token: Token, years: int, has_calendars: bool) -> bool:
    """Whether it ends a clause, where it stands between two years that are so far apart."""
    if token.kind in ("slash", "comma"):
        return has_calendars or abs(years) > _LONGEST_WITH_A_SLASH
    return has_calendars and token.kind in SEPARATORS


def _has_its_year(clause: list[Token]) -> bool:
    """Since its last separator."""
    return next((t.is_long for t in clause[::-1] if t.is_long or t.kind in SEPARATORS), False)


def _read(clause: list[Token], default: str, wording: str) -> Date | None:
    calendar = _calendar(clause, default)
    # A day that its month does not have is a slip, and the year may still be right.
    for attempt in (clause, [t._replace(kind="word") if t.kind == "month" else t for t in clause]):
        if not (date := read_limits(attempt, calendar)):
            return None
        if calendar not in CONVERTIBLE:
            return Date(calendar=calendar, wording=wording)
        with suppress(ValueError):
            date = in_gregorian(replace(date, calendar=calendar, wording=wording))
            return date if date.place and date.place.year < _LAST_YEAR else None
    return Date(calendar=calendar, wording=wording) if calendar != GREGORIAN else None


def _calendar(clause: list[Token], default: str) -> str:
    eras = [token.calendar for token in clause if token.kind == "era"]
    months = [t.calendar for t in clause if t.kind == "month" and t.calendar != GREGORIAN]
    if named := next(filter(None, eras), ""):
        return HEBREW if named == "AM" and HEBREW in (default, *months) else named
    if eras:
        return JULIAN if default == JULIAN else GREGORIAN
    return months[0] if months and default in CONVERTIBLE else default


def _best(clauses: list[tuple[list[Token], Date]], calendar: str) -> Date:
    """The first that can be sorted, but a conversion that the source gives before one of ours."""
    dates = [date for _, date in clauses if date.place] or [clauses[0][1]]
    given = [date for date in dates if date.calendar == GREGORIAN] or dates
    if calendar == GREGORIAN and len(given) > 1 and _is_hijri_for(given[0], given[1]):
        return given[1]
    return given[0]


def _is_hijri_for(one: Date, other: Date) -> bool:
    """Catalogues write "1187/1773" without naming either era."""
    if not (one.when and other.place and one.precision is Precision.YEAR):
        return False
    with suppress(ValueError):
        start = in_gregorian(replace(one, calendar=HIJRI)).start
        return start is not None and abs(start.year - other.place.year) <= 1
    return False
