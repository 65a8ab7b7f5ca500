"""Text, spans and markup agree, wherever lb, pb, hi, note and choice fall."""

from collections import defaultdict
from itertools import count, pairwise
from pathlib import Path

from hypothesis import given, settings
from hypothesis import strategies as st

from edition.formats.tei.read import read_tei
from edition.formats.tei.results import Options
from edition.formats.tei.tree import Tree
from edition.formats.xml import parse_bytes
from edition.source.passages import Layer, Tag
from edition.source.roles import Role
from edition.source.sources import Source
from edition.text.layers import Projection
from tests.sites import tei

texts = st.text("abſé寺 \n", min_size=1, max_size=5)
leaves = texts | st.sampled_from([("lb",), ("lb", "no"), ("pb",)])
content = st.recursive(
    st.lists(leaves | st.tuples(st.just("choice"), texts, texts), max_size=4),
    lambda inner: st.lists(
        leaves
        | st.tuples(st.just("hi"), inner)
        | st.tuples(st.just("note"), st.lists(texts, max_size=2)),
        max_size=5,
    ),
    max_leaves=25,
)


class Scribe:
    """Writes the XML and, independently of the reader, what each line should hold."""

    def __init__(self):
        self.lines = count(1)
        self.pages = []
        self.on_line = defaultdict(str)
        self.reading = self.notes = ""

    def page(self):
        self.pages.append([])
        return f'<pb facs="#p{len(self.pages)}"/>' + self.line("")

    def line(self, attribute):
        self.pages[-1].append(f"l{next(self.lines)}")
        return f'<lb facs="#{self.pages[-1][-1]}"{attribute}/>'

    def write(self, items):
        return "".join(map(self._item, items))

    def _item(self, item):
        match item:
            case ("pb",):
                return self.page()
            case ("lb", *joined):
                return self.line(' break="no"' if joined else "")
            case ("hi", inner):
                return f"<hi>{self.write(inner)}</hi>"
            case ("note", words):
                self.notes += "".join(words)
                # A letter after it, or a line that holds only the note would be the note's.
                return f"<note>{''.join(words)}</note>{self._item('x')}"
            case ("choice", sic, corr):
                self.on_line[self.pages[-1][-1]] += sic + corr
                self.reading += corr
                return f"<choice><sic>{sic}</sic><corr>{corr}</corr></choice>"
        self.on_line[self.pages[-1][-1]] += item
        self.reading += item
        return item

    def facsimile(self):
        surfaces = (
            f'<surface xml:id="p{number}">'
            + "".join(f'<zone type="line" xml:id="{line}"/>' for line in lines)
            + "</surface>"
            for number, lines in enumerate(self.pages, 1)
        )
        return f"<facsimile>{''.join(surfaces)}</facsimile>"


def ink(text):
    return "".join(text.split())


def read(items):
    scribe = Scribe()
    body = f"<p>{scribe.page()}{scribe.write(['x', *items])}</p>"
    path = Path("book.xml")
    root = parse_bytes(tei(body, pages=scribe.facsimile()).encode(), path)
    source = Source("tei", path, "book", Path("nowhere"))
    return scribe, read_tei(Tree(path, root, [path]), source, Options()).documents[0]


@settings(max_examples=200)
@given(content)
def test_every_span_holds_the_text_of_its_line(items):
    scribe, encoded = read(items)
    found = defaultdict(str)
    for passage in encoded.document.passages:
        for span in passage.spans:
            assert span.zone in scribe.pages[passage.page - 1]
            found[span.zone] += ink(passage.text[span.start : span.end])
    assert found == {line: ink(text) for line, text in scribe.on_line.items() if ink(text)}


@given(content)
def test_each_role_has_its_text(items):
    scribe, encoded = read(items)
    for role, expected in ((Role.MAIN, scribe.reading), (Role.NOTES, scribe.notes)):
        layers = (Projection(p, Layer.READING, role).text for p in encoded.document.passages)
        assert ink("".join(layers)) == ink(expected)


@given(content)
def test_runs_markup_and_text_nodes_cover_the_text(items):
    _, encoded = read(items)
    document, from_node, depth = encoded.document, defaultdict(str), 0
    for passage, markup, nodes in zip(
        document.passages, document.markup, encoded.nodes, strict=True
    ):
        assert all(a.end == b.start for a, b in pairwise(passage.runs))
        assert "".join(passage.text[run.start : run.end] for run in passage.runs) == passage.text
        assert [e for e in markup.events if isinstance(e, int)] == list(range(len(passage.runs)))
        assert len(markup.inherited) == depth
        depth += sum(isinstance(e, Tag) for e in markup.events) - markup.events.count(None)
        for run, node in zip(passage.runs, nodes, strict=True):
            from_node[node] += ink(passage.text[run.start : run.end])
    assert depth == 0
    assert not from_node.pop(None, "")
    for (element, is_tail), text in from_node.items():
        assert text == ink(element.tail if is_tail else element.text)
