import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from tests.systems import WINDOWS

GERMAN = (
    "Die Briefe sind nach der Zeit geordnet, und das ist nicht von uns, die wir sie nur mit dem"
)


@pytest.fixture
def read_in(monkeypatch):
    return lambda tag: monkeypatch.setattr("bifolium.about.pages.get_language", lambda: tag)


def test_a_page_shows_as_it_is_saved_and_goes_with_its_file(about, client):
    assert (about.menu(), client.get("/about/").status_code) == ([], 404)
    for word in ("one", "two"):
        path = about.write("Legal Notice.MD", f"# Who *we* are\n\n{word}")
        assert about.text("/about/legal-notice/").text_content().strip() == word
    page = about.visit("/about/legal-notice/")
    assert [h1.text_content() for h1 in page.iter("h1")] == ["Who we are"]
    assert page.findtext(".//title") == "Who we are · Bifolium"
    assert page.xpath("//nav//a[@aria-current]/text()") == ["Who we are"]
    for url in ("/about/", "/about/legal-notice"):
        assert client.get(url).url == "/about/legal-notice/"
    path.unlink()
    assert client.get("/about/legal-notice/").status_code == 404


def test_the_order_is_the_editors_and_then_that_of_the_names(about):
    for name in ("part-10", "part-2", "index", ".draft", "~$open"):
        about.write(f"{name}.md", "Text")
    about.write("z.md", "---\nOrder: 2\ntitle: Thun: a life\n---\n# A longer heading")
    about.write("y.md", '+++\norder = 10\ntitle = "Y"\n+++\n')
    about.write("x.md", "# X")
    about.write("x.de.md", "---\norder: 2,5\n---\n")
    assert about.menu() == ["Thun: a life", "X", "Y", "Part 2", "Part 10"]
    assert about.warnings() == []


def test_the_front_page_has_the_setting_and_then_index(about, site, client):
    site.configure(introduction="In short.")
    about.write("index.md", "# Welcome\n\nAt length.")
    page = about.visit("/")
    assert page.xpath("//main//*[self::h1 or self::h2 or self::p]/text()")[:4] == [
        "Bifolium",
        "In short.",
        "Welcome",
        "At length.",
    ]
    assert len(page.xpath("//h1")) == 1
    assert "At length" not in client.get("/?q=word").text
    assert client.get("/about/index/").url == "/"


def test_notes_tables_anchors_and_captions(about):
    about.write("p.png", b"")
    text = about.show(
        "### Main\nM^ac^ a[^n] b[^n] c^[Inline]d^[Next]\n\n### The sigla {#sigla}\n### Main\n\n"
        '| A |\n| --- |\n| 1 |\n\n![Seen](p.png "Said")\n\n[^n]: The note.'
    )
    assert text.xpath("h2/@id") == ["main-section", "sigla", "main-section-1"]
    assert text.xpath("h2/text()")[1] == "The sigla"
    assert [sup.text_content() for sup in text.iter("sup")] == ["ac", "1", "1", "2", "3"]
    assert text.xpath(".//li/p/text()[1]") == ["The note. ", "Inline ", "Next "]
    assert {href[1:] for href in text.xpath(".//a/@href")} == set(text.xpath(".//@id"))
    assert text.xpath("div[@class='scrolls']/table//td/text()") == ["1"]
    assert text.xpath("p/img[@alt='Seen']/following-sibling::*/text()") == ["Said"]
    assert about.warnings() == []


def test_html_stays_text(about):
    tag = '<img src=x onerror="a()">'
    about.write("p.png", b"")
    about.write("b.md", f"---\ntitle: {tag}\n---\n## {tag}\n## B\n## C")
    text = about.show(f"<script>a()</script>\n\n[](b.md) [{tag}](b.md '{tag}') ![{tag}](no.png)")
    assert text.text_content().count(tag) == 3
    for url in ("/about/a/", "/about/b/"):
        assert about.visit(url).xpath("//body//script | //img | //*[@onerror]") == []


@pytest.mark.parametrize(
    ("names", "reader", "shown", "lang"),
    [
        ("a a.de", "de", "a.de", "de"),
        ("a a.de", "de-at", "a.de", "de"),
        ("a a.de", "fr", "a", "en"),
        ("a.pt a.pt-BR", "pt-br", "a.pt-BR", "pt-br"),
        ("a.pt a.pt-BR", "pt", "a.pt", "pt"),
        ("a.de a.en a.it", "fr", "a.en", "en"),
        ("a.it a.ger", "fr", "a.ger", "de"),
    ],
)
def test_the_version_for_a_reader(about, read_in, names, reader, shown, lang):
    for name in names.split():
        about.write(f"{name}.md", name)
    read_in(reader)
    text = about.text("/about/a/")
    assert (text.text_content().strip(), text.get("lang")) == (shown, lang)
    others = about.visit("/about/a/").xpath("//a[@hreflang]/@href")
    seen = {about.text(url).text_content().strip() for url in others}
    assert seen == set(names.split()) - {shown}


def test_the_sites_language_comes_before_english(about, read_in, site):
    site.configure(language="it")
    for name in ("a.en", "a.it", "b", "b.en"):
        about.write(f"{name}.md", name)
    read_in("fr")
    assert [about.text(f"/about/{slug}/").get("lang") for slug in "ab"] == ["it", "it"]


def test_language_and_direction_are_the_texts_own(about):
    about.write("b.ar.md", "# مقدمة\n\nهذه مقدمة الطبعة الجديدة\n\nA line\n\n1850")
    text = about.text("/about/b/")
    assert (text.get("lang"), text.get("dir")) == ("ar", "rtl")
    assert [p.get("dir") for p in text] == [None, "ltr", None]
    assert about.show(GERMAN).get("lang") == ""
    assert about.warnings()[0].startswith("a.md: it does not seem to be in English")
    assert about.show(f"---\nlang: de\n---\n{GERMAN}").get("lang") == "de"
    assert about.warnings() == []


@pytest.mark.parametrize(
    ("name", "encoding", "word", "guessed"),
    [
        ("a.md", "utf-8-sig", "Größe", ""),
        ("a.md", "utf-16", "Größe", ""),
        ("a.md", "cp1252", "Größe", "Windows-1252"),
        ("a.cs.md", "cp1250", "Čeština", "Windows-1250"),
        ("a.ru.md", "cp1251", "Введение", "Windows-1251"),
    ],
)
def test_usual_encodings(about, name, encoding, word, guessed):
    about.write(name, f"---\r\ntitle: {word}\r\n---\r\nText".encode(encoding))
    assert about.menu() == [word]
    expected = (
        f"{name}, line 2: it is not in UTF-8, and was read as {guessed}, which gives “{word}”"
    )
    assert [w.partition(";")[0] for w in about.warnings()] == [expected] * bool(guessed)


@pytest.mark.parametrize(
    ("name", "content", "warning", "is_published"),
    [
        ("a.md", "---\norder: first\n---\nText", "line 2: the order must be a number", True),
        ("a.md", "---\ntitel: A\n---\nText", "did you mean title?", True),
        ("a.md", "---\ntitle: A\n- [\n---\nText", "line 3: a line of the front matter", True),
        ("a.md", "---\ntitle: A\n\nText", "line 1: no line of --- closes", True),
        ("a.md", "---\nlanguage: Elvish\n---\nText", "not the code of a language", True),
        ("a.de.md", "---\nlanguage: fr\n---\nText", "its name says de", True),
        ("a.md", "Text\nmore[^1]", "line 2: there is no note [^1]", True),
        ("a.md", "Text\n\n[^1]: Lost", "line 3: the note [^1] is not shown", True),
        ("a.md", "Text[^1]\n\n[^1]: A\n[^1]: B", "line 4: this note hides", True),
        ("a.md", "Text ![](my picture.png)", "(my picture.png) is no link", True),
        ("a.md", "Введение".encode("cp1251"), "line 1: not published, since its encoding", False),
        ("a.md", b"PK\3\4\0\0", "it is not plain text", False),
        ("a.md", r"{\rtf1 Text}", "it is not plain text", False),
        pytest.param("a.md", "a" * 1_000_001, "more than 1,000,000 bytes", False, id="long"),
        ("a.md.txt", "Text", "ending in .md", False),
        ("more/a.md", "Text", "must lie in about/ itself", False),
        ("a.md/b.png", "Text", "it is no file", False),
        ("§.md", "Text", "needs a letter or a digit", False),
    ],
)
def test_a_slip_is_named_and_breaks_nothing(about, client, name, content, warning, is_published):
    about.write(name, content)
    [said] = about.warnings()
    assert warning in said
    assert client.get("/").status_code == 200
    if is_published:
        assert "Text" in about.text("/about/a/").text_content()
    else:
        assert client.get("/about/a/").status_code == 404


def test_odd_names(about):
    for name in ("Édition 1.2.md", "notes.old.md", "a b.md", "a-b.md", "c.md", "c.en.md"):
        about.write(name, "Text")
    assert about.menu() == ["A b", "C", "Notes old", "Édition 1 2"]
    assert about.text("/about/%C3%A9dition-1-2/").text_content().strip() == "Text"
    assert [warning[:48] for warning in about.warnings()] == [
        "a-b.md: not published, since a b.md has the same",
        "c.md: another file has this page in English too;",
    ]


@pytest.mark.skipif(WINDOWS, reason="Windows allows no such names")
def test_a_name_cannot_command_the_terminal(about):
    about.write("a\x1b[2J.md", "[](no.md)")
    assert about.warnings()[0].startswith("a?[2J.md, line 1")


def test_the_sitemap_has_the_pages_and_their_versions(about, client):
    for name in ("index", "a", "b", "b.de"):
        about.write(f"{name}.md", "Text")
    urls = [part.partition("<")[0] for part in client.get("/sitemap.xml").text.split("testserver")]
    assert urls[1:] == ["/", "/about/a/", "/about/b/", "/about/b/en/", "/about/b/de/"]
    assert {client.get(url).status_code for url in urls[1:]} == {200}


PIECES = (
    "[ ] ( ) ![ ^[ [^a] [^a]: ^ # ## {#a} --- \n \n\n | : > < * ` \\ % %00 ? / // .. a a.md doc:"
    " ref:a/ page:a/ person: /documents/ /iiif/ /compare/? http:// www.a.b order: &#0; \u202e []( )"
).split(" ")


@settings(suppress_health_check=list(HealthCheck), max_examples=150)
@given(st.lists(st.sampled_from([*PIECES, " "]), max_size=25).map("".join))
def test_no_text_gives_a_server_error(about, text):
    about.write("a.md", text)
    assert len(about.visit("/about/a/").xpath("//h1")) == 1
    assert all(warning.startswith("a.md") for warning in about.warnings())
