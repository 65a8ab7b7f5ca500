import json
import re
from io import BytesIO
from zipfile import ZipFile

import pytest
from django.test import Client

from entities.decisions.models import Proposal
from tests.entities.files import person, register
from tests.sites import tei

STATEMENT = '<respStmt xml:id="bifolium"><resp>Proposed by</resp><name>Bifolium</name></respStmt>'
PAGES = """<facsimile><surface xml:id="r" ulx="0" uly="0" lrx="900" lry="900">
<zone xml:id="r1" type="line" ulx="10" uly="10" lrx="800" lry="50"/>
<zone xml:id="r2" type="line" ulx="10" uly="60" lrx="800" lry="100"/></surface></facsimile>"""


def proposed(words, ref="", name="persName", when=""):
    stated = f' ref="{ref}"' * bool(ref) + f' when-iso="{when}"' * bool(when)
    return f'<{name} resp="#bifolium" cert="high"{stated}>{words}</{name}>'


LETTER = f"""<pb facs="#r"/><p><lb facs="#r1"/>On
{proposed("14 May 1849", "", "date", "1849-05-14")}
the ferry brought {proposed("Ada", "#ada")} home, <lb facs="#r2"/>and old
{proposed("Marsh", "#ada #tom")} sent for the sieur {proposed("Quill")}, who loves
{proposed("Ada", "#ada")} like a daughter.</p>"""


def annotated(body, **parts):
    return tei(body, **parts).replace("</titleStmt>", f"{STATEMENT}</titleStmt>")


def without_proposals(body):
    return re.sub(r"<(\w+) resp[^>]*>(.*?)</\1>", r"\2", body)


def content(url):
    response = Client().get(url)
    assert response.status_code == 200, url
    return (
        b"".join(response.streaming_content) if response.streaming else response.content
    ).decode()


class Editor:
    """Sends what the pages of the review send."""

    def __init__(self, user):
        self.client = Client()
        self.client.force_login(user)

    def page(self, path=""):
        response = self.client.get(f"/review/_names/{path}")
        assert response.status_code == 200
        return response.content.decode()

    def send(self, action, status=200, **values):
        body = json.dumps({"action": action, **values})
        response = self.client.post("/review/_names/decisions", body, "application/json")
        assert response.status_code == status, response.content
        return response.json()

    def decide(self, verdict, words, number=0, whole=False, status=200, **meaning):
        proposal = Proposal.objects.filter(words=words).order_by("document", "start")[number]
        size = Proposal.objects.filter(group=proposal.group).count()
        which = {"size": size} if whole else {"keys": [proposal.key]}
        meaning = {"element": proposal.element, **meaning} if meaning else None
        return self.send(
            "decide", status, verdict=verdict, group=proposal.group, meaning=meaning, **which
        )

    def tag(self, first, last, document="letter", page=1, status=200, **meaning):
        html = self.page(f"documents/{document}/?page={page}")
        words = re.findall(r'<span data-start="(\d+)" data-end="(\d+)"[^>]*>([^<]*)', html)
        start = next(int(start) for start, _, word in words if word == first)
        end = next(int(end) for _, end, word in words if word == last and int(end) > start)
        wording = re.search(r'data-wording="(\w+)"', html)[1]
        place = {"document": document, "wording": wording, "start": start, "end": end}
        return self.send("tag", status, meaning={"element": "persName", **meaning}, **place)

    def download(self, query=""):
        response = self.client.get(f"/review/_names/decided.zip{query}")
        with ZipFile(BytesIO(b"".join(response.streaming_content))) as archive:
            return {name: archive.read(name) for name in archive.namelist()}


@pytest.fixture
def editor(django_user_model):
    return Editor(django_user_model.objects.create_user("edith"))


@pytest.fixture
def letter(site):
    """The site, with one annotated letter and a list."""
    site.write("persons.xml", register(person("ada", "Ada Marsh"), person("tom", "Thomas Marsh")))
    site.write("letter.xml", annotated(LETTER, pages=PAGES))
    assert site.ingest().notices == []
    return site


def undecided():
    rows = Proposal.objects.filter(decision=None).order_by("document", "start")
    return list(rows.values_list("words", flat=True))
