"""Valid TEI with words in any markup, and what must be the same after they are tagged."""

from hypothesis import strategies as st
from lxml import etree

from edition.source.passages import Layer
from edition.source.roles import Role
from edition.text.layers import Projection

PAGES = "<facsimile>{}</facsimile>".format(
    "".join(
        f'<surface xml:id="{page}" ulx="0" uly="0" lrx="9" lry="9">'
        f'<zone xml:id="{page}1" type="line" points="0,0 9,0 9,4"/>'
        f'<zone xml:id="{page}2" type="line" points="0,5 9,5 9,9"/></surface>'
        for page in "rv"
    )
)
_BETWEEN = [
    *(" ", " ", " ", "\n  ", ", ", "-<lb/>", "¬<lb facs='#r2'/>", "<lb facs='#r1'/>", "<!-- -->"),
    *("<lb break='no'/>", "<fw>12</fw><pb facs='#v'/><lb facs='#v1'/>", "<gap/>", "<pc>.</pc>"),
]
_AROUND = [
    *(f"<{name}>{{}}</{name}>" for name in "add del fw hi note q seg supplied unclear".split()),
    "<choice><abbr>x.</abbr><expan>{}</expan></choice>",
    "<choice><corr>{}</corr><sic>y</sic></choice>",
    "<subst><del>z</del><add>{}</add></subst>",
    "<app><lem>{}</lem><rdg>w</rdg></app>",
    " <rs ref='#kept'>{}</rs> ",
]


def bodies(words):
    word = st.sampled_from(words)
    token = st.builds(str.format, st.sampled_from(["<w>{}</w>", "<w><c>'</c>{},</w>"]), word)
    leaf = st.tuples(word | word | token, st.sampled_from(_BETWEEN)).map("".join)
    phrase = st.recursive(
        st.lists(leaf, min_size=1, max_size=4).map("".join),
        lambda inner: st.lists(
            inner | st.builds(str.format, st.sampled_from(_AROUND), inner), min_size=1, max_size=4
        ).map("".join),
        max_leaves=6,
    )
    block = st.builds(str.format, st.sampled_from(["<p>{}</p>", "<ab>{}</ab>"]), phrase)
    return st.lists(block, min_size=1, max_size=2).map(lambda b: "<pb facs='#r'/>" + "".join(b))


def published(encoded):
    """Each layer of each passage, and the zone of each character."""
    layers = (Layer.READING, Layer.DIPLOMATIC)
    return encoded.document.pages, [
        (
            passage.page,
            [Projection(passage, layer, role).text for layer in layers for role in Role],
            [
                (span.zone, character)
                for span in passage.spans
                for character in "".join(passage.text[span.start : span.end].split())
            ],
        )
        for passage in encoded.document.passages
    ]


def without_proposals(xml):
    root = etree.fromstring(xml)
    for statement in root.xpath("//*[@xml:id='bifolium']"):
        statement.getparent().remove(statement)
    for proposal in root.xpath("//*[@resp='#bifolium']"):
        proposal.tag = "proposal"
    etree.strip_tags(root, "proposal")
    return etree.tostring(root, method="c14n")
