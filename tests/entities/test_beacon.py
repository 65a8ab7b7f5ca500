from tests.entities.files import naming, person
from tests.entities.letters.files import publish, visit
from tests.sites import tei


def read(client, authority):
    response = client.get(f"/beacon/{authority}.txt")
    assert response["Content-Type"] == "text/plain; charset=utf-8"
    head, _, links = response.content.decode().partition("\n\n")
    return dict(line[1:].split(": ", 1) for line in head.split("\n")), links.splitlines()


def test_each_link_leads_from_an_identifier_to_a_page(site, client):
    site.configure(title="Two\nlines", publisher="The Museum")
    zoe = person("zoë", "Zoë", '<idno type="gnd">1003</idno>')
    publish(site, a=tei(f"{naming('gnd:1002')}<listPerson>{zoe}</listPerson>"))
    fields, links = read(client, "gnd")
    assert fields == {
        "FORMAT": "BEACON",
        "PREFIX": "https://d-nb.info/gnd/",
        "TARGET": "http://testserver/entities/{+ID}",
        "NAME": "Two lines",
        "INSTITUTION": "The Museum",
        "HOMEPAGE": "http://testserver/",
        "FEED": "http://testserver/beacon/gnd.txt",
    }
    assert links == ["1001||person/ada", "1002||person/gnd:1002", "1003||person/a/zo%C3%AB"]
    for id, _, target in (link.split("|") for link in links):
        page = visit(fields["TARGET"].replace("{+ID}", target))
        assert page.xpath(f"//a[@href='{fields['PREFIX']}{id}']")


def test_an_id_in_the_middle_of_its_uri_has_a_pattern(site, client):
    publish(site)
    fields, links = read(client, "geonames")
    assert (fields["PREFIX"], links) == ("https://sws.geonames.org/{ID}/", ["33||place/ely"])


def test_an_unused_authority_has_no_links_and_an_unknown_one_no_file(site, client):
    assert read(client, "orcid")[1] == []
    response = client.get("/beacon/other.txt")
    assert response.status_code == 404
    assert "gnd" in response.json()["error"]


def test_the_registers_link_to_the_files_that_have_their_entries(site):
    def offered(path):
        return visit(path).xpath("//a[starts-with(@href, '/beacon/')]/text()")

    publish(site)
    assert offered("/entities/") == ["Wikidata", "GND", "VIAF", "GeoNames"]
    assert offered("/entities/place/") == ["GeoNames"]
