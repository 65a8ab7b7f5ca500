"""In which coordinates a page's zones were drawn, where its image leaves more than one choice."""

import math
from dataclasses import dataclass
from functools import cached_property

from edition.formats.tei.pages.frames import Frame, bounds
from edition.formats.tei.pages.surfaces import LINE, PATH, SURFACE, ZONE, Sheet, addresses_of
from edition.formats.tei.tree import Tree
from edition.source.geometry import ExactPoint, Orientation, Size
from edition.source.images.addresses import requested_box
from edition.source.pages import Image, Page
from edition.source.problems import Concern, Notice

TURNED_IMAGE = Concern(
    "turned-image",
    "The image is shown as its tag says. Look at the page. If the zones lie on their words, save"
    " the image upright, as `mogrify -auto-orient FILE` does. If not, they were drawn on the image"
    " as it is stored: take the tag out, as `exiftool -Orientation= FILE` does.",
)
CROSSWISE_IMAGE = Concern(
    "crosswise-image",
    "The zones are stretched to fit, and will not lie on their words. Turn the image back to how it"
    " stood when they were drawn, or correct the page's width and height.",
)

# An outline drawn by hand may stick out of its page by so much.
_OVERHANG = 1.05
_UNTOLD = "nothing tells whether the zones were drawn before or after their images were turned"


def fit_frame(frame: Frame, sheet: Sheet, page: Page, tree: Tree) -> Frame:
    """`frame` is what the source states. Warns where the zones may not lie on their words."""
    if not (page.image and page.image.size):
        return frame
    return _Fitting(sheet, page, page.image, page.image.size, tree).fit(frame)


@dataclass
class _Fitting:
    sheet: Sheet
    page: Page
    image: Image
    size: Size
    tree: Tree

    def fit(self, frame: Frame) -> Frame:
        if self._is_display_size(frame):
            frame = Frame()
        orientation = self.image.orientation
        if not orientation.is_sideways and self._is_crosswise(frame):
            stated = f"{frame.width:g} by {frame.height:g}"
            actual = f"{self.size[0]} by {self.size[1]}"
            detail = f"page {self.page.label} is {stated}, but {self.image.name} is {actual}"
            self._warn(CROSSWISE_IMAGE, detail, "the images lie crosswise to their pages")
        # With a tracing, the zones are those of `bifolium align`, which sees what a reader sees.
        if orientation is Orientation.UPRIGHT or self.page.tracing or not self._reach:
            return frame
        return self._turned(frame, orientation)

    def _turned(self, frame: Frame, orientation: Orientation) -> Frame:
        upright, stored = Frame(0, 0, *self.size), Frame(0, 0, *self.size[::-1])
        by_reach = by_shape = None
        if orientation.is_sideways:
            by_shape = self._has_stored_shape(frame)
            is_in_pixels = not frame or frame in (upright, stored)
            if is_in_pixels and self._fits(stored) != self._fits(upright):
                by_reach = self._fits(stored)
                frame = stored if by_reach else upright
        if len({by_reach, by_shape} - {None}) != 1:
            self._warn(TURNED_IMAGE, f"{self.image.name} is {orientation.wording}", _UNTOLD)
        is_stored = by_shape if by_reach is None else by_reach
        return frame._replace(orientation=orientation) if is_stored else frame

    def _has_stored_shape(self, frame: Frame) -> bool | None:
        """None unless it is much nearer to one of the image's two shapes than to the other."""
        if not frame:
            return None
        upright, stored = self._misfits(frame)
        return stored < upright if 3 * min(upright, stored) < max(upright, stored) else None

    def _is_crosswise(self, frame: Frame) -> bool:
        if not frame:
            return False
        upright, crosswise = self._misfits(frame)
        return crosswise < 0.02 and upright > 0.1 and bool(self._reach)

    def _misfits(self, frame: Frame) -> tuple[float, float]:
        """How far its proportions are from the image's, and from those of the image on its side."""
        own, shown = math.log(frame.width / frame.height), math.log(self.size[0] / self.size[1])
        return abs(own - shown), abs(own + shown)

    def _is_display_size(self, frame: Frame) -> bool:
        """A `graphic` may give the size at which to show it, while the zones count its pixels."""
        if not frame or Frame.of(self.sheet.element) or frame[2:4] == self.size:
            return False
        if all(frame[2:4] != graphic.declared_size for graphic in self.sheet.graphics):
            return False
        is_smaller = frame.area * _OVERHANG < math.prod(self.size)
        sides = (self.size, self.size[::-1]) if self.image.orientation.is_sideways else (self.size,)
        fits_image = is_smaller and any(self._fits(Frame(0, 0, *each)) for each in sides)
        return fits_image and not self._fits(frame)

    def _fits(self, frame: Frame) -> bool:
        right, bottom = self._reach or (0, 0)
        return right <= frame.width * _OVERHANG and bottom <= frame.height * _OVERHANG

    @cached_property
    def _reach(self) -> ExactPoint | None:
        """The furthest that its zones go to the right and down. None if none has a shape."""
        points: list[ExactPoint] = []
        for zone in (*self.sheet.zones, *self.sheet.aliases):
            for element in zone.iter(ZONE, LINE, PATH, SURFACE):
                if element not in self.sheet.aliases and element is not self.sheet.element:
                    boxes = filter(None, map(requested_box, addresses_of(element)))
                    points += bounds(element) or [p for box in boxes for p in box.corners]
        return (max(x for x, _ in points), max(y for _, y in points)) if points else None

    def _warn(self, concern: Concern, detail: str, habit: str) -> None:
        place = self.tree.place_of(self.sheet.element)
        self.tree.notices.append(Notice(concern, *place, detail, habit=habit))
