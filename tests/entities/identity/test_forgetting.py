"""A purge leaves nothing of the records that only the purged document gave."""

from django.apps import apps

from bifolium.ingest.rebuilding import rebuild
from bifolium.ingest.removing import remove
from entities.graph.snapshots import graph_folder
from entities.updating import forget
from tests.entities.files import XINCLUDE, cast, dump, naming, select
from tests.entities.identity.lists import answers, ingest_list, record
from tests.sites import tei


def including(*names):
    includes = "".join(f'<include {XINCLUDE} href="{name}.xml"/>' for name in names)
    return f"<profileDesc>{includes}</profileDesc>"


def traces(word):
    tables = [list(m.objects.values_list()) for m in apps.get_app_config("entities").get_models()]
    files = [path for path in graph_folder().rglob("*") if path.is_file()]
    found = [table for table in tables if word in repr(table).lower()]
    return found + [path for path in files if word.encode() in path.read_bytes().lower()]


def test_nothing_stays_of_its_records_and_they_are_gone_without_a_title(site, client):
    def write(*own):
        body = naming("#common") + '<p><persName ref="viaf:77">Zwyx Implied</persName></p>'
        site.write("secret.xml", tei(body, header=cast(*own) + including("private", "common")))
        site.ingest()

    site.write("private.xml", f"<listPerson>{record('zwyx-l', 'Zwyx Listed')}</listPerson>")
    site.write("common.xml", f"<listPerson>{record('common', 'Common Man')}</listPerson>")
    site.write("open.xml", tei("<p>Open</p>", header=including("common")))
    write(record("zwyx-1", "Zwyx Own"), record("zwyx-e", "Earlier Zwyx", 1700))
    write(record("zwyx-2", "Zwyx Own"), record("zwyx-m", "Zwyx", same_as="#common"))
    assert "Zwyx Own" in select("SELECT ?name { ?e rdfs:label ?name }")
    assert dump()
    remove(["secret"])
    assert traces("zwyx")
    forget(["secret"])
    assert traces("zwyx") == []
    assert select("SELECT ?name { ?e a crm:E21_Person; rdfs:label ?name }") == ["Common Man"]
    rebuild()
    for id in ("zwyx-l", "viaf:77", *(f"secret/zwyx-{end}" for end in "12em")):
        response = client.get(f"/entities/person/{id}")
        assert (response.status_code, "was withdrawn" in response.text) == (410, True), id


def test_a_purged_lists_addresses_are_not_given_again_and_others_stay(site):
    ingest_list(site, record("p1", "Zwyx"), record("p2", "Anna Berg"))
    ingest_list(site, record("karl", "Karl Lind"), name="other")
    site.write("persons.xml", tei(f"<listPerson>{record('p1', 'Zwyx')}</listPerson>"))
    ingest_list(site, record("anna", "Anna Berg"), name="other")
    remove(["persons"])
    forget([], [str(site.project / "persons.xml")])
    assert traces("zwyx") == []
    ingest_list(site, record("p1", "Olga Roth"))
    assert answers("p1", "p1-2", "p2", "karl") == [410, "Olga Roth", "→ anna", 410]
