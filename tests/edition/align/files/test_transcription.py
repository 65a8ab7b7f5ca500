import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from edition.align.files.copying import copy_of
from edition.align.files.tokens import tokenise
from edition.formats.read import read_source
from edition.formats.tei.results import Options
from edition.formats.xml import TEI
from edition.source.passages import Layer
from edition.source.sources import Source
from edition.text.layers import plain_text
from tests.sites import tei

DECLARATIONS = """</fileDesc><encodingDesc><charDecl>
<char xml:id="per"><mapping>ꝑ</mapping><mapping type="normalized">per</mapping></char>
<char xml:id="ct"><mapping>ct</mapping></char>
<char xml:id="bar"><mapping>U+0304</mapping></char>
<char xml:id="stop"><mapping>.</mapping></char>
</charDecl></encodingDesc>"""


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    path = tmp_path_factory.mktemp("texts") / "text.xml"
    source = Source("tei", path, "text", path.parent)

    def read_one(content):
        if isinstance(content, str):
            content = tei(f"<p>{content}</p>").replace("</fileDesc>", DECLARATIONS).encode()
        path.write_bytes(content)
        return read_source(source, Options()), source

    return read_one


def lines_of(read, content):
    reading, source = read(content)
    copy = copy_of(reading.documents[0], source, Options())
    return copy, [line for leaf in copy.leaves.values() for line in leaf.lines]


@pytest.mark.parametrize(
    ("content", "lines"),
    [
        ("<lb/>ab c<lb/>de<lb break='no'/>f", "ab c|de|f"),
        ("<choice><abbr>dns</abbr><expan>dominus</expan></choice>", "dns"),
        ("<choice><corr>the</corr><sic>teh</sic></choice>", "teh"),
        ("<choice><reg>u</reg><orig>v</orig></choice>t", "vt"),
        ("a <del>b</del> <surplus>c</surplus> <supplied>d</supplied> e", "a b c e"),
        ("<app><rdg>x</rdg><lem>y</lem></app> z", "y z"),
        ("a<note>An editor's remark.</note> b", "a b"),
        ("a<note place='foot' resp='#ed'>A remark.</note> b", "a b"),
        ("a <note place='margin'>nota</note>b", "a b|nota"),
        ("a <add place='above'>x</add> <add place='inline'>b</add>", "a b"),
        ("<subst><del>a</del><add>x</add></subst> b", "a b"),
        ("<fw>12</fw>a<lb/>b", "12|a|b"),
        ("d<ex>omi</ex>n<ex>u</ex>s <ex>et</ex> <ex>con</ex>tra", "dns ⁊ ꝯtra"),
        ("<choice><expan><ex>con</ex></expan><abbr>9</abbr></choice>tra", "9tra"),
        ("su<g ref='#per'/> a<g ref='#ct'/>u<g ref='#bar'/>", "suꝑ actu\u0304"),
        ("a <seg ana='ori:align-no'>x</seg> b", "a b"),
        ("a <gap quantity='2' unit='char'/> b", "a \ufffd\ufffd b"),
        (
            "<ptr type='transposition-orig' target='#m'/> a "
            "<seg type='transposition-target' xml:id='m'>b</seg> c",
            "b a c",
        ),
    ],
)
def test_only_what_is_on_the_page_is_aligned(read, content, lines):
    spelt = (
        "".join(" " * sign.letter.spaced + sign.letter.text for sign in line.signs).strip()
        for line in lines_of(read, content)[1]
    )
    assert "|".join(spelt) == lines


@pytest.mark.parametrize(
    ("content", "marked"),
    [
        ("q\u0303e, a", "<w><c>q\u0303</c><c>e</c></w><pc>,</pc> <w><c>a</c></w>"),
        ("<hi>A</hi>b", "<w><hi><c>A</c></hi><c>b</c></w>"),
        ("a<supplied>b</supplied>", "<w><c>a</c><supplied>b</supplied></w>"),
        ("<ex>con</ex>a", "<w><ex>con</ex><c>a</c></w>"),
        ('a<g ref="#ct"/>u<g ref="#bar"/>', '<w><c>a</c><g ref="#ct"/><c>u</c><g ref="#bar"/></w>'),
        ("<w>a'b</w>", "<w><c>a</c><c>'</c><c>b</c></w>"),
        ("<name>A</name>s", '<name><w part="I"><c>A</c></w></name><w part="F"><c>s</c></w>'),
        (
            "<choice><abbr>d</abbr><expan>de</expan></choice>",
            "<w><choice><abbr><c>d</c></abbr><expan>de</expan></choice></w>",
        ),
    ],
)
def test_words_and_characters_are_marked_around_the_editors_markup(read, content, marked):
    copy, lines = lines_of(read, content)
    tokenise(lines)
    paragraph = etree.tostring(copy.root.find(f".//{TEI}body/{TEI}p"), encoding="unicode")
    assert paragraph.partition(">")[2].removesuffix("</p>") == marked


PIECES = st.sampled_from(
    [
        "ab",
        "c",
        "é",
        "q\u0303",
        " ",
        " ",
        ", ",
        "\u00a0",
        "源氏",
        "<lb/>",
        "<lb break='no'/>",
        "<!-- x -->",
        "<pb/>",
        "<pb break='no'/>",
        *(f"<g ref='#{name}'/>" for name in ("per", "ct", "bar", "stop")),
    ]
)
WRAPPERS = st.sampled_from(
    [f"<{name}>{{}}</{name}>" for name in "hi name placeName supplied unclear note".split()]
    + ["<choice><abbr>{}</abbr><expan>long</expan></choice>", "<add place='above'>{}</add>"]
)
CONTENT = st.recursive(
    PIECES,
    lambda inner: (
        st.lists(inner, min_size=1, max_size=4).map("".join)
        | st.builds(str.format, WRAPPERS, inner)
    ),
    max_leaves=12,
)


@given(CONTENT)
def test_marking_up_changes_neither_layer(read, content):
    def layers(source):
        passages = read(source)[0].documents[0].document.passages
        return [plain_text(passages, layer) for layer in (Layer.READING, Layer.DIPLOMATIC)]

    content = f"x {content} y"
    copy, lines = lines_of(read, content)
    tokenise(lines)
    assert layers(etree.tostring(copy.root)) == layers(content)
