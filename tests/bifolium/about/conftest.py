import pytest
from lxml import html

from bifolium.about.checking import page_warnings


class About:
    """The folder about/ of a site, and what readers and the editor get from it."""

    def __init__(self, folder, client):
        self.folder, self._client = folder, client

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def visit(self, url):
        response = self._client.get(url)
        assert response.status_code == 200, url
        return html.fromstring(response.text)

    def text(self, url):
        return self.visit(url).find_class("editorial")[0]

    def show(self, markdown):
        self.write("a.md", markdown)
        return self.text("/about/a/")

    def links(self, markdown):
        return [(a.get("href"), a.text_content()) for a in self.show(markdown).iter("a")]

    def menu(self):
        return [a.text for a in self.visit("/").xpath("//details[contains(@class, 'menu')]//a")]

    def warnings(self):
        return [warning.removeprefix(str(self.folder))[1:] for warning in page_warnings()]


@pytest.fixture
def about(site, settings, client):
    return About((settings.SITE.home / "about").resolve(), client)
