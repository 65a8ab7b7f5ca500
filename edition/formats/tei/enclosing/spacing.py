"""Two names that touch are read with a space between them, which a new tag must not bring in."""

from collections.abc import Sequence, Set

from lxml import etree

from edition.formats.tei.elements import FIELDS
from edition.formats.tei.text.rules.boundaries import abuts_next_word
from edition.formats.xml import Element, local_name


def keep_unspaced(tags: Sequence[Element]) -> None:
    """A comment keeps them from touching, also for whoever downloads the file and ingests it."""
    new = set(tags)
    for left in (each for tag in tags for each in (tag.getprevious(), tag)):
        if left is None or local_name(left) not in FIELDS or not abuts_next_word(left):
            continue
        right = left.getnext()
        if right is None or (_ends_in_field(left, -1, new) and _ends_in_field(right, 0, new)):
            continue
        left.addnext(etree.Comment("no space"))


def _ends_in_field(element: Element, end: int, new: Set[Element]) -> bool:
    """Whether one stood at its start (0) or its end (-1) before the new tags came."""
    if element not in new:
        return local_name(element) in FIELDS
    has_text = not len(element) or (element[-1].tail if end else element.text)
    return not has_text and _ends_in_field(element[end], end, new)
