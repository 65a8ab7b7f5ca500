"""What `bifolium convert` makes of the sources that it finds, before anything is written."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from lxml import etree

from edition.formats.conversion.from_model.page_files import page_files, safe_name
from edition.formats.conversion.ids import Ids
from edition.formats.conversion.markup import add
from edition.formats.conversion.to_tei.document import convert_pages
from edition.formats.conversion.to_tei.image_services import Services, named_by_pages
from edition.formats.folders import Folders
from edition.formats.tei import warnings
from edition.formats.tei.loading.load import load
from edition.formats.tei.read import read_tei
from edition.formats.tei.results import Encoded, Options, Reading
from edition.formats.tei.tree import Tree
from edition.formats.xml import TEI, XML_ID, parse_bytes
from edition.source.passages import Layer
from edition.source.problems import Concern, Notice, RefusalError
from edition.source.sources import Source
from edition.text.layers import plain_text

Target = Literal["tei", "alto", "page", "text"]

NO_DOCUMENT = Concern("no-document", "Nothing to do if it is a list or a part of another file.")

# These matter to a site, which has to show the images.
_ABOUT_IMAGES = (warnings.IMAGE_NOT_FOUND, warnings.IMAGE_SIZE_UNKNOWN)


@dataclass
class Outputs:
    files: dict[Path, bytes] = field(default_factory=dict)
    documents: int = 0
    inputs: set[Path] = field(default_factory=set)
    """Every file that was read."""
    notices: list[Notice] = field(default_factory=list)
    refusals: list[RefusalError] = field(default_factory=list)


def convert(
    sources: list[Source], to: Target, out: Path, services: Services = named_by_pages
) -> Outputs:
    """Several documents make a `teiCorpus`, one text, or a folder of page files each."""
    outputs = Outputs()
    readings = _read(sources, services, outputs)
    documents = [(encoded, reading.tree) for reading in readings for encoded in reading.documents]
    if to in ("alto", "page"):
        documents = list(_with_pages(documents, outputs))
        for (encoded, tree), name in zip(documents, _distinct_names(documents), strict=True):
            folder = out / name if len(documents) > 1 else out
            outputs.files |= {folder / file: xml for file, xml in page_files(encoded, tree, to)}
    elif documents and to == "tei":
        outputs.files[out] = _tei(*documents[0]) if len(documents) == 1 else _corpus(documents, out)
    elif documents:
        texts = (plain_text(encoded.document.passages, Layer.READING) for encoded, _ in documents)
        outputs.files[out] = "\n".join(texts).encode()
    outputs.documents = len(documents)
    for tree in (reading.tree for reading in readings):
        outputs.notices += (
            notice for notice in tree.notices if notice.concern not in _ABOUT_IMAGES
        )
        outputs.refusals += tree.refusals
    return outputs


def _read(sources: list[Source], services: Services, outputs: Outputs) -> list[Reading]:
    """The sources that no other includes."""
    options, ids, folders = Options(), Ids(), Folders()
    readings = []
    for source in sources:
        outputs.inputs |= {source.path, *source.parts}
        try:
            if source.format == "tei":
                tree = load(source, folders[source.root])
            else:
                tree = convert_pages(source, services, ids)
            readings.append(read_tei(tree, source, options))
        except RefusalError as refusal:
            outputs.refusals.append(refusal)
    trees = [reading.tree for reading in readings]
    outputs.inputs.update(*(tree.files + tree.images for tree in trees))
    included = {file for tree in trees for file in tree.includes}
    readings = [reading for reading in readings if reading.tree.path not in included]
    for tree in (reading.tree for reading in readings if not reading.documents):
        if not tree.notices:
            tree.notices.append(Notice(NO_DOCUMENT, tree.path, None, "it was not converted"))
    return readings


def _with_pages(
    documents: list[tuple[Encoded, Tree]], outputs: Outputs
) -> Iterator[tuple[Encoded, Tree]]:
    for encoded, tree in documents:
        if encoded.document.pages:
            yield encoded, tree
        else:
            cause = "it has no pages to write: neither a surface nor a pb"
            outputs.refusals.append(RefusalError(tree.path, encoded.element.sourceline, cause))


def _distinct_names(documents: list[tuple[Encoded, Tree]]) -> Iterator[str]:
    taken: set[str] = set()
    for encoded, _ in documents:
        name = stem = safe_name(encoded.document.name) or "document"
        repeats = 1
        while name.casefold() in taken:
            repeats += 1
            name = f"{stem}-{repeats}"
        taken.add(name.casefold())
        yield name


def _tei(encoded: Encoded, tree: Tree) -> bytes:
    return encoded.tei or tree.mended or tree.path.read_bytes()


def _corpus(documents: list[tuple[Encoded, Tree]], out: Path) -> bytes:
    corpus = etree.Element(f"{TEI}teiCorpus", nsmap={None: TEI.strip("{}")})
    description = add(add(corpus, "teiHeader"), "fileDesc")
    add(add(description, "titleStmt"), "title", safe_name(out.stem))
    for name in ("publicationStmt", "sourceDesc"):
        add(add(description, name), "p")
    corpus.extend(parse_bytes(_tei(encoded, tree), tree.path) for encoded, tree in documents)
    ids = Ids()
    for taken in corpus.xpath("//@xml:id"):
        ids.claim(taken)
    # In a file of several documents, it is the id that names each.
    for member, name in zip(corpus[1:], _distinct_names(documents), strict=True):
        member.set(XML_ID, member.get(XML_ID) or ids.claim_page(name))
    return etree.tostring(corpus, encoding="UTF-8", xml_declaration=True)
