from collections import Counter

import pytest
from PIL import Image

from edition.formats.discovery import discover
from edition.formats.read import read_source
from edition.formats.tei.results import Options
from edition.source.pages import descend
from edition.source.passages import Layer
from edition.source.roles import Role
from edition.text.layers import plain_text
from tests.sites import tei


class Result:
    """A reading of one file, with short ways to ask about its first document."""

    def __init__(self, reading):
        self.reading = reading
        self.documents = [encoded.document for encoded in reading.documents]
        self.warnings = Counter(notice.concern.kind for notice in reading.tree.notices)

    @property
    def pages(self):
        return self.documents[0].pages

    @property
    def zones(self):
        return {zone.id: zone for page in self.pages for zone, _ in descend(page.zones)}

    @property
    def placed(self):
        """(page, zone, text) for each span."""
        return [
            (passage.page, span.zone, passage.text[span.start : span.end])
            for passage in self.documents[0].passages
            for span in passage.spans
        ]

    def text(self, layer=Layer.READING, role=Role.MAIN, document=0):
        return " ".join(plain_text(self.documents[document].passages, layer, role).split())

    def lines(self, layer):
        return plain_text(self.documents[0].passages, layer).splitlines()


class Project:
    def __init__(self, folder):
        self.folder = folder

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def picture(self, name, size=(100, 200), **options):
        path = self.write(name, b"")
        Image.new("RGB", size, "white").save(path, **options)
        return path

    def read(self, name, **options):
        sources = discover([self.folder], self.folder / "scratch").sources
        source = next(source for source in sources if source.path == self.folder / name)
        return Result(read_source(source, Options(**options)))

    def file(self, content, name="book.xml", **options):
        self.write(name, content)
        return self.read(name, **options)

    def body(self, body, pages="", header="", **options):
        return self.file(tei(body, pages=pages, header=header), **options)


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path / "project")
