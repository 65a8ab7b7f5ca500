"""The table of contents as ranges."""

from collections.abc import Sequence

from edition.source.documents import Heading
from iiif.canvases import Json


def ranges(manifest: str, contents: Sequence[Heading], canvases: Sequence[str]) -> list[Json]:
    """Each has the pages from its heading up to the next heading's, and then its own parts."""
    placed = [(heading, heading.page) for heading in contents if heading.page]
    ends = [page for _, page in placed[1:]] + [len(canvases) + 1]
    outermost: list[Json] = []
    open_ranges = [(0, outermost)]
    for number, ((heading, first), end) in enumerate(zip(placed, ends, strict=False), 1):
        own = canvases[first - 1 : max(first, end - 1)]
        items: list[Json] = [{"id": id, "type": "Canvas"} for id in own]
        while open_ranges[-1][0] >= heading.depth:
            open_ranges.pop()
        label = {"none": [heading.title]}
        open_ranges[-1][1].append(
            {"id": f"{manifest}#range-{number}", "type": "Range", "label": label, "items": items}
        )
        open_ranges.append((heading.depth, items))
    return outermost
