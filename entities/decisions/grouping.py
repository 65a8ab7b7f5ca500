"""Which proposals an editor sees together."""

import re
from typing import NamedTuple

from entities.decisions.pointers import Pointers
from entities.records import Reference, digest
from entities.resolving.rows import folded

_YEAR = re.compile(r"-?\d{4}")


class Grouping(NamedTuple):
    """As in the columns of `Proposal`."""

    group: str
    targets: str
    label: str
    folded_label: str


def grouping(
    pointers: Pointers,
    document: str,
    element: str,
    words: str,
    when: str,
    reference: Reference | None,
) -> Grouping:
    """Names by their record or their candidates, or else by their words. Dates by their year."""
    if element == "date":
        year = match[0] if (match := _YEAR.search(when)) else ""
        return Grouping(digest(element, year), "", year, year)
    if reference and (found := pointers.targets(document, reference)):
        targets = sorted(found)
        label = " / ".join(dict.fromkeys(found[target] or words for target in targets))
        return Grouping(digest(element, targets), " ".join(targets), label, folded(label))
    return Grouping(digest(element, key := folded(words)), "", words, key)
