"""A site of 1.0 keeps its addresses, though this release reads some names in another way."""

from importlib import import_module

from django.apps import apps
from msgspec import msgpack

from bifolium.ingest.rebuilding import rebuild
from bifolium.ingest.removing import remove
from entities.models import Address, Entity, Listing
from tests.entities.files import cast
from tests.entities.identity.lists import answer, answers, ingest_list, record
from tests.sites import tei


def upgrade():
    """From the rows that 1.0 kept."""
    Address.objects.exclude(document="").delete()
    Address.objects.update(profile=b"", position=None, is_gone=False, gone_on=None)
    import_module("entities.migrations.0002_lasting_addresses").note_addresses(apps, None)
    rebuild()


def test_every_address_stays_and_is_known_by_its_content_afterwards(site):
    namesakes = [record("", "Johann Berg", born) for born in (1800, 1750)]
    site.write("one.xml", tei("<p>One</p>", header=cast(*namesakes)))
    ingest_list(site, record("anna", "Anna Berg"), name="removed")
    remove(["removed"])
    (site.project / "removed.xml").unlink()
    ingest_list(site, *namesakes)
    upgrade()
    site.write("one.xml", tei("<p>One</p>", header=cast(*namesakes[::-1])))
    ingest_list(site, *namesakes[::-1])
    assert answers("johann-berg", "one/johann-berg", "anna") == [*["Johann Berg 1800"] * 2, 410]
    ingest_list(site, record("anna", "Anna Berg"), name="again")
    assert answer("anna") == "Anna Berg"


def test_an_id_that_was_made_from_another_reading_of_the_name_stays(site):
    noted = record("", "Ada <note>the elder</note>", 1750)
    ingest_list(site, noted, record("", "Ada", 1800))
    listing = msgpack.decode(Listing.objects.get().packed)
    for packed, (id, label) in zip(
        listing[0], [("ada-the-elder", "Ada the elder"), ("ada", "Ada")], strict=True
    ):
        old, new = f"person/{packed[1]}", f"person/{id}"
        Address.objects.filter(path=old).update(path=new, record=id, label=label)
        Entity.objects.filter(path=old).update(path=new)
        packed[1] = id
    Listing.objects.update(packed=msgpack.encode(listing))
    upgrade()
    assert answers("ada-the-elder", "ada") == ["Ada 1750", "Ada 1800"]
