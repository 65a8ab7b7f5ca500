"""Entities: those of a file, of its lists and of the standards, and those that nothing declares."""

import pytest
from lxml import etree

from edition.formats.conversion.command.outputs import convert
from edition.formats.discovery import discover
from edition.formats.xml import parse_bytes
from edition.formats.xml.parsing import _root
from edition.source.problems import RefusalError
from edition.source.roles import Role
from tests.edition.formats.pagefiles import alto, block
from tests.sites import tei
from tests.systems import link

REMOTE = '[<!ENTITY % signs SYSTEM "https://example.org/lists/signs.txt">\n%signs;]'
WYNN = '<!ENTITY wynn "&#x1BF;">'


def book(doctype, body="<p>s&wynn;a</p>"):
    return f"<!DOCTYPE TEI {doctype}>{tei(body)}"


@pytest.mark.parametrize(
    ("doctype", "files"),
    [
        (f"[{WYNN}]", {}),
        ('SYSTEM "own.dtd"', {"texts/own.dtd": WYNN}),
        ('SYSTEM "..\\dtd\\own%20signs.dtd"', {"dtd/own signs.dtd": WYNN}),
        ('PUBLIC "-//Own//EN" "C:/dtd/OWN.dtd"', {"dtd/own.dtd": WYNN}),
        (REMOTE, {"lists/signs.txt": WYNN}),
        (REMOTE, {"texts/a/b/signs.txt": WYNN, "signs.txt": '<!ENTITY wynn "far">'}),
        (f'SYSTEM "own.dtd" [{WYNN}]', {"own.dtd": '<!ENTITY wynn "later">'}),
        (
            'SYSTEM "../dtd/own.dtd"',
            {
                "dtd/own.dtd": '<!ENTITY % more SYSTEM "more.ent">%more;%more;',
                "dtd/more.ent": f'<!ENTITY % back SYSTEM "own.dtd">%back;{WYNN}',
                "texts/more.ent": '<!ENTITY wynn "beside the text">',
            },
        ),
        (
            'SYSTEM "own.dtd" [<!ENTITY % old "INCLUDE">]',
            {
                "own.dtd": '<!ENTITY % old "IGNORE"><!ENTITY % code "&#x1BF;">'
                '<![IGNORE[<![INCLUDE[ ]]><!ENTITY wynn "no">]]><![%unset;[<!ENTITY wynn "no">]]>'
                '<![ %old; [<!ENTITY wynn "%code;">]]>'
            },
        ),
        (f"[<!ENTITY % own '{WYNN}'>%own;%unused;]", {}),
        (REMOTE, {"signs.txt": '<?xml encoding="UTF-16"?><!ENTITY wynn "ƿ">'.encode("utf-16")}),
        (
            REMOTE,
            {"signs.txt": b"<!-- \x8d -- it's <!ENTITY wynn 'no'> -->\r%a;-->" + WYNN.encode()},
        ),
        (REMOTE, {"signs.txt": '<!ENTITY wynn CDATA "&#447;" -- the rune\'s letter -->'}),
    ],
    ids=range(13),
)
def test_an_entity_is_found_where_it_is_declared(project, doctype, files):
    for name, content in files.items():
        project.write(name, content)
    result = project.file(book(doctype), "texts/book.xml")
    assert (result.text(), result.warnings, result.reading.tree.includes) == ("sƿa", {}, [])


def test_a_value_may_hold_markup_quotes_and_other_entities(project):
    project.write(
        "signs.txt",
        """<!ENTITY amp "&#38;"><!ENTITY et "&#38;"><!ENTITY said '"so" &eacute;'>
        <!ENTITY gloss "<note n='&said;'>a\n&et; b</note>">""",
    )
    result = project.file(book(REMOTE, "<p>x&gloss; &amp; <![CDATA[&et;]]><!-- &no; --></p>"))
    assert (result.text(), result.text(role=Role.NOTES)) == ("x & &et;", "a & b")
    assert (result.reading.tree.root.find(".//{*}note").get("n"), result.warnings) == ('"so" é', {})


def test_a_dtd_gives_no_attributes(project):
    project.write("own.dtd", f'<!ATTLIST p rend CDATA "bold">{WYNN}')
    root = project.file(book('SYSTEM "own.dtd" [<!ATTLIST p n CDATA "1">]')).reading.tree.root
    assert {(p.get("rend"), p.get("n")) for p in root.iter("{*}p")} == {(None, None)}


def test_the_standard_names_need_no_list(project):
    names = "&eacute;&nbsp;&OHacgr;&idiagr;&sfgr;&THgr;&b.alpha;&ZHcy;&racute;&frac38;&caron;&nsup;"
    result = project.body(f"<p>{names}&LT;</p>")
    assert (result.text(), result.warnings) == ("é ΏΐςΘαЖŕ⅜ˇ⊅<", {})


def test_an_unknown_entity_is_a_sign_and_one_warning(project):
    result = project.file(book(REMOTE, "<p n='&rum;'>\ns&wynn;a &wynn;e u&nsup; &aelig;</p>"))
    assert result.text() == "s□a □e u□ æ"
    assert result.reading.tree.root.find(".//{*}body/{*}p").get("n") == "□"
    (notice,) = result.reading.tree.notices
    assert (notice.concern.kind, notice.line, notice.times) == ("unknown-entity", 5, 4)
    assert notice.detail == (
        "signs.txt (from https://example.org/lists/signs.txt) is not in the folder,"
        " so □ is shown for &wynn; &rum; &nsup;"
    )


def test_lines_keep_their_numbers(project):
    doctype = '[\n<!ENTITY long "a\n\nb&#10;<hi>\nc</hi>">\n]'
    file = "\n\n<?xml version='1.0'?>\n" + book(doctype, "<p>&long;\n<lb facs='#z'/>{}</p>")
    line = file[: file.index("<lb")].count("\n") + 1
    assert [notice.line for notice in project.file(file).reading.tree.notices] == [line]
    with pytest.raises(RefusalError, match=f"line {line}: .*an & stands"):
        parse_bytes(file.replace("{}", "& ").encode(), project.folder)


@pytest.mark.parametrize(
    "address", ["{outside}", "{uri}", "../own.dtd", "link.dtd", ".git/own.dtd", "site/own.dtd"]
)
@pytest.mark.parametrize("doctype", ['SYSTEM "{}"', '[<!ENTITY % own SYSTEM "{}">%own;]'])
def test_no_list_is_read_outside_the_folder_or_in_its_private_parts(project, address, doctype):
    for name in (".git/own.dtd", "site/own.dtd", "site/bifolium.toml"):
        project.write(name, WYNN)
    outside = project.write("../own.dtd", WYNN).resolve()
    link(project.folder / "link.dtd", outside)
    file = book(doctype.format(address.format(outside=outside, uri=outside.as_uri())))
    result = project.file(file)
    assert (result.text(), len(result.reading.tree.files)) == ("s□a", 1)


def test_no_parser_reads_a_dtd_by_its_path(project, tmp_path):
    dtd = project.write("../own.dtd", WYNN).resolve()
    doctype = f'<!DOCTYPE alto SYSTEM "{dtd.as_uri()}">'
    page = project.write("f1.xml", doctype + alto(block("s@a")).replace("@", "&wynn;"))
    out = tmp_path / "out.txt"
    sources = discover([project.folder], tmp_path).sources
    assert convert(sources, "text", out).files[out] == "s□a\n".encode()
    content = f"{doctype}<a>&wynn;</a>"
    seven = b'<?xml version="1.0" encoding="UTF-7"?>+ADw-' + content[1:].encode("utf-7")
    for encoded in (content.encode(), content.encode("utf-16"), seven):
        assert parse_bytes(encoded, page).text == "□"
    with pytest.raises(RefusalError):
        parse_bytes(f"<!DOCTYPE a>{content}".encode(), page)
    with pytest.raises(etree.XMLSyntaxError, match="'wynn' not defined"):
        _root(content.encode())


@pytest.mark.parametrize(
    ("secret", "declarations"),
    [
        ("swordfish", '<!ENTITY wynn "%secret;">'),
        ('"swordfish"', "<!ENTITY wynn %secret;>"),
        ("swordfish", "<!ENTITY % make \"<!ENTITY wynn '%secret;'>\">%make;"),
        ("swordfish", "<!ENTITY % make \"<!ENTITY wynn '&#37;secret;'>\">%make;"),
        ("swordfish", '<!ENTITY % a "<!ENTITY wynn \'"><!ENTITY % z "\'>">%a;%secret;%z;'),
        ('<!DOCTYPE a [<!ENTITY wynn "swordfish">]><a/>', "%secret;"),
    ],
)
def test_a_parameter_entity_brings_no_other_file_into_the_text(project, secret, declarations):
    project.write("secret.txt", secret)
    project.write("signs.txt", f'<!ENTITY % secret SYSTEM "secret.txt">{declarations}')
    result = project.file(book(REMOTE))
    assert result.text() == "s□a"
    assert [path.name for path in result.reading.tree.files] == ["book.xml", "signs.txt"]
    assert "swordfish" not in repr(result.reading.tree.notices)


def multiplying(declaration, first):
    levels = (declaration.replace("@", str(n + 1)).format(f"e{n};") for n in range(9))
    return first + "".join(levels)


@pytest.mark.parametrize(
    "declarations",
    [
        '<!ENTITY wynn "&a;"><!ENTITY a "&wynn;">',
        '<!ENTITY % a "&#37;a;">%a;',
        multiplying('<!ENTITY % e@ "' + "%{0}" * 10 + '">', '<!ENTITY % e0 "lol">'),
        multiplying('<!ENTITY % e@ "' + "&#37;{0}" * 10 + '">', '<!ENTITY % e0 "">') + "%e9;",
        multiplying('<!ENTITY e@ "' + "&{0}" * 10 + '">', '<!ENTITY wynn "&e9;">'),
        f'<!ENTITY a "{"x" * 50_000}"><!ENTITY wynn "{"&a;" * 30}">',
    ],
    ids=range(6),
)
def test_a_list_cannot_expand_without_bound(project, declarations):
    project.write("signs.txt", declarations)
    with pytest.raises(RefusalError, match="entities expand"):
        project.file(book(REMOTE))


def test_a_page_file_has_its_list_and_its_warnings(project, tmp_path):
    project.write("own.dtd", WYNN)
    page = alto(block("s@a")).replace("@", "&wynn;&rum;")
    project.write("f1.xml", f'<!DOCTYPE alto SYSTEM "own.dtd">{page}')
    outputs = convert(discover([project.folder], tmp_path).sources, "text", tmp_path / "out")
    assert [text.decode() for text in outputs.files.values()] == ["sƿ□a\n"]
    assert [notice.concern.kind for notice in outputs.notices] == ["unknown-entity"]


def test_a_prefix_that_the_dtd_declared_is_supplied(project):
    project.write("part.xml", "<p>included</p>")
    result = project.file(book('SYSTEM "own.dtd"', "<xi:include href='part.xml'/>"))
    assert (result.text(), result.warnings) == ("included", {"undeclared-prefix": 1})


def test_an_included_file_has_its_own_list_and_may_be_spelt_as_on_a_mac(project):
    project.write("signs.txt", WYNN)
    project.write("Teile/kapitel-u\u0308.xml", f"<!DOCTYPE p {REMOTE}><p>s&wynn;a</p>")
    include = '<include xmlns="http://www.w3.org/2001/XInclude" href="teile/kapitel-\xfc.xml"/>'
    result = project.body(include)
    assert (result.text(), result.warnings) == ("sƿa", {})
