import pytest
from lxml import etree
from uritemplate import expand

WRAPPER = "{https://w3id.org/api/dts#}wrapper"


class Dts:
    """A client that knows only the entry point, and follows its templates."""

    def __init__(self, client):
        self._client, self._templates = client, client.get("/api/dts").json()

    def get(self, endpoint, document="test", **query):
        named = {"resource": f"http://testserver/documents/{document}/"} if document else {}
        values = {name: str(value) for name, value in (named | query).items()}
        return self._client.get(expand(self._templates[endpoint], values))

    def members(self, document="test", **query):
        return self.get("navigation", document, **query).json()["member"]

    def refs(self, document="test", **query):
        return [unit["identifier"] for unit in self.members(document, **query)]

    def passage(self, document="test", **query):
        response = self.get("document", document, **query)
        assert response.status_code == 200, response.text
        root = etree.fromstring(response.content)
        assert (root.tag, [e.tag for e in root]) == ("{http://www.tei-c.org/ns/1.0}TEI", [WRAPPER])
        return root[0]

    def words(self, document="test", **query):
        return " ".join("".join(self.passage(document, **query).itertext()).split())


@pytest.fixture
def dts(site, client):
    return Dts(client)


@pytest.fixture
def work(site):
    """Two books of two chapters of two sections, and Orr's pages across them."""
    chapter = """<div type='chapter' n='{1}'><p><seg n='1'>b{0}c{1}s1 </seg>
    <milestone unit='page' ed='Orr' n='{0}{1}a'/><seg n='2'>b{0}c{1}s2 </seg></p></div>"""
    books = (
        f"<div type='book' n='{b}'><head>Book{b} </head>{chapter.format(b, 1)}"
        f"{chapter.format(b, 2)}</div>"
        for b in (1, 2)
    )
    site.publish(f"<div n='urn:cts:test:tides.one' xml:lang='la'>{''.join(books)}</div>")
