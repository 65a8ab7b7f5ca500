import pytest
from lxml import html

from tests.texts import text


class Reader:
    def __init__(self, client):
        self.client = client

    def page(self, url):
        response = self.client.get(url)
        assert response.status_code == 200, url
        return html.fromstring(response.text)

    def listed(self, url):
        return self.page(url).xpath("//h2/a/text()")

    def collections(self, id):
        return self.client.get(f"/api/documents/{id}").json()["collections"]

    def onwards(self, id):
        """From a document that has none before it, checking the way back."""
        ids = [None]
        while id:
            found = self.client.get(f"/api/documents/{id}").json()
            assert found["previous"] == ids[-1]
            ids.append(id)
            id = found["next"]
        return " ".join(ids[1:])


@pytest.fixture
def reader(client):
    return Reader(client)


@pytest.fixture
def arrange(site):
    """Ingests a text of each name, with a row that puts it in those collections."""

    def ingest(**collections):
        for name in collections:
            site.write(f"{name}.xml", text(name).replace("<p>tide", "<pb/><p>tide"))
        rows = "".join(f"{name},{cell}\n" for name, cell in collections.items())
        site.write("catalogue.csv", f"file,collection\n{rows}")
        return site.ingest()

    return ingest
