"""The Leiden layer."""

import pytest
from lxml import html

from edition.display.composing import leiden_text
from tests.edition.display.composed import read


def lost(text, more=""):
    return f"<supplied reason='lost' {more}>{text}</supplied>"


def gap(more):
    return f"<gap reason='lost' unit='character' {more}/>"


@pytest.mark.parametrize(
    ("body", "lines"),
    [
        (f"{lost('dis')} {lost('ma')}{lost('ni')}bus", "[dis mani]bus"),
        (f"{lost('dis ma<lb break=' + repr('no') + '/>ni')}bus", "[dis ma]-/[ni]bus"),
        (f"a {gap('quantity=' + repr('3'))}{lost('b')}c {gap('')} d", "a [...b]c [- - -] d"),
        (f"a{gap('quantity=' + repr('12') + ' precision=' + repr('low'))} b", "a[- ca. 12 -] b"),
        ("<gap reason='illegible' quantity='2' unit='character'/>a", "..a"),
        ("<gap reason='lost' quantity='1' unit='line'/><lb/>a", "[- - - - - -]/a"),
        (lost("a", "cert='low'") + " <supplied reason='omitted'>b</supplied>", "[a(?)] ⟨b⟩"),
        (
            f"<expan><abbr>co<am>ss</am></abbr><ex>nsul</ex></expan> {lost('a<ex>b</ex>')}",
            "co(nsul) [a(b)]",
        ),
        ("<del rend='erasure'>Geta</del> <surplus>et</surplus> <add>a</add>", "⟦Geta⟧ {et} ⸌a⸍"),
        ("<unclear>ab</unclear>c", "a\u0323b\u0323c"),
        (
            "a <space/> b<lb/><handShift new='#m2'/>c <space quantity='2'/>",
            "a vacat b/(m. 2) c vac. 2",
        ),
        (
            "<choice><reg>ae</reg><orig>e</orig></choice> "
            "<choice><sic>x</sic><corr>y</corr></choice>",
            "e ⟨y⟩",
        ),
        ("<lg><l>a</l><l>b <lb/>c</l></lg>", "a b/c"),
    ],
)
def test_the_signs_are_characters_line_for_line(body, lines):
    document = read(f"<div type='edition'><ab><lb n='1'/>{body}</ab></div>")
    text = leiden_text(list(zip(document.passages, document.markup, strict=True)))
    assert "/".join(text.splitlines()) == lines


def test_an_inscription_opens_in_it_and_its_plain_text_has_no_signs(site, client):
    lines = f"<lb n='1'/>dis {lost('ma')}<lb n='2' break='no'/>{gap('')}nibus <lb n='3'/>sacrum"
    site.publish(f"<div type='edition'><ab>{lines}</ab></div>")
    page = html.fromstring(client.get("/documents/test/").content)
    assert page.find(".//article").text_content().split() == "dis [ma]- [- - -]nibus sacrum".split()
    assert page.xpath("//article//a/@data-label") == ["1", "2", "3"]
    assert client.get("/documents/test.txt").text == "dis ma…nibus sacrum\n"
    assert client.get("/documents/test.txt?layer=leiden&ref=1").text == "dis [ma]-\n"
    assert client.get("/documents/test.txt?layer=leiden&ref=2").text == "[- - -]nibus\n"
