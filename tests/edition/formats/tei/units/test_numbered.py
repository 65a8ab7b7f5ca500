"""The units of texts that declare none."""

import pytest

from edition.source.units import Section


def verses(*numbers):
    return "".join(
        f"<l n='{n}'>v{i}</l>" if n else f"<l>v{i}</l>" for i, n in enumerate(numbers, 1)
    )


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (
            "<p n='1'><seg n='1'>a</seg> <seg n='2'>b</seg></p><p n='2.'>c</p>",
            {"1": "a b", "1.1": "a", "1.2": "b", "2": "c"},
        ),
        ("<div n='7'><p n='1'>a</p><p n='2'>b</p></div>", {"1": "a", "2": "b"}),
        (
            "<div n='1'><p n='1.1'>a</p></div><div n='2'><p n='2.1'>b</p></div>",
            {"1": "a", "1.1": "a", "2": "b", "2.1": "b"},
        ),
        (verses("", "", 3, "", 5, ""), {str(n): f"v{n}" for n in range(1, 7)}),
        (verses(1, "", 5), {"1": "v1 v2", "5": "v3"}),
        ("<l n='1' part='I'>a</l><l n='1' part='F'>b</l><l n='2'>c</l>", {"1": "a b", "2": "c"}),
        (
            "<p><milestone unit='section' n='1'/>a</p><p>b <milestone unit='section' n='2'/>c</p>",
            {"1": "a b", "2": "c"},
        ),
        (
            "<div n='I'><p><milestone n='1'/>a <milestone n='2'/>b</p></div>"
            "<div n='II'><p>c <milestone n='1'/>d</p></div>",
            {"I": "a b", "I.1": "a", "I.2": "b", "II": "c d", "II.1": "d"},
        ),
        (
            "<div type='edition'><ab><lb n='A1'/>a <lb n='A2'/>b</ab></div>"
            "<div type='translation'><p n='1'>c</p></div>",
            {"A1": "a", "A2": "b"},
        ),
        (
            "<entry><form><orth>ark</orth></form></entry><entry><form><orth>ark</orth></form>"
            "<sense n='1'>box</sense></entry>",
            {"ark": "ark", "ark~2": "ark box"},
        ),
        (
            "<p n='1'>a <quote><l n='9'>b</l></quote><note><p n='5'>c</p></note></p><p n='2'>d</p>",
            {"1": "a b", "2": "d"},
        ),
    ],
)
def test_what_a_text_numbers_can_be_cited(project, units_of, body, expected):
    result = project.body(body)
    assert (units_of(result), result.warnings) == ({"": expected}, {})


@pytest.mark.parametrize(
    "body",
    [
        "<div n='1'><p>a</p></div>",
        "<pb/><p><lb n='1'/>a <lb n='2'/>b</p>",
        "<p><milestone unit='metre' n='iambic'/>a <milestone unit='metre' n='elegiac'/>b</p>",
        verses(1, 2) * 4,
    ],
)
def test_other_numbers_make_no_units(project, units_of, body):
    assert units_of(project.body(body)) == {}


def test_a_second_numbering_is_a_second_tree(project, units_of):
    def at(page, line):
        return f"<milestone ed='Orr' unit='page' n='{page}'/>" * (line == 1) + (
            f"<milestone ed='Orr' unit='line' n='{line}'/>"
        )

    body = f"<p n='1'>{at('9a', 1)}a {at('9a', 5)}b</p><p n='2'>c {at('9b', 1)}d {at('9b', 5)}e</p>"
    assert units_of(project.body(body)) == {
        "": {"1": "a b", "2": "c d e"},
        "Orr": {"9a": "a b c", "9a.1": "a", "9a.5": "b c", "9b": "d e", "9b.1": "d", "9b.5": "e"},
    }


def test_repeated_and_missing_numbers_lose_no_text_and_are_reported(project, units_of):
    result = project.body("<p n='1'>a</p><p>b</p><p n='3'>c</p><p n='1'>d</p>")
    assert (result.text(), units_of(result)) == ("a b c d", {"": {"1": "a", "3": "c", "1~2": "d"}})
    assert result.warnings == {"repeated-number": 1, "missing-number": 1}


def test_poems_without_numbers_are_counted_if_their_verses_need_it(project, units_of):
    result = project.body(f"<div>{verses(1, 2, 3)}</div>" * 2)
    assert list(units_of(result)[""]) == ["1", "1.1", "1.2", "1.3", "2", "2.1", "2.2", "2.3"]
    assert result.warnings == {"missing-number": 2}


def test_every_word_knows_its_unit_and_its_section(project):
    body = """</body><front><p>preface</p></front><body><div type="edition">
    <p n="1">one <pb/>more</p><p>between</p><p n="2">two</p></div>
    <div type="translation"><p n="1">uno</p></div>
    <div type="commentary"><p>remark</p></div><div type="bibliography"><p>book</p></div>"""
    found = {
        word: (passage.ref_at(offset), passage.section_at(offset))
        for passage in project.body(body).documents[0].passages
        for word in passage.text.split()
        for offset in [passage.text.index(word)]
    }
    assert found == {
        "preface": ("", Section.FRONT),
        "one": ("1", Section.WORK),
        "more": ("1", Section.WORK),
        "between": ("", Section.WORK),
        "two": ("2", Section.WORK),
        "uno": ("", Section.TRANSLATION),
        "remark": ("", Section.COMMENTARY),
        "book": ("", Section.BACK),
    }
