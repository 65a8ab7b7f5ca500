import pytest
from lxml import html

from edition.search import blocks
from edition.search.pages import results
from tests.accessibility import assert_accessible
from tests.browser.waiting import next_page, wait_for_page
from tests.entities.files import all_links
from tests.sites import tei

PEOPLE = """<profileDesc><langUsage><language ident="{}"/></langUsage>
<creation><date when="{}"/></creation><particDesc><listPerson>
<person xml:id="ada"><persName>Ada Finch</persName></person>
</listPerson></particDesc></profileDesc>"""


@pytest.fixture
def letters(site):
    for name, author, language, date, body in (
        ("one", "Quill", "en", "1801-05-01", '<p>owl owl <persName ref="#ada">Ada</persName></p>'),
        ("two", "Quill", "la", "1801", "<p>owl<note>owl</note></p><fw>Owl owl</fw>"),
        ("three", "Reed", "en", "1799", "<p>owl owl owl owl</p>"),
    ):
        text = tei(body, title=name, header=PEOPLE.format(language, date))
        site.write(f"{name}.xml", text.replace("</title>", f"</title><author>{author}</author>"))
    site.ingest()


def visit(client, query):
    response = client.get(f"/search{query}")
    assert response.status_code == 200
    return html.fromstring(response.text)


def words(element):
    return " ".join(element.text_content().split())


def test_it_says_what_was_left_out_and_leads_there(letters, client):
    (scopes,) = visit(client, "?q=owl").find_class("scopes")
    expected = "7 in the text · 1 in notes · 2 in running titles and other paratext · everywhere"
    assert words(scopes) == expected
    found = [len(visit(client, link.get("href")).find_class("hit")) for link in scopes]
    assert found == [7, 1, 2, 10]


def test_each_facet_finds_as_many_hits_as_it_says(letters, client):
    links = visit(client, "?q=owl").xpath("//aside//a")
    assert [words(link) for link in links] == [
        *("three 4", "one 2", "two 1", "Reed 4", "Quill 3"),
        *("1799 4", "1801 3", "English 6", "Latin 1", "Ada Finch 2"),
    ]
    for link in links:
        narrowed = visit(client, link.get("href"))
        assert len(narrowed.find_class("hit")) == int(words(link)[-1])
        assert [chosen.get("href") for chosen in narrowed.xpath("//aside//a[@aria-current]")] == [
            "?q=owl"
        ]


def test_the_facets_follow_a_change_to_a_list_of_names(site, client):
    site.publish("<p>owl <persName ref='people.xml#ada'>Ada</persName></p>", name="named")
    site.publish("<p>owl</p>", name="plain")
    for name in ("Ada Finch", "Ada Wren"):
        person = f"<person xml:id='ada'><persName>{name}</persName></person>"
        site.write("people.xml", tei(f"<listPerson>{person}</listPerson>"))
        assert "named" not in site.ingest().replaced
        links = visit(client, "?q=owl").xpath("//div[h2='Named in the passage']//a")
        assert [words(link) for link in links] == [f"{name} 1"]


def test_the_facets_add_up_over_blocks_that_change_one_at_a_time(site, client, find, monkeypatch):
    monkeypatch.setattr(blocks, "_SIZE", 2)
    people = "".join(f"<person xml:id='{n}'><persName>{n}</persName></person>" for n in "ZMA")
    site.write("people.xml", tei(f"<listPerson>{people}</listPerson>"))

    def write(name, *pages):
        named = ("".join(f"<persName ref='people.xml#{n}'>x</persName> " for n in p) for p in pages)
        site.write(f"{name}.xml", tei("".join(f"<pb/><p>owl {each}</p>" for each in named)))

    def listed():
        site.ingest()
        links = visit(client, "?q=owl").xpath("//div[h2='Named in the passage']//a")
        return [words(link) for link in links]

    write("one", "Z", "", "ZZM")
    write("two", "")
    write("three", "M", "Z")
    assert listed() == ["Z 3", "M 2"]
    write("one", "", "AM", "A")
    assert listed() == ["A 2", "M 2", "Z 1"]
    hits = find("owl", entity="person/M", order="position")["hits"]
    assert [(hit["document"], hit["page"]) for hit in hits] == [("one", 2), ("three", 1)]


def test_an_entity_without_a_record_has_its_fullest_name(site, client, monkeypatch):
    monkeypatch.setattr(blocks, "_SIZE", 2)
    for number, name in enumerate(("Ada Finch", "Ada", "Finch", "")):
        named = f"<persName ref='https://people.invalid/ada'>{name}</persName>" * bool(name)
        site.write(f"letter{number}.xml", tei(f"<p>owl {named}</p>"))
    site.ingest()
    links = visit(client, "?q=owl").xpath("//div[h2='Named in the passage']//a")
    assert [words(link) for link in links] == ["Ada Finch 3"]


def test_a_name_on_a_last_page_without_words_counts_in_no_other_document(site, find):
    body = "<pb/><p>owl</p><pb/><p><persName ref='#ada'><gap/></persName></p>"
    site.publish(body, name="named", header=PEOPLE.format("en", 1801))
    site.publish("<p>owl</p>", name="plain")
    ((_, link),) = all_links()
    assert (link.passage, find("owl", entity=link.entity)["total"]) == (1, 0)


def test_many_years_are_counted_by_decade(site, client):
    for year in range(1790, 1805):
        site.write(f"y{year}.xml", tei("<p>owl</p>", header=PEOPLE.format("en", year)))
    site.ingest()
    links = visit(client, "?q=owl").xpath("//div[h2='Date']//a")
    assert [words(link) for link in links] == ["1790–1799 10", "1800–1809 5"]
    assert len(visit(client, links[1].get("href")).xpath("//div[h2='Date']//a")) == 1 + 5


def test_the_table_goes_by_date_and_counts_each_document(letters, client):
    table = visit(client, "?q=owl&view=table")
    headings = [words(heading) for heading in table.xpath("//tbody//th")]
    assert headings == ["three 4 hits", "two 1 hit", "one 2 hits"]
    assert [words(cell) for cell in table.xpath("//tbody/tr")[-1]] == ["", "owl", "owl", "Ada"]


def test_counts_that_are_cut_short_say_so(site, client, monkeypatch):
    monkeypatch.setattr(results, "_FACETED_EXACTLY", 2)
    site.publish(f"<div><p>{'owl ' * 50}</p></div>" * 36)
    bounded = visit(client, "?q=owl&spelling=exact")
    assert words(bounded.find_class("scopes")[0]) == "at least 1,600 in the text"
    for query in ("?q=owl&spelling=exact&count=exact", "?q=owl"):
        assert words(visit(client, query).find_class("scopes")[0]) == "1,800 in the text"


@pytest.mark.parametrize("view", ["", "table"])
def test_markup_in_a_text_or_a_query_stays_text(site, client, view):
    site.publish("<p>&lt;u&gt;owl&lt;/u&gt;</p>", title="&lt;u&gt;Title&lt;/u&gt;")
    page = visit(client, f"?q=<u>owl</u> OR owl&view={view}")
    assert "<u>Title</u>" in words(page)
    assert not page.xpath("//u")


def test_the_word_is_marked_on_its_crop_and_leads_to_its_page(tab, sample_url):
    tab.goto(f"{sample_url}/search")
    tab.get_by_label("Words to find").fill('"de Isaura"')
    with next_page(tab):
        tab.keyboard.press("Enter")
    tab.wait_for_function("() => document.querySelector('.ink img')?.naturalWidth")
    hit = tab.locator(".hit").first
    crop, mark = (hit.locator(part).bounding_box() for part in ("img", ".ink-mark"))
    # "Incipit de Isaura Syracusana": the two words are in the middle of the line.
    assert 0.15 < (mark["x"] - crop["x"]) / crop["width"] < 0.35
    assert 0.2 < mark["width"] / crop["width"] < 0.45
    hit.click()
    tab.wait_for_url("**/documents/de-isaura/pages/**")
    assert (tab.errors, tab.outside) == ([], [])


def test_a_crop_that_cannot_be_loaded_is_left_out(tab, sample_url):
    tab.route("**/iiif/images/**", lambda route: route.abort())
    tab.goto(f"{sample_url}/search?q=syracusana")
    tab.wait_for_function("() => !document.querySelector('.ink-crop')")
    assert tab.locator(".hit mark").first.is_visible()


@pytest.mark.parametrize("query", ["q=isaura&language=en", "q=isaura&view=table", "q=%22"])
def test_it_is_accessible_and_fits_a_phone(open_tab, sample_url, query):
    tab = open_tab(viewport={"width": 360, "height": 740})
    tab.goto(f"{sample_url}/search?{query}")
    wait_for_page(tab)
    assert tab.evaluate("document.documentElement.scrollWidth") == 360
    assert_accessible(tab)


def test_a_facet_of_zones_counts_a_word_in_each_type_that_it_touches(site, client):
    zones = "".join(
        f"<zone type='{kind}'><zone xml:id='{id}' type='DefaultLine'/></zone>"
        for id, kind in (("a", "TableZone"), ("b", "MainZone"))
    )
    body = "<pb facs='#p'/><p><lb facs='#a'/>owl o¬<lb facs='#b'/>wl and owl, owl</p>"
    site.publish(body, pages=f"<facsimile><surface xml:id='p'>{zones}</surface></facsimile>")
    links = visit(client, "?q=owl").xpath("//div[h2='Zone type']//a")
    assert [words(link)[-1] for link in links] == ["3", "2"]
    assert [len(visit(client, link.get("href")).find_class("hit")) for link in links] == [3, 2]
