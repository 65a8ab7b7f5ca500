"""Reading the numbers of a page file, and warning of those that make no sense."""

from pathlib import Path

from edition.formats.conversion.page_description import Area
from edition.formats.tei.warnings import BAD_GEOMETRY
from edition.formats.xml import Element, local_name
from edition.source.geometry import ExactPoint, parse_length, parse_points
from edition.source.problems import Concern, Notice

TOO_FEW_POINTS = Concern(
    "too-few-points", "Draw it again if it matters. Its last point was repeated, as TEI needs more."
)
OTHER_READING = Concern(
    "other-reading",
    "Nothing to do if the lines are right: theirs is the text that is published and searched.",
)

_LEAST_POINTS = {"outline": 3, "baseline": 2}


class PageFile:
    def __init__(self, path: Path, notices: list[Notice]) -> None:
        self.path = path
        self.notices = notices

    def warn(self, concern: Concern, element: Element, detail: str) -> None:
        self.notices.append(Notice(concern, self.path, element.sourceline, detail))

    def warn_at(self, concern: Concern, area: Area, detail: str) -> None:
        self.notices.append(Notice(concern, self.path, area.line or None, detail))

    def lengths(self, element: Element, *names: str) -> list[float]:
        """The values of these attributes; none unless all of them are there and are numbers."""
        texts = [element.get(name, "").replace(",", ".") for name in names]
        try:
            return [parse_length(text) for text in texts] if all(texts) else []
        except ValueError as error:
            self.warn(BAD_GEOMETRY, element, f"{local_name(element)}: {error}")
            return []

    def size(self, element: Element, width: str, height: str) -> tuple[float, float] | None:
        lengths = self.lengths(element, width, height)
        return (lengths[0], lengths[1]) if lengths and min(lengths) > 0 else None

    def points(self, element: Element, text: str, kind: str) -> list[ExactPoint]:
        """An "outline" or a "baseline". Its last point is repeated where TEI wants more."""
        try:
            points = parse_points(text)
        except ValueError as error:
            self.warn(BAD_GEOMETRY, element, f"{kind}: {error}")
            return []
        missing = _LEAST_POINTS[kind] - len(points)
        if points and missing > 0:
            self.warn(TOO_FEW_POINTS, element, f"{kind} {text.strip()!r}")
        return points + points[-1:] * missing


def inherited(element: Element, name: str) -> str:
    """An attribute of the element, or of the nearest one around it that has it."""
    return next(filter(None, (e.get(name) for e in (element, *element.iterancestors()))), "")


def is_half_turn(*angles: str) -> bool:
    """Whether turns by these degrees leave a text more or less upside down."""
    try:
        return 135 < sum(parse_length(angle or "0") for angle in angles) % 360 < 225
    except ValueError:
        return False


def position(text: str | None) -> int | None:
    """A place in an order, which may be below zero."""
    digits = (text or "").strip()
    number = whole_number(digits[1:] if digits[:1] in "+-" else digits)
    return -number if number and digits[0] == "-" else number


def whole_number(text: str | None) -> int | None:
    digits = (text or "").strip()
    return int(digits) if digits.isdecimal() and len(digits) < 10 else None
