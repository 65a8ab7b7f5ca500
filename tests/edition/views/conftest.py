import pytest
from lxml import html

from tests.sites import SAMPLE


@pytest.fixture
def sample(site):
    site.ingest(SAMPLE)
    return site


@pytest.fixture
def visit(client):
    """Fetches a page that must exist, and parses it."""

    def get(url):
        response = client.get(url)
        assert response.status_code == 200, url
        return html.fromstring(response.content.decode())

    return get
