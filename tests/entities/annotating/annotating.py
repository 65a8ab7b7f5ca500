"""Running the command on a few files, and reading what it proposes."""

from io import StringIO

from django.core.management import call_command
from lxml import etree

from tests.edition.formats.pagefiles import lay_out
from tests.sites import tei

NAMES = """id,kind,name,birth,death
quill,person,Ada Quill,1790,1860
marsh,person,"Marsh, Tobias",,
ely,place,Ely,,
norwich,place,Norwich,,
guild,organisation,Weavers' Guild,,
"""


def run(*paths, out):
    printed = StringIO()
    call_command("annotate", *map(str, paths), "-o", str(out), stdout=printed)
    return printed.getvalue()


def annotate(folder, files):
    """Gives the folder of the copies."""
    run(lay_out(folder / "edition" / "files", files), out=folder / "out")
    return folder / "out"


def elements(file):
    return etree.parse(file).xpath("//*[@resp='#bifolium'][@cert]")


def proposals(file):
    """The words of each, with what it points to or its date."""
    return [
        (" ".join("".join(e.itertext()).split()), e.get("ref") or e.get("when-iso"))
        for e in elements(file)
    ]


def proposed(folder, body, names=NAMES, **parts):
    files = {"names.csv": names, "a.xml": tei(body, **parts)}
    return proposals(annotate(folder, files) / "a.xml")


def listing(records, name="listPerson"):
    return tei(f"<{name}>{records}</{name}>")


def person(id, name, more=""):
    return f'<person xml:id="{id}"><persName>{name}</persName>{more}</person>'


def sent(when="", sender="", addressee=""):
    """A letter's header."""
    date = f'<date when="{when}"/>' * bool(when)
    by, to = (f'<persName ref="#{id}">X</persName>' * bool(id) for id in (sender, addressee))
    return f"""<profileDesc><correspDesc><correspAction type="sent">{by}{date}</correspAction>
    <correspAction type="received">{to}</correspAction></correspDesc></profileDesc>"""
