"""Which record a pointer means, and which URI a record has, as files come, change and go."""

import pytest

from bifolium.ingest.rebuilding import rebuild
from bifolium.ingest.removing import remove
from entities.models import Entity
from tests.entities.files import XINCLUDE, cast, dump, linked, naming, person, register, warnings
from tests.sites import tei

ADA, BEN = person("p1", "Ada"), person("p1", "Ben")


def labels():
    return dict(Entity.objects.values_list("path", "label"))


def test_a_documents_own_record_comes_first_and_is_not_shared(site):
    site.write("list.xml", register(person("p1", "Cy")))
    site.write("one.xml", tei(naming("#p1", "list.xml#p1"), header=cast(ADA)))
    site.write("two.xml", tei(naming("#p1", "one.xml#p1"), header=cast(BEN)))
    site.write("three.xml", tei(naming("p1")))
    site.ingest()
    assert linked("one") == ["person/one/p1", "person/p1"]
    assert linked("two") == ["person/two/p1", "person/one/p1"]
    assert linked("three") == ["person/p1"]


def test_the_order_of_the_files_makes_no_difference_to_the_graph(site):
    born = '<birth><placeName ref="#ely"/></birth>'
    files = [
        site.write("persons.xml", register(person("a", "Ada", born))),
        site.write("places.xml", tei('<listPlace><place xml:id="ely"/></listPlace>')),
        site.write("test.xml", tei(naming("#a", "#ely"))),
    ]
    graphs = set()
    for order in (files, files[::-1]):
        for file in order:
            site.ingest(file)
        assert linked() == ["person/a", "place/ely"]
        graphs.add(frozenset(dump()))
        remove(["persons", "places", "test"])
    assert len(graphs) == 1


def test_a_pointer_into_another_document_follows_that_document(site):
    site.publish(naming("other.xml#p1"))
    site.publish("<p>Text.</p>", "other", header=cast(ADA))
    assert linked() == ["person/other/p1"]
    remove(["other"])
    assert linked() == []


def test_a_dangling_pointer_is_reported_with_the_nearest_id_and_never_guessed(site):
    site.write("list.xml", register(person("Taquinia", "T"), person("Rome", "R")))
    letter = site.write("test.xml", tei(naming("#Tarquinia", "#rome", "#Oslo")))
    expected = ["#Tarquinia: did you mean Taquinia?", "#rome: did you mean Rome?", "#Oslo"]
    first, again = site.ingest(), site.ingest()
    assert warnings(first, "dangling-mention") == warnings(again, "dangling-mention") == expected
    assert {(notice.file, notice.line) for notice in first.notices} == {(letter, 4)}
    assert linked() == []


def test_a_list_that_is_added_to_a_folder_cures_its_warnings(site):
    site.write("test.xml", tei(naming("#p1")))
    assert warnings(site.ingest(), "dangling-mention") == ["#p1"]
    site.write("list.xml", register(ADA))
    assert warnings(site.ingest(), "dangling-mention") == []


def test_mentions_follow_a_list_that_changes_or_goes(site):
    site.publish(naming("#p1"))
    site.ingest(site.write("list.xml", register(ADA)))
    site.ingest(site.write("list.xml", register(person("p1", "Ada Marsh"))))
    entity = Entity.objects.get()
    assert (entity.path, entity.label, entity.mention_count) == ("person/p1", "Ada Marsh", 1)
    report = site.ingest(site.write("list.xml", register(person("p2", "Ben"))))
    assert (linked(), len(warnings(report, "dangling-mention"))) == ([], 1)
    remove(["list"])
    assert labels() == {}


def test_a_list_that_many_include_or_copy_gives_each_entity_once(site):
    site.write("cast.xml", f"<listPerson>{ADA}</listPerson>")
    site.write("copy.xml", register(ADA))
    header = f'<profileDesc><include {XINCLUDE} href="cast.xml"/></profileDesc>'
    for name in ("one", "two"):
        site.write(f"{name}.xml", tei(naming("#p1"), title=name, header=header))
    site.ingest()
    assert list(Entity.objects.values_list("path", "mention_count")) == [("person/p1", 2)]
    remove(["one", "copy"])
    assert list(Entity.objects.values_list("path", "mention_count")) == [("person/p1", 1)]


@pytest.mark.parametrize(
    "other", [BEN, person("p1", "Ada", '<birth when="1900"/>')], ids=["name", "birth"]
)
def test_two_lists_that_give_one_id_to_different_records_are_not_merged(site, other):
    site.ingest(site.write("z.xml", register(person("p1", "Ada", '<birth when="1800"/>'))))
    assert warnings(site.ingest(site.write("a.xml", register(other))), "record-id-taken")
    report = site.publish(naming("#p1", "z.xml#p1", "a.xml#p1"))
    assert linked() == ["person/p1", "person/p1-2"]
    assert warnings(report, "ambiguous-mention") == ["#p1: person/p1, person/p1-2"]


def test_each_project_on_a_site_uses_the_list_in_its_own_folder(site):
    for folder, record in (("a", ADA), ("b", BEN)):
        site.write(f"{folder}/lists/persons.xml", register(record))
        site.write(f"{folder}/{folder}.xml", tei(naming("#p1", "lists/persons.xml#p1")))
    site.ingest()
    assert [labels()[path] for path in linked("a") + linked("b")] == ["Ada", "Ada", "Ben", "Ben"]


def test_a_uri_never_moves_and_never_comes_to_mean_another(site):
    site.ingest(site.write("z.xml", register(ADA)))
    site.ingest(site.write("a.xml", register(BEN)))
    remove(["z"])
    rebuild()
    site.ingest(site.write("m.xml", register(person("p1", "Cy"))))
    assert labels() == {"person/p1-2": "Ben", "person/p1-3": "Cy"}
    site.ingest(site.write("renamed.xml", register(ADA)))
    assert labels()["person/p1"] == "Ada"


def test_a_dry_run_reports_and_stores_nothing(site):
    site.write("list.xml", register(ADA))
    site.write("test.xml", tei(naming("#p11")))
    report = site.ingest(dry_run=True)
    assert (warnings(report, "dangling-mention"), labels()) == (["#p11: did you mean p1?"], {})


def test_pointers_in_an_excerpt_heed_the_base_that_it_has_in_its_file(site):
    divisions = (
        f'<div xml:base="http://viaf.org/viaf/"><div xml:id="a">{naming("4795364")}</div></div>'
        f'<div xml:id="b">{naming("mistyped")}</div>'
    )
    source = tei(divisions).replace("<TEI ", '<TEI xml:base="https://example.org/parts.xml" ')
    site.write("parts.inc", source)
    site.publish("".join(f'<include {XINCLUDE} href="parts.inc" xpointer="{id}"/>' for id in "ab"))
    assert linked() == ["person/viaf:4795364"]
