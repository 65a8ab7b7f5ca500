"""The table of contents as ranges."""

from collections.abc import Sequence
from itertools import count
from urllib.parse import quote

from edition.source.documents import Heading
from iiif.canvases import Json


def ranges(manifest: str, contents: Sequence[Heading], canvases: Sequence[str]) -> list[Json]:
    """A heading's has the pages up to the next entry, and a unit's its own. Then come its parts."""
    placed = [(heading, heading.page) for heading in contents if heading.page]
    ends = [page for _, page in placed[1:]] + [len(canvases) + 1]
    outermost: list[Json] = []
    open_ranges = [(0, outermost)]
    headings = count(1)
    for (heading, first), end in zip(placed, ends, strict=False):
        pages = heading.pages or range(first, max(first + 1, end))
        items: list[Json] = [{"id": canvases[page - 1], "type": "Canvas"} for page in pages]
        while open_ranges[-1][0] >= heading.depth:
            open_ranges.pop()
        name = (
            f"ref-{quote(heading.ref, safe='')}"
            if heading.number is None
            else f"range-{next(headings)}"
        )
        label = {"none": [heading.title]}
        open_ranges[-1][1].append(
            {"id": f"{manifest}#{name}", "type": "Range", "label": label, "items": items}
        )
        open_ranges.append((heading.depth, items))
    return outermost
