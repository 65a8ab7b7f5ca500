"""From the tokens of one date or range to its limits, still in its own calendar."""

from dataclasses import dataclass
from itertools import groupby, pairwise

from edition.source.dates.calendars import CONVERTIBLE, JULIAN
from edition.source.dates.date import GREGORIAN, Date, Point, Precision
from edition.source.dates.tokens import Token

SEPARATORS = frozenset(("dash", "slash", "until", "and"))

_FRACTIONS = {"half": 2, "third": 3, "quarter": 4}
# Catalogues differ on these, so each is wide enough for all: its first and last year of a hundred.
_PARTS = {"early": (1, 50), "middle": (26, 75), "late": (51, 100)}
_DATING = ("number", "roman", "month", "rounded", "circa", *_PARTS)
_NOTHING = Token("")
_LONGEST_OVER_A_CENTURY = 30
_CENTURIES = range(1, 31)


@dataclass
class _End:
    """What stands on one side of a separator."""

    year: int = 0
    month: int = 0
    day: int = 0
    era: int = 0
    """-1 before the common era, 1 in it, and 0 where that is not said."""
    short: Token | None = None
    """A small number that only the other side explains, as in "3–5 May" and "1850–52"."""


def read_limits(clause: list[Token], calendar: str) -> Date | None:
    sides = [list(side) for is_gap, side in groupby(clause, _is_separator) if not is_gap]
    kinds = {token.kind for token in clause}
    if "rounded" in kinds:
        spans, precision = _rounded(clause)
    elif "century" in kinds and not any(token.is_long for token in clause):
        spans, precision = _centuries(sides), Precision.CENTURY
    else:
        points = _points(clause, sides, calendar)
        spans = [(point, point) for point in points]
        precision = max((point.precision for point in points), default=Precision.YEAR)
    if not spans:
        return None
    start, end = spans[0][0], spans[-1][1]
    if "and" in kinds:
        start, end = min(span[0] for span in spans), max(span[1] for span in spans)
    opens, closes = _open_ends(clause) if len(spans) == 1 else (False, False)
    if start == end and not (opens or closes or "circa" in kinds):
        return Date(start, precision=precision)
    earliest, latest = None if opens else start, None if closes and not opens else end
    return Date(None, earliest, latest, precision, is_approximate="circa" in kinds)


def _is_separator(token: Token) -> bool:
    return token.kind in SEPARATORS


def _open_ends(clause: list[Token]) -> tuple[bool, bool]:
    """In "the Sunday after Easter 1850", it is not the year that is a limit."""
    limits = {one.kind for one, other in pairwise(clause) if other.kind in _DATING}
    first, last = clause[0].kind, clause[-1].kind
    return (
        "before" in limits or first == "until" or last == "backwards",
        "after" in limits or last in ("onwards", "dash"),
    )


def _sign(tokens: list[Token]) -> int:
    return next((token.value for token in tokens if token.kind == "era" and token.value), 0)


def _rounded(clause: list[Token]) -> tuple[list[tuple[Point, Point]], Precision]:
    """As in "1850s" and "18--". A plain year may be the other end."""
    spans, sign = [], _sign(clause) or 1
    for token in (t for t in clause if t.kind == "rounded" or t.is_long):
        length = 10**token.digits if token.kind == "rounded" else 1
        low, high = sorted((sign * token.value, sign * (token.value + length - 1)))
        spans.append((Point(low), Point(high)))
    return spans, Precision.DECADE


def _centuries(sides: list[list[Token]]) -> list[tuple[Point, Point]]:
    spans: list[tuple[Point, Point]] = []
    sign, century = 1, 0
    for side in reversed(sides):
        sign = _sign(side) or sign
        low, high, numbers = 1, 100, []
        for token, following in pairwise([*side, _NOTHING]):
            parts = _FRACTIONS.get(following.kind, 0)
            if token.kind in _PARTS:
                low, high = _PARTS[token.kind]
            elif token.kind in ("number", "roman") and 0 < token.value <= parts:
                low, high = (token.value - 1) * 100 // parts + 1, token.value * 100 // parts
            elif token.kind in ("number", "roman") and token.value in _CENTURIES:
                numbers.append(token)
        # In "s. xv 1/4" only the Roman numeral is a century.
        has_roman = any(token.kind == "roman" for each in sides for token in each)
        numbers = [token for token in numbers if token.kind == "roman" or not has_roman]
        if numbers or (century and (low, high) != (1, 100)):
            century = numbers[-1].value if numbers else century
            before = 100 * (century - 1) if sign > 0 else -100 * century - 1
            spans.insert(0, (Point(before + low), Point(before + high)))
    return spans


def _points(clause: list[Token], sides: list[list[Token]], calendar: str) -> list[Point]:
    # Among unknown words, a number of three digits may as well be a page or a shelf mark.
    is_clear = calendar != GREGORIAN or all(token.kind != "word" for token in clause)
    ends = [_end(side, calendar, is_clear) for side in sides]
    # Other words may follow the second year of "1850/51".
    for side, end in zip(sides[1:], ends[1:], strict=True):
        if not (end.year or end.month or end.short) and _is_small(side[0]) and side[0].digits == 2:
            end.short = side[0]
    for one, other in pairwise(ends):
        _complete_later(one, other, ends[-1].era)
    if len(ends) == 2 and _is_dual_year(*ends):
        return [Point(ends[1].year, ends[0].month, ends[0].day)]
    for other, one in pairwise(reversed(ends)):
        _complete_earlier(one, other)
    return [Point((end.era or 1) * end.year, end.month, end.day) for end in ends if end.year]


def _end(side: list[Token], calendar: str, is_clear: bool) -> _End:
    end = _End(era=_sign(side))
    names = GREGORIAN if calendar == JULIAN or calendar not in CONVERTIBLE else calendar
    padded = [_NOTHING, _NOTHING, *side, _NOTHING, _NOTHING]
    years = [i for i in range(len(padded)) if _is_year(padded, i, is_clear)]
    at = years[0] if years else len(side) + 2
    end.year = padded[at].value
    months = [i for i, t in enumerate(padded) if t.kind == "month" and t.calendar == names]
    for index in [i for i in months if _are_beside(padded, i, at)][-1:]:
        end.month = padded[index].value
        beside = (i for i in (index - 1, index + 1) if i != at and _is_small(padded[i]))
        end.day = next((padded[i].value for i in beside), 0)
    if not end.month and _is_small(padded[at - 1]) and (end.year or at == 3 or is_clear):
        end.short = padded[at - 1]
    return end


def _are_beside(side: list[Token], month: int, year: int) -> bool:
    between = side[min(month, year) + 1 : max(month, year)]
    return all(_is_small(token) or token.kind == "era" for token in between)


def _is_small(token: Token) -> bool:
    return token.kind == "number" and not token.is_long


def _is_year(side: list[Token], index: int, is_clear: bool) -> bool:
    token = side[index]
    if token.kind != "number" or token.digits > 4:
        return False
    before, after = side[index - 1], side[index + 1]
    has_era = after.kind == "era" or (before.kind == "era" and after.kind != "month")
    return has_era or token.digits == 4 or (token.is_long and (is_clear or before.kind == "month"))


def _complete_later(one: _End, other: _End, era: int) -> None:
    if other.short and one.day and not one.year:
        other.month, other.day, other.short = one.month, other.short.value, None
    elif era < 0:
        # The years count down, as in "384–22 BC".
        if other.year < 100 < one.year and other.year < one.year % 100:
            other.year += one.year - one.year % 100
    elif one.year and other.short and not other.year:
        other.year, other.short = in_full(other.short.value, other.short.digits, one.year), None
    elif one.era >= 0 and 0 < other.year < 100 < one.year:
        other.year = in_full(other.year, 2, one.year)


def in_full(ending: int, digits: int, since: int) -> int:
    """The next year that ends so, or 0 if that is too far into another century to be meant."""
    size: int = 10**digits
    year = since + (ending - since) % size
    return year if year // 100 == since // 100 or year - since <= _LONGEST_OVER_A_CENTURY else 0


def _is_dual_year(one: _End, other: _End) -> bool:
    """As in "12 February 1700/01", written where the year began on 25 March."""
    return 1 <= one.month <= 3 and one.day > 0 and not other.month and other.year == one.year + 1


def _complete_earlier(one: _End, other: _End) -> None:
    one.era = one.era or other.era
    if one.short and not one.year and other.day:
        one.month, one.day = other.month, one.short.value
    elif one.short and not one.year and other.era:
        one.year = one.short.value
    if one.month and other.month and other.year and not one.year:
        one.year = other.year - (one.month > other.month) * (other.era or 1)
