"""Records to write, and what their addresses answer."""

from django.test import Client

from entities.models import Entity
from tests.entities.files import register


def record(id, name, born=None, more="", same_as=""):
    attributes = (f' xml:id="{id}"' if id else "") + (f' sameAs="{same_as}"' if same_as else "")
    said = (f"<persName>{name}</persName>" if name else "") + more
    return f"""<person{attributes}>{said}{f'<birth when="{born}"/>' if born else ""}</person>"""


def ingest_list(site, *records, name="persons"):
    site.write(f"{name}.xml", register(*records))
    return site.ingest()


def answer(id):
    """The name and year of birth that a person's address shows, where it leads, or its status."""
    response = Client().get(f"/entities/person/{id}?format=nt")
    if response.status_code == 301:
        return "→ " + response["Location"].removeprefix("/entities/person/").partition("?")[0]
    if response.status_code != 200:
        return response.status_code
    shown = Entity.objects.get(path=f"person/{id}").record
    return " ".join([shown.label, *(str(f.date) for f in shown.facts if f.name == "birth")])


def answers(*ids):
    return [answer(id) for id in ids]


def kinds(report):
    return {notice.concern.kind for notice in report.notices}
