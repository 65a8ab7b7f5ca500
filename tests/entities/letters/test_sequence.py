import pytest

from bifolium import folder
from edition.models import Letter
from entities.letters.sequence import have_other_address
from tests.entities.letters.files import ADA, context, letter, neighbours, publish, visit, words
from tests.sites import tei

HOME = "<idno>https://marsh.example/v2/a</idno>"


def test_letters_follow_one_another_by_date_and_then_by_id(site):
    dates = {"d": "1850", "c": "1850-03-02", "b": "1850-03-02", "a": "1851-01", "undated": ""}
    essay = tei(
        "<p/>x", header='<profileDesc><creation><date when="1850-06"/></creation></profileDesc>'
    )
    publish(site, essay=essay, **{id: letter(title=id, when=when) for id, when in dates.items()})
    assert list(map(neighbours, "dbca")) == [(None, "b"), ("d", "c"), ("b", "a"), ("c", None)]
    assert neighbours("undated") == neighbours("essay") == (None, None)
    links = visit("/documents/b/").xpath("//*[@class='letter-head']//a[@rel]")
    assert [(a.get("rel"), a.get("href"), words(a)) for a in links] == [
        ("prev", "/documents/d/", "Previous letter by date d"),
        ("next", "/documents/c/", "Next letter by date c"),
    ]


def test_the_date_of_a_book_gives_no_place_but_that_of_a_manuscript_does(site):
    book = '<bibl>Letters, <pubPlace>Hull</pubPlace> <date when="1905"/></bibl>'
    sheet = '<msDesc><history><origin><origDate when="1851"/></origin></history></msDesc>'
    publish(site, a=letter(when="1850"), printed=letter(source=book), kept=letter(source=sheet))
    assert (neighbours("printed"), neighbours("kept")) == ((None, None), ("a", None))


def test_the_order_follows_letters_that_come_and_go(site):
    publish(site, a=letter(when="1850"), c=letter(when="1852"))
    between = site.write("b.xml", letter(when="1851"))
    site.ingest(between)
    assert (neighbours("a"), neighbours("c")) == ((None, "b"), ("b", None))
    between.unlink()
    site.ingest(prune=True)
    assert (neighbours("a"), neighbours("c")) == ((None, "c"), ("a", None))


@pytest.mark.parametrize(
    ("target", "published", "found"),
    [
        ("#L7", "", True),
        ("L7", "", True),
        ("Far%20Off.xml", "", True),
        ("later/Far%20Off.xml#L7", "", True),
        ("far-off", "", True),
        ("earlier/Far%20Off.xml", "", False),
        ("lost.xml#L7", "", False),
        ("https://marsh.example/L7", HOME, True),
        ("http://www.marsh.example/letters/L7.html", HOME, True),
        ("https://marsh.example/show?id=L7", HOME, True),
        ("https://other.example/L7", HOME, False),
        ("https://marsh.example/L7", "<idno>https://doi.org/10.1/a</idno>", True),
        ("https://hdl.handle.net/1/far", HOME, True),
        ("https://other.example/12", "", False),
        ("https://marsh.example/12", HOME, "12"),
        ("a.xml", "", False),
    ],
)
def test_what_a_pointer_leads_to(site, target, published, found):
    handle = "<idno>http://hdl.handle.net/1/far</idno>"
    site.write("later/Far Off.xml", letter(id="L7", when="1840", published=handle))
    site.write("12.xml", letter(when="1851"))
    publish(site, a=letter(when="1850", published=published, more=context(next=target)))
    assert neighbours("a") == (None, {True: "far-off", False: None}.get(found, found))


def test_of_two_letters_with_one_id_only_a_near_one_is_taken(site):
    site.write("x/one.xml", letter(id="L", title="One"))
    site.write("y/two.xml", letter(id="L", title="Two"))
    site.write("y/near.xml", letter(title="Near", more=context(next="#L")))
    publish(site, far=letter(more=context(next="#L")))
    assert (neighbours("near"), neighbours("far")) == ((None, "two"), (None, None))


def test_a_web_address_follows_the_sites_own(site, monkeypatch):
    monkeypatch.setattr(folder, "is_up_to_date", lambda: True)
    with folder.opened(print):
        publish(site, a=letter(more=context(next="https://letters.example/7")), **{"7": letter()})
    for base_url, found in (("https://letters.example", True), ("https://other.example", False)):
        site.configure(base_url=base_url)
        with folder.opened(print):
            sides = [each.neighbours for each in Letter.objects.order_by("pk")]
        linked = [[n.document for n in (*each.previous, *each.next)] for each in sides]
        assert linked == ([["a"], ["7"]] if found else [[], [""]])


def test_a_server_waits_for_the_lock_over_its_address_only_where_a_letter_has_a_pointer(site):
    publish(site, a=letter())
    site.configure(base_url="https://letters.example")
    assert not have_other_address()
    site.ingest(site.write("7.xml", letter(more=context(next="https://letters.example/a"))))
    assert not have_other_address()
    site.configure(base_url="")
    assert have_other_address()


def test_a_neighbour_that_is_lacking_is_named_until_it_comes(site):
    link = '<ref type="series" subtype="previous_letter" target="b.xml">Ben to Ada</ref>'
    more = f"<correspContext>{link}</correspContext>"
    publish(site, a=letter(when="1850", more=more), other=letter(when="1849"))
    (nav,) = visit("/documents/a/").xpath("//*[@class='letter-head']/nav")
    assert words(nav) == "Previous letter Ben to Ada (not found in this edition)"
    assert (nav.xpath(".//a"), neighbours("a")) == ([], (None, None))
    site.ingest(site.write("b.xml", letter(ADA)))
    assert (neighbours("a"), neighbours("b")) == (("b", None), (None, "a"))


def test_a_chain_that_names_only_one_side_can_be_followed_both_ways(site):
    a, b = (letter(when=when, more=context(next=id)) for when, id in (("1853", "b"), ("1850", "c")))
    publish(site, a=a, b=b, between=letter(when="1851"), c=letter(when="1854"))
    assert list(map(neighbours, "abc")) == [(None, "b"), ("a", "c"), ("b", None)]


def test_humboldts_letters(site, shared):
    site.ingest(shared / "editions/letters-humboldt")
    assert neighbours("h0015058") == ("h0015341", "h0002239")
    assert neighbours("h0002239") == ("h0015058", "h0015341")
    # The letter of 1813 calls this one of 1844 its previous one, which gives it no next.
    assert neighbours("h0015341") == ("h0002239", None)
    head = words(visit("/documents/h0015058/").find_class("letter-head")[0])
    assert head.startswith("From Humboldt, Alexander von (1769–1859) Paris, 27 April 1813 To Kunth")
