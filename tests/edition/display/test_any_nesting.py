"""Whatever nests in whatever, the HTML is valid and has exactly the text of its layer."""

from collections import Counter

from hypothesis import given, settings
from hypothesis import strategies as st

from edition.source.passages import Layer
from edition.source.roles import Role
from edition.text.layers import plain_text
from tests.edition.display.composed import read, shown, words

ELEMENTS = """ab add app cell choice del div figure fw gap head hi item l lb lem list note p pb
persName quote rdg ref row sp stage supplied table""".split()
ATTRIBUTES = ["", ' ref="#a" target="#a"', ' xml:id="a" rend="HeadingLine"', ' break="no"']
PHRASING = {"a", "br", "button", "del", "i", "ins", "mark", "span"}
ONLY_IN = {
    "li": ("ul", "ol"),
    "tr": ("table",),
    "caption": ("table",),
    "td": ("tr",),
    "th": ("tr",),
}

bodies = st.recursive(
    st.sampled_from(["", "a", " b ", "c¬", "D. "]),
    lambda inner: st.lists(
        inner
        | st.builds(
            "<{0}{1}>{2}</{0}>".format,
            st.sampled_from(ELEMENTS),
            st.sampled_from(ATTRIBUTES),
            inner,
        ),
        min_size=1,
        max_size=4,
    ).map("".join),
    max_leaves=25,
)


def assert_valid(root):
    for element in root.iterdescendants():
        parent = element.getparent()
        if parent.tag in PHRASING or parent.tag in ("p", "h2", "h3", "h4", "h5", "h6"):
            assert element.tag in PHRASING
        if element.tag in ONLY_IN or parent.tag in ("ul", "ol", "table", "tr"):
            assert parent.tag in ONLY_IN[element.tag]
    assert not root.xpath("//a//a | //a//button")


@settings(max_examples=150)
@given(bodies)
def test_any_nesting(body):
    document = read(f"<p>Begun.</p>{body}")
    edited = shown(document)
    written = shown(document, layer=Layer.DIPLOMATIC, roles=tuple(Role))
    for root in (*edited, *written):
        assert_valid(root)
    for aside in edited[0].xpath("//details | //figure | //p[@class='apparatus']"):
        aside.clear(keep_tail=True)
    assert words(edited[0]).split() == plain_text(document.passages, Layer.READING).split()
    for summary in (each for root in written for each in root.iter("summary")):
        summary.text = ""
    for sign in written[0].xpath("//*[@class='key' or @class='separator' or @class='remark']"):
        sign.text = ""
    everything = "".join(plain_text(document.passages, Layer.DIPLOMATIC, role) for role in Role)
    assert letters("".join(map(words, written))) == letters(everything)


def letters(text):
    return Counter("".join(text.split()))
