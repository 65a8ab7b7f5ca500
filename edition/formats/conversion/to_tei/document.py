"""ALTO, PAGE and hOCR files as one TEI document."""

import os
import re
from dataclasses import replace
from itertools import chain

from lxml import etree

from edition.formats.alto.read import read_alto
from edition.formats.conversion.from_model.nesting import xml_safe
from edition.formats.conversion.ids import Ids
from edition.formats.conversion.markup import add
from edition.formats.conversion.numbers import PageFile
from edition.formats.conversion.page_description import Sheet, paths
from edition.formats.conversion.to_tei.body import Body
from edition.formats.conversion.to_tei.chains import warn_of_missing_blocks
from edition.formats.conversion.to_tei.divisions.arranging import Arrangement
from edition.formats.conversion.to_tei.divisions.citation import declare
from edition.formats.conversion.to_tei.header import add_header
from edition.formats.conversion.to_tei.image_services import Services, named_by_pages
from edition.formats.conversion.to_tei.mets_file import MetsFile
from edition.formats.conversion.to_tei.source_doc import add_surface
from edition.formats.conversion.to_tei.units import size_by_resolution
from edition.formats.conversion.word_order import order_words
from edition.formats.conversion.word_tags import gather_marks
from edition.formats.discovery.sniffing import holds_hocr
from edition.formats.folders import Folder
from edition.formats.hocr.head import shared_description
from edition.formats.hocr.origins import ImageSizes
from edition.formats.hocr.read import read_hocr
from edition.formats.outlines import PageOutlines
from edition.formats.page.read import read_page
from edition.formats.scratch import Scratch
from edition.formats.tei.elements import MENTIONS
from edition.formats.tei.loading.compressing import ZoneCompressor
from edition.formats.tei.tree import Tree
from edition.formats.xml import TEI, XML_LANG, Element, local_name
from edition.formats.xml.compressing import Compressor
from edition.source.problems import Concern, Notice, RefusalError
from edition.source.sources import Source

NO_SERVICE = Concern(
    "no-iiif-service",
    "Give a manifest whose images are named like the pages or are as many, or a URL pattern.",
)

_READERS = {"alto": read_alto, "PcGts": read_page}
_TAGS = tuple(TEI + name for name in MENTIONS)
_MAX_LABEL = 12
_LANGUAGE_TAG = re.compile(r"[a-zA-Z]{2,3}(-[a-zA-Z0-9]{1,8})*")
# White space inside any other element would be part of its text.
_INDENTED = {"TEI", "text", "body", "div", "figure", "notatedMusic", "table", "row"}


def convert_pages(
    source: Source,
    services: Services = named_by_pages,
    ids: Ids | None = None,
    compresses: bool = False,
) -> Tree:
    """A page file that cannot be read is left out, and is among the tree's refusals.

    `ids` are those already in the file that the result is meant for. If it `compresses`, the
    tree is not fit to be written.
    """
    tei = etree.Element(f"{TEI}TEI", nsmap={None: TEI.strip("{}")})
    tree = Tree(source.path, tei, list(source.parts), altered=True, folder=Folder(source.root))
    tree.compressor = Compressor(Scratch(uses_disk=compresses))
    sheets, mets = _read(source, tree)
    warn_of_missing_blocks(sheets, tree.notices)
    size_by_resolution(sheets, source, tree.notices)
    found = services(sheets)
    _complete(sheets, ids or Ids())
    arrangement = Arrangement(sheets, mets, tree.notices)
    book = shared_description([sheet.description for sheet in sheets])
    if mets:
        book = replace(mets.description, languages=mets.description.languages or book.languages)
    encoding = add_header(tei, xml_safe(source.name), sheets, book)
    surfaces = add(tei, "sourceDoc")
    text = add(tei, "text", **{XML_LANG: _language(sheets)})
    compress = ZoneCompressor(tree.compressor)
    for sheet, service in zip(sheets, found, strict=True):
        if service is None and services is not named_by_pages:
            tree.notices.append(Notice(NO_SERVICE, sheet.file, None, "no canvas was found for it"))
        surface = add_surface(surfaces, sheet, service, tree.notices)
        tree.included[surface] = sheet.file
        if compresses:
            etree.indent(surface, level=2)
            compress(surface)
    pieces = arrangement.pieces()
    Body(add(text, "body"), sheets, arrangement.capitals).write(pieces)
    declare(encoding, list(dict.fromkeys(piece.path for piece in pieces)))
    _trace_tags(text, sheets, tree)
    _indent(tei, 0)
    return tree


def _read(source: Source, tree: Tree) -> tuple[list[Sheet], MetsFile | None]:
    sheets: list[Sheet] = []
    mets, image_sizes = None, ImageSizes(source)
    scratch = tree.compressor.scratch
    for path in source.parts:
        file = PageFile(path, tree.notices)
        try:
            if holds_hocr(path):
                sheets += _tidied(read_hocr(file, image_sizes), file, scratch)
            elif local_name(root := tree.parse(path).root) == "mets":
                mets = MetsFile(path, root, sheets)
            else:
                sheets += _tidied(_sheets(root, file), file, scratch)
        except RefusalError as refusal:
            tree.refusals.append(refusal)
    if not sheets and len(tree.refusals) == 1:
        raise tree.refusals[0]
    if not sheets:
        causes = "; ".join(map(str, tree.refusals))
        raise RefusalError(source.path, None, f"none of its pages can be read: {causes}")
    return sheets, mets


def _sheets(root: Element, file: PageFile) -> list[Sheet]:
    reader = _READERS.get(local_name(root))
    if sheets := reader and reader(root, file):
        return sheets
    raise RefusalError(file.path, root.sourceline, "it has no ALTO or PAGE element called Page")


def _tidied(sheets: list[Sheet], file: PageFile, scratch: Scratch) -> list[Sheet]:
    for sheet in sheets:
        order_words(sheet, file)
        gather_marks(sheet, file)
        _put_away_outlines(sheet, scratch)
    return sheets


def _put_away_outlines(sheet: Sheet, scratch: Scratch) -> None:
    outlines = PageOutlines[float]()
    for *_, area in paths(sheet.regions):
        area.polygon, area.baseline = (
            outlines.add(list(chain.from_iterable(points))) if points else ()
            for points in (area.polygon, area.baseline)
        )
    outlines.put_away(scratch)


def _complete(sheets: list[Sheet], ids: Ids) -> None:
    """A page that says nothing of itself has its id, label and image from its file's name."""
    names = [xml_safe(sheet.name) for sheet in sheets]
    shared = re.sub(r"[^-_. ]*$", "", os.path.commonprefix(names))  # noqa: RUF071 (not paths)
    labels = [re.sub(r"^0+(?=\d)", "", name.removeprefix(shared)) for name in names]
    if not all(0 < len(label) <= _MAX_LABEL for label in labels):
        labels = [str(position) for position in range(1, len(names) + 1)]
    for sheet, name, label in zip(sheets, names, labels, strict=True):
        sheet.id = ids.claim_page(name)
        sheet.label = sheet.label or label
        sheet.images = sheet.images or [name]


def _trace_tags(text: Element, sheets: list[Sheet], tree: Tree) -> None:
    """So that a warning about a name or a date gives the file and line in which it was tagged."""
    tagged = {element for element in text.iter(*_TAGS) if element.attrib}
    if not tagged:
        return
    origins = {f"#{line.id}": (s.file, line.line) for s in sheets for line in s.all_lines()}
    origin = None
    for element in text.iter(f"{TEI}lb", *_TAGS):
        if element not in tagged:
            origin = origins.get(element.get("corresp", ""), origin)
        elif origin:
            tree.included[element], line = origin
            # libxml2 keeps only 16 bits of a line's number that it is given.
            element.sourceline = line if line < 0xFFFF else 0  # type: ignore[misc]


def _language(sheets: list[Sheet]) -> str:
    tags = [sheet.language for sheet in sheets if _LANGUAGE_TAG.fullmatch(sheet.language)]
    return max(dict.fromkeys(tags), key=tags.count, default="")


def _indent(element: Element, depth: int) -> None:
    name = local_name(element)
    if name in ("teiHeader", "sourceDoc"):
        etree.indent(element, level=depth)
    elif name in _INDENTED and len(element):
        element.text = "\n" + "  " * (depth + 1)
        for child in element:
            _indent(child, depth + 1)
            child.tail = element.text
        element[-1].tail = "\n" + "  " * depth
