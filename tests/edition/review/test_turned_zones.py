"""A box that is corrected on a turned image goes back into the file as the file measures."""

import pytest

from edition.models import Document, Page
from edition.review.exporting.standoff import reviewed_files
from edition.review.proofs.history import save
from edition.review.proofs.proof import Proof
from edition.source.pages import Level, descend
from tests.iiif.pages import box, surface, zone
from tests.iiif.test_turned_images import scan
from tests.sites import tei


@pytest.mark.parametrize("orientation", [5, 6, 7, 8])
def test_it_is_read_again_where_the_editor_put_it(site, orientation):
    site.write("scan.jpg", scan(orientation))
    line = zone("l", "DefaultLine", box(10, 20, 150, 30), zone("w", "word", box(10, 20, 50, 30)))
    page = surface(f'<graphic url="scan.jpg"/>{line}', size='lrx="200" lry="300"')
    body = '<pb facs="#p1"/><p><lb facs="#l"/><w facs="#w">gull</w></p>'
    site.ingest(site.write("test.xml", tei(body, pages=f"<facsimile>{page}</facsimile>")))
    proof = Proof(Page.objects.get())
    word = proof.items["w"]
    word.box, word.dragged = word.box._replace(h=word.box.h - 7), True
    save(proof, "editor")
    [content] = reviewed_files(Document.objects.get()).values()
    site.ingest(site.write("test.xml", content))
    zones = descend(Page.objects.get().zones)
    assert [zone.box for zone, _ in zones if zone.level is Level.WORD] == [word.box]
