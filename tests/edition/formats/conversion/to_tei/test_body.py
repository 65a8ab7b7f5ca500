import re

import pytest

from edition.source.roles import Role
from tests.edition.formats.pagefiles import Book, assert_valid, lay_out, line, mets, page, region

BOX = (100, 200, 800, 400)
KINDS = [
    ("default", "t:ab", Role.MAIN),
    ("MainZone:column#1", "t:ab[@type='MainZone'][@subtype='column'][@n='1']", Role.MAIN),
    ("a label of our own", "t:ab", Role.MAIN),
    ("MarginTextZone", "t:note", Role.NOTES),
    ("RunningTitleZone", "t:fw", Role.PARATEXT),
    ("page-number", "t:fw", Role.PARATEXT),
    ("QuireMarksZone", "t:fw", Role.PARATEXT),
    ("GraphicZone", "t:figure/t:ab", Role.NOTES),
    ("StampZone", "t:figure/t:ab", Role.PARATEXT),
    ("SealZone", "t:figure/t:ab", Role.PARATEXT),
    ("DigitizationArtefactZone", "t:figure/t:ab", Role.PARATEXT),
    ("DamageZone", "t:ab/t:damage", Role.MAIN),
    ("MusicZone", "t:notatedMusic/t:label", Role.MAIN),
    ("TitlePageZone", "self::*[@type='TitlePageZone']/t:ab", Role.MAIN),
    ("CustomZone", "self::*[@type='CustomZone']/t:ab", Role.MAIN),
    ("TableZone", "t:table/t:row/t:cell", Role.MAIN),
    ("DropCapitalZone", "t:ab/t:hi[@rend='DropCapitalLine']", Role.MAIN),
]


@pytest.mark.parametrize(("label", "path", "role"), KINDS)
def test_each_kind_of_region(tmp_path, label, path, role):
    book = Book.of(tmp_path, page(region(label, BOX, "A")))
    (pointer,) = book.find(f"//t:body/t:div/{path}/t:lb/@corresp")
    assert book.find(f"string(//t:zone[@xml:id='{pointer[1:]}']/t:line)") == "A"
    assert book.text(role) == "A"
    assert str(book.zones("region")[0].label) == label


def test_all_kinds_together_are_valid(tmp_path, shared):
    tags = (
        "structure {type:HeadingLine;} person {offset:0; length:3; ref:a b[1]#c#d 1:2; type:x y;} "
        "sic {offset:2; length:3; correction:e;} date {offset:1; length:1; when:1701-02-30;} "
        "gap {offset:0; length:9;} del {offset:0; length:2;} unclear {offset:1; length:9;}"
    )
    regions = "".join(region(label, BOX, "A", line("so be it", custom=tags)) for label, *_ in KINDS)
    files = {"1 [a].xml": page(regions, image=r"C:\scans\1 [a]%.tif"), "2.xml": page("")}
    assert_valid(shared, Book(lay_out(tmp_path, files)).encoded.tei)


@pytest.mark.parametrize(
    ("label", "texts", "role"),
    [
        ("signature-mark", ["A iij"], Role.PARATEXT),
        ("signature-mark", ["Werke II."], Role.PARATEXT),
        ("signature-mark", ["V. MARTEL"], Role.MAIN),
        ("header", ["Of Tides"], Role.PARATEXT),
        ("header", ["To the", "harbour", "master", "of Lynn"], Role.MAIN),
    ],
)
def test_a_doubtful_label_is_judged_by_its_text(tmp_path, label, texts, role):
    assert Book.of(tmp_path, page(region(label, BOX, *texts))).text(role) == " ".join(texts)


def test_a_single_line_can_be_page_furniture(tmp_path):
    number = line("12", custom="structure {type:page-number;}")
    book = Book.of(tmp_path, page(region("", BOX, number, "text")))
    assert (book.text(), book.text(Role.PARATEXT)) == ("text", "12")


@pytest.mark.parametrize(
    ("boxes", "order"),
    [
        ([(520, 100, 400, 900), (100, 110, 430, 900)], "1 0"),
        ([(x, y, 400, 300) for y in (100, 500) for x in (520, 100)], "1 3 0 2"),
        ([(0, 600, 400, 90), (500, 0, 400, 90), (0, 450, 900, 90), (0, 0, 400, 90)], "3 1 2 0"),
        ([(600, 100, 300, 50), (100, 300, 300, 50), (100, 400, 800, 500)], "0 1 2"),
    ],
    ids=["columns", "broken columns", "a heading across", "a letter's date"],
)
def test_order_from_geometry(tmp_path, boxes, order):
    regions = "".join(region("MainZone", box, str(n)) for n, box in enumerate(boxes))
    assert Book.of(tmp_path, page(regions)).text() == order


@pytest.mark.parametrize(
    ("left", "right"),
    [(("MainZone", "بحر"), ("MainZone", "نهر")), (("MainZone#2", "b"), ("MainZone#1", "a"))],
)
def test_the_right_column_comes_first_by_script_or_number(tmp_path, left, right):
    regions = region(left[0], (0, 0, 400, 900), left[1])
    regions += region(right[0], (500, 0, 400, 900), right[1])
    assert Book.of(tmp_path, page(regions)).text() == f"{right[1]} {left[1]}"


def test_a_drop_capital_stands_before_its_word(tmp_path):
    beside = [line(text, (190, y, 700, 40)) for text, y in (("ide and", 240), ("time", 280))]
    regions = region("MainZone", BOX, "Chapter", *beside, None, "wait")
    regions += region("DropCapitalZone", (100, 240, 80, 80), None, "T")
    assert Book.of(tmp_path, page(regions)).text() == "Chapter Tide and time wait"


def test_the_header_keeps_software_model_and_dates(tmp_path, shared):
    metadata = (
        "<Creator>prov=Lab:name=Kurrent M1:model_id=7:date=01_02_2021_10:00\nTranskribus</Creator>"
        "<Created>2021-02-0{}T10:00:00</Created><Comments>Checked</Comments>"
        '<MetadataItem name="recognition" value="kraken"><Labels>'
        '<Label type="model" value="m.bin"/>'
        '<Label type="kraken" value="5.2"/></Labels></MetadataItem>'
    )
    book = Book.of(tmp_path, *(page("", metadata=metadata.format(day)) for day in (3, 1)))
    first, _, last = book.find("//t:change")
    assert "Kurrent M1:model_id=7" in first.text
    assert (first.get("from")[:10], first.get("to")[:10]) == ("2021-02-01", "2021-02-03")
    assert "model=m.bin" in last.text
    assert book.find("//t:application[@ident='kraken']/@version") == ["5.2"]
    assert book.find("//t:notesStmt/t:note/text()") == ["Checked"]
    assert_valid(shared, book.encoded.tei)


def test_mets_gives_title_labels_and_images(tmp_path, shared):
    record = (
        "<dmdSec><mods><titleInfo><title>Tide Tables</title></titleInfo><name><namePart>Ann Lee"
        "</namePart></name><originInfo><dateIssued>1701</dateIssued></originInfo></mods></dmdSec>"
    )
    listing = mets(["page/a.xml", "https://example.org/a.jpg"], head=record)
    book = Book(lay_out(tmp_path, {"mets.xml": listing, "page/a.xml": page("")}))
    metadata, (leaf,) = book.document.metadata, book.document.pages
    described = (metadata.title, *map(str, metadata.authors), str(metadata.date))
    assert described == ("Tide Tables", "Ann Lee", "1701")
    assert (leaf.label, leaf.image.url) == ("7r", "https://example.org/a.jpg")
    assert_valid(shared, book.encoded.tei)


def test_a_missing_image_is_named_as_in_mets_and_not_as_on_the_scanners_machine(tmp_path):
    files = {"mets.xml": mets(["a.xml", "a.jp2"]), "a.xml": page("", image="//store/17.tif")}
    (notice,) = Book(lay_out(tmp_path, files)).warnings("image-not-found")
    assert notice.detail == "a.jp2"


def test_atys_is_a_running_title_four_times(shared):
    book = Book(shared / "corpus/segmonto-atys/bpt6k72609n")
    counts = [len(re.findall(r"(?i)\batys\b", book.text(r))) for r in (Role.PARATEXT, Role.MAIN)]
    assert (len(book.document.pages), counts) == (20, [4, 38])


def test_a_photographers_name_is_main_text(shared):
    folder = shared / "corpus/transkribus-partizione/Francia_077_sup2225/Francia_077_sup2225"
    assert "A. GIRAUDON" in Book(folder).text()


@pytest.mark.parametrize(
    ("folder", "lines"),
    [("print", 85), ("manuscript-1col", 135), ("manuscript-2col", 499), ("letter", 86)],
)
def test_every_line_of_the_alto_folders_is_in_the_body(shared, folder, lines):
    book = Book(shared / f"corpus/alto-{folder}")
    assert len(book.zones("line")) == len(set(book.find("//t:lb/@corresp"))) == lines
    assert not book.find("//t:table")
