"""What a catalogue reaches, and how it lasts while the files come and go."""

import shutil

import pytest
from django.apps import apps

from bifolium.ingest.purging.erasing import purge
from bifolium.ingest.rebuilding import rebuild
from bifolium.ingest.removing import remove
from bifolium.watching import needs_ingest
from edition.models import Document
from tests.sites import tei
from tests.texts import book, text, warnings


def title(id="ash"):
    return Document.objects.get(id=id).title


@pytest.fixture
def catalogue(site):
    for name in ("ash", "birch"):
        site.write(f"{name}.xml", text(name))
    path = site.write("catalogue.csv", "file,title\nash,Rowan\nbirch,Aspen")
    site.ingest()
    return path


def test_the_letter_gets_its_title(site, client, shared, tmp_path):
    rows = "Inventaire;;\r\nFILE;Title;Date\r\nalto-letter;Lettre à l’abbé;12.03.1784\r\n"
    (tmp_path / "desk").mkdir()
    (path := tmp_path / "desk/catalogue.csv").write_bytes(rows.encode("cp1252"))
    assert site.ingest(shared / "corpus/alto-letter", path, strict=True).stored
    letter = client.get("/api/documents/alto-letter").json()
    assert (letter["title"], letter["date"]["first"]) == ("Lettre à l’abbé", "1784-03-12")


def test_it_wins_over_the_header_everywhere(site, client):
    site.write("ash.xml", tei("<pb/><p>les chevaux</p>", title="Old"))
    site.write("birch.xml", text("birch"))
    site.ingest()
    assert "Old" in client.get("/entities.nt").getvalue().decode()
    site.write(
        "catalogue.csv",
        "file;title;author;date;language;shelfmark;licence;work\n"
        'ash;<b>New;"Orr, Ann; Ben Voe";1850–52;French;MS 7;CC BY 4.0;Trees\nbirch;;;;;;;trees',
    )
    assert site.ingest().replaced == ["ash", "birch"]
    found = client.get("/api/documents/ash").json()
    assert (found["title"], found["language"], found["parallels"]) == ("<b>New", "fr", ["birch"])
    assert "&lt;b&gt;New" in client.get("/?author=Orr,+Ann&from=1851&to=1851").text
    search = "/api/search?q=cheval&match=stem&date=1852&language=fr&author=Orr,+Ann"
    assert client.get(search).json()["total"] == 1
    manifest = client.get("/iiif/ash/manifest").json()
    assert manifest["rights"] == "http://creativecommons.org/licenses/by/4.0/"
    core = client.get("/api/dts/collection/").json()["member"][0]["dublinCore"]
    assert (core["creator"], core["source"]) == (["Orr, Ann", "Ben Voe"], ["MS 7"])
    graph = client.get("/entities.nt").getvalue().decode()
    assert ('"<b>New"' in graph, '"MS 7"' in graph, "Old" in graph) == (True, True, False)
    assert '<meta name="citation_author" content="Ben Voe">' in client.get("/documents/ash/").text


def test_bad_cells_are_named_each_time_and_leave_the_header(site):
    profile = '<profileDesc><creation><date when="1700"/></creation></profileDesc>'
    site.write("ash.xml", tei("<p xml:lang='la'>fraxinus</p>", header=profile))
    site.write("catalogue.csv", "file,date,language,licence\n\nash,soon,Frnech,CC BY")
    for _ in range(2):
        assert warnings(site.ingest()) == [
            ("unreadable-date", "row 3: “soon” cannot be read as a date, and was left out"),
            ("unknown-licence", "row 3: “CC BY”"),
            ("unknown-language", "row 3: “Frnech” is no language that is known, and was left out"),
        ]
    metadata = Document.objects.get().metadata
    assert (str(metadata.date), metadata.language, metadata.licence) == ("1700", "la", "CC BY")


def test_a_row_waits_for_its_file_through_corrections_of_others(site, catalogue):
    site.ingest(site.write("catalogue.csv", "file,title\nash,Rowan\nelm,Lime"))
    report = site.ingest(site.write("ash.xml", text("ash").replace("</p>", " more</p>")))
    assert (title(), [kind for kind, _ in warnings(report)]) == ("Rowan", ["unmatched-row"])
    assert warnings(site.ingest(site.write("elm.xml", text("elm")))) == []
    assert title("elm") == "Lime"
    remove(["elm"])
    assert [kind for kind, _ in warnings(site.ingest(catalogue))] == ["unmatched-row"]


def test_a_change_and_a_deletion_take_effect(site, catalogue):
    catalogue.write_text("file,title\n\nash,Alder\nbirch,Aspen")
    assert needs_ingest([catalogue])
    rehearsal = site.ingest(dry_run=True)
    assert (rehearsal.replaced, rehearsal.unchanged, title()) == (["ash"], ["birch"], "Rowan")
    assert (site.ingest().replaced, title()) == (["ash"], "Alder")
    assert site.ingest().replaced == []
    catalogue.unlink()
    assert (site.ingest().deleted_catalogues, title()) == ([catalogue], "Ash")


def test_a_broken_catalogue_stays_as_it_was(site, catalogue):
    catalogue.write_text('file,title\nash,"Alder\nbirch,Aspen\n')
    assert [refusal.line for refusal in site.ingest().refusals] == [2]
    catalogue.write_text("")
    assert [kind for kind, _ in warnings(site.ingest())] == ["no-catalogue"]
    assert title() == "Rowan"


def test_it_can_be_ingested_alone_when_the_files_are_gone(site, catalogue):
    (site.project / "ash.xml").unlink()
    catalogue.write_text("file,title\nash,Alder\nbirch,Aspen")
    assert (site.ingest(catalogue).replaced, title()) == (["ash"], "Alder")


def test_it_outlasts_the_editors_folder(site, catalogue, tmp_path):
    shutil.rmtree(site.project)
    rebuild()
    assert title() == "Rowan"
    (other := tmp_path / "project/other/oak.xml").parent.mkdir()
    other.write_text(text("oak"))
    site.ingest(tmp_path / "project")
    assert title() == "Rowan"


def test_a_file_that_is_ingested_alone_has_its_row(site, catalogue, tmp_path):
    site.ingest(site.write("ash.xml", text("ash").replace("ash3", "mended")))
    assert title() == "Rowan"
    catalogue.write_text("file,title\nash,Rowan\noak,Holm")
    site.ingest(site.write("oak.xml", text("oak")))
    assert title("oak") == "Holm"
    (moved := tmp_path / "project/post/ash.xml").parent.mkdir()
    (site.project / "ash.xml").unlink()
    for word in ("again", "more"):
        moved.write_text(text("ash").replace("ash3", word))
        assert (site.ingest(moved).replaced, title()) == (["ash"], "Rowan")


def test_titles_do_not_move_ids(site, client):
    """Texts that are still to be transcribed are known only by their titles and places."""
    for name in ("ash", "birch"):
        site.write(f"{name}.xml", tei("<p>To come</p>", title=name.upper() * 2))
    site.write("catalogue.csv", "file,title\nash,One\nbirch,Two")
    site.ingest()
    for name in ("ash", "birch"):
        site.write(f"{name}.xml", tei(f"<p>{name}</p>", title=name.upper() * 2))
    site.write("catalogue.csv", "file,title\nash,Two\nbirch,One")
    assert site.ingest().renamed == {}
    assert (client.get("/documents/ash.txt").text, title()) == ("ash\n", "Two")
    remove(["ash"])
    assert "“Two” was removed" in client.get("/api/documents/ash").json()["error"]


def test_a_purge_leaves_nothing_of_a_row(site):
    site.write("ash.xml", text("ash"))
    site.write("poems.xml", book("Poems", "elm", "fir", "oak"))
    rows = "ash,SECRET,SECRET box\npoems#elm,SECRET,\npoems#fir,Spruce,"
    site.write("catalogue.csv", f"file,title,collection\n{rows}")
    site.ingest()
    purge(["ash", "elm"])
    for _ in range(2):
        assert "SECRET" not in repr([list(model.objects.values()) for model in apps.get_models()])
        assert title("fir") == "Spruce"
        site.ingest()
