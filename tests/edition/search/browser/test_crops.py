"""The ink of a hit, wherever the image is kept."""

import pytest

from tests.edition.formats.tei.apparatus.test_versions import listed
from tests.sites import SAMPLE, tei


def sources(answer):
    return answer.xpath(".//*[@class='ink-crop']//img/@src")


def surface(name, url, size=""):
    boxes = {"line": (10, 100, 1610, 180), "word": (410, 104, 610, 175)}
    zones = "".join(
        "<zone xml:id='{}-{}' type='{}' ulx='{}' uly='{}' lrx='{}' lry='{}'/>".format(
            name, kind, kind, *box
        )
        for kind, box in boxes.items()
    )
    return f"<surface xml:id='{name}' {size}><graphic url='{url}'/>{zones}</surface>"


def test_a_word_split_over_two_lines_of_atys_shows_both(site, shared, copy):
    site.ingest(shared / "corpus/segmonto-atys/bpt6k72609n.xml")
    [answer] = copy().compare([{"q": "couroux"}])
    [hit] = answer.find_class("hit")
    assert len(hit.find_class("ink-crop")) == 2


@pytest.mark.parametrize(("images", "part"), [("tiles", ",512,"), ("whole", "/full/max/")])
def test_the_copys_own_images_are_shown_through_a_frame(site, copy, images, part):
    site.ingest(SAMPLE / "isaura.xml", SAMPLE / "de-isaura.xml")
    answers = copy(images=images).compare([{"q": q, "scope": "all"} for q in ("i*", "*e", "s*")])
    assert all(any(part in url for url in sources(answer)) for answer in answers)


def test_a_copy_without_images_has_only_the_remote_ones(site, copy):
    pages = f"<facsimile>{surface('a', 'https://example.org/iiif/a/info.json')}</facsimile>"
    site.write("test.xml", tei("<p><pb facs='#a'/><lb facs='#a-line'/>Isaura</p>", pages=pages))
    site.ingest(site.project, SAMPLE / "isaura.xml")
    [answer] = copy(images="none").answers([{"q": "Isaura"}])
    assert len(answer.find_class("hit")) > 1
    assert [url.split("/")[2] for url in sources(answer)] == ["example.org"]


def test_each_kind_of_service_is_asked_as_the_server_asks_it(site, copy):
    kinds = {
        "a": ("https://example.org/iiif/2/a/info.json", ""),
        "b": ("https://example.org/iiif/2/b/info.json", "lrx='2000' lry='3000'"),
        "c": ("https://example.org/iiif/3/c/info.json", "lrx='3200' lry='3200'"),
        "d": ("https://example.org/iiif/d/full/full/0/native.jpg", "lrx='2000' lry='3000'"),
        "e": ("https://example.org/plain.jpg", "lrx='2000' lry='3000'"),
    }
    pages = "".join(surface(name, *kind) for name, kind in kinds.items())
    text = "<pb facs='#{0}'/><lb facs='#{0}-line'/>old <w facs='#{0}-word'>gate</w> "
    site.publish(
        f"<p>{''.join(map(text.format, kinds))}</p>", pages=f"<facsimile>{pages}</facsimile>"
    )
    answers = copy().compare([{"q": query} for query in ("old", "gate", '"gate old"')])
    assert [len(sources(answer)) for answer in answers] == [4, 4, 7]


def test_a_witness_and_its_variant_have_their_own_ink(site, copy):
    pages = "".join(surface(name, f"https://example.org/iiif/{name}/info.json") for name in "AB")
    breaks = "<pb edRef='#{0}' n='{0}r' facs='#{0}'/><lb edRef='#{0}' facs='#{0}-line'/>"
    entry = "<lem wit='#A' facs='#A-word'>gate</lem><rdg wit='#B' facs='#B-word'>door</rdg>"
    site.publish(
        f"<p>{''.join(map(breaks.format, 'BA'))}the <app>{entry}</app> fell</p>",
        pages=f"<facsimile>{pages}</facsimile>",
        header=listed("A", "B"),
    )
    asked = [{"version": "A"}, {"version": "B"}, {"scope": "notes"}]
    answers = copy().compare([{"q": "gate OR door", **each} for each in asked])
    assert [[url.split("/")[4] for url in sources(a)] for a in answers] == [["A"], ["B"], ["B"]]
