"""The whole file: its header, the witnesses' pages, and the text."""

from lxml import etree

from edition.collation.collation import Collation
from edition.collation.tei.facsimile import Addressing, Facsimile
from edition.collation.tei.structure import lay_out
from edition.collation.tei.text import TextWriter
from edition.collation.witnesses import Witness, printable
from edition.formats.conversion.markup import add
from edition.formats.tei.apparatus.witnesses import COLLATED
from edition.formats.xml import TEI, XML_ID, XML_LANG, Element

_METHOD = (
    "The witnesses were collated word by word by a program, Bifolium. The text is that of {base}, "
    "and where that is lacking, that of the next witness in the list. Notes and paratext were left "
    "out, and words that were split over two lines were joined. Each entry names every witness "
    "that has text there. Readings that differ from the lemma only in spelling, case, punctuation "
    "or word division are typed as orthographic."
)


def as_tei(collation: Collation, addressing: Addressing) -> bytes:
    witnesses = collation.witnesses
    root = etree.Element(TEI + "TEI", nsmap={None: TEI.strip("{}")})
    _add_header(root, witnesses)
    facsimile = Facsimile(root, witnesses, addressing)
    body = add(add(root, "text", **{XML_LANG: witnesses[0].metadata.language}), "body")
    elements = lay_out(body, [paragraph.opening for paragraph in collation.paragraphs])
    # While the paragraphs are empty, since white space in them would be text.
    etree.indent(root)
    writer = TextWriter(witnesses, facsimile)
    for element, paragraph in zip(elements, collation.paragraphs, strict=True):
        writer.fill(element, paragraph)
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True) + b"\n"


def _add_header(root: Element, witnesses: list[Witness]) -> None:
    base = witnesses[0]
    header = add(root, "teiHeader")
    description = add(header, "fileDesc")
    titles = add(description, "titleStmt")
    add(titles, "title", printable(base.metadata.title))
    add(titles, "title", f"A collation of {len(witnesses)} witnesses", type="sub")
    for author in base.metadata.authors:
        add(titles, "author", author.text)
    add(add(description, "publicationStmt"), "p")
    listed = add(add(description, "sourceDesc"), "listWit")
    add(listed, "desc", "Each of these was collated in full.", type=COLLATED)
    for witness in witnesses:
        attributes = {XML_ID: witness.id, "n": witness.siglum}
        add(listed, "witness", printable(_description(witness)), **attributes)
    encoding = add(header, "encodingDesc")
    add(add(encoding, "editorialDecl"), "p", _METHOD.format(base=base.siglum))
    add(encoding, "variantEncoding", method="parallel-segmentation", location="internal")


def _description(witness: Witness) -> str:
    """Its title and source. Two of one name are told apart by their folders."""
    metadata, path = witness.metadata, witness.path.absolute()
    facts = (fact.rstrip(".") for fact in (metadata.title, metadata.source) if fact)
    folder = f" ({path.parent.name}/{path.name})" * witness.has_namesake
    return ". ".join(dict.fromkeys(facts)) + folder
