"""Small ALTO and PAGE files, and what becomes of them."""

from functools import cache
from xml.sax.saxutils import escape, quoteattr

from lxml import etree

from edition.formats.discovery import discover
from edition.formats.read import read_source
from edition.formats.tei.results import Options
from edition.source.pages import descend
from edition.source.passages import Layer
from edition.source.roles import Role
from edition.text.layers import plain_text

ALTO = "http://www.loc.gov/standards/alto/ns-v4#"
PAGE = "http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15"


def alto(blocks, *, head="", unit="pixel", image="", namespace=ALTO, margins=""):
    source = f"<sourceImageInformation><fileName>{image}</fileName></sourceImageInformation>"
    return (
        f'<alto xmlns="{namespace}"><Description><MeasurementUnit>{unit}</MeasurementUnit>'
        f"{source if image else ''}</Description>{head}<Layout>"
        f'<Page ID="p" PHYSICAL_IMG_NR="1" WIDTH="1000" HEIGHT="1500">{margins}'
        f"<PrintSpace>{blocks}</PrintSpace></Page></Layout></alto>"
    )


def block(*lines, attributes='ID="b"'):
    """A line is the content of a `TextLine`, or its plain text."""
    contents = (line if "<" in line else f"<String CONTENT={quoteattr(line)}/>" for line in lines)
    inside = "".join(f"<TextLine>{content}</TextLine>" for content in contents)
    return f"<TextBlock {attributes}>{inside}</TextBlock>"


def page(regions, *, metadata="", image="scan.png", namespace=PAGE):
    return (
        f'<PcGts xmlns="{namespace}"><Metadata>{metadata}</Metadata>'
        f'<Page imageFilename="{image}" imageWidth="1000" imageHeight="1500">{regions}</Page>'
        "</PcGts>"
    )


def coords(x, y, w, h):
    return f'<Coords points="{x},{y} {x + w},{y} {x + w},{y + h} {x},{y + h}"/>'


def equiv(text):
    return f"<TextEquiv><Unicode>{escape(text)}</Unicode></TextEquiv>"


def line(text, box=(0, 0, 100, 20), custom="", inside=""):
    return f'<TextLine custom="{custom}">{coords(*box)}{inside}{equiv(text)}</TextLine>'


def tag(name, offset, length, **properties):
    """One entry of `custom`."""
    more = "".join(f" {key}:{value};" for key, value in properties.items())
    return f"{name} {{offset:{offset}; length:{length};{more}}} "


def region(label, box, *texts, attributes=""):
    """Its lines are 40 high. A text is a line's, or a whole `TextLine`; None leaves a gap."""
    x, y, w, _ = box
    lines = "".join(
        text if "<" in text else line(text, (x, y + 40 * number, w, 40))
        for number, text in enumerate(texts)
        if text is not None
    )
    custom = f'custom="structure {{type:{label};}}"' if label else ""
    return f"<TextRegion {custom} {attributes}>{coords(*box)}{lines}</TextRegion>"


def tei(body, facsimile=""):
    return f'<TEI xmlns="http://www.tei-c.org/ns/1.0">{facsimile}<text><body>{body}</body></text></TEI>'


def mets(*leaves, head=""):
    """Each leaf is the addresses of one page's files. They are written in reverse."""
    files = [(f"F{n}_{i}", href) for n, leaf in enumerate(leaves) for i, href in enumerate(leaf)]
    listing = "".join(f'<file ID="{id}"><FLocat x:href="{href}"/></file>' for id, href in files)
    pages = [
        f'<div ORDER="{n + 1}" ORDERLABEL="{n + 7}r">'
        + "".join(f'<fptr FILEID="F{n}_{i}"/>' for i in range(len(leaf)))
        + "</div>"
        for n, leaf in enumerate(leaves)
    ]
    return (
        f'<mets xmlns="http://www.loc.gov/METS/" xmlns:x="http://www.w3.org/1999/xlink">{head}'
        f'<fileSec><fileGrp>{listing}</fileGrp></fileSec><structMap TYPE="PHYSICAL"><div>'
        f"{''.join(reversed(pages))}</div></structMap></mets>"
    )


def lay_out(folder, files):
    for name, content in files.items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder


class Book:
    """The one document in a folder of pages."""

    def __init__(self, path):
        (source,) = discover([path], path).sources
        reading = read_source(source, Options())
        (self.encoded,) = reading.documents
        self.tree, self.document = reading.tree, self.encoded.document
        self.tei = etree.fromstring(self.encoded.tei or path.read_bytes())

    @classmethod
    def of(cls, folder, *pages):
        return cls(lay_out(folder / "book", {f"f{n}.xml": xml for n, xml in enumerate(pages, 1)}))

    def text(self, role=Role.MAIN, layer=Layer.READING):
        return " ".join(plain_text(self.document.passages, layer, role).split())

    def find(self, path):
        return self.tei.xpath(path, namespaces={"t": "http://www.tei-c.org/ns/1.0"})

    def zones(self, level):
        pages = self.document.pages
        return [z for page in pages for z, _ in descend(page.zones) if z.level == level]

    def rows(self):
        return [
            [" ".join("".join(cell.itertext()).split()) for cell in row]
            for row in self.find("//t:row")
        ]

    def warnings(self, kind):
        return [notice for notice in self.tree.notices if notice.concern.kind == kind]


class _LocalXlink(etree.Resolver):
    def __init__(self, schemas):
        self.schemas = schemas

    def resolve(self, url, _id, context):
        if url.endswith("xlink.xsd"):
            return self.resolve_filename(str(self.schemas / "xlink.xsd"), context)
        return None


@cache
def _schemas(folder, name):
    if name == "TEI":
        return [etree.RelaxNG(file=str(folder / "tei_all.rng"))]
    parser = etree.XMLParser(no_network=True)
    parser.resolvers.add(_LocalXlink(folder))
    files = {"alto": "alto-4-?.xsd", "PcGts": "pagecontent/2019-07-15/pagecontent.xsd"}
    return [etree.XMLSchema(etree.parse(path, parser)) for path in folder.glob(files[name])]


def assert_valid(shared, content):
    root = etree.fromstring(content)
    name = etree.QName(root).localname.replace("teiCorpus", "TEI")
    schemas = _schemas(shared / "schemas", name)
    assert schemas
    for schema in schemas:
        schema.assertValid(root)
