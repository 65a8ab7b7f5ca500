"""Trees and passages beside those of dapytains, which reads the same declarations by itself."""

from random import Random

import pytest
from lxml import etree

from tests.edition.dts import oracle

BOOKS = """<div n="1"><head>Ebb</head><p n="1">a <milestone unit="card" n="10"/>b</p>
<p n="2">c <hi>d <milestone unit="card" n="20"/>e</hi></p></div>
<div n="2"><head>Flood</head><p n="1">f</p><lg n="A"><l n="1">g</l><l n="2">h</l></lg>
<p n="2"><milestone unit="card" n="30"/>i</p></div>"""
COLUMNS = """<div><ab><cb n="1"/><lb n="1"/>a <lb n="2"/>b <hi>c <lb n="3"/>d</hi>
<cb n="2"/><lb n="1"/>e <lb n="2"/>f</ab></div>"""


def structure(unit, match, *inner, use="@n", delim="."):
    attributes = f'unit="{unit}" match="{match}" use="{use}"' + f' delim="{delim}"' * bool(delim)
    return f"<citeStructure {attributes}>{''.join(inner)}</citeStructure>"


def outermost(*arguments, **options):
    return structure(*arguments, delim="", **options)


# Where a level has two kinds of unit, dapytains needs the label as a string.
UNEVEN = (
    structure("paragraph", "p", use="string(@n)"),
    structure("poem", "lg", structure("verse", "l"), use="string(@n)", delim=":"),
)
CARDS = outermost("card", "//milestone[@unit='card']")
# The body, its trees, and the passages to compare in the last of them. Left out are those in which
# dapytains loses text: a range by position, the cards 10-20, and the last line of the last column.
FILES = {
    "uneven": (
        BOOKS,
        {"default": outermost("book", "/TEI/text/body/div", *UNEVEN)},
        "1 1.2 2:A 2:A.2 1.2-2.1 1-2",
    ),
    "by position": (
        BOOKS,
        {"default": outermost("book", "//body/div", structure("part", "p", use="position()"))},
        "1.1 1.2 2 2.2",
    ),
    "two trees": (
        BOOKS,
        {"default": outermost("book", "//body/div"), "cards": CARDS},
        "10 20 30 20-30",
    ),
    "milestones in milestones": (
        COLUMNS,
        {"default": outermost("column", "//cb", structure("line", "//lb"))},
        "1 1.1 1.2 1.3 2 2.1 1.2-2.1",
    ),
}


def units(dts, *document, **query):
    members = dts.members(*document, down=-1, **query)
    return [[u[key] for key in ("identifier", "parent", "level", "citeType")] for u in members]


def letters(dts, start, end, *document, **query):
    query |= {"start": start, "end": end} if end else {"ref": start}
    return dts.words(*document, **query).replace(" ", "")


@pytest.mark.parametrize("name", FILES)
def test_a_small_file(site, dts, name):
    body, declared, passages = FILES[name]
    header = "".join(f"<refsDecl n='{n}'>{each}</refsDecl>" for n, each in declared.items())
    site.publish(body, header=f"<encodingDesc>{header}</encodingDesc>")
    named, last = {n: n.removeprefix("default") for n in declared}, list(declared)[-1]
    asked = [each.partition("-")[::2] for each in passages.split()]
    trees, theirs = oracle.read(
        site.project / "test.xml", *((last, a, b or None) for a, b in asked)
    )
    assert {n: units(dts, tree=tree) for n, tree in named.items()} == trees
    assert [letters(dts, *each, tree=named[last]) for each in asked] == theirs


def without_outermost(theirs, prefix):
    return [
        [
            ref.removeprefix(prefix),
            parent.removeprefix(prefix) if level > 2 else None,
            level - 1,
            kind,
        ]
        for ref, parent, level, kind in theirs[1:]
    ]


def test_thucydides(site, dts, shared, tmp_path):
    file = shared / "editions/citation-perseus-greek/tlg0003.tlg001.perseus-grc2.xml"
    site.ingest(file)
    # dapytains knows no prefix for TEI, wants each level named, and would cut the URN at a colon.
    tree = etree.parse(file)
    for declared in tree.iter("{*}citeStructure"):
        declared.set("match", declared.get("match").replace("tei:", ""))
        declared.set("unit", declared.get("unit", "work"))
    tree.find(".//{*}body").set("n", "work")
    tree.write(tmp_path / "copy.xml")
    id = "tlg0003-tlg001-perseus-grc2"
    ours = units(dts, id)
    asked = [(unit[0], None) for unit in Random(0).sample(ours, 20)]
    asked += [("1.22.4", "1.23.2"), ("1.146", "2.2")]
    trees, passages = oracle.read(
        tmp_path / "copy.xml", *((None, f"work:{a}", b and f"work:{b}") for a, b in asked)
    )
    assert len(ours) == 8 + 917 + 3587
    assert ours == without_outermost(trees["default"], "work:")
    assert [letters(dts, *each, id) for each in asked] == passages


def test_the_bellum_alexandrinum(site, dts, shared, tmp_path):
    site.ingest(file := shared / "editions/apparatus-dll/ldlt-balex.xml")
    # dapytains reads only the first citeStructure, and wants a name and delimiter at each level.
    tree = etree.parse(file)
    edition = tree.find(".//{*}citeStructure[@unit='chapter']").getparent()
    edition.getparent()[:] = [edition]
    edition.set("unit", "work")
    edition.find("{*}citeStructure").set("delim", ":")
    etree.strip_elements(edition, "{*}citeData")
    tree.write(tmp_path / "copy.xml")
    ours = [unit for unit in units(dts, "ldlt-balex") if unit[3] in ("chapter", "part")]
    # It loses sections from a range over two chapters, so ours is compared with them one by one.
    in_range = ["1.4", "1.5", "2.1", "2.2"]
    asked = in_range + [unit[0] for unit in Random(0).sample(ours, 20)]
    work = "Bellum Alexandrinum:"
    trees, passages = oracle.read(tmp_path / "copy.xml", *((None, work + a, None) for a in asked))
    assert len(ours) == 78 + 338
    assert ours == without_outermost(trees["default"], work)
    assert [letters(dts, work + ref, None, "ldlt-balex") for ref in asked] == passages
    assert letters(dts, "1.4", "2.2", "ldlt-balex") == "".join(passages[: len(in_range)])
