"""Files that are not saved as they say, or do not begin as they should."""

import pytest
from lxml import etree

from edition.formats.xml import parse_file
from edition.source.problems import RefusalError

GERMAN = "„Grüße“ – cœur"


@pytest.fixture
def parsed(tmp_path):
    def parsed(content):
        (path := tmp_path / "a.xml").write_bytes(content)
        return parse_file(path)

    return parsed


def saved(text, declared, actual):
    declaration = f'<?xml version="1.0" encoding="{declared}"?>' if declared else ""
    return f"{declaration}\n<a>{text}</a>".encode(actual)


@pytest.mark.parametrize(
    ("text", "declared", "actual"),
    [
        (GERMAN, "ISO-8859-1", "utf-8"),
        (GERMAN, "latin1", "utf-8-sig"),
        (GERMAN, "windows-1252", "utf-8"),
        (GERMAN, "US-ASCII", "utf-8"),
        (GERMAN, "UTF-16", "utf-8"),
        (GERMAN, "ISO-8859-1", "cp1252"),
        (GERMAN, "ISO-8859-15", "cp1252"),
        (GERMAN, "UTF-8", "cp1252"),
        (GERMAN, "ANSI", "cp1252"),
        (GERMAN, "", "cp1252"),
        (GERMAN, "UTF-8", "utf-16"),
        (GERMAN, "UTF-8", "utf-16-be"),
        ("Vǫluspa", "ISO-8859-1", "utf-8"),
        ("„Świat“", "ISO-8859-2", "cp1250"),
        ("λόγος", "ISO-8859-7", "utf-8"),
        ("源①", "Shift_JIS", "cp932"),
    ],
)
def test_a_false_declaration_is_seen_through(parsed, text, declared, actual):
    result = parsed(saved(text, declared, actual))
    assert result.root.text == etree.fromstring(result.mended).text == text
    (notice,) = result.notices
    assert (notice.concern.kind, notice.line) == ("wrong-encoding", 2)
    assert f"gives “{text.split()[0]}”" in notice.detail


@pytest.mark.parametrize(
    ("text", "declared", "actual"),
    [
        ("Köln", "ISO-8859-1", "latin-1"),
        ("CAFÉ» gruß«", "ISO-8859-1", "latin-1"),
        ("plain", "ISO-8859-1", "ascii"),
        (GERMAN, "windows-1252", "cp1252"),
        (GERMAN, "UTF-16", "utf-16"),
        (GERMAN, "", "utf-32"),
        ("Москва", "KOI8-R", "koi8-r"),
        ("ไทย", "windows-874", "cp874"),
    ],
)
def test_a_true_declaration_is_believed(parsed, text, declared, actual):
    result = parsed(saved(text, declared, actual))
    assert (result.root.text, result.notices, result.mended) == (text, [], None)


@pytest.mark.parametrize("declared", ["UTF-8", "ISO-8859-1"])
def test_a_word_pasted_in_another_encoding_spoils_no_other(parsed, declared):
    result = parsed(saved("λόγος ?", declared, "utf-8").replace(b" ?<", b" K\xf6ln<"))
    assert result.root.text == "λόγος Köln"
    assert "a mixture of" in result.notices[0].detail


@pytest.mark.parametrize(("text", "actual"), [("Москва", "cp1251"), ("była", "cp1250")])
def test_another_code_page_is_not_guessed(parsed, text, actual):
    with pytest.raises(RefusalError, match=r"line 2: .* no character in UTF-8; save it as"):
        parsed(saved(text, "UTF-8", actual))


@pytest.mark.parametrize(
    "before", ["\n", " \r\n\t", "\ufeff\n", "\n\ufeff", "\ufeff\ufeff", "<!-- a\nlicence -->\n"]
)
def test_what_stands_before_the_declaration_is_passed_over(parsed, before):
    result = parsed(before.encode() + saved("é", "UTF-8", "utf-8") + b"\x1a")
    assert (result.root.text, result.notices) == ("é", [])
    assert result.root.sourceline == before.count("\n") + 2
    assert etree.fromstring(result.mended).text == "é"
