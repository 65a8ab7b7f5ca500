"""What the readers of cells have in common."""

import re
from collections.abc import Callable

from edition.source.problems import Concern

# Tells of a fault in the row that is being read.
Warn = Callable[[Concern, str], None]


def several(cell: str) -> list[str]:
    """A comma parts nothing, as in "Grimm, Jacob"."""
    return list(dict.fromkeys(filter(None, map(str.strip, re.split("[;|\n]", cell)))))
