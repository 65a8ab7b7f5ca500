import re

import numpy as np
import pytest
from lxml import etree
from PIL import ImageDraw

from edition.align.files.tracing import Traced, trace
from edition.align.placing.scans import Scan
from tests.edition.align.pages import LINES, draw


@pytest.fixture(scope="module")
def scan():
    """Black letters, with a pale flourish from the first. The ruling is as pale."""
    page = draw(LINES[:4])
    pen, (x, y, _, _) = ImageDraw.Draw(page.image), page.lines[0]
    pen.line((x + 2, y + 1, x - 9, y - 9), 212, 2)
    pen.line((20, 110, 720, 110), 212, 1)
    return Scan(np.asarray(page.image)), x


def leftmost(scan, threshold):
    svg = trace(
        [Traced(f"l{n}", line.writing) for n, line in enumerate(scan.lines)], scan, threshold
    )
    data = " ".join(etree.fromstring(svg).xpath("//@d"))
    return min(map(float, re.findall("([0-9.]+),", data)))


@pytest.mark.parametrize(("threshold", "reach"), [(None, 9), (5, 9), (30, 0)])
def test_a_pale_stroke_is_traced_unless_the_threshold_is_above_it(scan, threshold, reach):
    scan, x = scan
    assert leftmost(scan, threshold) == pytest.approx(x - reach, abs=3)
