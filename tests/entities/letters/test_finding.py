import pytest

from edition.letters import filters
from tests.entities.letters.files import ADA, BEN, letter, publish, visit, words
from tests.sites import tei


@pytest.fixture
def letters(site):
    publish(
        site,
        late=letter(title="Late", when="1852"),
        early=letter('<rs ref="#ada" cert="low">A. M.</rs>', title="Early", when="1850"),
        reply=letter(BEN, ADA, title="Reply", when="1851"),
        bill=letter(ADA, "<name>Émile &amp; Son</name>", title="Bill"),
        essay=tei(f"<p>On {ADA}</p>", title="Essay"),
    )


@pytest.mark.parametrize(
    ("query", "titles"),
    [
        ("correspondent=person/ada", ["Bill", "Early", "Late", "Reply"]),
        ("correspondent=Ben Okoro&from=1851", ["Late", "Reply"]),
        ("correspondent=Émile %26 Son", ["Bill"]),
        ("sender=person/ada&recipient=person/ben&sort=-date", ["Late", "Early"]),
        ("recipient=person/ada", ["Reply"]),
        ("correspondent=person/nobody", []),
    ],
)
def test_the_library_is_narrowed_to_a_correspondent(letters, query, titles):
    assert list(map(words, visit(f"/?{query}").xpath("//main//li//h2"))) == titles


def test_the_filter_offers_each_once_and_keeps_one_that_it_does_not_offer(letters, monkeypatch):
    def options(query):
        found = visit(f"/?{query}").xpath("//select[@name='correspondent']/option")
        return [(words(option), "selected" in option.attrib) for option in found[1:]]

    assert options("correspondent=person/ben") == [
        ("Ada Marsh", False),
        ("Ben Okoro", True),
        ("Émile & Son", False),
    ]
    monkeypatch.setattr(filters, "_MOST_OFFERED", 1)
    assert options("correspondent=person/ben") == [("Ben Okoro", True), ("Ada Marsh", False)]


def test_a_library_without_letters_has_no_such_filter(site):
    site.publish("<p>Low water</p>")
    assert not visit("/?sort=date").xpath("//select[@name='correspondent']")


def test_a_persons_page_lists_the_letters_sent_and_received(letters):
    sent, received = visit("/entities/person/ada").find_class("letters-of")
    lines = ["3 letters sent", "Early (uncertain) 1850", "Late 1852", "Bill undated"]
    assert list(map(words, sent.iter("h2", "li"))) == lines
    assert list(map(words, received.iter("h2", "li"))) == ["1 letter received", "Reply 1851"]
    library = visit(sent.xpath("p/a/@href")[0])
    assert "3 documents · Letters from Ada Marsh" in words(library.find_class("tally")[0])
    assert library.xpath("//input[@name='sender']/@value") == ["person/ada"]
