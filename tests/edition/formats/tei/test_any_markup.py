"""However elements and pointers are thrown together, the reader gives a sound document."""

from pathlib import Path

from hypothesis import given, settings
from hypothesis import strategies as st

from edition.formats.tei.read import read_tei
from edition.formats.tei.results import Options
from edition.formats.tei.tree import Tree
from edition.formats.xml import parse_bytes
from edition.source.pages import descend
from edition.source.sources import Source

IN_TEXT = """ab abbr add am anchor app bibl cb cell choice del delSpan div ex expan figure fw g gap
group head hi index l lb lem link milestone mod note p pb persName ptr rdg seg sp speaker subst
supplied text w back restore undo redo transpose formula standOff"""
ON_PAGES = "add desc graphic lb line milestone path surface surfaceGrp zone zone zone"
IDS = "abcdef"

pointers = st.lists(st.sampled_from([*(f"#{id}" for id in IDS), "#", "x.jpg"]), max_size=3)
attributes = st.dictionaries(
    st.sampled_from("facs corresp target spanTo start ref who n copyOf next ed".split()),
    pointers.map(" ".join),
    max_size=2,
).flatmap(
    lambda pointing: st.fixed_dictionaries(
        {name: st.just(value) for name, value in pointing.items()},
        optional={
            "xml:id": st.sampled_from(IDS),
            "type": st.sampled_from("page line word header StampZone transposition-orig".split()),
            "reason": st.just("lost"),
            "break": st.just("no"),
            "points": st.sampled_from(["", "1,1", "0,0 9,0 9,9", "-5,-5 -1,-1"]),
            "url": st.just("https://example.org/iiif/a"),
        },
    )
)


def markup(names):
    def element(name, values, content):
        written = "".join(f' {key}="{value}"' for key, value in values.items())
        return f"<{name}{written}>{content}</{name}>"

    return st.recursive(
        st.sampled_from(["", "a", " b-", "c¬ ", "<!---->"]),
        lambda inner: st.lists(
            inner | st.builds(element, st.sampled_from(names.split()), attributes, inner),
            max_size=4,
        ).map("".join),
        max_leaves=12,
    )


@settings(max_examples=300)
@given(markup(ON_PAGES), markup(ON_PAGES), markup(IN_TEXT))
def test_any_markup(first, second, body):
    xml = f"""<TEI xmlns="http://www.tei-c.org/ns/1.0"><facsimile>{first}</facsimile>
    <sourceDoc><surface>{second}</surface></sourceDoc><text><body>{body}</body></text></TEI>"""
    path = Path("book.xml")
    tree = Tree(path, parse_bytes(xml.encode(), path), [path])
    source = Source("tei", path, "book", Path("nowhere"))
    for encoded in read_tei(tree, source, Options()).documents:
        pages = encoded.document.pages
        assert len({page.key for page in pages}) == len(pages)
        for passage, marked in zip(encoded.document.passages, encoded.document.markup, strict=True):
            ids = [zone.id for zone, _ in descend(pages[passage.page - 1].zones)]
            assert len(set(ids)) == len(ids)
            named = {e.zone for e in (*passage.spans, *marked.events) if hasattr(e, "zone")}
            assert named <= {*ids, ""}
