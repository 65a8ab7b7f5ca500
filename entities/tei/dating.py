"""When an element says that something was."""

import re

from edition.formats.tei.tree import Tree
from edition.formats.xml import Element
from edition.source.dates import parse_date
from entities import warnings
from entities.records import Dating

_ATTRIBUTES = {
    name + suffix: field
    for field, names in {
        "when": ("when",),
        "earliest": ("from", "notBefore"),
        "latest": ("to", "notAfter"),
    }.items()
    for name in names
    for suffix in ("", "-iso")
}
# A time of day, or a day of no particular year: valid TEI, but not on any timeline.
_YEARLESS = re.compile(r"--[-\d]+|\d\d:\d\d.*")


def read_dating(element: Element, tree: Tree) -> Dating | None:
    stated = {_ATTRIBUTES[name]: value for name, value in element.items() if name in _ATTRIBUTES}
    if "/" in element.get("when-iso", "") and "when" not in element.attrib:
        stated["earliest"], _, stated["latest"] = stated.pop("when").partition("/")
    dates = {}
    for field, value in stated.items():
        try:
            if value.strip() and not _YEARLESS.fullmatch(value):
                dates[field] = parse_date(value)
        except ValueError as error:
            tree.warn(warnings.IMPOSSIBLE_DATE, element, str(error))
    dating = Dating(**dates)
    if dating.earliest and dating.latest and _is_after(dating.earliest, dating.latest):
        tree.warn(warnings.IMPOSSIBLE_DATE, element, f"{dating.earliest} is after {dating.latest}")
        return Dating(dating.when) if dating.when else None
    return dating if dates else None


def date_parts(date: str) -> list[int]:
    """The year, and the month and day where it has them."""
    return [int(part) for part in re.findall(r"^-?\d+|\d+", date)]


def year_of(date: str) -> int | None:
    return date_parts(date)[0] if date else None


def date_order(date: str) -> int:
    """A number to sort by, with the undated last."""
    year, month, day = (*date_parts(date or "10000"), 0, 0)[:3]
    return year * 10_000 + month * 100 + day


def _is_after(first: str, second: str) -> bool:
    """To the precision of the less precise."""
    pairs = zip(date_parts(first), date_parts(second), strict=False)
    return next((one > other for one, other in pairs if one != other), False)
