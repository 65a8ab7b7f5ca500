"""Places on a canvas, in the few shapes that viewers really draw."""

from collections.abc import Sequence
from typing import NamedTuple

from edition.addresses.pictures import visible_part
from edition.source.geometry import Box, Point
from edition.source.pages import Level, Zone
from iiif.canvases import Json

# Without a stroke of its own, Mirador draws a path in black.
_STROKES = {Level.REGION: "#d9480f", Level.LINE: "#00a5e0", Level.WORD: "#2f9e44"}


class Targets(NamedTuple):
    canvas: str
    size: tuple[int, int]

    def of_box(self, box: Box | None) -> str:
        """The whole canvas if there is no box, or none of it is there."""
        part = box and visible_part(box, self.size)
        return f"{self.canvas}#xywh={part}" if part else self.canvas

    def of_zone(self, zone: Zone) -> str | Json:
        """Its box, with its polygon if it has one, or its baseline if it has nothing else."""
        baseline = [] if zone.box else zone.baseline
        boxed = self.of_box(Box.around(baseline) if baseline else zone.box)
        if boxed == self.canvas or not (zone.polygon or baseline):
            return boxed
        path = f"{_path(zone.polygon)} Z" if zone.polygon else _path(baseline)
        # A <path>, since Mirador draws no <polygon>.
        svg = (
            f'<svg xmlns="http://www.w3.org/2000/svg"><path d="{path}" fill="none"'
            f' stroke="{_STROKES[zone.level]}" stroke-width="1"/></svg>'
        )
        fragment = {
            "type": "FragmentSelector",
            "conformsTo": "http://www.w3.org/TR/media-frags/",
            "value": boxed.rpartition("#")[2],
        }
        return {
            # TIFY looks for the box here and nowhere else.
            "id": boxed,
            "type": "SpecificResource",
            "source": self.canvas,
            "selector": [fragment, {"type": "SvgSelector", "value": svg}],
        }


def _path(points: Sequence[Point]) -> str:
    return "M" + " L".join([f"{x},{y}" for x, y in points])
