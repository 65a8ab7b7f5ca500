"""A site adds a language, or changes a word, with a file in its own folder."""

from io import StringIO

import pytest
from django.core.management import call_command

from bifolium.config import ConfigError
from bifolium.languages.site_files import check_site_files
from tests.bifolium.languages.reading import page, texts

NAVIGATION = ".masthead nav a"


def library(word):
    return f'msgid "Library"\nmsgstr "{word}"\n'


@pytest.mark.parametrize("name", ["de.po", "de/LC_MESSAGES/django.po"])
def test_a_word_is_changed_and_the_rest_is_kept(add_catalogue, client, name):
    add_catalogue(name, f"\ufeff{library('Bücherei')}".replace("\n", "\r\n"))
    assert texts(client, "/", "de", NAVIGATION) == ["Bücherei", "Register", "Suche"]


def test_a_regional_file_builds_on_its_language(add_catalogue, client):
    add_catalogue("de-CH.po", library("Briefe"))
    assert texts(client, "/", "de-CH", NAVIGATION)[:2] == ["Briefe", "Register"]
    assert texts(client, "/", "de-DE", NAVIGATION)[0] == "Bibliothek"
    assert "Deutsch (Schweiz)" in texts(client, "/", "en", ".languages button")


def test_english_can_be_changed_but_not_for_programs(add_catalogue, client):
    add_catalogue("en.po", 'msgid "There is nothing at this address."\nmsgstr "Look elsewhere."')
    add_catalogue("nl.po", library("Bibliotheek"))
    for code in ("nl", "en"):
        assert texts(client, "/nowhere", code, ".lede") == ["Look elsewhere."]
    assert client.get("/api/nowhere").json() == {"error": "There is nothing at this address."}


def test_a_new_language_has_its_own_plurals_alphabet_and_dates(add_catalogue, site, client):
    add_catalogue(
        "pl.po",
        """msgid "%(number)s document"
        msgid_plural "%(number)s documents"
        msgstr[0] "%(number)s dokument"
        msgstr[1] "%(number)s dokumenty"
        msgstr[2] "%(number)s dokumentów"

        msgctxt "alphabet"
        msgid "a b c d e f g h i j k l m n o p q r s t u v w x y z"
        msgstr "a ą b c ć d e ę f g h i j k l ł m n ń o ó p q r s ś t u v w x y z ź ż"

        msgctxt "month after a day"
        msgid "July"
        msgstr "lipca"
        """,
    )
    dated = '<profileDesc><creation><date when="1816-07-21"/></creation></profileDesc>'
    for number, title in enumerate(("Łany", "Lwów", "Maj")):
        site.publish("<p>Tekst</p>", f"d{number}", title=title, header=dated)
    assert texts(client, "/?sort=title", "pl", ".tally") == ["3 dokumenty"]
    assert texts(client, "/", "pl", ".shelf h2") == ["Lwów", "Łany", "Maj"]
    assert texts(client, "/", "pl", ".particulars span")[0] == "21 lipca 1816"


@pytest.mark.parametrize(("code", "direction"), [("ar", "rtl"), ("yi", "rtl"), ("grc", None)])
def test_a_page_runs_in_the_direction_of_its_language(add_catalogue, client, code, direction):
    add_catalogue(f"{code}.po", library("…"))
    assert dict(page(client, "/", code).attrib).get("dir") == direction


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('msgid "Library"\nmsgstr Bücher', "line 2: put the text between straight"),
        ('msgid "Library"\nmsgstr „Bücher“', "line 2: put the text between straight"),
        ('msgid "Library"\nmsgstr "Die "Bücher""', "line 2: a straight quotation mark"),
        ("\nLibrary = Bücher", "line 2: a line has the form"),
        ('\nmsgid "Library"\n\nmsgid "Search"\nmsgstr "x"', "line 2: a message is a msgid"),
        ('\nmsgstr "Bücher"', "line 2: a message is a msgid"),
        (library("a") + library("b"), "line 3: this message is already at line 1"),
        ('\nmsgid "Page %(page)s"\nmsgstr "Seite %(seite)s"', "line 2: the translation lacks"),
        ('msgctxt "list of names"\nmsgid "a, b"\nmsgstr "a b"', "line 2: give 2 names"),
        ('msgid ""\nmsgstr "Plural-Forms: nplurals=2; plural=x;"', "header cannot be read"),
        (library("Bücher").encode("cp1252"), "line 2: .*save it as UTF-8"),
    ],
)
def test_a_broken_file_is_explained(add_catalogue, settings, text, cause):
    add_catalogue("de.po", text)
    with pytest.raises(ConfigError, match=rf"de\.po.*{cause}"):
        check_site_files(settings.SITE.home, pytest.fail)


def test_a_broken_file_stops_a_command(installation):
    (installation.home / "locale").mkdir(parents=True)
    (installation.home / "locale/de.po").write_text("msgid Library", encoding="utf-8")
    assert "de.po, line 1: put the text" in installation.run("rebuild", status=2)


def test_a_file_that_breaks_while_serving_is_passed_over(add_catalogue, client, caplog):
    add_catalogue("de.po", "msgid Library")
    assert texts(client, "/", "de", NAVIGATION)[0] == "Bibliothek"
    assert "de.po, line 1" in caplog.text


def test_what_would_have_no_effect_is_warned_of(add_catalogue, settings):
    add_catalogue("de.po", 'msgid "library"\nmsgstr "a"\nmsgid "Our own footer"\nmsgstr "b"')
    add_catalogue("messages.po", library("a"))
    check_site_files(settings.SITE.home, (warned := []).append)
    assert len(warned) == 2
    assert warned[0].endswith(
        'line 1: the interface has no such message; did you mean msgid "Library"?'
    )
    assert "messages.po is not read" in warned[1]


def test_the_command_adds_what_a_file_lacks_and_changes_nothing(add_catalogue, settings, client):
    path = add_catalogue("de.po", f"# Our word.\n{library('Briefe')}")
    for output in (StringIO(), again := StringIO()):
        call_command("translate", "de", stdout=output)
    assert f"{path}: 0." in again.getvalue()
    written = path.read_text(encoding="utf-8")
    assert f"# Our word.\n{library('Briefe')}" in written
    assert '#. Now: Suche\nmsgid "Search"\nmsgstr ""\n' in written
    check_site_files(settings.SITE.home, pytest.fail)
    assert texts(client, "/", "de", NAVIGATION) == ["Briefe", "Register", "Suche"]
    assert texts(client, "/?sort=title", "de", ".tally") == ["0 Dokumente"]


def test_the_command_starts_a_language(site, settings):
    call_command("translate", "pl", stdout=StringIO())
    assert 'msgstr[2] ""' in (settings.SITE.home / "locale/pl.po").read_text(encoding="utf-8")
