"""`names.csv` goes the way of any shared list."""

import shutil
import zipfile

from bifolium.ingest.rebuilding import rebuild
from bifolium.ingest.removing import remove
from bifolium.watching import needs_ingest
from entities.models import Entity
from tests.bifolium.test_ingest import kinds
from tests.entities.files import dump, linked, naming, warnings
from tests.sites import tei

HEADER = "id;kind;name;variants;identifier;birth;death;latitude;longitude\n"
ANN = "ann;person;Ann Orr;Nan;Q7259;12 March 1750;1801;;\n"
VOE = ";Ort;Voe;;;;;60,35;-1,27\n"


def paths():
    return sorted(Entity.objects.values_list("path", flat=True))


def test_every_kind_of_pointer_leads_to_a_row(site):
    site.write("Names.CSV", HEADER + ANN + VOE + "17;person;Bea;;;;;;\nP 1;person;Di;;;;;;\n")
    keys = "".join(f'<persName key="{key}">She</persName> ' for key in ("ann", "17", "P 1"))
    pointers = naming("names.csv#ann", "#ann", "wd:Q7259", "#17", "#P-1")
    site.write("a/test.xml", tei(f'{pointers}<p>{keys}<placeName ref="#voe">V</placeName></p>'))
    report = site.ingest()
    assert (report.added, report.notices, report.refusals) == (["test"], [], [])
    assert (
        " ".join(path.partition("/")[2] for path in linked()) == "ann ann ann 17 P-1 ann 17 P-1 voe"
    )


def test_the_rows_reach_the_pages_and_the_graph_and_need_no_original(site, client):
    site.write("names.csv", (HEADER + ANN + VOE + "x;ship;Zoë <b>;;;;;;\n").encode("utf-16"))
    assert site.ingest().notices == []
    shutil.rmtree(site.project)
    assert rebuild() == []
    page = client.get("/entities/person/ann", HTTP_ACCEPT="text/html").content.decode()
    assert all(words in page for words in ("Ann Orr", "Nan", "12 March 1750", "Q7259"))
    assert Entity.objects.values_list("latitude", "longitude").get(kind="place") == (60.35, -1.27)
    assert Entity.objects.values_list("label", "category").get(kind="object") == ("Zoë <b>", "ship")
    values = {str(value) for value in dump().objects()}
    assert {"http://www.wikidata.org/entity/Q7259", "POINT(-1.27 60.35)", "1750-03-12"} <= values


def test_addresses_last_as_the_file_changes_and_goes(site, client):
    file = site.write("names.csv", HEADER + ANN + VOE)
    site.publish(naming("#ann"))
    site.ingest()
    site.write("names.csv", HEADER + "voe-1" + VOE + ANN.replace("1801", "31/02/1801"))
    report = site.ingest()
    assert report.moved == {"/entities/place/voe": "/entities/place/voe-1"}
    assert [n.file for n in report.notices] == [file]
    assert warnings(site.ingest(), "unreadable-date") == [report.notices[0].detail]
    remove(["names"])
    assert (paths(), client.get("/entities/person/ann").status_code) == ([], 410)
    site.ingest()
    assert linked() == ["person/ann"]
    file.unlink()
    assert "file-gone" in kinds(site.ingest())
    site.ingest(prune=True)
    assert paths() == []


def test_a_file_that_cannot_be_read_leaves_its_last_version_in_force(site):
    site.write("names.csv", HEADER + ANN)
    site.ingest()
    site.write("names.csv", "colour;size\nred;3\n")
    report = site.ingest(prune=True)
    assert (kinds(report), report.refusals, paths()) == ({"no-names"}, [], ["person/ann"])
    site.write("names.csv", HEADER + 'bea;person;"Bea;;;;;;\n' + VOE)
    (refusal,) = site.ingest(prune=True).refusals
    assert (refusal.line, paths()) == (2, ["person/ann"])


def test_it_may_be_named_zipped_or_watched(site):
    site.ingest(file := site.write("names.csv", HEADER + ANN))
    with zipfile.ZipFile(site.project / "more.zip", "w") as archive:
        archive.writestr("names.csv", HEADER + VOE)
    site.ingest(site.project / "more.zip")
    assert (paths(), needs_ingest([file])) == (["person/ann", "place/voe"], True)
