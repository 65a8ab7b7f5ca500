import pytest
from django.test.utils import override_script_prefix

from bifolium.ingest.removing import remove
from tests.entities.files import cast, person
from tests.sites import SAMPLE, tei

LEAF = "/documents/de-isaura/pages/f17r/", "De Isaura Syracusana, page 17r"
LINKS = {
    "document:monita": ("/documents/monita/", "Monita ad nautas"),
    "Doc:monita?version=P": ("/documents/monita/?version=P", "Monita ad nautas"),
    "/documents/monita": ("/documents/monita/", "Monita ad nautas"),
    "http://127.0.0.1:8000/documents/monita/#main": ("/documents/monita/#main", "Monita ad nautas"),
    "ref:monita/1.2": ("/documents/monita/at/1.2", "Monita ad nautas 1.2"),
    "<doc:monita:II, 1>": ("/documents/monita/at/2.1", "Monita ad nautas 2.1"),
    "ref:monita/1.2-3": ("/documents/monita/at/1.2", "Monita ad nautas 1.2-3"),
    "page:de-isaura/f17r": LEAF,
    "page:de-isaura/17r": LEAF,
    "person:balthasar": ("/entities/person/balthasar", "Balthasar the Brazier"),
    "person:plummet": ("/entities/person/isaura/plummet", "Plummet"),
    "entity:place/padua": ("/entities/place/padua", "Padua"),
    "/entities/place/": ("/entities/place/", "Places"),
    "b.md": ("/about/b/", "Principles"),
    "about:b": ("/about/b/", "Principles"),
    "/about/b/#sigla": ("/about/b/#sigla", "Sigla"),
    "b.de.md": ("/about/b/de/", "Grundsätze"),
    "b#Siglen": ("/about/b/de/#siglen", "Siglen"),
    r"<Files\Ä 1%25.PDF#page=2>": ("/about/files/%C3%A4%201%25.pdf#page=2", "ä 1%.pdf"),
}
BROKEN = {
    "doc:monitta": "there is no document monitta; did you mean monita?",
    "doc:monita?version=Q": "version",
    "ref:monita/9.9": "has no reference 9.9",
    "page:isaura/p9": "has no page p9",
    "person:baltasar": "no such person; did you mean balthasar?",
    "persn:balthasar": "did you mean person?",
    "doc:": "it names nothing",
    "/nowhere": "no such address",
    "/iiif/monita/manifest": "404",
    "/compare/?text=monita&text=other": "no document",
    "/releases/first/": "release",
    "introdution.md": "did you mean introduction?",
    "introduction.fr.md": "no version in the language fr",
    "introduction.md#the-stori": "did you mean the-story?",
    "#nowhere": "no such heading",
    "": "no such heading",
    "javascript:alert(1)": "may not begin with javascript:",
    "JaVa&#x53;cript:alert(1)": "may not begin with javascript:",
    "java&#9;script:alert(1)": "no such page",
    "data:image/png;base64,AAAA": "may not begin with data:",
    "file:///etc/passwd": "may not begin with file:",
    "//example.org/": "no such address",
}


@pytest.mark.parametrize("prefix", ["", "/edition"])
def test_links_lead_on_and_take_their_text(site, about, client, prefix):
    site.ingest(SAMPLE)
    about.write("b.md", "# Principles\n## Sigla")
    about.write("b.de.md", "# Grundsätze\n## Siglen")
    about.write("files/ä 1%.pdf", "%PDF")
    with override_script_prefix(prefix + "/"):
        found = about.links("\n".join(f"[]({typed})" for typed in LINKS))
        assert about.warnings() == []
        pasted = about.links(f"[own *words*]({prefix}/documents/monita/)")
    assert found == [(prefix + url, name) for url, name in LINKS.values()]
    assert pasted == [(f"{prefix}/documents/monita/", "own words")]
    about.show("\n".join(f"[]({typed})" for typed in LINKS))
    assert {client.get(url, follow=True).status_code for url, _ in LINKS.values()} == {200}


def test_links_elsewhere_stay_and_those_to_the_public_address_are_checked(site, about):
    site.configure(base_url="https://example.org")
    text = "[](https://example.org/ä) <a@example.org> www.example.com [x](https://example.org/documents/x/)"
    assert about.links(text) == [
        ("https://example.org/%C3%A4", "https://example.org/ä"),
        ("mailto:a@example.org", "a@example.org"),
        ("http://www.example.com", "www.example.com"),
    ]
    assert len(about.warnings()) == 1


def test_a_broken_link_is_only_its_text_and_is_named(site, about):
    site.ingest(SAMPLE)
    text = about.show("---\norder: 1\n---\n" + "\n".join(f"[word]({typed})" for typed in BROKEN))
    assert text.xpath(".//a") == []
    assert text.text_content().split() == ["word"] * len(BROKEN)
    warnings = about.warnings()
    for line, (typed, cause) in enumerate(BROKEN.items(), 4):
        place = "a.md, line" if "&#" in typed else f"a.md, line {line}: the link “{typed}”"
        assert any(cause in w.partition("”: ")[2] for w in warnings if w.startswith(place)), typed


def test_the_line_is_right_in_notes_tables_and_definitions(about):
    about.show("[a][x][^1]\n\n| A |\n| - |\n| [](doc:b) |\n\n[^1]: A\n  [](doc:c)\n\n[x]: doc:d")
    places = [warning.partition(": there")[0] for warning in about.warnings()]
    assert places == [
        f"a.md, line {n}: the link “doc:{id}”" for n, id in zip((5, 8, 10), "bcd", strict=True)
    ]


def test_links_follow_what_moves_and_end_with_what_goes(site, about):
    site.publish("<pb/><p>Some words</p>", header=cast(person("a", "Ada Byron")))
    text = "[](page:test/1) [](person:test/a)"
    assert about.links(text)[0][0] == "/documents/test/pages/1/"
    site.publish('<pb xml:id="f1"/><p>Some words</p>', header=cast(person("ada", "Ada Byron")))
    assert [url for url, _ in about.links(text)] == [
        "/documents/test/pages/f1/",
        "/entities/person/test/ada",
    ]
    remove(["test"])
    assert about.links(text) == []
    assert ["was removed from this edition" in w for w in about.warnings()] == [True, True]


def test_an_id_that_two_documents_have_is_not_guessed(site, about):
    for name in ("one", "two"):
        site.publish(f"<p>{name}</p>", name, title=name, header=cast(person("a", name)))
    assert about.links("[](person:a)") == []
    assert about.warnings()[0].endswith("write person:one/a or person:two/a")


def test_the_commands_name_broken_links(installation, tmp_path):
    (file := tmp_path / "test.xml").write_text(tei("<p>Text</p>"), encoding="utf-8")
    (page := installation.home / "about/a.md").parent.mkdir(parents=True)
    page.write_text("[](doc:test)\n[](doc:later)", encoding="utf-8")
    said = installation.run("ingest", "--strict", file)
    assert [line for line in said.splitlines() if line.startswith("Warning")] == [
        f"Warning: {page.resolve()}, line 2: the link “doc:later”: there is no document later"
    ]
    assert "line 1: the link “doc:test”: “A test” was removed" in installation.run("remove", "test")
