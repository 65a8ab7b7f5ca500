import pytest

from edition.models import Naming
from entities.records import unpack_occurrences
from tests.entities.files import person, register
from tests.entities.letters.files import ADA, BEN, description, letter, publish, visit, words
from tests.sites import tei


def head(id="a"):
    """Each action's heading and lines."""
    actions = visit(f"/documents/{id}/").xpath("//*[@class='letter-head']/dl/div")
    return [list(map(words, action)) for action in actions]


def links(id="a"):
    return visit(f"/documents/{id}/").xpath("//*[@class='letter-head']/dl//@href")


def test_it_has_senders_recipient_places_and_dates_with_their_records(site):
    sent = f'{ADA}<orgName>The Choir</orgName><settlement ref="#ely">Ely</settlement>'
    received = f'{BEN}<placeName>Hull</placeName><date when="1850-04"/>'
    publish(site, a=letter(sent, received, when="1850-03-02"))
    assert head() == [
        ["From", "Ada", "The Choir", "Ely, 2 March 1850"],
        ["To", "Ben", "Hull, April 1850"],
    ]
    assert links() == ["/entities/person/ada", "/entities/place/ely", "/entities/person/ben"]


@pytest.mark.parametrize(
    ("sent", "lines"),
    [
        ('<persName ref="#ada" cert="low">Ada</persName>', ["Ada (uncertain)"]),
        ('<persName cert="high">Ada</persName>', ["Ada"]),
        ("<persName><unclear>Ada</unclear></persName>", ["Ada (uncertain)"]),
        ('<persName evidence="conjecture">Ada</persName>', ["Ada (inferred)"]),
        ("<persName>[Ada?]</persName>", ["[Ada?] (inferred, uncertain)"]),
        ('<persName ref="#ada"/>', ["Ada Marsh"]),
        ('<persName ref="#nobody">Ada</persName><persName ref="#nobody"/>', ["Ada"]),
        ('<rs ref="#ada #ben">the cousins</rs>', ["Ada Marsh", "Ben Okoro"]),
        ("a clerk <note>or two</note>", ["a clerk"]),
        ("<persName>&lt;b&gt;Ada</persName>", ["<b>Ada"]),
        (f"{ADA}<placeName>s.l. [Ely]</placeName>", ["Ada", "s.l. [Ely] (inferred)"]),
        (f"{ADA}<placeName>Elge [Ely]</placeName>", ["Ada", "Elge [Ely]"]),
        (f'{ADA}<name ref="#ely">Ely</name><date when="1850"/>', ["Ada", "Ely, 1850"]),
        (f"{ADA}<address><street>Quay</street><name>Ely</name></address>", ["Ada", "Quay, Ely"]),
        (f'{ADA}<date when="1850" cert="medium"/>', ["Ada", "1850?"]),
        (f"{ADA}<date>2 May [1850]</date>", ["Ada", "2 May 1850 (inferred)"]),
        (f"{ADA}<date>Tuesday</date><date/>", ["Ada", "Tuesday"]),
    ],
)
def test_it_says_no_more_than_the_file(site, sent, lines):
    publish(site, a=letter(sent, ""))
    assert head() == [["From", *lines]]


def test_a_name_in_a_note_or_inside_another_is_no_sender(site):
    publish(site, a=letter(f"<persName>The clerk of {ADA}</persName><note>Or {BEN}.</note>", ""))
    assert (head(), links()) == ([["From", "The clerk of Ada"]], [])
    stored = (each for row in Naming.objects.all() for each in unpack_occurrences(row.packed))
    assert {each.capacity for each in stored} == {""}
    assert "Or Ben." in words(visit("/documents/a/").find_class("letter-head")[0])


def test_another_action_is_shown_but_makes_no_correspondent(site):
    forwarded = f'<correspAction type="forwarded">{BEN}</correspAction>'
    publish(site, a=letter(ADA, "", more=forwarded))
    assert head() == [["From", "Ada"], ["Forwarded", "Ben"]]
    assert not visit("/entities/person/ben").find_class("letters-of")


def test_the_links_follow_a_list_that_comes_and_changes_later(site):
    site.ingest(site.write("a.xml", letter('<persName ref="#ada"/>', "<name>Ben</name>")))
    assert links() == []
    for name in ("Ada Marsh", "Ada Okoro"):
        site.ingest(site.write("people.xml", register(person("ada", name))))
        assert (head()[0], links()) == (["From", name], ["/entities/person/ada"])


def test_the_texts_of_a_group_have_only_the_descriptions_tied_to_them(site):
    first = description(when="1850", attributes='xml:id="about-one"')
    stranger = '<persName ref="viaf:77">Cy</persName>'
    second = description(stranger, ADA, when="1851", attributes='corresp="#two"')
    ties = {"one": 'decls="#about-one"', "two": "", "preface": ""}
    texts = (f'<text xml:id="{i}" {t}><body><p>{i}</p></body></text>' for i, t in ties.items())
    book = tei("", header=f"<profileDesc>{first}{second}</profileDesc>")
    publish(site, book=book.replace("<body></body>", f"<group>{''.join(texts)}</group>"))
    assert head("one") == [["From", "Ada", "1850"], ["To", "Ben"]]
    assert head("two") == [["From", "Cy", "1851"], ["To", "Ada"]]
    assert words(visit(links("two")[0]).find(".//h1")) == "Cy"
    assert head("preface") == []
