"""Small letters, and ways to read what a site makes of them."""

from django.test import Client
from lxml import html

from tests.entities.files import person, register
from tests.sites import tei

ADA, BEN = '<persName ref="#ada">Ada</persName>', '<persName ref="#ben">Ben</persName>'
PEOPLE = register(
    person("ada", "Ada Marsh", '<idno type="viaf">11</idno><idno type="gnd">1001</idno>'),
    person("ben", "Ben Okoro", '<idno type="wikidata">Q22</idno>'),
    '<place xml:id="ely"><placeName>Ely</placeName><idno type="geonames">33</idno></place>',
)


def description(sent=ADA, received=BEN, *, when="", more="", attributes=""):
    date = f'<date when="{when}"/>' if when else ""
    return f"""<correspDesc {attributes}><correspAction type="sent">{sent}{date}</correspAction>
<correspAction type="received">{received}</correspAction>{more}</correspDesc>"""


def letter(*actions, id="", title="A letter", credits="", published="<p/>", source="<p/>", **parts):
    header = f"<profileDesc>{description(*actions, **parts)}</profileDesc>"
    text = tei("<p>Dear friend</p>", title=title, header=header)
    text = text.replace("<TEI ", f'<TEI xml:id="{id}" ' if id else "<TEI ")
    text = text.replace("</title>", f"</title>{credits}")
    text = text.replace("<sourceDesc><p/>", f"<sourceDesc>{source}")
    return text.replace("<publicationStmt><p/>", f"<publicationStmt>{published}")


def context(**targets):
    links = (f'<ref type="{side}" target="{target}"/>' for side, target in targets.items())
    return f"<correspContext>{''.join(links)}</correspContext>"


def publish(site, **letters):
    """With the list of people. Each document's id is its keyword."""
    site.write("people.xml", PEOPLE)
    for name, text in letters.items():
        site.write(f"{name}.xml", text)
    return site.ingest()


def visit(url):
    response = Client().get(url)
    assert response.status_code == 200, url
    return html.fromstring(response.content.decode())


def words(element):
    return " ".join(element.text_content().split())


def neighbours(id):
    answer = Client().get(f"/api/documents/{id}").json()
    return answer["previous"], answer["next"]
