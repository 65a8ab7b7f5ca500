"""Making a line and its words agree on their tags, so that none shows what another hides."""

from edition.formats.conversion.locating import indent, located
from edition.formats.conversion.numbers import PageFile
from edition.formats.conversion.page_description import Area, Mark, Sheet, paths
from edition.formats.conversion.tags import BLACKENED, EMPTY, is_blackened
from edition.source.labels import squeezed
from edition.source.problems import Concern

BLACKENED_TEXT = Concern(
    "blackened-text",
    "The blackened words are left out of the text, the search and the downloads. The image is"
    " published as it is: black them out there too.",
)
BLACKENED_REGION = Concern(
    "blackened-region",
    "The image is published as it is, and so are the words under this region unless they have the"
    " tag blackening. Black them out in both before you publish.",
)


def gather_marks(sheet: Sheet, file: PageFile) -> None:
    blackened = []
    for line in sheet.all_lines():
        _gather(line)
        line.marks = [_trimmed(mark, line.text) for mark in line.marks]
        if any(map(is_blackened, line.marks)):
            blackened.append(line)
        if any(mark.element in EMPTY for mark in line.marks):
            _hand_down(line)
    if blackened:
        file.warn_at(BLACKENED_TEXT, blackened[0], f"in {len(blackened)} of its lines")
    for *_, area in paths(sheet.regions):
        if area.label and squeezed(area.label.type) == "blackening":
            file.warn_at(BLACKENED_REGION, area, area.id)


def _gather(area: Area) -> None:
    """Move the marks of words and glyphs to their line, which may have the same ones already."""
    for part in area.children:
        _gather(part)
    if not any(part.marks for part in area.children):
        return
    starts = {part: start - indent(part.text) for part, start, _ in located(area)}
    own = list(area.marks)
    for part in area.children:
        if part in starts:
            for mark in (mark.shifted(starts[part]) for mark in part.marks):
                if not any(_covers(other, mark) for other in own):
                    area.add(mark._replace(start=max(mark.start, 0)))
        elif any(map(is_blackened, part.marks)) and not any(map(is_blackened, own)):
            # The line spells the word otherwise, and nothing says where.
            area.marks.append(Mark(0, len(area.text), "gap", {"reason": BLACKENED}))
        part.marks = []


def _covers(outer: Mark, inner: Mark) -> bool:
    is_alike = outer.element == inner.element and is_blackened(outer) == is_blackened(inner)
    if inner.element in ("hi", "seg"):
        is_alike = is_alike and outer.attributes == inner.attributes
    return is_alike and outer.start <= inner.start and inner.end <= outer.end


def _trimmed(mark: Mark, text: str) -> Mark:
    """A gap does not take the spaces beside it, or it would run two words into one."""
    if mark.element not in EMPTY:
        return mark
    covered = text[mark.start : mark.end]
    start = mark.start + indent(covered)
    return mark._replace(start=start, end=start + len(covered.strip()))


def _hand_down(area: Area) -> None:
    """Give each word and glyph its share of the gaps."""
    gaps = [mark for mark in area.marks if mark.element in EMPTY]
    places = {part: (start, end) for part, start, end in located(area)}
    for part in area.children:
        if part in places:
            start, end = places[part]
            part.marks = [
                gap._replace(start=max(gap.start, start), end=min(gap.end, end)).shifted(
                    indent(part.text) - start
                )
                for gap in gaps
                if gap.start < end and start < gap.end
            ]
        elif any(map(is_blackened, gaps)):
            # It may be an earlier reading of the very word.
            part.marks = [Mark(0, len(part.text), "gap", {"reason": BLACKENED})]
        _hand_down(part)
