from bifolium.ingest.rebuilding import rebuild
from edition.models import Document, Passage
from edition.storage import packing


def test_the_version_does_not_depend_on_how_it_is_compressed(site, monkeypatch):
    site.publish("<pb/><p>The same words.</p>")
    version, content = Document.objects.get().version, Passage.objects.get().content
    # What is not compressed is read as it is.
    monkeypatch.setattr(packing, "compressed", bytes)
    rebuild()
    assert (Document.objects.get().version, Passage.objects.get().content) == (version, content)
