"""A London playbook of four pages."""

from dataclasses import dataclass

import numpy as np

from .lettering import Hand
from .masks import Mask, as_mask, clouds, grid
from .materials import laid_paper, water_stain
from .ornaments import compass_rose, flowers, headpiece, woodcut_initial
from .sheet import Alignment, Sheet
from .transcript import Line, Transcript
from .zones import Zone

SIZE = (1500, 2160)
TEXT = Hand(46)
RUNNING_TITLE = Hand(50, italic=True, tracking=0.3)
LEADING = 59
INITIAL_LINES = 4


@dataclass(frozen=True)
class Style:
    hand: Hand
    align: Alignment
    above: int = 0
    """Space beyond the leading."""


STYLES = {
    "head": Style(Hand(68, tracking=0.04), "centre", 50),
    "castItem": Style(TEXT, "left", 8),
    "speaker": Style(Hand(37, tracking=0.16), "centre", 17),
    "stage": Style(Hand(44), "centre", 18),
    "l": Style(TEXT, "left"),
    "p": Style(TEXT, "justify"),
    "trailer": Style(Hand(52, italic=True, tracking=0.4), "centre", 40),
}
# The baseline and the type of each line.
TITLE = [
    (375, Hand(186, ink="red", tracking=0.08)),
    (470, Hand(46, tracking=0.2)),
    (630, Hand(150)),
    (735, Hand(52)),
    (870, Hand(116, ink="red", tracking=0.2)),
    (970, Hand(54)),
    (1034, Hand(54)),
    (1160, Hand(54)),
    (1278, Hand(44)),
]
IMPRINT = [(1790, Hand(52, ink="red", tracking=0.22)), (1856, TEXT), (1912, TEXT)]


class Page(Sheet):
    def __init__(self, number: int, lines: Transcript) -> None:
        recto = number % 2 == 1
        super().__init__(f"p{number}", str(number), SIZE, laid_paper, "left" if recto else "right")
        self.lines = {
            name.removeprefix(f"{self.id}-"): region
            for name, region in lines.items()
            if name.startswith(f"{self.id}-")
        }
        self.left, self.right = (185, 1245) if recto else (255, 1315)
        x, y = grid(self.blank)
        from_corner = np.hypot(x - SIZE[0] * recto, (y - SIZE[1]) * 1.3) / 520
        # The same water went through every leaf.
        damp = clouds(np.random.default_rng(0), self.blank, 240)[:, :: 1 if recto else -1] * 0.06
        water_stain(self.picture, as_mask(1 - from_corner + damp))

    def rule(self, left: int, top: int, width: int, height: int = 2) -> None:
        self.press(np.ones((height, width), np.float32), (left, top))

    def ornament(self, name: str, mask: Mask, top: int) -> None:
        bounds = self.press(mask, ((self.left + self.right - mask.shape[1]) / 2, top))
        self.region(f"{self.id}-{name}", "GraphicZone:ornamentation", [], bounds)

    def single(self, name: str, label: str, hand: Hand, y: int, align: Alignment) -> None:
        [line] = self.lines[name]
        zone = self.write(line, hand, (self.left, self.right), y, align)
        self.region(f"{self.id}-{name}", label, [zone])

    def headline(self) -> None:
        outer: Alignment = "right" if self.spine == "left" else "left"
        self.single("number", "NumberingZone:page", Hand(52), 190, outer)
        self.single("running", "RunningTitleZone", RUNNING_TITLE, 190, "centre")
        self.rule(self.left, 218, self.right - self.left)

    def display(self, name: str, setting: list[tuple[int, Hand]]) -> None:
        zones = [
            self.write(line, hand, (self.left, self.right), y, "centre")
            for line, (y, hand) in zip(self.lines[name], setting, strict=True)
        ]
        self.region(f"{self.id}-{name}", "TitlePageZone", zones)

    def flow(self, name: str, y: int, inset: int = 0) -> int:
        """Set a region's lines one under another, and give the last baseline."""
        lines, beside = self.lines[name], 0
        zones: list[Zone] = []
        for line in lines:
            style, left = STYLES[line.kind], self.left + inset
            y += LEADING + style.above
            if self._follows_initial(line):
                beside = self._drop_capital(left, y)
            if y <= beside:
                left += INITIAL_LINES * LEADING - 4
            elif line.kind == "p" and line.opens:
                left += TEXT.size
            align = "left" if line.kind == "p" and line.closes else style.align
            zones.append(self.write(line, style.hand, (left, self.right - inset), y, align))
            y += 22 * (line.kind == "head")
        self.region(f"{self.id}-{name}", "MainZone", zones)
        return y

    def _follows_initial(self, line: Line) -> bool:
        return any(initial.block is line.block for initial in self.lines.get("initial", []))

    def _drop_capital(self, left: int, y: int) -> int:
        [line] = self.lines.pop("initial")
        block = woodcut_initial(line.text, INITIAL_LINES * LEADING - 18)
        self.initial(line, self.press(block, (left, y - 34)))
        return y + (INITIAL_LINES - 1) * LEADING


def _title_page(page: Page) -> None:
    for inset, weight in ((0, 4), (13, 2)):
        left, top = page.left - 45 + inset, 150 + inset
        width, height = page.right - page.left + 90 - 2 * inset, 1830 - 2 * inset
        for offset in (0, 1):
            page.rule(left, top + offset * height, width + weight, weight)
            page.rule(left + offset * width, top, weight, height)
    for y in (1084, 1206, 1318, 1712):
        page.rule(page.left, y, page.right - page.left)
    page.display("title", TITLE)
    page.ornament("device", compass_rose(340), 1346)
    page.display("imprint", IMPRINT)


def _argument(page: Page) -> None:
    page.headline()
    y = page.flow("cast", 250, inset=50)
    page.ornament("flowers", flowers(960, 60), y + 75)
    top = y + 160
    y = page.flow("argument", top, inset=50)
    notes = [
        page.write(line, Hand(33), (112, page.left + 35), top + 302 + n * 38)
        for n, line in enumerate(page.lines["note"])
    ]
    page.region("p2-note", "MarginTextZone:note", notes)
    page.ornament("tailpiece", compass_rose(170), y + 70)
    page.single("catch", "QuireMarksZone:catchwords", TEXT, 1930, "right")


def _first_scene(page: Page) -> None:
    page.headline()
    page.ornament("headpiece", headpiece(page.right - page.left, 200), 262)
    y = page.flow("main", 480) + LEADING + 4
    page.single("signature", "QuireMarksZone:signature", TEXT, y, "centre")
    page.single("catch", "QuireMarksZone:catchwords", TEXT, y, "right")


def _last_page(page: Page) -> None:
    page.headline()
    y = page.flow("main", 232)
    page.ornament("flowers", flowers(360, 60), y + 45)


def draw(lines: Transcript) -> list[Sheet]:
    pages = [Page(number, lines) for number in (1, 2, 3, 4)]
    for page, compose in zip(
        pages, (_title_page, _argument, _first_scene, _last_page), strict=True
    ):
        compose(page)
    for recto, verso in (pages[:2], pages[2:]):
        recto.show_through(as_mask(sum(verso.inks.values())))
        verso.show_through(as_mask(sum(recto.inks.values())))
    return list(pages)
