"""A real newspaper."""

from collections import Counter

from django.urls import reverse

from edition.models import Document
from edition.source.pages import descend


def test_the_statesman(site, shared, client):
    report = site.ingest(shared / "editions/newspaper-bl")
    assert {notice.concern.kind for notice in report.notices} == {"image-not-found"}
    paper = Document.objects.get()
    url = paper.get_absolute_url()
    assert Counter(unit.kind for unit in paper.units.all()) == {"article": 26, "advertisement": 1}
    assert "ref=art0002" in client.get(f"{url}at/", {"ref": "COAL DUTIES."})["Location"]
    assert "ref=art0002" in client.get(f"{url}at/", {"ref": "Coal duties"})["Location"]
    assert client.get(f"{url}at/art0002", follow=True).status_code == 200

    def text(ref):
        return " ".join(client.get(f"{url[:-1]}.txt", {"ref": ref}).text.split())

    assert text("art0002").startswith("COAL DUTIES. ")
    assert "IN COUNCIL" not in text("art0002")
    assert " proposed was necessary. " in text("art0010"), "from page 2 to page 3"
    assert "NAVY ESTIMATES." not in text("art0010")

    ranges = client.get(reverse("iiif:manifest", args=[paper.id])).json()["structures"]
    canvases = [[item["id"][-1] for item in each["items"]] for each in ranges]
    assert (len(ranges), ranges[1]["label"]) == (27, {"none": ["COAL DUTIES."]})
    assert (canvases[6], canvases[9], canvases[26]) == (["1"], ["2", "3"], ["1"])

    pages = list(paper.pages.order_by("number"))
    assert [page.key[-1] for page in pages] == list("1234")
    placed = {span.zone for row in paper.passages.all() for span in row.content.spans}
    words = [[z.id for z, _ in descend(page.zones) if z.level == "word"] for page in pages]
    assert [len(placed.intersection(ids)) for ids in words] == [5140, 6362, 5010, 5580]
    shown = client.get(pages[1].get_absolute_url()).text
    assert all(word in shown for word in ("RARING", "SUPPLY.", "ESTIMATES."))
    assert "GOULBURN" not in shown
    hit = client.get("/api/search", {"q": "RISIDINCI"}).json()["hits"][0]
    (region,) = hit["regions"]
    assert (region["page"], region["xywh"]) == (3, [299, 3317, 169, 20])
