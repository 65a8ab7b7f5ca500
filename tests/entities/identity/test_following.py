"""An address follows its record, and never comes to mean another."""

import shlex
from datetime import date

import pytest

from bifolium.ingest.rebuilding import rebuild
from bifolium.ingest.removing import remove
from entities.identity import evidence
from entities.models import Entity
from tests.entities.files import cast, linked, naming, register, warnings
from tests.entities.identity.lists import answer, answers, ingest_list, kinds, record
from tests.sites import tei

ANNA, KARL = record("anna", "Anna Berg", 1801), record("karl", "Karl Lind", 1790)
GND = '<idno type="gnd">118540238</idno>'


@pytest.mark.parametrize("is_shared", [True, False], ids=["list", "header"])
@pytest.mark.parametrize("born", [1800, None])
def test_a_namesake_above_takes_nothing(site, is_shared, born):
    first, above = record("", "Johann Berg", born), record("", "Johann Berg", 1750)
    for records in ([first], [above, first]):
        site.write(
            "a.xml", register(*records) if is_shared else tei("<p>A</p>", header=cast(*records))
        )
        assert kinds(site.ingest()) == set()
    folder = "" if is_shared else "a/"
    for _ in range(2):
        assert answer(f"{folder}johann-berg") == f"Johann Berg {born or ''}".strip()
        assert answer(f"{folder}johann-berg-2") == "Johann Berg 1750"
        rebuild()


def test_a_namesake_above_one_who_is_corrected_meanwhile(site):
    ingest_list(site, record("", "Johann Berg", 1800))
    ingest_list(site, record("", "Johann Berg", 1750), record("", "Johann Bergh", 1800))
    assert answers("johann-berg", "johann-berg-2") == ["Johann Bergh 1800", "Johann Berg 1750"]


@pytest.mark.parametrize(
    ("name", "more"),
    [("Anna Bergh", ""), ("Berg, Anna", ""), ("Anna von Berg", ""), ("Countess Lind", GND)],
)
def test_a_new_id_with_a_corrected_name_redirects(site, name, more):
    ingest_list(site, record("anna", "Anna Berg", more=more))
    assert kinds(ingest_list(site, record("p7", name, more=more))) == set()
    assert answers("anna", "p7") == ["→ p7", name]
    ingest_list(site, record("anna", name, more=more))
    assert answers("anna", "p7") == [name, "→ anna"]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (("Anna Berg", 1800), ("Karl Berg", 1800)),
        (("Johann Berg", 1800), ("Johann Berg", 1750)),
        (("Friedrich II",), ("Friedrich III",)),
        (("Jan Berg", None, "<note>A smith</note>"), ("Jan Berg", None, "<note>The priest</note>")),
    ],
    ids=["twin", "namesake", "successor", "trade"],
)
def test_one_who_comes_as_another_goes_is_not_taken_for_that_one(site, old, new):
    ingest_list(site, record("p1", *old))
    ingest_list(site, record("p2", *new))
    assert answer("p1") == 410


def test_swapped_ids_leave_each_address_its_person_and_each_mention_its_record(site):
    site.write("test.xml", tei(naming("#p1")))
    ingest_list(site, record("p1", "Anna Berg"), record("p2", "Karl Lind"))
    assert kinds(ingest_list(site, record("p2", "Anna Bergh"), record("p1", "Karl Lind"))) == set()
    assert (answers("p1", "p2"), linked()) == (["Anna Bergh", "Karl Lind"], ["person/p2"])


def test_in_a_renumbered_list_an_id_tells_nothing(site):
    ingest_list(site, record("p1", "Anna Berg"), record("p2", "Karl Lind"))
    report = ingest_list(site, record("p1", "Karl Lind"), record("p2", "Olga Roth"))
    assert answers("p1", "p2", "p2-2") == [410, "Karl Lind", "Olga Roth"]
    assert warnings(report, "record-id-reused") == [
        "p2 is /entities/person/p2-2, since /entities/person/p2 belongs to “Karl Lind”"
    ]
    assert kinds(site.ingest()) == set()


def test_an_id_that_is_all_that_stays_is_a_warning_and_its_advice_works(site):
    ingest_list(site, ANNA)
    site.write("persons.xml", register(record("anna", "Olga Roth", 1850)))
    assert not site.ingest(strict=True).stored
    assert warnings(site.ingest(), "record-replaced") == [
        "anna was “Anna Berg” and is now “Olga Roth”, at /entities/person/anna"
    ]
    assert kinds(site.ingest()) == set()
    rebuild()
    assert kinds(ingest_list(site, ANNA, record("olga", "Olga Roth", 1850))) == set()
    assert answers("anna", "olga") == ["Anna Berg 1801", "Olga Roth 1850"]


@pytest.mark.parametrize(
    "corrected",
    [("Anna Lind", 1801), ("Anna Berg", 1810), ("Anna Berg",), ("A. Berg", 1801, GND)],
)
def test_a_correction_is_no_warning(site, corrected):
    ingest_list(site, ANNA)
    assert kinds(ingest_list(site, record("anna", *corrected))) == set()
    assert Entity.objects.get().path == "person/anna"


def test_a_record_that_becomes_another_kind_redirects(site, client):
    ingest_list(site, record("guild", "The Guild"))
    site.publish(
        '<listOrg><org xml:id="guild"><orgName>The Guild</orgName></org></listOrg>', "persons"
    )
    assert client.get("/entities/person/guild")["Location"] == "/entities/org/guild"


def test_a_list_that_is_split_keeps_its_addresses(site):
    ingest_list(site, ANNA, KARL)
    site.write("women.xml", register(record("anna", "Anna Bergh", 1801)))
    assert kinds(ingest_list(site, KARL)) == set()
    assert answers("anna", "karl") == ["Anna Bergh 1801", "Karl Lind 1790"]


@pytest.mark.parametrize("name", ["Anna Bergh", "Anna Lind"])
def test_a_renamed_list_with_a_corrected_name_keeps_its_address(site, outcomes, name):
    ingest_list(site, record("anna", "Anna Berg"))
    ingest_list(site, KARL, name="other")
    (site.project / "persons.xml").unlink()
    assert "record-id-taken" not in kinds(
        ingest_list(site, record("anna", name), name="listperson")
    )
    assert answers("anna", "anna-2") == [name, 404]
    ((listed, _, *ids, former),) = outcomes[-1].lists
    assert (listed, ids) == ("listperson", [[], ["anna"], []])
    assert former == str(site.project / "persons.xml")


@pytest.mark.parametrize("new", ["listperson", "new/persons"])
def test_the_commands_of_the_advice_give_an_id_back(site, new):
    ingest_list(site, ANNA)
    report = ingest_list(site, record("anna", "Anna Bergh", 1801), name=new)
    assert answer("anna-2") == "Anna Bergh 1801"
    (advice,) = warnings(report, "record-id-taken")
    (site.project / "persons.xml").unlink()
    for _, command, argument in map(shlex.split, advice.split("`")[1::2]):
        remove([argument]) if command == "remove" else site.ingest(site.project / argument)
    assert answers("anna", "anna-2") == ["Anna Bergh 1801", "→ anna"]
    assert kinds(site.ingest()) == set()


def test_a_record_that_was_not_known_again_can_be_joined_to_its_old_address(site):
    ingest_list(site, ANNA)
    ingest_list(site, KARL)
    married = record("anna", "Countess Thun", 1801)
    assert kinds(ingest_list(site, married)) == {"record-id-reused"}
    earlier = record("anna", "Anna Berg", 1801, same_as="#thun")
    assert kinds(ingest_list(site, earlier, record("thun", "Countess Thun", 1801))) == set()
    assert answers("anna", "anna-2") == ["→ thun", "→ thun"]
    ingest_list(site, record("thun", "Countess Thun", 1801))
    assert answer("anna") == "→ thun"


@pytest.mark.parametrize("order", ["at once", "list first", "headers first"])
def test_records_move_from_headers_to_a_list_and_back(site, order):
    def headers(*records):
        for name in ("one", "two"):
            site.write(f"{name}.xml", tei(naming("#anna"), title=name, header=cast(*records)))

    headers(ANNA)
    site.ingest()
    if order == "list first":
        ingest_list(site, ANNA)
    headers()
    if order == "headers first":
        site.ingest()
    ingest_list(site, ANNA)
    assert answers("one/anna", "two/anna") == ["→ anna", "→ anna"]
    headers(ANNA)
    ingest_list(site, KARL)
    assert answers("one/anna", "two/anna") == ["Anna Berg 1801"] * 2
    assert answer("anna") in ("→ one/anna", "→ two/anna")


def test_one_plays_messenger_is_not_anothers(site):
    site.write("one.xml", tei("<p>One</p>", header=cast(record("m", "Messenger"))))
    site.ingest()
    site.write("one.xml", tei("<p>One</p>"))
    site.write("two.xml", tei("<p>Two</p>", header=cast(record("m", "Messenger"))))
    site.ingest()
    assert answer("one/m") == 410


def test_a_stale_copy_does_not_take_the_address_of_a_corrected_record(site):
    ingest_list(site, ANNA)
    ingest_list(site, ANNA, name="copy")
    ingest_list(site, record("anna", "Anna Bergh", 1801))
    assert answer("anna") == "Anna Bergh 1801"


def test_what_was_removed_is_gone_with_its_name_and_day_until_it_returns(site, client):
    letter = site.write("one.xml", tei("<p>One</p>", header=cast(KARL)))
    ingest_list(site, ANNA)
    remove(["persons", "one"])
    rebuild()
    for id, name in (("anna", "Anna Berg"), ("one/karl", "Karl Lind")):
        response = client.get(f"/entities/person/{id}")
        assert response.status_code == 410
        assert f"“{name}” was removed from this edition on {date.today()}" in response.text
    (site.project / "persons.xml").unlink()
    ingest_list(site, record("anna", "Anna Bergh", 1801), name="again")
    site.ingest(letter)
    assert answers("anna", "one/karl", "nobody") == ["Anna Bergh 1801", "Karl Lind 1790", 404]


def test_an_entity_without_a_record_is_gone_with_its_last_mention(site, outcomes):
    site.publish(naming("viaf:123"))
    site.publish("<p>Nobody.</p>")
    assert outcomes[-1].addresses == [("/entities/person/viaf:123", "Someone", None)]
    assert answer("viaf:123") == 410
    site.publish(naming("viaf:123"))
    assert answer("viaf:123") == "Someone"


@pytest.mark.parametrize("query", ["", "?page=2", "?format=ttl", "?format=json&x=%C3%A4"])
@pytest.mark.parametrize("accept", ["text/html", "application/rdf+xml"])
def test_a_redirect_keeps_the_query_and_can_be_undone(site, client, query, accept):
    ingest_list(site, ANNA)
    ingest_list(site, record("änne", "Anna Berg", 1801))
    response = client.get(f"/entities/person/anna{query}", HTTP_ACCEPT=accept)
    assert (response.status_code, response["Cache-Control"]) == (301, "no-cache")
    assert response["Location"] == f"/entities/person/%C3%A4nne{query}"
    assert response["Access-Control-Allow-Origin"] == "*"


def test_the_report_has_what_changed_in_each_list_and_each_address(site, outcomes):
    ingest_list(site, ANNA, KARL, record("p1", "Olga Roth"), record("ida", "Ida Moor"))
    file = str(site.project / "persons.xml")
    assert outcomes[-1].lists == [("persons", file, ["anna", "ida", "karl", "p1"], [], [], "")]
    corrected, renamed = record("anna", "Anna Berg", 1802), record("olga", "Olga Roth")
    ingest_list(site, record("uwe", "Uwe Falk"), record("ida", "Ida Moor"), corrected, renamed)
    assert outcomes[-1].lists == [("persons", file, ["uwe"], ["anna", "olga"], ["karl"], "")]
    assert outcomes[-1].addresses == [
        ("/entities/person/karl", "Karl Lind", None),
        ("/entities/person/p1", "Olga Roth", "/entities/person/olga"),
    ]
    rebuild()
    assert outcomes[-1][1:] == ([], [])


def test_a_common_forename_and_a_common_year_find_a_record_together(site):
    persons = list(
        enumerate(
            (f"{2 * letter}ra", year)
            for letter in "abcdefghklmnopqrstuwyz"
            for year in range(1000, 1440, 20)
        )
    )
    ingest_list(site, *(record(f"p{n}", f"{name} Berg", year) for n, (name, year) in persons))
    ingest_list(site, *(record(f"q{n}", f"{name} Bergh", year) for n, (name, year) in persons))
    assert answers("p0", "p200") == ["→ q0", "→ q200"]


def test_a_list_in_which_everything_changes_needs_few_comparisons_a_record(site, monkeypatch):
    size, compared, compare = 300, [], evidence.compare
    monkeypatch.setattr(evidence, "compare", lambda *two: compared.append(1) or compare(*two))
    ingest_list(site, *(record(f"p{n}", "Johann Berg", 1000 + n) for n in range(size)))
    ingest_list(site, *(record(f"p{n + 1}", "Johann Bergh", 1000 + n) for n in range(size)))
    assert answers("p0", "p150") == ["Johann Bergh 1000", "Johann Bergh 1150"]
    assert size <= len(compared) < 20 * size
