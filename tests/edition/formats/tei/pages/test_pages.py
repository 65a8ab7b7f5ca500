"""Every way of describing a page, and of tying text to it."""

import pytest

from edition.source.labels import Label
from edition.source.pages import Level
from edition.source.passages import Layer
from edition.source.roles import Role


def facsimile(*surfaces):
    return f"<facsimile>{''.join(surfaces)}</facsimile>"


def surface(name, content="", attributes='lrx="100" lry="200"'):
    return f'<surface xml:id="{name}" {attributes}>{content}</surface>'


def region(label, *lines):
    zones = "".join(
        f'<zone xml:id="{line}" type="DefaultLine"><line>machine {line}</line></zone>'
        for line in lines
    )
    return f'<zone xml:id="r{lines[0]}" type="{label}">{zones}</zone>'


def test_the_body_wins_and_what_it_lacks_is_unedited(project):
    pages = f"<sourceDoc>{surface('p', region('MainZone', 'a', 'b', 'c'))}</sourceDoc>"
    result = project.body("<ab><lb corresp='#a'/>edited<lb corresp='#c'/></ab>", pages)
    assert result.text() == "edited"
    assert result.text(role=Role.UNEDITED) == "machine b machine c"
    assert [(result.zones[n].text, result.zones[n].role) for n in ("a", "b", "ra")] == [
        ("edited", Role.MAIN),
        ("machine b", Role.UNEDITED),
        ("edited\nmachine b\nmachine c", Role.MAIN),
    ]
    assert result.warnings == {"line-missing-from-body": 2}


def test_a_label_sets_text_aside_though_no_element_does(project):
    zones = region("MainZone", "a", "c") + region("RunningTitleZone:left#1", "b")
    body = "<p><lb facs='#a'/>ri¬<lb facs='#b'/>TITLE<lb facs='#c'/>ver</p>"
    result = project.body(body, facsimile(surface("p", zones)))
    assert (result.text(), result.text(role=Role.PARATEXT)) == ("river", "TITLE")
    assert result.zones["rb"].label == Label("RunningTitleZone", "left", "1")


@pytest.mark.parametrize(
    ("body", "role"),
    [
        ("<p><lb facs='#a'/>Name</p>", Role.MAIN),
        ("<fw><lb facs='#a'/>Name</fw>", Role.PARATEXT),
        ("", Role.PARATEXT),
    ],
)
def test_an_ambiguous_label_yields_to_the_body(project, body, role):
    result = project.body(
        body, f"<sourceDoc>{surface('p', region('signature-mark', 'a'))}</sourceDoc>"
    )
    assert result.zones["a"].role is role


def test_a_header_above_columns_is_a_tables_heading(project):
    zones = region("header", "h") + "".join(region(f"col_{n}", f"c{n}") for n in (1, 2, 3))
    result = project.body("", f"<sourceDoc>{surface('p', zones)}</sourceDoc>")
    assert result.text().startswith("machine h")


@pytest.mark.parametrize(
    "attributes",
    [
        'type="NumberingZone"',
        'type="structure {type:page-number;}"',
        'rendition="TextRegion" subtype="page-number"',
        'corresp="#kind"',
        'ana="#NumberingZone"',
    ],
)
def test_spellings_of_a_label(project, attributes):
    header = "<interp xml:id='kind' corresp='https://example.org/zones/Numbering.md'/>"
    pages = facsimile(surface("p", f"<zone xml:id='z' {attributes}/>"))
    result = project.body("<p facs='#z'>12</p>", pages, header)
    assert (result.text(), result.text(role=Role.PARATEXT)) == ("", "12")


def test_an_unknown_label_is_main_text_and_reported(project):
    result = project.body("", f"<sourceDoc>{surface('p', region('Recipe', 'a'))}</sourceDoc>")
    assert (result.text(), result.warnings) == ("machine a", {"unknown-label": 1})


def test_a_group_of_surfaces_is_a_page_of_regions(project):
    result = project.body(
        "<l facs='#a'>one</l>",
        """<sourceDoc><graphic xml:id="g" url="scan" width="50px" height="80px"/>
        <surfaceGrp facs="#g"><surface xml:id="r" points="0,0 9,0 9,9">
        <zone xml:id="a" type="mask" points="1 1 5 1 5 4"><path points="1,3 5,3"/></zone>
        </surface></surfaceGrp></sourceDoc>""",
    )
    assert [page.size for page in result.pages] == [(50, 80)]
    line = result.pages[0].zones[0].children[0]
    assert (line.level, line.box, line.baseline) == (Level.LINE, (1, 1, 4, 3), [(1, 3), (5, 3)])
    assert result.placed == [(1, "a", "one")]


def test_a_group_of_pictured_surfaces_is_a_leaf(project):
    sides = (surface(side, f"<graphic url='https://example.org/{side}.jpg'/>") for side in "rv")
    result = project.body("", facsimile(f"<surfaceGrp type='leaf'>{''.join(sides)}</surfaceGrp>"))
    assert [page.key for page in result.pages] == ["r", "v"]


def test_a_spread_has_a_page_for_each_zone(project):
    halves = """<zone xml:id="left" lrx="50" lry="200"/>
        <zone xml:id="right" ulx="50" lrx="100" lry="200"/>"""
    pages = facsimile(surface("s", halves, 'lrx="100" lry="200" sameAs="https://example.org/c/1"'))
    result = project.body("<p><pb corresp='#right' n='1'/>a<pb corresp='#left' n='2'/>b</p>", pages)
    assert [(page.key, page.label, page.focus) for page in result.pages] == [
        ("right", "1", (50, 0, 50, 200)),
        ("left", "2", (0, 0, 50, 200)),
    ]
    assert {page.same_as for page in result.pages} == {"https://example.org/c/1"}
    assert result.placed == [(1, "right", "a"), (2, "left", "b")]


def test_a_facsimile_for_each_page_whose_zone_ids_repeat(project):
    page = (
        "<facsimile xml:id='f{}'><surface><zone rendition='Line' xml:id='l'/></surface></facsimile>"
    )
    body = (
        "<pb facs='#f1' xml:id='1 r.jpg'/><p><lb facs='#l'/>a<pb facs='#f2'/><lb facs='#l'/>b</p>"
    )
    result = project.body(body, page.format(1) + page.format(2))
    assert [page.key for page in result.pages] == ["1_r.jpg", "f2"]
    assert result.placed == [(1, "l", "a"), (2, "l", "b")]
    assert result.warnings == {"duplicate-id": 1}


def test_source_doc_may_take_image_and_geometry_from_facsimile(project):
    project.picture("p.png")
    pages = facsimile(surface("f", "<graphic url='p.png'/><zone xml:id='z' lrx='9' lry='5'/>"))
    pages += (
        "<sourceDoc><surface facs='#f'><line xml:id='a' facs='#z'>text</line></surface></sourceDoc>"
    )
    result = project.body("", pages)
    assert [bool(page.image) for page in result.pages] == [True]
    assert [(zone.id, zone.box) for zone in result.zones.values()] == [("a", (0, 0, 9, 5))]


def test_page_breaks_alone_make_pages_whose_lines_can_be_cited(project):
    result = project.body("<p>before<pb n='i' xml:id='first'/>a<lb/>b<pb/><lb xml:id='x'/>c</p>")
    assert [(page.key, page.label) for page in result.pages] == [("first", "i"), ("2", "2")]
    assert result.placed == [(1, "line-1", "a"), (1, "line-2", "b"), (2, "x", "c")]


def test_the_pagination_with_images_is_the_one_that_counts(project):
    body = "<p><pb ed='a' facs='#p'/>x<pb ed='b'/>y<pb ed='b'/>z<pb ed='a' n='2'/></p>"
    result = project.body(body, facsimile(surface("p")))
    assert [page.key for page in result.pages] == ["p", "2"]


def test_a_page_break_in_both_alternatives_is_one_page(project):
    body = "<pb/><p><choice><sic>a<pb n='2'/>b</sic><corr>a<pb n='2'/>c</corr></choice></p>"
    assert len(project.body(body).pages) == 2


@pytest.mark.parametrize(
    "body",
    [
        "<pb/><p>a</p><pb/><p>b</p>",
        "<pb n='1'/><p>a</p><pb n='2'/><p>b</p><pb n='9' ed='other'/>",
        "<pb/><p facs='#z1'>a</p><pb/><p facs='#z2'>b</p>",
        "<div n='#p1'><p>a</p></div><div facs='#p2'><p>b</p></div>",
    ],
    ids=["position", "number", "following text", "division"],
)
def test_text_finds_its_surface_without_a_pointer_on_pb(project, body):
    pages = (surface(f"p{n}", f"<zone xml:id='z{n}'/>", f"n='{n}'") for n in (1, 2))
    result = project.body(body, facsimile(*pages))
    assert len(result.pages) == 2
    assert [(p.page, p.text.strip()) for p in result.documents[0].passages] == [(1, "a"), (2, "b")]


@pytest.mark.parametrize(
    ("zone", "extra"),
    [
        ("<zone xml:id='z' start='#t'/>", ""),
        ("<zone xml:id='z' corresp='#t'/>", ""),
        ("<zone xml:id='z'/>", "<standOff><linkGrp><link target='#t #z'/></linkGrp></standOff>"),
    ],
)
def test_pointers_from_the_zone_or_from_a_link(project, zone, extra):
    result = project.body("<p xml:id='t'>text</p>", facsimile(surface("p", zone)) + extra)
    assert result.placed == [(1, "z", "text")]


WORDS = (
    "<zone type='line' xml:id='a'><zone xml:id='w1'/></zone>"
    "<zone type='line' xml:id='b'><zone xml:id='w2'/></zone>"
)


@pytest.mark.parametrize(
    "body",
    [
        "<lb facs='#a'/><w facs='#w1 #w2'>ma<lb facs='#b'/>ter</w>",
        "<w facs='#w1 #w2'><lb facs='#a'/>ma<lb facs='#b'/>ter</w>",
    ],
)
def test_a_word_with_a_zone_on_each_of_its_lines(project, body):
    result = project.body(f"<head>alma</head><p>{body}</p>", facsimile(surface("p", WORDS)))
    assert result.text() == "alma mater"
    assert result.placed == [(1, "w1", "ma"), (1, "w2", "ter")]


def test_a_line_inside_an_inline_element_that_points_to_its_region(project):
    body = "<p><hi facs='#ra'><lb facs='#a'/>T</hi><lb facs='#b'/>HE end</p>"
    zones = region("DropCapitalZone", "a") + region("MainZone", "b")
    result = project.body(body, facsimile(surface("p", zones)))
    assert (result.text(), result.placed) == ("THE end", [(1, "a", "T"), (1, "b", "HE end")])


def test_an_element_that_points_to_two_lines_stands_in_both(project):
    result = project.body("<l facs='#a #b'>long verse</l>", facsimile(surface("p", WORDS)))
    assert result.placed == [(1, "a", "long verse"), (1, "b", "long verse")]


def test_words_that_only_source_doc_has_are_found_in_the_bodys_line(project):
    words = "<zone xml:id='w1'>Hail</zone><zone xml:id='w2'>Mary</zone>"
    line = f"<zone type='line' xml:id='a'>{words}</zone>"
    pages = f"<sourceDoc>{surface('p', line)}</sourceDoc>"
    result = project.body("<p><lb facs='#a'/>Hail, Mary!</p>", pages)
    assert [(zone, text) for _, zone, text in result.placed] == [
        ("w1", "Hail"),
        ("a", ", "),
        ("w2", "Mary"),
        ("a", "!"),
    ]


def test_a_note_leaves_the_line_that_it_interrupts(project):
    body = "<p><lb facs='#a'/>one<note>editor</note> two<note><lb facs='#b'/>gloss</note> three</p>"
    result = project.body(body, facsimile(surface("p", WORDS)))
    assert (result.zones["a"].text, result.zones["b"].text) == ("one two three", "gloss")


def test_a_dangling_pointer_keeps_its_text_off_the_line_before(project):
    body = "<p><lb facs='#a'/>one<lb facs='#lost'/>two</p>"
    result = project.body(body, facsimile(surface("p", WORDS)))
    assert (result.text(), result.placed) == ("one two", [(1, "a", "one")])
    assert [(n.line, n.detail) for n in result.reading.tree.notices] == [(4, "#lost")]


def test_a_second_lb_with_the_same_number_goes_on_in_that_line(project):
    body = "<p><lb n='1' facs='#a'/>one<lb n='2' facs='#b'/>two<lb n='1'/>three</p>"
    assert project.body(body, facsimile(surface("p", WORDS))).zones["a"].text == "one three"


def test_a_genetic_edition_is_read_from_its_surfaces(project):
    first = """<zone type="pagination"><line>1</line></zone><zone type="main">
    <line>It was <delSpan spanTo="#end"/>on a</line><line>wet<anchor xml:id="end"/> a <mod>
      <del>dark</del>
      <add><metamark>^</metamark>dreary</add>
    </mod> Novem-</line></zone>"""
    second = """<zone type="left_margin"><line>aside</line></zone>
    <line>ber <addSpan spanTo="#e"/>night<anchor xml:id="e"/></line>"""
    result = project.body("", f"<sourceDoc>{surface('a', first)}{surface('b', second)}</sourceDoc>")
    assert result.text() == "It was a dreary November night"
    assert result.text(Layer.UNBROKEN) == "It was on a wet a dark November night"
    assert (result.text(role=Role.PARATEXT), result.text(role=Role.NOTES)) == ("1", "aside")


def test_text_that_stands_on_a_surface_in_no_zone(project):
    pages = f"<sourceDoc>{surface('a', 'one <zone>two</zone> three')}</sourceDoc>"
    assert project.body("", pages).text() == "one two three"


def test_stand_off_alignment(project):
    tei = '<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader/>{}</TEI>'.format
    words = "".join(f"<zone type='word' xml:id='z{n}' lrx='{n}' lry='9'/>" for n in (1, 2, 3))
    zones = surface("img", f"<zone type='line' xml:id='zl'>{words}</zone>")
    links = "".join(f"<link target='txt:w{n} img:z{n}'/>" for n in (1, 2, 3))
    project.write("zones/deed_s-zones.xml", tei(facsimile(zones)))
    project.write(
        "img_links/deed_s-links.xml",
        tei(f"<text><body><linkGrp><link target='txt:l img:zl'/>{links}</linkGrp></body></text>"),
    )
    body = """<pb/><lb xml:id="l"/><w xml:id="w1">do</w>
    <ptr type="transposition-orig" target="#m"/> <w xml:id="w2">tibi</w>
    <seg type="transposition-target" xml:id="m"><w xml:id="w3">hoc</w></seg>"""
    result = project.file(tei(f"<text><body><p>{body}</p></body></text>"), "texts/deed-w.xml")
    assert (result.text(), result.text(Layer.DIPLOMATIC)) == ("do tibi hoc", "do hoc tibi")
    assert [result.zones[f"z{n}"].text for n in (1, 2, 3)] == ["do", "tibi", "hoc"]
    assert len(result.pages) == len(result.documents[0].passages[0].choices) == 1
    assert not result.warnings
    # Its download stands by itself.
    assert project.file(result.reading.documents[0].tei, "again/x.xml").placed == result.placed
