"""The folder of copies publishes as the edition would, and nothing of the editor's is lost."""

import io
import zipfile

import pytest
from django.core.management.base import CommandError
from hypothesis import given, settings
from msgspec import structs
from PIL import Image

from edition.formats.tei.results import Options
from entities.annotating.sources import read_edition
from tests.edition.collation.collating import recognised
from tests.edition.formats.pagefiles import assert_valid, lay_out
from tests.entities.annotating.annotating import (
    NAMES,
    annotate,
    listing,
    person,
    proposals,
    run,
)
from tests.entities.files import linked
from tests.sites import tei
from tests.tagging import PAGES, bodies, published, without_proposals

LETTER = tei("<p>To Ada Quill.</p>")
XI = 'xi:include xmlns:xi="http://www.w3.org/2001/XInclude"'


def picture(width):
    Image.new("RGB", (width, 50), "white").save(content := io.BytesIO(), "PNG")
    return content.getvalue()


def files_in(folder):
    found = (path for path in folder.rglob("[!.]*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in found}


def documents(folder):
    sources = read_edition([folder], folder, Options()).sources
    return {e.document.name: e for loaded in sources for e in loaded.reading.documents}


@settings(max_examples=40)
@given(bodies(["Ada Quill", "Ely", "Tobias", "Marsh", "Herr Lenz", "3 May", "1841", "and"]))
def test_nothing_but_proposals_is_added_and_only_once(shared, tmp_path_factory, body):
    folder = tmp_path_factory.mktemp("any")
    source = tei(f"{body}<p>At Norwich.</p>", pages=PAGES)
    out = annotate(folder, {"a.xml": source, "names.csv": NAMES})
    copy = (out / "a.xml").read_bytes()
    assert proposals(out / "a.xml")
    assert without_proposals(copy) == without_proposals(source)
    assert published(documents(out)["a"]) == published(documents(folder / "edition")["a"])
    assert_valid(shared, source)
    assert_valid(shared, copy)
    run(out, out=folder / "again")
    assert files_in(folder / "again") == files_in(out)


def test_a_passage_that_tags_would_change_gets_none(tmp_path, capsys):
    """Inside a name, the `lb` would no longer be a line that can be cited."""
    lines = '<citeStructure unit="line" match="/TEI/text/body/div/p/lb" use="@n"/>'
    body = '<div><p><lb n="1"/>At Ely.</p></div><div><p><lb n="2"/>Ada <lb n="3"/>Quill</p></div>'
    source = tei(body, header=f"<encodingDesc><refsDecl>{lines}</refsDecl></encodingDesc>")
    out = annotate(tmp_path, {"a.xml": source, "names.csv": NAMES})
    assert proposals(out / "a.xml") == [("Ely", "#ely")]
    assert without_proposals((out / "a.xml").read_bytes()) == without_proposals(source)
    assert "a.xml, line 4: 1 of the names and dates" in capsys.readouterr().err


def test_images_are_found_and_never_anothers(tmp_path, capsys):
    files = {"one/1.xml": recognised("Ely", image="1.png"), "one/1.png": picture(60)}
    files |= {"tei/two.xml": tei('<pb facs="../scans/2.png"/><p>x</p>'), "scans/2.png": picture(70)}
    with zipfile.ZipFile(archive := io.BytesIO(), "w") as packed:
        packed.writestr("three/1.xml", recognised("Norwich", image="1.png"))
        packed.writestr("three/1.png", picture(80))
    files |= {"three.zip": archive.getvalue(), "four/1.xml": recognised("Marsh", image="1.png")}
    pages = {n: e.document.pages[0] for n, e in documents(annotate(tmp_path, files)).items()}
    widths = {name: page.image and page.image.size[0] for name, page in pages.items()}
    assert widths == {"one": 60, "two": 70, "three": 80, "four": None}
    assert "differs" not in capsys.readouterr().err


def test_an_image_that_only_the_name_of_a_pages_file_leads_to(tmp_path, capsys):
    files = {"b/leaf (1).xml": recognised("Ely", image="lost.png"), "b/leaf (1).png": picture(60)}
    files["c.xml"] = tei("<p/>", pages=f'<sourceDoc><{XI} href="loose.xml"/></sourceDoc>')
    files["loose.xml"] = '<surface xmlns="http://www.tei-c.org/ns/1.0"><line>Ely</line></surface>'
    copies = documents(annotate(tmp_path, files | {"loose.png": picture(70)}))
    assert copies["b"].document.pages[0].image.size == (60, 50)
    # The editor's own TEI gets no new `graphic`.
    assert "c.xml: it does not find its image c/loose.png" in capsys.readouterr().err


@pytest.mark.parametrize("pointer", ["", ' xpointer="all"'])
def test_an_included_list_stays_shared(site, tmp_path, pointer):
    record = person("q", "Ada Quill")
    people = f'<listPerson xmlns="http://www.tei-c.org/ns/1.0" xml:id="all">{record}</listPerson>'
    include = f'<standOff><{XI} href="../lists/people.xml"{pointer}/></standOff>'
    letter = tei(f'<p><persName ref="#q">She</persName></p><{XI} href="end.xml"/>', pages=include)
    files = {
        "letters/a.xml": letter,
        "letters/b.xml": letter.replace("She", "Her"),
        "lists/people.xml": people,
    }
    files["letters/end.xml"] = '<p xmlns="http://www.tei-c.org/ns/1.0">To Ada Quill.</p>'
    copies = files_in(out := annotate(tmp_path, files))
    assert copies.keys() == {"a.xml", "b.xml", "people.xml"}
    assert copies["people.xml"] == people.encode()
    assert proposals(out / "b.xml") == [("Ada Quill", "#q")]
    assert site.ingest(out).notices == []
    assert set(linked("a") + linked("b")) == {"person/q"}


def test_the_members_of_a_corpus_keep_their_files(site, tmp_path):
    header = LETTER[LETTER.index("<teiHeader>") : LETTER.index("<text>")]
    members = "".join(f'<{XI} href="letters/{name}.xml"/>' for name in "ab")
    corpus = f'<teiCorpus xmlns="http://www.tei-c.org/ns/1.0">{header}{members}</teiCorpus>'
    files = {
        "all.xml": corpus,
        "letters/a.xml": LETTER,
        "letters/b.xml": LETTER.replace("To", "For"),
    }
    out = annotate(tmp_path, files | {"names.csv": NAMES})
    assert proposals(out / "a.xml") == proposals(out / "b.xml") == [("Ada Quill", "#quill")]
    report = site.ingest(out)
    assert (report.added, report.notices) == (["a", "b"], [])


def test_the_catalogue_describes_the_copies(site, client, tmp_path):
    catalogue = "file;title;date;collection\nbox;Box 1;;\nbox/b;A deed;3 May 1841;Deeds / Ely\n"
    files = {"box/a.xml": LETTER, "box/b/1.xml": recognised("Ely"), "catalogue.csv": catalogue}
    assert site.ingest(annotate(tmp_path, files)).refusals == []
    deed, letter = (client.get(f"/api/documents/{id}").json() for id in "ba")
    assert (deed["title"], deed["date"]["first"]) == ("A deed", "1841-05-03")
    assert set(deed["collections"]) == {"box-1", "deeds", "deeds-ely"}
    assert letter["collections"] == ["box-1"]


def test_what_the_copy_of_a_catalogue_leaves_out_is_told(tmp_path, capsys):
    catalogue = "file,title,shelf life\na.xml,One,long\nlost.xml,Two,\n"
    annotate(tmp_path, {"a.xml": LETTER, "catalogue.csv": catalogue})
    told = " ".join(capsys.readouterr().err.split())
    assert all(each in told for each in ("“lost.xml”", "shelf life"))


@pytest.mark.parametrize(
    "files",
    [
        {"x/a.xml": LETTER, "y/A.xml": LETTER},
        {
            "x/a.xml": LETTER,
            "x/men.xml": listing(person("p", "Tobias Marsh")),
            "y/women.xml": listing(person("p", "Ada Quill")),
        },
    ],
)
def test_folders_are_kept_where_names_or_ids_would_clash(tmp_path, files):
    assert files_in(annotate(tmp_path, files)).keys() == files.keys()


def test_a_projects_own_elements_keep_their_names(tmp_path, settings):
    settings.SITE = structs.replace(settings.SITE, elements={"margin": "fw"})
    source = tei("<p>At Ely <margin>Norwich</margin></p>")
    out = annotate(tmp_path, {"a.xml": source, "names.csv": NAMES})
    assert proposals(out / "a.xml") == [("Ely", "#ely")]
    assert without_proposals((out / "a.xml").read_bytes()) == without_proposals(source)


def test_only_its_own_unchanged_copies_are_replaced(tmp_path):
    edition = lay_out(tmp_path / "edition", {"a.xml": LETTER, "b.xml": LETTER})
    run(edition, out=(out := edition / "annotated"))
    (edition / "names.csv").write_text(NAMES)
    assert "Wrote 2 documents with 2 proposals" in run(edition, out=out)
    (out / "b.xml").write_text(LETTER.replace("To", "Corrected"))
    (edition / "names.csv").write_text(NAMES.replace("quill,", "ada,"))
    before = files_in(edition)
    with pytest.raises(CommandError, match=r"b\.xml: a file that is not as annotate wrote it"):
        run(edition, out=out)
    with pytest.raises(CommandError, match=r"a\.xml.*a file that is part of the input"):
        run(edition / "a.xml", edition / "names.csv", out=edition)
    with pytest.raises(CommandError, match=r"a\.xml is a file; name a folder"):
        run(edition, out=edition / "a.xml" / "out")
    assert files_in(edition) == before


def test_a_broken_file_is_named_and_the_others_are_written(tmp_path, capsys):
    with pytest.raises(CommandError, match="1 file refused"):
        annotate(tmp_path, {"a.xml": LETTER, "b.xml": LETTER[:-20], "names.csv": NAMES})
    assert "b.xml" in capsys.readouterr().err
    assert files_in(tmp_path / "out").keys() == {"a.xml", "names.csv"}


def test_lists_alone_are_nothing_to_annotate(tmp_path):
    with pytest.raises(CommandError, match="there is no document to annotate"):
        annotate(tmp_path, {"names.csv": NAMES})
    assert not (tmp_path / "out").exists()
