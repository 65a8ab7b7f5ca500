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
    svg = trace([], scan, threshold)
    data = " ".join(etree.fromstring(svg).xpath("//@d"))
    return min(map(float, re.findall("([0-9.]+),", data)))


@pytest.mark.parametrize(("threshold", "reach"), [(None, 9), (5, 9), (30, 0)])
def test_a_pale_stroke_is_traced_unless_the_threshold_is_above_it(scan, threshold, reach):
    scan, x = scan
    assert leftmost(scan, threshold) == pytest.approx(x - reach, abs=3)


def test_the_part_of_a_line_that_no_text_takes_is_traced_by_itself(scan):
    scan, _ = scan
    first = scan.lines[0]
    head = first.writing.part(first.writing.xs < 212 * scan.ink.scale)
    root = etree.fromstring(trace([Traced("text", head)], scan))
    for zone, side in (("text", max), (first.zone.id, min)):
        data = " ".join(root.xpath("*[@data-zone = $zone]//@d", zone=zone))
        assert side(map(float, re.findall("([0-9.]+),", data))) == pytest.approx(212, abs=9)
