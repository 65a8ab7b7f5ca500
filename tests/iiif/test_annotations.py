from xml.sax.saxutils import escape

from tests.iiif.pages import box, line, quartered, saved, surface, tags, words, zone

PEOPLE = """<profileDesc><particDesc><listPerson>
<person xml:id="ada"><persName>Ada &lt;Roe></persName></person>
<person xml:id="bo"><persName>Bo</persName></person>
</listPerson></particDesc></profileDesc>"""


def annotated(reader, content, **parts):
    [canvas] = reader.publish(surface(content), **parts)["items"]
    return canvas["id"], reader.annotations(canvas)


def test_every_line_zone_and_word_has_its_text_label_role_and_box(reader):
    word = zone("w", "word", box(100, 200, 90, 40), "<line>Arma</line>")
    canvas, pages = annotated(
        reader,
        zone("top", "page-number", box(0, 0, 90, 50), line("n", "7", box(5, 5, 80, 40)))
        + zone(
            "main",
            "MainZone:column#1",
            box(100, 200, 800, 900),
            zone("a", "HeadingLine", box(100, 200, 800, 40), word)
            + line("b", "cano", box(100, 250, 800, 40)),
        ),
    )
    assert list(pages) == ["lines", "zones", "words"]
    assert [
        (a["textGranularity"], words(a), tags(a), a["target"].removeprefix(f"{canvas}#xywh="))
        for page in pages.values()
        for a in page
    ] == [
        ("line", "7", ["DefaultLine", "paratext"], "5,5,80,40"),
        ("line", "Arma", ["HeadingLine", "main"], "100,200,800,40"),
        ("line", "cano", ["DefaultLine", "main"], "100,250,800,40"),
        ("block", "7", ["NumberingZone", "page-number", "paratext"], "0,0,90,50"),
        ("block", "Arma\ncano", ["MainZone:column#1", "main"], "100,200,800,900"),
        ("word", "Arma", ["word", "main"], "100,200,90,40"),
    ]


def test_a_polygon_comes_with_its_box(reader):
    canvas, pages = annotated(reader, zone("z", "MainZone", 'points="10,20 110,20 60,90"'))
    target = pages["zones"][0]["target"]
    fragment, svg = target["selector"]
    assert (target["source"], fragment["value"]) == (canvas, "xywh=10,20,100,70")
    assert '<path d="M10,20 L110,20 L60,90 Z"' in svg["value"]


def test_odd_geometry_gives_a_target_on_the_canvas(reader):
    baseline = '<path points="10,50 200,55"/><line>base</line>'
    lines = (
        line("none", "nowhere")
        + line("over", "over the edge", box(-50, 1990, 100, 100))
        + line("off", "off the page", box(3000, 0, 10, 10))
        + line("flat", "flat", box(10, 10, 100, 0))
        + zone("base", "DefaultLine", "", baseline)
    )
    canvas, pages = annotated(reader, zone("z", "MainZone", "", lines))
    *boxes, base = (annotation["target"] for annotation in pages["lines"])
    assert boxes == [canvas, f"{canvas}#xywh=0,1990,50,10", canvas, f"{canvas}#xywh=10,10,100,1"]
    assert base["id"] == f"{canvas}#xywh=10,50,190,5"
    assert 'd="M10,50 L200,55"' in base["selector"][1]["value"]


def test_annotations_follow_the_scale_of_the_image(reader, site):
    site.write("half.jpg", saved(quartered((500, 1000))))
    content = '<graphic url="half.jpg"/>' + zone("z", "MainZone", box(100, 200, 800, 900))
    [canvas] = reader.publish(surface(content))["items"]
    assert (canvas["width"], canvas["height"]) == (500, 1000)
    assert reader.annotations(canvas)["zones"][0]["target"].endswith("#xywh=50,100,400,450")


def test_any_id_gives_an_address_that_resolves(reader):
    ids = ["a/b", "a!2Fb", "a%2Fb", "..", ".", "é #?&", "twice", "twice"]
    lines = "".join(line(escape(id), f"line {n}") for n, id in enumerate(ids))
    page = surface(zone("z", "MainZone", "", lines), id="f.1é?#%")
    [canvas] = reader.publish(page, name="čtení")["items"]
    annotations = reader.annotations(canvas)["lines"]
    assert len({annotation["id"] for annotation in annotations}) == len(ids)
    for resource in (*annotations, canvas, canvas["items"][0], canvas["items"][0]["items"][0]):
        assert resource["id"].isascii()
        assert not resource["id"].endswith(".")
        assert reader.get(resource["id"]).items() >= resource.items()


def test_ids_stay_when_a_leaf_and_a_line_are_added(reader):
    def ids(*surfaces):
        canvas = reader.publish(*surfaces)["items"][-1]
        return {words(a): a["id"] for a in reader.annotations(canvas)["lines"]}

    before = ids(surface(line("a", "one")))
    after = ids(surface(id="p0"), surface(line("new", "zero") + line("a", "one")))
    assert after["one"] == before["one"]


def test_text_that_a_viewer_would_take_for_markup_is_escaped(reader):
    texts = ["d<omi>nus", "&amp; so", "you & me"]
    _, pages = annotated(reader, "".join(line(f"l{n}", escape(t)) for n, t in enumerate(texts)))
    assert [(a["body"][0]["format"], words(a)) for a in pages["lines"]] == [
        ("text/html", "<span>d&lt;omi&gt;nus</span>"),
        ("text/html", "<span>&amp;amp; so</span>"),
        ("text/plain", "you & me"),
    ]


def test_a_mention_leads_to_its_entity_from_each_line_that_it_touches(reader):
    lines = line("a", "To Ada", box(0, 0, 500, 40)) + line("b", "Roe", box(0, 50, 500, 40))
    body = """<p><lb facs="#a"/>{}To <persName ref="#ada">Ada <lb facs="#b"/>Roe</persName></p>"""
    canvas, pages = annotated(reader, lines, body=body.format(""), header=PEOPLE)
    assert list(pages) == ["lines", "mentions"]
    first, second = pages["mentions"]
    assert [first["target"], second["target"]] == [
        f"{canvas}#xywh=0,0,500,40",
        f"{canvas}#xywh=0,50,500,40",
    ]
    assert (words(first), tags(first)) == ("Ada Roe", ["person", "main"])
    entity = "http://testserver/entities/person/test/ada"
    bodies = {body.get("purpose"): body for body in first["body"]}
    assert bodies["identifying"]["id"] == entity
    assert f'<a href="{entity}">Ada &lt;Roe&gt;</a>' in bodies["linking"]["value"]
    assert reader.get(second["id"])["target"] == second["target"]

    another = body.format('<persName ref="#bo">Bo</persName>: ')
    _, pages = annotated(reader, lines, body=another, header=PEOPLE)
    assert [a["id"] for a in pages["mentions"][1:]] == [first["id"], second["id"]]
