"""Where collections come from, their order, and their slugs."""

from bifolium.ingest.rebuilding import rebuild
from bifolium.ingest.removing import remove
from tests.texts import book, corpus, group, series, text


def test_a_catalogue_nests_them_in_the_order_of_its_rows(arrange, reader):
    cells = {
        "oak": "Letters / 1851",
        "fir": "letters/1850",
        "elm": "Letters",
        "ash": "Letters/1851",
    }
    arrange(**cells, yew="Diaries / 1850; Drafts")
    assert reader.onwards("oak") == "oak ash fir elm"
    assert reader.collections("fir") == ["letters-1850", "letters"]
    assert reader.collections("yew") == ["diaries-1850", "drafts", "diaries"]
    assert reader.listed("/collections/letters/") == ["1851", "1850", "Elm"]
    assert arrange(**dict(reversed(cells.items())), yew="").replaced == ["yew"]
    rebuild()
    assert reader.onwards("ash") == "ash oak elm fir"


def test_a_new_order_alone_takes_effect(site, arrange, reader):
    arrange(ash="Trees", elm="Trees")
    site.write("catalogue.csv", "file,collection\nelm,Trees\nash,Trees")
    site.ingest()
    assert reader.onwards("elm") == "elm ash"


def test_corpora_and_groups_nest_in_the_order_of_their_file(site, reader):
    part = group("pine", "fir").replace("<group>", "<group n='Conifers'>")
    poems = book("Poems", "yew", part, group("elm", "box"))
    site.write("all.xml", corpus("Wood", "oak", corpus("Copse", "ash"), poems))
    site.ingest()
    assert reader.onwards("oak") == "oak ash yew pine fir elm box"
    assert reader.collections("fir") == ["conifers", "poems", "wood"]
    assert reader.listed("/collections/poems/") == ["yew", "Conifers", "elm", "box"]
    remove(["ash"])
    assert reader.listed("/collections/wood/") == ["Oak", "Poems"]


def test_a_series_goes_by_its_numbers(site, reader):
    for name, number in {"ash": "10", "elm": "Vol. IX", "fir": "", "oak": "2"}.items():
        scope = f"<biblScope unit='volume'>{number}</biblScope>"
        site.write(f"{name}.xml", text(name, series("Trees.", scope)))
    site.ingest()
    assert reader.onwards("oak") == "oak elm ash fir"
    assert reader.page("/").xpath("//a[@class='branch']") == []
    site.ingest(site.write("yew.xml", text("yew", series("Hedges"))))
    assert reader.page("/").xpath("//a[@class='branch']/text()") == ["Trees"]
    assert reader.collections("yew") == []


def test_a_book_stands_whole_in_a_series_and_a_catalogues_collection(site, reader):
    site.write("poems.xml", book("Poems", "ash", "elm", series=series("Trees")))
    site.write("oak.xml", text("oak", series("Trees")))
    site.write("catalogue.csv", "file,collection\npoems,Verse")
    site.ingest()
    assert reader.listed("/collections/trees/") == ["Oak", "Poems"]
    assert reader.listed("/collections/verse/") == ["Poems"]
    assert reader.page("/collections/poems/").xpath("//p[contains(@class, 'trail')]/a/text()") == [
        "Verse", "Trees",
    ]  # fmt: skip


def test_collections_of_one_title_stay_apart(site, reader):
    site.write("a.xml", corpus("Works", "ash", "elm"))
    site.write("b.xml", corpus("Works", "fir", "oak"))
    marks = {"box bay": "<idno type='ISSN'>1-1</idno>", "yew ivy": "<idno type='ISSN'>2-2</idno>"}
    for names, mark in marks.items():
        for name in names.split():
            site.write(f"{name}.xml", text(name, series("Works", mark)))
    for name, editor in {"aa": "Ann Orr", "bb": "Orr, A.", "cc": "Voe", "dd": "B. Voe"}.items():
        site.write(f"{name}.xml", text(name, series("Papers", f"<editor>{editor}</editor>")))
    site.ingest()
    pairs = ["ash elm", "fir oak", "bay box", "ivy yew", "aa bb", "cc dd"]
    assert [reader.onwards(pair.split()[0]) for pair in pairs] == pairs
    assert len(set(reader.page("/").xpath("//a[@class='branch']/text()"))) == len(pairs)


def test_the_slug_of_a_corpus_follows_its_texts(site, reader, client):
    first, second = corpus("Works", "ash", "elm"), corpus("Works", "fir", "oak")
    site.write("a.xml", first)
    site.write("b.xml", second)
    site.ingest()
    site.write("a.xml", second.replace("Works", "Poems"))
    site.write("b.xml", first)
    site.ingest()
    rebuild()
    assert (reader.collections("ash"), reader.collections("fir")) == (["works"], ["works-2"])
    remove(["ash", "elm"])
    site.ingest(site.write("c.xml", corpus("Works", "yew", "box")))
    assert reader.collections("yew") == ["works-3"]
    assert client.get("/collections/works/").status_code == 410


def test_a_renamed_collection_redirects_and_never_means_another(arrange, reader, client):
    arrange(ash="Leters", elm="Leters", oak="Drafts")
    arrange(ash="Letters", elm="Letters", oak="")
    for route in ("/collections/{}/?page=1", "/iiif/collections/{}"):
        moved = client.get(route.format("leters"))
        assert (moved.status_code, moved["Location"]) == (301, route.format("letters"))
        assert client.get(route.format("drafts")).status_code == 410
        assert client.get(route.format("never")).status_code == 404
    assert client.get("/api/search?q=tide&collection=leters").json()["total"] == 2
    arrange(ash="Drafts", elm="Letters", oak="")
    assert reader.collections("ash") == ["drafts-2"]
    arrange(ash="", elm="Letters", oak="Drafts")
    assert reader.collections("oak") == ["drafts"]


def test_a_part_that_is_dissolved_does_not_lead_to_its_whole(arrange, client):
    arrange(ash="Letters / 1850", elm="Letters / 1850")
    arrange(ash="Letters", elm="Letters")
    assert client.get("/collections/letters-1850/").status_code == 410
