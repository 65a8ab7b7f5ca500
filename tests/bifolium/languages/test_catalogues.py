"""The catalogues that are shipped have every message of the source, and no other."""

import re

import pytest
from babel.messages import Message

from bifolium.config.languages import PACKAGED, SHIPPED, SOURCE
from bifolium.languages.catalogues import read_catalogue, translated
from bifolium.languages.faults import fault_in, forms
from translations.extracting import source_messages

CODES = [code for code in SHIPPED if code != SOURCE]


@pytest.fixture(scope="module")
def marked():
    return {(message.context, message.id) for message in source_messages() if message.id}


def shipped(code):
    """Reading it refuses a translation whose placeholders or tags differ."""
    return translated(read_catalogue(PACKAGED / f"{code}.po", code))


@pytest.mark.parametrize("code", CODES)
def test_every_message_is_translated(marked, code):
    known = {(message.context, message.id) for message in shipped(code)}
    assert marked - known == set(), "run scripts/update-translations, and translate these"
    assert known - marked == set(), "run scripts/update-translations"


def test_the_package_has_only_these_files():
    assert sorted(path.name for path in PACKAGED.iterdir()) == [f"{code}.po" for code in CODES]


@pytest.mark.parametrize(
    ("code", "wrong"),
    [("fr", "['“„]| [:;?!»]|« "), ("de", "['«”]"), ("it", "['„]|« | »"), ("es", "['„]|« | »")],
)
def test_each_has_the_typography_of_its_language(code, wrong):
    texts = (text for message in shipped(code) for text in forms(message.string))
    assert [text for text in texts if re.search(wrong, text)] == []


@pytest.mark.parametrize(
    ("english", "translation", "fault"),
    [
        ("Page %(page)s", "Blad %(page)s", ""),
        ("Page %(page)s", "Blad", "lacks %(page)s"),
        ("Page %(page)s", "Blad %(page)s %(blad)s", "has no %(blad)s"),
        ("Page %(page)s", "%(page)s, 100% blad", "write %%"),
        ('<a href="%(url)s">Read</a>', '<a href="%(url)s">Lees', "keep the English tags"),
        ("Library", "<b>Boeken</b>", "no HTML"),
        ("Library", "a < b", "&lt;"),
        ("Library", '"Boeken"', "curly"),
        (("%(n)s page", "%(n)s pages"), ("één blad", "%(n)s bladen"), ""),
        (("%(n)s page", "%(n)s pages"), ("één blad", "bladen"), "lacks %(n)s"),
        (("%(n)s page", "%(n)s pages"), ("%(n)s blad", ""), "every plural form"),
    ],
)
def test_a_translation_must_keep_what_the_page_needs(english, translation, fault):
    found = fault_in(Message(english, translation))
    assert fault in found
    assert bool(found) == bool(fault)
