"""Zones end up in the coordinates of the canvas, however the file measures."""

import pytest

from edition.source.images.services import ServiceInfo


def read(project, surface, graphics, zone):
    pages = (
        f"<facsimile><surface {surface}>{graphics}<zone xml:id='z' {zone}/></surface></facsimile>"
    )
    result = project.body("", pages)
    return result.pages[0].size, result.zones["z"].box


REMOTE = "<graphic url='https://example.org/a.jpg' width='{}' height='{}'/>".format
BOX = "ulx='10' uly='20' lrx='30' lry='60'"


@pytest.mark.parametrize(
    ("surface", "graphics", "zone", "size", "box"),
    [
        ("lrx='100' lry='200'", "", "points='10,20 30,20 30,60'", (100, 200), (10, 20, 20, 40)),
        ("lrx='100' lry='200'", "", "points='10 20 30 20 30 60'", (100, 200), (10, 20, 20, 40)),
        ("lrx='100px' lry='200px'", "", "points='-2.4,0 9.6,0 9.6,5'", (100, 200), (-2, 0, 12, 5)),
        ("ulx='10' uly='10' lrx='110' lry='210'", "", BOX, (100, 200), (0, 10, 20, 40)),
        (
            "lrx='100' lry='200'",
            REMOTE("1000px", "2000px"),
            BOX,
            (1000, 2000),
            (100, 200, 200, 400),
        ),
        (
            "lrx='1' lry='1'",
            REMOTE(100, 200),
            "ulx='.5' uly='.5' lrx='1' lry='.75'",
            (100, 200),
            (50, 100, 50, 50),
        ),
        ("lrx='100' lry='200'", REMOTE("21cm", "30cm"), BOX, (100, 200), (10, 20, 20, 40)),
        ("", REMOTE(10, 20) + REMOTE(100, 200), BOX, (100, 200), (10, 20, 20, 40)),
        (
            "",
            "",
            "source='https://example.org/i/10,20,20,40/full/0/native'",
            (40, 80),
            (10, 20, 20, 40),
        ),
        ("", "", "", None, None),
    ],
)
def test_coordinates(project, surface, graphics, zone, size, box):
    assert read(project, surface, graphics, zone) == (size, box)


def test_each_page_has_the_scale_of_its_own_image(project):
    surfaces = ""
    for number in (1, 2):
        project.picture(f"scan{number}.png", (50 * number, 100 * number))
        surfaces += f"""<surface lrx="100" lry="200"><graphic url="scan{number}.png"/>
            <zone xml:id="z{number}" {BOX}/></surface>"""
    zones = project.body("", f"<facsimile>{surfaces}</facsimile>").zones
    assert [zone.box for zone in zones.values()] == [(5, 10, 10, 20), (10, 20, 20, 40)]


def test_an_image_in_a_zone_shows_that_zone(project):
    project.picture("scan.png", (100, 100))
    graphics = "<zone ulx='10' uly='20' lrx='60' lry='70'><graphic url='scan.png'/></zone>"
    assert read(project, "lrx='500' lry='500'", graphics, BOX) == ((100, 100), (0, 0, 40, 80))


@pytest.mark.parametrize("zone", ["points='1,2 3'", "points='a,b'", "lrx='1e99' lry='NaN'"])
def test_unreadable_geometry_is_reported_and_its_text_kept(project, zone):
    pages = f"<facsimile><surface><zone xml:id='z' {zone}/></surface></facsimile>"
    result = project.body("<p facs='#z'>text</p>", pages)
    assert (result.zones["z"].box, result.zones["z"].text) == (None, "text")
    assert result.warnings == {"bad-geometry": 1}


def test_a_fetched_size_takes_the_place_of_an_estimate(project):
    zone = "<zone source='https://example.org/i/10,20,20,40/full/0/native'/>"
    pages = f"<facsimile><surface>{zone}</surface></facsimile>"
    assert project.body("", pages).warnings == {"image-size-unknown": 1}
    result = project.body("", pages, services={"https://example.org/i": ServiceInfo((500, 700))})
    assert (result.pages[0].size, result.pages[0].size_is_estimated) == ((500, 700), False)
    assert not result.warnings
