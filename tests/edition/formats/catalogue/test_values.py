import pytest

from edition.formats.catalogue.values import collection_path, read_language, read_licence

CC = "https://creativecommons.org/"


@pytest.mark.parametrize(
    ("text", "tag"),
    [
        *[(text, "fr") for text in ("FR", "fre", "French", "français", "Französisch")],
        ("de-AT", "de-AT"),
        ("Old French", "fro"),
        ("welsh", "cy"),
        ("Frnech", ""),
        ("xx", ""),
        ("(", ""),
    ],
)
def test_languages(text, tag):
    assert read_language(text) == tag


@pytest.mark.parametrize(
    ("cell", "address", "is_known"),
    [
        ("CC BY 4.0", f"{CC}licenses/by/4.0/", True),
        ("cc-by-nc-sa-3.0", f"{CC}licenses/by-nc-sa/3.0/", True),
        ("Creative Commons Attribution-ShareAlike 4.0", f"{CC}licenses/by-sa/4.0/", True),
        ("CC0", f"{CC}publicdomain/zero/1.0/", True),
        ("Open (https://example.org/terms).", "https://example.org/terms", True),
        ("© The heirs", "", True),
        ("CC BY", "", False),
        ("not CC BY 4.0", "", False),
        ("javascript:alert(1)", "", False),
    ],
)
def test_licences(cell, address, is_known):
    assert read_licence(cell)[1:] == (address, is_known)


@pytest.mark.parametrize(
    ("text", "path"),
    [
        ("Letters / 1850", ("Letters", "1850")),
        ("Letters/1850/51", ("Letters", "1850/51")),
        ("Letters > Frankfurt/Main", ("Letters", "Frankfurt/Main")),
        ("/", ()),
    ],
)
def test_collections(text, path):
    assert collection_path(text) == path
