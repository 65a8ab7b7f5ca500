"""What follows the reader's language, and what must not."""

import re
import shutil

import pytest
from django.urls import get_resolver
from django.utils.translation import pgettext

from bifolium.languages.activation import in_language
from bifolium.releasing import release
from edition.display.languages import language_name
from edition.source.dates.date import Date, Point, Precision
from edition.source.dates.labels import label
from edition.views.errors import server_error
from tests.bifolium.languages.reading import page, texts
from tests.bifolium.test_every_route import GOOD
from tests.sites import SAMPLE, routes


def days(first, last):
    return Date(earliest=Point(*first), latest=Point(*last), precision=Precision.DAY)


@pytest.mark.parametrize(
    ("date", "labels"),
    [
        (
            days((1816, 7, 1), (1816, 7, 27)),
            "1–27 July 1816|1er–27 juillet 1816|1.–27. Juli 1816|1º–27 luglio 1816"
            "|1–27 de julio de 1816",
        ),
        (
            days((1816, 7, 21), (1816, 8, 3)),
            "21 July – 3 August 1816|21 juillet – 3 août 1816|21. Juli – 3. August 1816"
            "|21 luglio – 3 agosto 1816|21 de julio – 3 de agosto de 1816",
        ),
        (
            Date(earliest=Point(-410), latest=Point(-401)),
            "410–401 BCE|410–401 av. J.-C.|410–401 v. Chr.|410–401 a.C.|410–401 a. C.",
        ),
        (Date(Point(1270), is_approximate=True), "c. 1270|vers 1270|um 1270|ca. 1270|h. 1270"),
        (Date(wording="Lent, undated"), "|".join(["Lent, undated"] * 5)),
    ],
)
def test_dates(date, labels):
    for code, expected in zip(("en", "fr", "de", "it", "es"), labels.split("|"), strict=True):
        with in_language(code):
            assert label(date, pgettext).replace("\xa0", " ") == expected


def test_names_of_languages():
    with in_language("fr"):
        assert language_name("grc") == "Grec ancien"
        assert language_name("xno", in_sentence=True) == "anglo-normand"
        assert language_name("de-AT") == "Allemand (Autriche)"
        assert language_name("ocm") == "Old Cham"


def test_spanish_files_its_own_letter_apart(site, client):
    names = ["Núñez", "Nuria", "Ñandú", "Oca", "Peña", "Penya"]
    listed = "".join(f"<person><persName>{name}</persName></person>" for name in names)
    listed += "<person><persName>Zoe <surname>Ñíguez</surname></persName></person>"
    header = (
        f"<profileDesc><particDesc><listPerson>{listed}</listPerson></particDesc></profileDesc>"
    )
    for number, name in enumerate(names):
        site.publish("<p>x</p>", f"d{number}", title=name, header=header * (not number))
    spanish = ["Núñez", "Nuria", "Ñandú", "Oca", "Penya", "Peña"]
    english = ["Ñandú", "Núñez", "Nuria", "Oca", "Peña", "Penya"]
    for path in ("/?sort=title", "/?sort=author", "/?sort=date"):
        assert texts(client, path, "es", ".catalogue h2") == spanish
        assert texts(client, path, "en", ".catalogue h2") == english
    spanish.insert(3, "Zoe Ñíguez")
    assert texts(client, "/entities/person/", "es", "tbody th a") == spanish


def test_numbers_are_localised_in_words_and_not_in_attributes(site, client):
    site.ingest(SAMPLE)
    assert "100.000 Zeilen" in texts(client, "/sparql", "de", "main")[0]
    places = (page(client, "/entities/place/padua", code) for code in ("de", "en"))
    german, english = (each.cssselect(".map")[0].get("data-point") for each in places)
    assert german == english
    assert re.fullmatch(r"\d+\.\d+,\d+\.\d+", german)


def test_refusals_are_in_the_readers_language(site, client, rf):
    assert texts(client, "/documents/x/", "fr", ".lede") == [
        "Cette édition n’a pas de document nommé « x »."
    ]
    assert "höchstens 1.000 Zeichen" in texts(client, f"/search?q={'a' * 1001}", "de", "#error")[0]
    with in_language("it"):
        assert '<html lang="it">' in server_error(rf.get("/")).text


def test_only_pages_are_translated(site, client, django_user_model):
    shutil.copytree(SAMPLE, site.project, dirs_exist_ok=True)
    site.ingest()
    (site.project / "photograph.xml").unlink()
    site.ingest(prune=True)
    assert client.get("/documents/photograph.txt").status_code == 410
    site.configure(language="fr")
    client.force_login(django_user_model.objects.create_user("editor"))
    compared = set()
    for route in (*routes(get_resolver().url_patterns), "/api/nowhere"):
        for parts, query in (
            (GOOD, "q=isaura&format=ttl&text=isaura&text=de-isaura&resource=x"),
            (GOOD, "q=(&layer=x&text=x&query=x"),
            (GOOD | {"id": "photograph"}, ""),
        ):
            path = re.sub(r"<([^>]*)>", lambda part, parts=parts: parts[part[1]], route)
            german = client.get(f"{path}?{query}", headers={"Accept-Language": "de"})
            kind = german.get("Content-Type", "").partition(";")[0]
            # A zip has the time at which it was written.
            if kind not in ("text/html", "application/zip"):
                english = client.get(f"{path}?{query}", headers={"Accept-Language": "en"})
                assert german.getvalue() == english.getvalue(), path
                assert "Content-Language" not in german
                assert "Accept-Language" not in german.get("Vary", "")
                compared.add(kind)
    assert {"application/json", "text/csv", "text/plain", "text/turtle"} <= compared


def test_a_release_is_the_same_in_whatever_language_it_is_made(site, client):
    site.publish('<p>A <gap quantity="3" unit="char"/> word<note>Perhaps.</note></p>')
    with in_language("de"):
        release("first")
    frozen = page(client, "/releases/first/documents/test/", "fr").cssselect(".tei-gap")[0]
    assert frozen.get("data-extent") == "3 letters"
    today = page(client, "/documents/test/", "fr").cssselect(".tei-gap")[0]
    assert today.get("data-extent") == "3 lettres"
