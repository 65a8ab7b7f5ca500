import pytest

SHELVED = "<msDesc><msIdentifier><idno>MS. Orr 4</idno></msIdentifier></msDesc>"


@pytest.mark.parametrize(
    ("titles", "title", "subtitle"),
    [
        ('<title type="label">WB-1</title><title>Weirs</title>', "Weirs", ""),
        ('<title type="short">W.</title><title type="full">Weirs</title>', "Weirs", ""),
        ('<title>To Orr<lb/>Ely</title><title type="label">To Orr, Ely</title>', "To Orr, Ely", ""),
        ('<title><title type="sub">A tale</title><title>Eels</title></title>', "Eels", "A tale"),
        ('<title>Eels: <title type="sub">A tale</title></title>', "Eels", "A tale"),
        ("<title>Notes on <title>Eels</title></title>", "Notes on Eels", ""),
        ("<title><persName>Orr</persName><date>1850</date></title>", "Orr 1850", ""),
        ('<title type="collection">Orr papers</title>', "MS. Orr 4", "Orr papers"),
        ("<title>A catalogue of eels</title>", "A catalogue of eels", ""),
    ],
)
def test_titles(described, titles, title, subtitle):
    metadata = described(titles, SHELVED)
    assert (metadata.title, metadata.subtitle) == (title, subtitle)


def test_an_entry_of_a_catalogue_is_called_by_its_shelf_mark(described):
    metadata = described("<title>ORMSEY MANUSCRIPTS CATALOGUE</title>", SHELVED, body="<p/>")
    assert metadata.title == "MS. Orr 4"


ORR = "<persName>Ann Orr</persName>"


@pytest.mark.parametrize(
    ("author", "names"),
    [
        (f"{ORR}<affiliation>Ormsey College</affiliation><email>a@b</email>", ["Ann Orr"]),
        (f'<name>{ORR} <orgName type="affiliation">Ormsey</orgName></name>', ["Ann Orr"]),
        (f"{ORR}, <orgName>Ormsey College</orgName>", ["Ann Orr"]),
        ("Ann Orr (<affiliation>Ormsey College</affiliation>)", ["Ann Orr"]),
        (f"{ORR} (<date>1701–1750</date>)", ["Ann Orr"]),
        ("Clerk of the <orgName>Customs</orgName>", ["Clerk of the Customs"]),
        ("Pseudo-<persName>Orr</persName>", ["Pseudo-Orr"]),
        ("<orgName>The Weir Society</orgName>", ["The Weir Society"]),
        (f"{ORR}<persName>Jo Lee</persName>", ["Ann Orr", "Jo Lee"]),
        (f"{ORR} and <orgName>The Weir Society</orgName>", ["Ann Orr", "The Weir Society"]),
        (f'{ORR}<persName xml:lang="ru">Анна Орр</persName>', ["Ann Orr"]),
        (f'{ORR}<persName type="pseudonym">A Lady</persName>', ["Ann Orr"]),
    ],
)
def test_each_author_by_name_alone(described, author, names):
    assert list(map(str, described(f"<author>{author}</author>").authors)) == names


@pytest.mark.parametrize(
    ("author", "forms"),
    [
        ("<surname>Orr</surname><forename>Ann</forename>", "Orr, Ann|Orr, Ann|Ann Orr"),
        ("<surname>Orr</surname>, <forename>Ann</forename>", "Orr, Ann|Orr, Ann|Ann Orr"),
        ("<forename>Jo</forename> von <surname>Orr</surname>", "Jo von Orr|Orr, Jo von|Jo von Orr"),
        (
            "<roleName>Sir</roleName> <forename>Jo</forename> <surname>Orr</surname>",
            "Sir Jo Orr|Orr, Jo|Sir Jo Orr",
        ),
        (
            "<nameLink>van</nameLink> <surname>Orr</surname> <forename>Jo</forename>",
            "van Orr, Jo|van Orr, Jo|Jo van Orr",
        ),
        ("<surname>山田</surname><forename>花</forename>", "山田 花|山田 花|山田 花"),
        ("Orr, Jo (1701–1750)", "Orr, Jo (1701–1750)|Orr, Jo|Orr, Jo (1701–1750)"),
    ],
)
def test_the_forms_of_a_name(described, author, forms):
    (name,) = described(f"<author>{author}</author>").authors
    assert f"{name}|{name.inverted}|{name.spoken}" == forms


def test_all_the_authors_of_the_source_and_no_others(described):
    source = """<biblStruct><analytic><author>Orr</author><author>Lee</author></analytic>
    <monogr><author>Quill</author></monogr></biblStruct>"""
    assert list(map(str, described(source=source).authors)) == ["Orr", "Lee"]


def test_a_letter_is_by_all_its_senders(described):
    sent = """<correspDesc><correspAction type="sent"><rs type="person">Orr</rs><name>Lee</name>
    <rs type="place">Ely</rs></correspAction></correspDesc>"""
    metadata = described(source="<bibl><author>Quill</author></bibl>", profile=sent)
    assert list(map(str, metadata.authors)) == ["Orr", "Lee"]
