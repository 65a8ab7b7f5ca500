"""One document that has both the mends of an alignment and decisions on its names."""

import shutil
from io import BytesIO
from zipfile import ZipFile

import pytest

from bifolium.ingest.rebuilding import rebuild
from edition.models import Page
from edition.review.models import Mark
from entities.decisions.models import Proposal, Step
from tests.bifolium.deciding.conftest import content, proposed, undecided
from tests.edition.review import conftest as review
from tests.edition.review.test_lines import ink
from tests.edition.review.test_publishing import geometry, in_graph, tei_zone
from tests.entities.annotating.annotating import run
from tests.entities.files import linked

NAMES = "id,kind,name\njohn,person,John\n"


@pytest.fixture(scope="module")
def aligned(tmp_path_factory):
    """With proposals in the transcription that was aligned."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(review, "JOHN", proposed("John", "#john"))
        return review.align_charter(tmp_path_factory.mktemp("charter"))


@pytest.fixture
def mender(site, aligned, editor):
    shutil.copytree(aligned, site.project, dirs_exist_ok=True)
    review.shift(site.project, 2)
    site.write("names.csv", NAMES)
    site.ingest()
    assert (undecided(), linked("charter")) == (["John"], [])
    return review.Editor(editor.client)


def mend(mender):
    mender.send("assign", mender.lines()[2], ink=ink(mender, 2))


@pytest.mark.parametrize("is_mended_first", [True, False])
def test_readers_get_both(site, editor, mender, is_mended_first):
    text, steps = content("/documents/charter.txt"), [lambda: mend(mender)]
    steps.insert(is_mended_first, lambda: editor.decide("accept", "John"))
    wrong = mender.word("John", 6).box
    for step in steps:
        step()
        in_graph(mender), content("/documents/charter.xml")
    john = mender.word("John", 6)
    assert john.box != wrong
    for again in (lambda: None, lambda: review.ingest_anew(site), rebuild):
        again()
        assert content("/documents/charter.txt") == text
        assert (in_graph(mender), mender.found("John")) == ([str(john.box)], list(john.box))
        assert f"xywh={john.box}" in content("/iiif/charter/canvas/1/mentions")
        assert tei_zone(mender, john).get("uly") == str(john.box.y)
        assert '<persName ref="#john">' in content("/documents/charter.xml")


def test_a_proposal_is_shown_with_its_mended_ink(editor, mender):
    mend(mender)
    page = editor.client.get(f"/review/_names/groups/{Proposal.objects.get().group}/")
    (row,) = page.context["rows"]
    assert [region.box for region in row.proposal.sight.regions] == [mender.word("John", 6).box]


def test_the_two_downloads_give_the_same_edition(site, editor, mender):
    mend(mender)
    editor.decide("accept", "John")
    before = [zone[:2] for zone in geometry()], in_graph(mender)
    ZipFile(BytesIO(mender.download("standoff.zip"))).extractall(site.project)
    ((name, file),) = editor.download().items()
    site.write(name, file)
    Mark.objects.all().delete(), Step.objects.all().delete()
    assert site.ingest().notices == []
    assert ([zone[:2] for zone in geometry()], in_graph(mender)) == before


def test_the_annotated_copy_of_an_alignment_has_its_tracing(site, aligned):
    run(aligned, out=site.project)
    site.ingest()
    rebuild()
    assert Page.objects.get().canvas.tracing
    assert "data-zone" in content(f"{review.LEAF}tracing.svg")
