"""Whatever a page file has in its attributes and texts, the result is valid."""

from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from edition.formats.conversion.command.outputs import convert
from edition.formats.conversion.to_tei.image_services import parse_services
from edition.formats.discovery import discover
from tests.edition.formats.pagefiles import alto, assert_valid, lay_out, line, mets, page, region

BOX = 'HPOS="1" VPOS="2" WIDTH="30" HEIGHT="40"'
TAGS = '<Tags><OtherTag ID="t" LABEL="MainZone"/><NamedEntityTag ID="n" LABEL="a" URI="#a"/></Tags>'
BLOCKS = f"""<ComposedBlock ID="c" TYPE="table" {BOX}><TextBlock ID="b" TAGREFS="t" LANG="de" {BOX}>
<Shape><Circle HPOS="5" VPOS="5" RADIUS="4"/></Shape><TextLine ID="l" BASELINE="1 2 3 4" {BOX}>
<String ID="s" CONTENT="a" TAGREFS="n" STYLE="bold" SUBS_TYPE="HypPart1" SUBS_CONTENT="xb" {BOX}>
<Glyph CONTENT="a" {BOX}/></String><HYP CONTENT="-"/></TextLine><TextLine {BOX}>
<String CONTENT="b" SUBS_TYPE="HypPart2"/></TextLine></TextBlock></ComposedBlock>"""
METADATA = (
    "<Creator>a</Creator><Created>2021-02-01T10:00:00</Created><Comments>b</Comments>"
    '<MetadataItem value="v" date="2021"><Label type="v" value="1.0"/></MetadataItem>'
)
COLUMNS = "".join(
    region(f"col_{n}", (100 * n, 0, 90, 400), "12", line("34", (100 * n, 50, 90, 40)))
    for n in range(3)
) + region("DropCapitalZone", (0, 0, 9, 9), "A", attributes='id="d"')
FILES = {
    "a.xml": alto(BLOCKS, head=TAGS, image="a.jpg"),
    "b.xml": page(COLUMNS, metadata=METADATA),
    "mets.xml": mets(["b.xml", "b.jpg"], ["a.xml"]),
}
PIECES = [*"0 1 -1 . , 1e9 1e-9 nan a é € ² ٣ : / # % [ { } ; \\ - http:// %00".split(), " ", "\n"]
VALUES = st.lists(st.sampled_from(PIECES), max_size=4).map("".join)
CUSTOM = (
    "structure {{type:{0};}} rs {{offset:0; length:1; ref:{0}; type:{0};}} "
    "{0} {{offset:1; length:1;}} gap {{offset:1; length:0; quantity:{0}; unit:{0}; reason:{0};}} "
    "add {{offset:0; length:2; hand:{0}; place:{0}; cert:{0}; resp:{0}; lang:{0}; subtype:{0};}}"
)


@settings(max_examples=100)
@given(st.lists(st.tuples(st.integers(0, 999), VALUES), min_size=8, max_size=24))
def test_odd_values(shared, tmp_path_factory, changes):
    roots = {name: etree.fromstring(content) for name, content in FILES.items()}
    elements = [element for root in roots.values() for element in root.iter()]
    slots = [(e, name) for e in elements for name in (*e.keys(), *([None] if e.text else []))]
    for index, value in changes:
        element, name = slots[index % len(slots)]
        if name is None:
            element.text = value
        else:
            element.set(name, CUSTOM.format(value) if name == "custom" else value)
    folder = tmp_path_factory.mktemp("odd")
    lay_out(folder, {name: etree.tostring(root) for name, root in roots.items()})
    sources = discover([folder], folder).sources
    for to in ("tei", "alto", "page"):
        outputs = convert(sources, to, folder / "out", parse_services("https://example.org/{name}"))
        assert outputs.files
        for content in outputs.files.values():
            assert_valid(shared, content)
