from bifolium.ingest.removing import remove
from tests.sites import SAMPLE


def test_the_sample_has_an_introduction_whose_links_all_hold(site, about, client):
    site.ingest(SAMPLE)
    assert "sample edition" in about.text("/").text_content()
    assert (about.menu(), about.warnings()) == (["Introduction"], [])
    assert client.get("/about/stemma.svg").getvalue().startswith(b"<svg")
    assert not about.folder.exists()


def test_the_editors_own_pages_win(site, about):
    site.ingest(SAMPLE)
    about.write("legal.md", "# Legal")
    assert about.menu() == ["Introduction", "Legal"]
    about.write("introduction.de.md", "# Einleitung")
    assert about.menu() == ["Einleitung", "Legal"]
    about.write("index.md", "Mine")
    assert about.text("/").text_content().strip() == "Mine"


def test_it_goes_when_the_site_is_no_longer_the_sample(site, about, client):
    def is_shown():
        return bool(about.visit("/").find_class("editorial") or about.menu())

    site.ingest(SAMPLE)
    site.publish("<p>Not invented</p>")
    assert not is_shown()
    remove(["test"])
    assert is_shown()
    remove(["monita"])
    assert not is_shown()
    assert client.get("/about/introduction/").status_code == 404


def test_the_critical_text_has_three_witnesses_and_stands_beside_its_translation(site, client):
    site.ingest(SAMPLE)
    text = client.get("/api/documents/monita").json()
    assert [version["id"] for version in text["versions"]] == ["P", "V", "O"]
    assert text["parallels"] == ["monita-english"]
    assert "movetur quaere" in client.get("/documents/monita.txt?version=V&ref=1.2").text
    rows = client.get("/api/compare?text=monita&text=monita-english").json()["rows"]
    [(latin, english)] = [row["texts"] for row in rows if row["ref"] == "1.3"]
    assert ("fingas" in latin, "make up" in english) == (True, True)
