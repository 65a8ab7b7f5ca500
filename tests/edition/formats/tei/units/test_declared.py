"""The units that a header declares."""

import pytest

from edition.formats.tei.units import xpath
from tests.sites import tei

BODY = """<div n="urn:cts:test:a.b.c"><div n="1" type="book"><head>First</head><p n="1">a</p>
<p n="2">b</p></div><div n="2" type="book"><head>Second</head><p n="1">c</p></div></div>"""
UNITS = {"1": "First a b", "1.1": "a", "1.2": "b", "2": "Second c", "2.1": "c"}


def declaring(*declarations):
    return (
        f"<encodingDesc>{''.join(f'<refsDecl>{d}</refsDecl>' for d in declarations)}</encodingDesc>"
    )


def structure(match, use="@n", inner="", delim="."):
    return f'<citeStructure match="{match}" use="{use}" delim="{delim}">{inner}</citeStructure>'


def pattern(path, match=r"(\w+).(\w+)"):
    return f'<cRefPattern matchPattern="{match}" replacementPattern="#xpath({path})"/>'


@pytest.mark.parametrize(
    "declaration",
    [
        structure("/TEI/text/body/div", inner=structure("div", inner=structure("p"))),
        structure("//tei:div[@type='book']", inner=structure("./t:p", "position()")),
        structure("//div[head and not(div)]", "count(preceding-sibling::div) + 1", structure("p")),
        structure("//*:div[@type = 'book']", "'' || @n", structure("p", delim="")),
        pattern("/tei:TEI/tei:text/tei:body/tei:div/tei:div[@n='$1']//tei:p[@n='$2']"),
        pattern("//div[@type='book' and @n='$1']/p[$2]", r"(\d+)\.(\d+)"),
        '<refState unit="book"/><refState unit="paragraph"/>',
    ],
)
def test_a_declaration_is_followed(project, units_of, declaration):
    # Without one, these would be units too.
    body = BODY.replace(">c<", "><seg n='1'>c</seg><")
    result = project.body(body, header=declaring(declaration))
    assert (units_of(result), result.warnings) == ({"": UNITS}, {})
    assert "urn:cts:test:a.b.c" in result.documents[0].numberings[0].prefixes


def test_each_declaration_is_a_tree_and_the_default_is_first(project, units_of):
    header = f"""<encodingDesc><refsDecl n="titles">{structure("//div[head]", "head")}</refsDecl>
    <refsDecl default="true">{structure("//div[head]")}</refsDecl></encodingDesc>"""
    found = units_of(project.body(BODY, header=header))
    assert {name: list(units) for name, units in found.items()} == {
        "": ["1", "2"],
        "titles": ["First", "Second"],
    }


@pytest.mark.parametrize("lines", ["//lb", "lb", "following-sibling::lb", "following::lb"])
def test_what_is_declared_inside_a_milestone_runs_to_the_next(project, units_of, lines):
    body = "<ab><cb n='A'/><lb n='1'/>a <lb n='2'/>b <cb n='B'/><cb n='C'/><lb n='1'/>c</ab>"
    declared = structure("//ab", "'urn:x'", structure("cb", inner=structure(lines)))
    assert units_of(project.body(body, header=declaring(declared))) == {
        "": {"A": "a b", "A.1": "a", "A.2": "b", "B": "", "C": "c", "C.1": "c"}
    }


def test_the_declaration_of_a_corpus_serves_each_of_its_texts(project, units_of):
    header = f"<teiHeader>{declaring(structure('/TEI/text/body/p', '@rend'))}</teiHeader>"
    texts = (tei(f"<p rend='{a}'>x</p><p rend='{b}'>y</p>") for a, b in ("ab", "cd"))
    result = project.file(f"<teiCorpus>{header}{''.join(texts)}</teiCorpus>")
    assert units_of(result, 1) == {"": {"c": "x", "d": "y"}}


@pytest.mark.parametrize(
    ("match", "cause"),
    [
        ("//*[" * 14 + "1 = 2" + " or 1]" * 14, "too much time"),
        ("document('secret.xml')//*", "is not XPath 1.0"),
        ("//div[", "is not XPath 1.0"),
        ("1 + 1", "selects no elements"),
        ("//chapter", "selects nothing"),
    ],
)
def test_a_bad_declaration_is_reported_and_the_numbers_serve(
    project, units_of, monkeypatch, match, cause
):
    monkeypatch.setattr(xpath, "SECONDS", 1.5 if cause == "too much time" else 30)
    result = project.body(BODY, header=declaring(structure(match)))
    (notice,) = result.reading.tree.notices
    assert (notice.concern.kind, units_of(result)) == ("bad-citation-declaration", {"": UNITS})
    assert cause in notice.detail


def test_a_declaration_cannot_multiply_the_units(project):
    nested = structure(
        "//*", inner=structure("//*", inner=structure("//*", inner=structure("//*")))
    )
    result = project.body("<div n='1'>" * 30 + "a" + "</div>" * 30, header=declaring(nested))
    assert "again and again" in result.reading.tree.notices[0].detail
