import pytest

from edition.formats.spreadsheets.tables import Columns, NoHeaderError, read_table
from edition.source.problems import RefusalError

COLUMNS = Columns(("file", "title", "author"), "file", {"filename": "file"}, ("author",))
WESTERN = [
    "Lettre à Élise", "édition", "L’été", "Köln", "Göttingen", "Über Bäume", "Österreich", "Fuß",
    "García", "España", "León", "Perú", "Città", "1850–52", "Cœur", "Noël", "château", "São João",
    "John’s book", "“Vom Tode”", "« Adieu »", "Ægidius på Ærø", "2ème cahier", "Müller", "Niccolò",
    "dell’arte", "n° 4", "© Musée", "ÉCOLE", "Straße", "François",
]  # fmt: skip


@pytest.fixture
def read(tmp_path):
    def read_one(content):
        path = tmp_path / "table.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_table(path, COLUMNS)

    return read_one


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252", "mac_roman"]
)
def test_one_word_tells_the_encoding(read, encoding):
    tables = [read(f"file;title\r\na;{title}\r\n".encode(encoding)) for title in WESTERN]
    assert [table.rows[0].cells["title"] for table in tables] == WESTERN
    assert [notice for table in tables for notice in table.notices] == []


@pytest.mark.parametrize(
    ("title", "encoding"),
    [("Dvořák, Český sešit", "cp1250"), ("Wałęsa, Łódź", "cp1250"), ("Lettre à Hélène", "cp850")],
)
def test_a_rarer_code_page_is_named(read, title, encoding):
    table = read(f"file;title\na;{title}".encode(encoding))
    assert table.rows[0].cells["title"] == title
    assert [notice.concern.kind for notice in table.notices] == ["doubtful-encoding"]


@pytest.mark.parametrize(
    "content",
    [
        "file;title\na;Письма матери".encode("cp1251"),
        "file;title\na;Επιστολές".encode("cp1253"),
        "file;title\na;源氏物語".encode("shift_jis"),
        b"PK\3\4 a workbook",
    ],
)
def test_what_would_be_garbled_is_refused(read, content):
    with pytest.raises(RefusalError, match="CSV UTF-8"):
        read(content)


@pytest.mark.parametrize(
    ("text", "number", "line"),
    [
        ('file,title\na,"One; two, three"', 2, 2),
        ('FILE ; Title \ra ; "One; two, three" \r', 2, 2),
        ("File name\tTITLE\na\tOne; two, three", 2, 2),
        ("sep=|\r\nfile|title\r\na|One; two, three\r\n", 2, 3),
        ('My file, and more;;\n;;\n;File;Title;;\n\n;;\n;a;"One; two, three";;\n;;', 6, 6),
        ('"Two\nlines"\nFile\ntitle,file\n"One; two, three",="a"', 4, 5),
    ],
)
def test_the_header_and_the_separator_are_found(read, text, number, line):
    assert read(text) == ([(number, line, {"file": "a", "title": "One; two, three"})], [])


def test_what_is_left_out_is_named_with_its_row(read):
    table = read(
        "file,Titel,,Author 1,Author 2,title,title\n"
        "a,x,y,Ann,Ben,#REF!,z\n"
        "b,x,y,Ann,Ben,Dear, dear,friend\n"
    )
    assert [row.cells for row in table.rows] == [{"file": "a", "author": "Ann\nBen"}]
    assert [notice.detail for notice in table.notices] == [
        "row 1: “Titel” is no known column; did you mean “title”?",
        "row 1: column 3 has no name",
        "row 1: there is a second column “title”",
        "row 2: its title is a failed formula, #REF!, and was left out",
        "row 3 has more cells than the header, and was left out",
    ]


def test_a_stray_quotation_mark_swallows_no_rows(read):
    with pytest.raises(RefusalError, match="line 3: a quotation mark"):
        read('file,title\na,One\nb,"Two\nc,"Three"\n')


@pytest.mark.parametrize("text", ["", "a,b\n1,2", "\0\0\0\0\0\0"])
def test_a_table_needs_its_key(read, text):
    with pytest.raises(NoHeaderError):
        read(text)
