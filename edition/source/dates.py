"""Dates as TEI's `@when` writes them, to the precision that they have."""

import re
from calendar import monthrange

_DATE = re.compile(r"(-?\d{4})(?:-(\d\d)(?:-(\d\d))?)?(?:T[\d:.]+)?(?:Z|[-+]\d\d:\d\d)?", re.ASCII)

# In the order in which they say when something happened.
DATING_ATTRIBUTES = (
    "when", "when-iso", "from", "from-iso", "notBefore", "notBefore-iso",
    "to", "to-iso", "notAfter", "notAfter-iso",
)  # fmt: skip


def parse_date(text: str) -> str:
    """`YYYY`, `YYYY-MM` or `YYYY-MM-DD`, less any time. Raises ValueError if impossible."""
    match = _DATE.fullmatch(text.strip())
    if not match:
        raise ValueError(f"{text!r} is not of the form YYYY, YYYY-MM or YYYY-MM-DD")
    year, month, day = match.groups()
    if not int(year) or not 1 <= int(month or 1) <= 12:
        raise ValueError(f"{text!r} is not in the calendar")
    if not 1 <= int(day or 1) <= monthrange(int(year), int(month or 1))[1]:
        raise ValueError(f"{text!r} is not in the calendar")
    return "-".join(filter(None, match.groups()))
