"""Records that `@sameAs` makes one."""

from bifolium.ingest.rebuilding import rebuild
from entities.models import Entity
from tests.entities.files import cast, linked, naming
from tests.entities.identity.lists import answer, answers, ingest_list, kinds, record
from tests.sites import tei

GND = '<idno type="gnd">118540238</idno>'
JB, HANS = record("jb", "Johann Berg"), record("hans", "Hans Berg", 1800, GND)
STUB = record("hans", "", same_as="#jb")


def counts():
    return dict(Entity.objects.values_list("path", "mention_count"))


def test_a_merge_gives_one_entry_with_all_mentions_and_can_be_undone(site, outcomes):
    site.write("test.xml", tei(naming("#jb", "#hans", "#jb #hans")))
    ingest_list(site, JB, HANS)
    assert kinds(ingest_list(site, JB, STUB)) == set()
    assert outcomes[-1].addresses == [("/entities/person/hans", "Hans Berg", "/entities/person/jb")]
    site.publish(naming("persons.xml#hans"), "later")
    for _ in range(2):
        assert (answer("hans"), counts()) == ("→ jb", {"person/jb": 4})
        rebuild()
    assert kinds(ingest_list(site, JB, HANS)) == set()
    assert (answer("hans"), counts()) == ("Hans Berg 1800", {"person/jb": 2, "person/hans": 3})


def test_what_a_merged_record_says_and_what_is_said_of_it_goes_to_the_survivor(site):
    relation = '<relation name="father" active="#hans" passive="#eva"/>'
    merged = record("hans", "Hans Berg", 1800, GND, same_as="#jb")
    records = record("jb", "Johann Berg", more=GND), merged, record("eva", "Eva"), relation
    assert kinds(ingest_list(site, *records)) == set()
    eva, jb = (entity.record for entity in Entity.objects.order_by("path"))
    assert [name.text for name in jb.variants] == ["Hans Berg"]
    assert [(f.name, f.targets) for f in jb.facts] == [("birth", []), ("father", ["person/eva"])]
    assert [fact.targets for fact in eva.facts] == [["person/jb"]]


def test_the_survivor_keeps_its_address_though_it_is_given_the_others_content(site):
    ingest_list(site, JB, HANS)
    ingest_list(site, record("jb", "Hans Berg", 1800, GND), STUB)
    assert answers("jb", "hans") == ["Hans Berg 1800", "→ jb"]


def test_a_merged_record_may_then_be_deleted(site):
    for records in ([JB, HANS], [JB, STUB], [JB]):
        ingest_list(site, *records)
    assert answer("hans") == "→ jb"
    ingest_list(site, JB, HANS)
    assert answer("hans") == "Hans Berg 1800"


def test_a_deleted_duplicate_leads_to_the_record_that_has_its_identifier(site, outcomes):
    ingest_list(site, HANS, JB)
    ingest_list(site, record("jb", "Johann Berg", 1800, f"<persName>Hans Berg</persName>{GND}"))
    assert answers("jb", "hans") == ["Johann Berg 1800", "→ jb"]
    assert outcomes[-1].lists[0][2:5] == ([], ["jb"], ["hans"])


def test_chains_and_cycles(site):
    pointing = {"a": "#b", "b": "#c", "c": "", "x": "#z", "z": "#y", "y": "#z", "me": "#me"}
    ingest_list(site, *(record(id, f"Name {id}", same_as=to) for id, to in pointing.items()))
    assert answers(*pointing) == ["→ c", "→ c", "Name c", "→ y", "→ y", "Name y", "Name me"]


def test_nothing_is_merged_by_a_name_a_dangling_pointer_or_another_kind(site):
    site.publish('<listPlace><place xml:id="ely"/></listPlace>', "places")
    namesake = '<person xml:id="son"><persName sameAs="#jb">Johann Berg</persName></person>'
    others = record("a", "A", same_as="#nobody"), record("b", "B", same_as="#ely")
    assert kinds(ingest_list(site, JB, namesake, *others)) == {"dangling-mention"}
    assert answers("son", "a", "b") == ["Johann Berg", "A", "B"]


def test_a_chain_through_documents_to_a_list_follows_each_of_its_links(site):
    site.publish(naming("one.xml#a", "#b"))
    site.publish(naming("#a"), "one", header=cast(record("a", "A", same_as="two.xml#b")))
    site.publish("<p>Two</p>", "two", header=cast(record("b", "B")))
    assert (answer("one/a"), counts()) == ("→ two/b", {"person/two/b": 3})
    ingest_list(site, JB)
    site.publish("<p>Two</p>", "two", header=cast(record("b", "B", same_as="#jb")))
    assert (answers("one/a", "two/b"), counts()) == (["→ jb", "→ jb"], {"person/jb": 3})
    site.publish(naming("#a"), "later")
    assert linked("later") == ["person/jb"]
    site.publish(naming("#a"), "one", header=cast(record("a", "A")))
    assert (answer("one/a"), counts()) == ("A", {"person/one/a": 3, "person/jb": 1})


def test_two_records_of_one_header_are_pooled(site):
    site.publish(naming("#hans", "#jb"), header=cast(JB, record("hans", "H", 1800, same_as="#jb")))
    assert answers("test/hans", "test/jb") == ["→ test/jb", "Johann Berg 1800"]
    assert counts() == {"person/test/jb": 2}
