"""Which documents a row describes."""

import zipfile
from unicodedata import normalize

import pytest

from edition.models import Document
from tests.texts import book, corpus, member, text, warnings

ALTO = """<alto xmlns="http://www.loc.gov/standards/alto/ns-v4#"><Layout>
<Page ID="p" WIDTH="100" HEIGHT="100"><PrintSpace><TextBlock ID="b" HPOS="0" VPOS="0" WIDTH="90"
HEIGHT="90"><TextLine ID="l" HPOS="0" VPOS="0" WIDTH="90" HEIGHT="9"><String CONTENT="{}"/>
</TextLine></TextBlock></PrintSpace></Page></Layout></alto>"""


def titles():
    return dict(Document.objects.values_list("id", "title"))


def of_rows(report):
    return [each for each in warnings(report) if each[0].endswith("-row")]


def test_a_file_is_found_however_it_is_spelt(site):
    cells = {
        "box/ash.xml": "box/ash.xml",
        "box/birch.xml": ".\\BOX\\Birch.XML",
        "box/cedar.tei.xml": "box/cedar",
        "box/deep/elm.xml": "elm",
        f"box/{normalize('NFD', 'frêne')}.xml": "frêne.xml",
        "box/007.xml": "7",
        "box/larch.xml": "C:\\Users\\me\\edition\\box\\larch.xml",
        "box/no#1.xml": "box/no#1.xml",
    }
    for number, name in enumerate(cells):
        site.write(name, text(f"tree{'abcdefgh'[number]}"))
    site.write("Catalogue.CSV", "file,title\n" + "\n".join(f"{c},{n}" for n, c in cells.items()))
    assert warnings(site.ingest()) == []
    assert sorted(titles().values()) == sorted(normalize("NFC", name) for name in cells)


@pytest.mark.parametrize(
    ("place", "cell"),
    [
        ("", "diary"),
        ("", "diary/alto/"),
        ("", "f1"),
        ("diary/", "."),
        ("diary/alto/", "diary"),
        ("about/", "diary"),
    ],
)
def test_pages_are_named_by_their_folder(site, place, cell):
    for page in ("f1", "f2"):
        site.write(f"diary/alto/{page}.xml", ALTO.format(page))
    site.write(f"{place}catalogue.csv", f"file,title\n{cell},A diary")
    assert of_rows(site.ingest()) == []
    assert titles() == {"diary": "A diary"}


def test_a_row_for_each_page_names_no_book(site):
    for page in ("f1", "f2"):
        site.write(f"diary/{page}.xml", ALTO.format(page))
    site.write("catalogue.csv", "file,title\nf1.xml,Cover\nf2.xml,Flyleaf")
    assert [detail for _, detail in of_rows(site.ingest())] == [
        "row 2: “f1.xml” is only a part of the document in diary",
        "row 3: “f2.xml” is only a part of the document in diary",
    ]
    assert titles() == {"diary": "diary"}


def test_rows_that_describe_nothing_are_named_at_each_ingest(site):
    for name in ("a/ash", "b/ash", "birch"):
        site.write(f"{name}.xml", text(name.replace("/", "")))
    rows = "ash,Which\nbirch,First\nBIRCH.xml,Second\nbrich.xml,Slip\n,Loose\nbirch#x,None"
    site.write("catalogue.csv", f"file,title\n{rows}")
    for _ in range(2):
        assert sorted(of_rows(site.ingest()), key=lambda each: each[1]) == [
            ("unmatched-row", "row 2: “ash” may be a/ash.xml or b/ash.xml"),
            ("repeated-row", "row 4: “BIRCH.xml” is described in row 3, so this row was left out"),
            (
                "unmatched-row",
                "row 5: no published document is from “brich.xml”; did you mean birch.xml?",
            ),
            ("unmatched-row", "row 6: it names no file"),
            (
                "unmatched-row",
                "row 7: no published document is from “birch#x”; did you mean birch.xml?",
            ),
        ]
    assert sorted(titles().values()) == ["Aash", "Bash", "First"]


def test_each_catalogue_keeps_to_its_folder_and_the_nearest_wins(site):
    for name in ("a/ash", "b/birch"):
        site.write(f"{name}.xml", text(name[2:]))
    site.write("a/catalogue.csv", "file,title\nash,Near\nbirch,Not mine")
    site.write("catalogue.csv", "file,title\na/ash,Far")
    assert sorted(kind for kind, _ in of_rows(site.ingest())) == ["repeated-row", "unmatched-row"]
    assert titles() == {"ash": "Near", "birch": "Birch"}


def test_a_folder_gives_its_files_what_their_own_rows_do_not(site, client):
    for name in ("ash", "birch"):
        site.write(f"box/{name}.xml", text(name))
    site.write("catalogue.csv", "file,title,author\nbox/ash,,Ben\nbox,Trees,Ann")
    assert warnings(site.ingest()) == []
    assert dict(Document.objects.values_list("title", "author")) == {"Ash": "Ben", "Birch": "Ann"}
    assert client.get("/api/documents/birch").json()["collections"] == ["trees"]


def test_a_book_takes_the_title_and_one_of_its_texts_can_have_a_row(site, client):
    site.write("poems.xml", book("Poems", "ash", "birch"))
    site.write("catalogue.csv", "file,title,work\npoems,Odes,odes\npoems.xml#birch,To a birch")
    assert of_rows(site.ingest()) == []
    assert titles() == {"ash": "ash", "birch": "To a birch"}
    assert Document.objects.get(id="ash").metadata.subtitle == "Odes"
    ash = client.get("/api/documents/ash").json()
    assert (ash["collections"], ash["parallels"]) == (["odes"], [])


@pytest.mark.parametrize("names", [[""], ["all.xml", "catalogue.csv"]])
def test_an_included_file_can_have_a_row(site, names):
    include = '<include xmlns="http://www.w3.org/2001/XInclude" href="parts/ash.xml"/>'
    site.write("all.xml", corpus("Trees", include, "birch"))
    site.write("parts/ash.xml", member("ash"))
    site.write("catalogue.csv", "file,title\nparts/ash.xml,Rowan")
    paths = [site.project / name for name in names]
    report = site.ingest(*paths)
    assert (report.added, report.replaced, warnings(report)) == (["ash", "birch"], [], [])
    assert titles() == {"ash": "Rowan", "birch": "Birch"}
    assert site.ingest(*paths).unchanged == ["ash", "birch"]


def test_a_catalogue_comes_and_goes_with_its_zip(site):
    def ingest(**files):
        with zipfile.ZipFile(site.project / "box.zip", "w") as archive:
            archive.writestr("box/ash.xml", text("ash"))
            for name, content in files.items():
                archive.writestr(f"box/{name}.csv", content)
        return site.ingest()

    report = ingest(catalogue="file,title,colour\nash,Rowan,red")
    assert [notice.file for notice in report.notices] == [
        site.project / "box.zip/box/catalogue.csv"
    ]
    assert titles() == {"ash": "Rowan"}
    site.write("box.zip", "damaged")
    site.ingest()
    assert titles() == {"ash": "Rowan"}
    ingest()
    assert titles() == {"ash": "Ash"}
