"""A surface inside a zone has its own coordinates, which span that zone."""

import pytest


def at(left, top, right, bottom):
    return f'ulx="{left}" uly="{top}" lrx="{right}" lry="{bottom}"'


PAGE, SLIP = at(0, 0, 1000, 1500), at(500, 1000, 900, 1200)


def word(place, inside=""):
    return f'<zone xml:id="z" {place}>{inside}<line>tide</line></zone>'


def read(project, surface, content, zone=SLIP, page=PAGE, graphic=""):
    slip = f'<zone {zone}><surface xml:id="s" {surface}>{content}</surface></zone>'
    return project.body("", f"<sourceDoc><surface {page}>{graphic}{slip}</surface></sourceDoc>")


@pytest.mark.parametrize(
    ("surface", "place"),
    [
        (at(0, 0, 400, 200), at(40, 20, 360, 60)),
        (at(100, 50, 500, 250), at(140, 70, 460, 110)),
        (at(0, 0, 100, 100), at(10, 10, 90, 30)),
        (at(-20, -10, 20, 10), at(-16, -8, 16, -4)),
        (at(0, 0, 2000, 3000), at(200, 300, 1800, 900)),
        (PAGE, at(100, 150, 900, 450)),
        # The coordinates of these are plainly the page's already.
        ("", at(540, 1020, 860, 1060)),
        (SLIP, at(540, 1020, 860, 1060)),
        (at(510, 1010, 890, 1190), at(540, 1020, 860, 1060)),
        (PAGE, at(540, 1020, 860, 1060)),
        (at(0, 0, 400, 200), at(540, 1020, 860, 1060)),
    ],
)
def test_a_zone_on_a_slip(project, surface, place):
    assert read(project, surface, word(place)).zones["z"].box == (540, 1020, 320, 40)


def test_outlines_and_baselines_in_a_zone_that_is_a_polygon(project):
    content = word('points="10,10 90,10 90,30"', '<path points="10,25 90,25"/>')
    zones = read(project, at(0, 0, 100, 100), content, 'points="500,1000 900,1010 880,1200"').zones
    assert zones["z"].polygon == [(540, 1020), (860, 1020), (860, 1060)]
    assert zones["z"].baseline == [(540, 1050), (860, 1050)]
    assert zones["s"].box == (500, 1000, 400, 200)


def test_a_slip_on_a_slip_on_a_scaled_page(project):
    project.picture("scan.png", (500, 750))
    inner = f"<surface {at(10, 10, 20, 20)}>{word(at(15, 15, 20, 20))}</surface>"
    content = f"<zone {at(50, 0, 100, 50)}>{inner}</zone>"
    result = read(project, at(0, 0, 100, 100), content, graphic='<graphic url="scan.png"/>')
    assert result.zones["z"].box == (400, 525, 50, 25)


def test_a_page_that_states_no_size(project):
    result = read(project, at(0, 0, 100, 100), word(at(10, 10, 90, 30)), page="")
    assert result.zones["z"].box == (540, 1020, 320, 40)


def test_a_slip_that_lies_nobody_knows_where(project):
    result = read(project, at(0, 0, 400, 200), word(at(40, 20, 360, 60)), zone="")
    assert (result.zones["z"].box, result.text()) == (None, "tide")
    assert result.warnings == {"unplaced-surface": 1}
