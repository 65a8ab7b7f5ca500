"""What is proposed from lists alone."""

import pytest
from msgspec import structs

from tests.edition.collation.collating import recognised
from tests.edition.formats.pagefiles import page, region
from tests.entities.annotating.annotating import (
    NAMES,
    annotate,
    elements,
    listing,
    person,
    proposals,
    proposed,
    sent,
)
from tests.sites import tei

ADA = "#quill"


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("ADA QVÍLL", [("ADA QVÍLL", ADA)]),
        ("Mrs. A. Quill’s hat", [("A. Quill", ADA)]),
        ("Tobias Marſh of Ely", [("Tobias Marſh", "#marsh"), ("Ely", "#ely")]),
        ("Quills Hut in Norwichs Gassen", [("Quills", ADA), ("Norwichs", "#norwich")]),
        ("Ada Qnill in Nonwich", [("Ada Qnill", ADA), ("Nonwich", "#norwich")]),
        ("inNorwich", [("Norwich", "#norwich")]),
        ("Nor-<lb/>wich, Nor<lb/>wich", [("Nor-wich", "#norwich"), ("Norwich", "#norwich")]),
        ("the weavers’ Guild", [("weavers’ Guild", "#guild")]),
        ("a quill from the marsh", []),
        ("<fw>Ada Quill</fw> <del>Ely</del> <index><term>Ely</term></index>", []),
        ("x<note>At Ely</note>", [("Ely", "#ely")]),
        ('<placeName>Ely</placeName> <rs ref="#other">Ada Quill</rs>', []),
        ("Ada Jane Mary Quill", [("Ada Jane Mary Quill", ADA)]),
        ("Tobias Marsh and Tobias Hale", [("Tobias Marsh", "#marsh")]),
        ("Mr. Edwin Quill", [("Edwin Quill", None)]),
    ],
)
def test_spellings(tmp_path, words, expected):
    assert proposed(tmp_path, f"<p>We saw {words} then.</p>") == expected


@pytest.mark.parametrize(
    ("language", "name", "words"),
    [
        ("la", "Marcus Tullius Cicero", "Marco Tullio Ciceroni"),
        ("grc", "Σωκράτης", "Σωκράτους"),
        ("ru", "Александр Пушкин", "Александру Пушкину"),
        ("ar", "ابن خلدون", "لابن خلدون"),
        ("zh", "司馬遷", "司馬遷"),
    ],
)
def test_inflection_in_other_languages(tmp_path, language, name, words):
    xml = tei(f"<p>… {words} …</p>").replace("<text>", f'<text xml:lang="{language}">')
    out = annotate(tmp_path, {"a.xml": xml, "list.xml": listing(person("x", name))})
    assert proposals(out / "a.xml") == [(words, "#x")]


def test_the_folding_is_the_sites(tmp_path, settings):
    settings.SITE = structs.replace(settings.SITE, equivalences={"ʒ": "z", "ꝑ": "per"})
    names = "id,kind,name\nx,place,Perz\n"
    assert proposed(tmp_path, "<p>To Ꝑʒ.</p>", names) == [("Ꝑʒ", "#x")]


def test_names_without_capitals_where_the_scribe_has_none(tmp_path):
    body = "<p>quill wente to norwich with tobias marsh</p>"
    assert [ref for _, ref in proposed(tmp_path, body)] == [ADA, "#norwich", "#marsh"]


def test_a_name_goes_on_over_recognised_pages_but_not_into_their_paratext(tmp_path):
    first = page(region("paragraph", (0, 100, 900, 900), "We met Ada"))
    heading = region("header", (0, 0, 900, 50), "Norwich")
    second = page(heading + region("paragraph", (0, 100, 900, 900), "Quill on 3 May", "1841."))
    out = annotate(tmp_path, {"names.csv": NAMES, "b/1.xml": first, "b/2.xml": second})
    assert proposals(out / "b.xml") == [("Ada", ADA), ("Quill", ADA), ("3 May 1841", "1841-05-03")]
    ada, quill, _ = elements(out / "b.xml")
    assert quill.xpath("concat('#', @xml:id)") == ada.get("next")


def test_the_words_of_alto_are_enclosed_whole(tmp_path):
    out = annotate(tmp_path, {"names.csv": NAMES, "b/1.xml": recognised("to Ada Quill, d’Ely")})
    assert proposals(out / "b.xml") == [("Ada Quill,", ADA), ("d’Ely", "#ely")]


def test_neither_a_name_nor_a_date_runs_into_the_next_block(tmp_path):
    body = "<p>It cost 12</p><p>March 1841 saw Tobias</p><p>Marsh came.</p>"
    found = [words for words, _ in proposed(tmp_path, body)]
    assert found[0] == "March 1841"
    assert "Marsh" in found
    assert not any(each.get("next") for each in elements(tmp_path / "out/a.xml"))


NAMESAKES = (
    person("elder", "John Orr", '<birth when="1700"/><death when="1760"/>')
    + person("younger", "John Orr", '<birth when="1770"/><death when="1840"/>')
    + person("wife", "Mary Voe")
    + '<listRelation><relation name="spouse" mutual="#younger #wife"/></listRelation>'
)


@pytest.mark.parametrize(
    ("header", "company", "ref"),
    [
        (sent("1750"), "", "#elder"),
        (sent("1800"), "", "#younger"),
        ("", "with Mary Voe", "#younger"),
        (sent(addressee="elder"), "", "#elder"),
        ("", "", "#elder #younger"),
        (sent("1900"), "", "#elder #younger"),
    ],
)
def test_namesakes(tmp_path, header, company, ref):
    letter = tei(f"<p>I saw John Orr {company}.</p>", header=header)
    out = annotate(tmp_path, {"a.xml": letter, "list.xml": listing(NAMESAKES)})
    first = elements(out / "a.xml")[0]
    assert (first.get("ref"), first.get("cert") == "low") == (ref, " " in ref)


def test_nobody_is_named_before_their_birth(tmp_path):
    assert proposed(tmp_path, "<p>For Mrs. Quill.</p>", header=sent("1750")) == [("Quill", None)]


def test_a_surname_means_the_one_who_is_named_in_full(tmp_path):
    names = NAMES + "edwin,person,Edwin Quill,,\n"
    found = proposed(tmp_path, "<p>Edwin Quill came. We thanked Mr. Quill.</p>", names)
    assert found == [("Edwin Quill", "#edwin"), ("Quill", "#edwin")]


def test_a_catalogue_dates_a_document(tmp_path):
    files = {"b/1.xml": recognised("to John Orr"), "catalogue.csv": "file,date\nb,1750\n"}
    out = annotate(tmp_path, files | {"list.xml": listing(NAMESAKES)})
    assert proposals(out / "b.xml") == [("John Orr", "#elder")]


@pytest.mark.parametrize(
    ("words", "name", "element"),
    [
        ("vendu par le sieur Jean de la Haye, marchand", "Jean de la Haye", "persName"),
        ("dem Herrn von Lenz gesagt", "von Lenz", "persName"),
        ("Der Notar kam; Herr Notar Lenz ging", "Lenz", "persName"),
        ("devant Me. Rigault notaire", "Rigault", "persName"),
        ("en la paroisse de Saint-Ouen ce jour", "Saint-Ouen", "placeName"),
    ],
)
def test_a_name_with_no_record(tmp_path, words, name, element):
    assert proposed(tmp_path, f"<p>{words}</p>") == [(name, None)]
    (made,) = elements(tmp_path / "out/a.xml")
    assert (made.xpath("local-name()"), made.get("cert")) == (element, "low")


def test_words_that_only_look_like_titles(tmp_path):
    body = "<p>I miss London. Der Herr. Dann kam der Herr Minister; il me Dit 4 m Tuch</p>"
    assert proposed(tmp_path, body) == []


def test_one_plays_cast_is_not_anothers(tmp_path):
    def play(id, name):
        cast = f"<profileDesc><particDesc>{person(id, name)}</particDesc></profileDesc>"
        return tei("<p>Here come Lysander and Perdita.</p>", header=cast)

    files = {"a.xml": play("p1", "Lysander"), "b.xml": play("p1", "Perdita")}
    out = annotate(tmp_path, files | {"c.xml": tei("<p>On Perdita.</p>")})
    assert proposals(out / "a.xml") == [("Lysander", "#p1")]
    assert proposals(out / "c.xml") == [("Perdita", "b.xml#p1")]
