import shutil

import pytest
from lxml import etree

from edition.align.files.project import align
from edition.formats.xml import TEI
from edition.models import Page
from edition.review.proofs.proof import Proof
from tests.edition.align.pages import LINES, PITCH, by_line, draw
from tests.sites import tei

PAGE = draw(LINES)
REVIEW = "/review/charter/"
LEAF = REVIEW + "pages/1/"
JOHN = '<persName ref="https://example.org/john">John</persName>'


def align_charter(folder, lines=LINES, image=PAGE.image):
    (book := folder / "book").mkdir(parents=True)
    image.save(book / "leaf.png")
    text = by_line(lines).replace("John", JOHN)
    (book / "charter.xml").write_text(tei(f'<p><pb facs="leaf.png"/>{text}</p>'), encoding="utf-8")
    align([book], folder / "aligned")
    return folder / "aligned"


@pytest.fixture(scope="session")
def aligned(tmp_path_factory):
    return align_charter(tmp_path_factory.mktemp("charter"))


def shift(folder, first):
    """As if a line of ink were skipped: each line is on the next one's, and the last on none."""
    path = folder / "zones/charter_surf_1-zones.xml"
    tree = etree.parse(path)
    lines = tree.findall(f".//{TEI}zone[@type='line']")[first:]
    for line, following in zip(lines, [*lines[1:], None], strict=True):
        etree.strip_elements(line, TEI + "path")
        for zone in line.iter(TEI + "zone"):
            for name in ("ulx", "uly", "lrx", "lry", "points", "cert"):
                if following is None:
                    zone.attrib.pop(name, "")
                elif zone is line:
                    zone.set(name, "0.3" if name == "cert" else following.get(name))
                elif name.endswith("y"):
                    zone.set(name, str(int(zone.get(name)) + PITCH))
    tree.write(path)


def ingest_anew(site):
    text = site.project / "texts/charter.xml"
    text.write_text(text.read_text(encoding="utf-8") + "<!-- changed -->", encoding="utf-8")
    site.ingest()


class Editor:
    def __init__(self, client):
        self.client = client

    def lines(self):
        return Proof(Page.objects.get()).lines

    def words(self, line=0):
        return self.lines()[line].children

    def word(self, text, line=0):
        return next(word for word in self.words(line) if word.zone.text == text)

    def state(self):
        return self.client.get(LEAF).context["proof"]

    def send(self, action, item=None, status=200, **fields):
        body = {"action": action, **({"zone": item.zone.id} if item else {}), **fields}
        response = self.client.post(LEAF + "marks", body, "application/json")
        assert response.status_code == status, response.content
        return response.json()

    def download(self, name):
        return self.client.get(REVIEW + name).getvalue()

    def found(self, query):
        """The box that a reader's search gives."""
        (hit,) = self.client.get("/api/search", {"q": query}).json()["hits"]
        return hit["regions"][0]["xywh"]


@pytest.fixture
def folder(site, aligned):
    return shutil.copytree(aligned, site.project, dirs_exist_ok=True)


@pytest.fixture
def signed_in(client, django_user_model):
    client.force_login(django_user_model.objects.create_user("editor"))
    return Editor(client)


@pytest.fixture
def editor(site, folder, signed_in):
    site.ingest()
    return signed_in


@pytest.fixture
def shifted(site, folder, signed_in):
    """An editor, at a page whose lines from the third on are one too low."""
    shift(folder, 2)
    site.ingest()
    return signed_in
