import pytest
from lxml import html


@pytest.fixture
def rows(client):
    """All the rows of a comparison, each as its reference and its texts."""

    def follow(*texts, **query):
        response = client.get("/api/compare", {"text": texts, **query})
        found = []
        while True:
            assert response.status_code == 200, response.text
            answer = response.json()
            found += [(row["ref"], *row["texts"]) for row in answer["rows"]]
            if not answer["next"]:
                return found
            response = client.get(answer["next"])

    return follow


@pytest.fixture
def pairs(rows):
    """The same without the references."""
    return lambda *texts, **query: [row[1:] for row in rows(*texts, **query)]


@pytest.fixture
def page(client):
    def get(*texts, **query):
        response = client.get("/compare/", {"text": texts, **query})
        assert response.status_code == 200
        return html.fromstring(response.text)

    return get


@pytest.fixture
def said(page):
    """What the page says of its evidence."""
    return lambda *texts: page(*texts).find_class("evidence")[0].text_content()


@pytest.fixture
def parallels(client):
    return lambda id: client.get(f"/api/documents/{id}").json()["parallels"]
