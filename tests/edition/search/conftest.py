import pytest


@pytest.fixture
def find(site, client):
    """Asks /api/search of the site in this process."""

    def ask(query, status=200, **parameters):
        response = client.get("/api/search", {"q": query, **parameters})
        assert response.status_code == status, response.content
        return response.json()

    return ask
