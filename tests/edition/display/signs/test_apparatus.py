"""The apparatus as it is printed, and the signs of a critical text."""

import pytest
from lxml import html

from tests.edition.display.composed import read, reading, shown, words
from tests.edition.formats.tei.apparatus.test_versions import app, listed
from tests.sites import tei


def entries(text):
    return [words(entry) for entry in text.xpath("//*[@class='entry']")]


@pytest.mark.parametrize(
    ("entry", "printed"),
    [
        (app("A B:old gate", "C:gate"), "old gate AB | gate C"),
        (app("A:gate", "B Vat:"), "gate A | om. B Vat"),
        (app("A:", "B:old"), "after the A | old add. B"),
        (app("A:gate", "B:<del>door</del>"), "gate A | door struck out in B"),
        (
            "<app><lem wit='#A'>in</lem><rdg source='#Orr'><surplus>in</surplus></rdg></app>",
            "in A | [in] secl. Orr",
        ),
        (
            "<app><lem source='#Orr'><add>to</add> it</lem><rdg wit='#A'>it</rdg></app>",
            "⟨to⟩ it Orr | it A",
        ),
        (
            "<app><lem type='emn'>gate</lem><rdg wit='#A' type='lacuna'/></app>",
            "gate em. | deest A",
        ),
        (
            "<app><lem>a</lem><note>(so too 4)</note><note target='#r'>perhaps</note>"
            "<rdg xml:id='r' type='conjecture'>b</rdg>"
            "<witDetail wit='#A'>blotted</witDetail></app>",
            "a (so too 4) | perhaps b conj. blotted A",
        ),
        (app("A:" + " ".join("abcdefghijklm"), "B:x"), "a b … l m A | x B"),
    ],
)
def test_an_entry_says_who_has_what(entry, printed):
    assert entries(reading(f"<p n='1'>a</p><p n='2'>the {entry} fell</p>")) == [f"2 {printed}"]


def test_a_witness_that_breaks_off_does_not_omit():
    text = reading(f"<p>a {app('A:b', 'B:<lacunaStart/>')}</p>")
    assert (entries(text), text.xpath("//@data-sign")) == (["1 b A | B"], ["breaks off"])


def test_a_lemma_and_its_entry_lead_to_each_other_and_nested_entries_are_in_order():
    text = reading(f"<p n='1'>{app('A:a ' + app('A:b', 'C:c'), 'B:d')}</p><p n='2'>e</p>")
    assert [
        (words(a), a.get("data-entry"), a.get("href")) for a in text.xpath("//a[@class='lemma']")
    ] == [
        ("a", "1", "#entry-1"),
        ("b", "1 2", "#entry-2"),
    ]
    assert entries(text) == ["1 a b A | d B", "1 b A | c C"]
    assert {href[1:] for href in text.xpath("//@href")} <= set(text.xpath("//@id"))
    assert [each.get("class") for each in text.iter("p")] == ["tei-p", "apparatus", "tei-p"]


def test_the_apparatus_of_a_poem_stands_under_every_twenty_verses():
    text = reading("".join(f"<l>{app('A:a', 'B:b')}</l>" for _ in range(50)))
    assert [len(each) for each in text.xpath("//p[@class='apparatus']")] == [20, 20, 10]


def test_a_critical_text_has_its_signs_and_a_witness_has_none():
    body = "<del>a</del> <add>b</add> <sic>c</sic> <del hand='#h'>d</del>"
    document = read(f"<p>{app('A:x')} {body}</p>")
    assert words(shown(document)[0].find(".//p")) == "x [a] ⟨b⟩ †c†"
    assert words(shown(document, layer=document.versions[0].layer)[0]) == "x a c"
    assert words(reading(f"<p>{body}</p>")) == "b c"


@pytest.mark.parametrize(
    ("more", "pages"),
    [
        ("<del rend='x'/><add place='y'/>", ""),
        ("", "<facsimile><surface><zone/></surface></facsimile>"),
    ],
)
def test_a_transcription_with_a_variant_keeps_its_scribes_deletions(more, pages):
    assert read(f"<p>{app('A:x')} <del>a</del>{more}</p>", pages).convention == "documentary"


def test_the_setting_overrules_the_files(site, client):
    site.configure(conventions="critical")
    site.publish("<p>a <del>b</del></p>")
    assert html.fromstring(client.get("/documents/test/").content).find(
        ".//article"
    ).text_content().split() == ["a", "[b]"]
    assert client.get("/documents/test.txt").text == "a\n"


def test_a_siglum_is_the_printed_one_and_leads_to_its_witness(site, client):
    siglum = "<abbr type='siglum'>T<hi rend='sup'>ac</hi></abbr>"
    witnesses = listed(f"<witness xml:id='w1'>{siglum} Before &lt;b>correction</witness>")
    site.publish(f"<p>{app(':a', 'w1:b')}</p>", header=witnesses)
    page = html.fromstring(client.get("/documents/test/").content)
    (link,) = page.xpath("//i[@class='sigla']/a")
    assert (link.text, link.findtext("sup")) == ("T", "ac")
    assert (
        page.get_element_by_id(link.get("href")[1:]).getnext().text.strip()
        == "Before <b>correction"
    )


def test_a_witness_has_its_own_pages_and_each_variant_its_ink(site, client):
    def surface(name):
        zones = "".join(
            f"<zone xml:id='{name}{n}' type='{kind}' ulx='1' uly='{n}' lrx='90' lry='50'/>"
            for n, kind in ((1, "line"), (2, "word"))
        )
        url = f"https://example.org/iiif/{name}/info.json"
        graphic = f"<graphic url='{url}' width='99' height='99'/>"
        return f"<surface xml:id='{name}'>{graphic}{zones}</surface>"

    breaks = "".join(
        f"<pb edRef='#{w}' n='{w}-1r' facs='#{w.lower()}'/><lb edRef='#{w}' facs='#{w.lower()}1'/>"
        for w in "BA"
    )
    entry = "<app><lem wit='#A' facs='#a2'>gate</lem><rdg wit='#B' facs='#b2'>door</rdg></app>"
    pages = f"<facsimile>{surface('a')}{surface('b')}</facsimile>"
    site.write(
        "test.xml",
        tei(
            f"<p>{breaks}the {entry} <pb edRef='#B' n='B-1v'/>fell</p>",
            pages=pages,
            header=listed("A", "B"),
        ),
    )
    site.ingest()
    edited, own = (
        html.fromstring(client.get(f"/documents/test/{query}").content)
        for query in ("", "?version=B")
    )
    assert edited.xpath("//*[@class='page-mark']/@data-label") == ["A-1r"]
    assert own.xpath("//*[@class='page-mark']/@data-label") == ["B-1r", "B-1v"]
    assert [src.split("/")[4:6] for src in edited.xpath("//*[@popover]//img/@src")] == [
        ["a", "pct:1.0101,2.0202,89.899,48.4848"],
        ["b", "pct:1.0101,2.0202,89.899,48.4848"],
    ]
