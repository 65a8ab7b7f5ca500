"""Small newspapers and books, each with a METS file."""

from edition.source.passages import Layer
from edition.source.roles import Role
from edition.text.layers import plain_text
from tests.edition.formats.pagefiles import Book, alto, lay_out

XLINK = 'xmlns:x="http://www.w3.org/1999/xlink"'


def column(id, *lines, x=100, y=100, attributes=""):
    """Its lines are called `id.1` and so on, and their words `id.1.1`. A last ~ is a `HYP`."""
    inside = ""
    for n, line in enumerate(lines, 1):
        words = line.removesuffix("~").split()
        strings = (f'<String ID="{id}.{n}.{i}" CONTENT="{w}"/>' for i, w in enumerate(words, 1))
        hyphen = '<HYP CONTENT="-"/>' * line.endswith("~")
        box = f'HPOS="{x}" VPOS="{y + 40 * (n - 1)}" WIDTH="300" HEIGHT="40"'
        inside += f'<TextLine ID="{id}.{n}" {box}>{"<SP/>".join(strings)}{hyphen}</TextLine>'
    box = f'HPOS="{x}" VPOS="{y}" WIDTH="300" HEIGHT="{40 * len(lines)}"'
    return f'<TextBlock ID="{id}" {box} {attributes}>{inside}</TextBlock>'


def division(kind, id="", label="", *inside, more=""):
    stated = f'ID="{id}" ' * bool(id) + f'LABEL="{label}" ' * bool(label)
    return f'<div TYPE="{kind}" {stated}{more}>{"".join(inside)}</div>'


def at(page, begin, end=""):
    ending = f'END="{end}"' * bool(end)
    return f'<fptr><area FILEID="text{page}" BETYPE="IDREF" BEGIN="{begin}" {ending}/></fptr>'


def within(page, coordinates, shape="RECT"):
    return f'<fptr><area FILEID="image{page}" SHAPE="{shape}" COORDS="{coordinates}"/></fptr>'


def on_pages(**pages):
    """Links from each division to its pages."""
    links = (f'<smLink x:from="{id}" x:to="page{n}"/>' for id in pages for n in pages[id])
    return "".join(links)


def files(pages, logical, links="", areas=None, head=""):
    """A page is its blocks or its whole file, and None if that is missing."""
    numbers = range(1, len(pages) + 1)
    listing = "".join(
        f'<file ID="text{n}"><FLocat x:href="f{n}.xml"/></file>'
        f'<file ID="image{n}" ADMID="mix"><FLocat x:href="f{n}.jpg"/></file>'
        for n in numbers
    )
    leaves = "".join(
        f'<div ID="page{n}" TYPE="page" ORDER="{n}" ORDERLABEL="{n}r"><fptr FILEID="image{n}"/>'
        f'<fptr FILEID="text{n}"/>{(areas or {}).get(n, "")}</div>'
        for n in reversed(numbers)
    )
    mets = (
        f'<mets xmlns="http://www.loc.gov/METS/" {XLINK}>{head}'
        f"<fileSec><fileGrp>{listing}</fileGrp></fileSec>"
        f'<structMap TYPE="LOGICAL"><div ID="all" TYPE="issue">{logical}</div></structMap>'
        f'<structMap TYPE="PHYSICAL"><div ID="leaves">{leaves}</div></structMap>'
        f"<structLink>{links}</structLink></mets>"
    )
    present = {f"f{n}.xml": page for n, page in enumerate(pages, 1) if page is not None}
    written = {name: page if "xmlns" in page else alto(page) for name, page in present.items()}
    return written | {"mets.xml": mets}


class Issue(Book):
    @classmethod
    def of(cls, folder, *arguments, **options):
        return cls(lay_out(folder / "issue", files(*arguments, **options)))

    @property
    def units(self):
        return {unit.ref: unit for each in self.document.units[:1] for unit in each}

    def texts(self, role=Role.MAIN):
        """The words of each unit."""
        texts = {}
        for ref, unit in self.units.items():
            passages = self.document.passages[unit.start.passage : unit.end.passage + 1]
            own = [passage.between(unit.start, unit.end) for passage in passages]
            texts[ref] = " ".join(plain_text(own, Layer.READING, role).split())
        return texts

    def titles(self):
        return {ref: unit.title for ref, unit in self.units.items()}

    def reported(self):
        """All but that the images are not there."""
        return [n.detail for n in self.tree.notices if n.concern.kind != "image-not-found"]
