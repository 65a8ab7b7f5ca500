import pytest

from edition.display.languages import language_name


@pytest.mark.parametrize(
    ("tag", "name"),
    [
        ("grc", "Ancient Greek"),
        ("fro", "Old French"),
        ("egy", "Egyptian"),
        ("ocm-Latn", "Old Cham (Latin script)"),
        ("ar-Latn-x-lc", "Arabic (Latin script)"),
        ("de-AT", "German (Austria)"),
        ("de-1901", "German (1901)"),
        ("qqx-Latn", "qqx-Latn"),
    ],
)
def test_names(tag, name):
    assert language_name(tag) == name
