"""A document as a folder of ALTO or PAGE files."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import Literal

from msgspec.structs import replace

from edition.formats.alto.write import write_alto
from edition.formats.conversion.from_model.nesting import image_name
from edition.formats.conversion.ids import implied, on_page
from edition.formats.conversion.to_tei.source_doc import XML_SPACE
from edition.formats.discovery.findings import natural_order
from edition.formats.page.write import write_page
from edition.formats.tei.results import Encoded
from edition.formats.tei.tree import Tree
from edition.formats.xml import TEI, XML_ID
from edition.source.images.addresses import is_web_address, split_page
from edition.source.pages import Level, Page, Zone, descend
from edition.source.passages import Layer, Passage
from edition.source.problems import Concern, Notice
from edition.source.roles import Role
from edition.text.layers import plain_text

MENDED = Concern(
    "mended", "The format forbids what the source has. Correct the source if it matters."
)
UNPLACED_TEXT = Concern(
    "unplaced-text", "It is in a block without geometry. To place it, point from it to a zone."
)

_WRITERS = {"alto": write_alto, "page": write_page}


def page_files(
    encoded: Encoded, tree: Tree, to: Literal["alto", "page"]
) -> Iterator[tuple[str, bytes]]:
    """Each page's file name and content. What had to be changed is added to the tree's notices."""
    pages = encoded.document.pages
    passages, markup = defaultdict(list), defaultdict(list)
    for passage, tags in zip(encoded.document.passages, encoded.document.markup, strict=True):
        passages[passage.page].append(passage)
        markup[passage.page].append(tags)
    exact = _exact_texts(encoded)
    for name, page in zip(file_names(pages), pages, strict=True):
        for zone, _ in descend(page.zones):
            if zone.id in exact and exact[zone.id].split() == zone.text.split():
                zone.text = exact[zone.id]
        if block := unplaced_block(page, passages[page.number]):
            page = replace(page, zones=[*page.zones, block])
            tree.notices.append(Notice(UNPLACED_TEXT, tree.path, None, f"page {page.label}"))
        changes: list[str] = []
        content = _WRITERS[to](
            page, passages=passages[page.number], markup=markup[page.number], report=changes.append
        )
        tree.notices += (Notice(MENDED, tree.path, None, f"{name}: {what}") for what in changes)
        yield name, content


def _exact_texts(encoded: Encoded) -> dict[str, str]:
    """The model collapses white space, which `sourceDoc` may ask to have kept."""
    return {
        zone.get(XML_ID, ""): holder.text
        for zone in encoded.element.iter(TEI + "zone")
        for holder in (zone, *zone.iterchildren(TEI + "line"))
        if holder.text and holder.get(XML_SPACE) == "preserve"
    }


def unplaced_block(page: Page, passages: list[Passage]) -> Zone | None:
    """A zone without geometry for what is written on a page, but in none of its zones."""
    blanked = []
    for passage in passages:
        characters = list(passage.text)
        for span in passage.spans:
            characters[span.start : span.end] = " " * (span.end - span.start)
        blanked.append(replace(passage, text="".join(characters)))
    text = "".join(plain_text(blanked, Layer.DIPLOMATIC, role) for role in Role).strip()
    return Zone(implied(on_page(page.key, "page"), 0), Level.REGION, text=text) if text else None


def file_names(pages: list[Page]) -> list[str]:
    """Recognisers pair a file with the image of its name, and readers sort files by name."""
    stems = [_image_stem(page) for page in pages]
    if not all(stems) or len({stem.casefold() for stem in stems}) < len(stems):
        stems = [page.key for page in pages]
    names = [f"{stem}.xml" for stem in stems]
    is_distinct = len({name.casefold() for name in names}) == len(names)
    if is_distinct and names == sorted(names, key=natural_order):
        return names
    return [f"{number:04}_{name}" for number, name in enumerate(names, 1)]


def _image_stem(page: Page) -> str:
    name = image_name(page)
    stem = re.sub(r"\.[A-Za-z]\w{1,3}$", "", re.split(r"[/\\]", name)[-1])
    return "" if is_web_address(name) or split_page(name)[1] else safe_name(stem)


def safe_name(name: str) -> str:
    """A name that every file system accepts, and that leads to no other folder."""
    return (
        re.sub(r'[\x00-\x1f<>:"/\\|?*]', "_", name)
        .strip(". ")
        .encode()[:200]
        .decode(errors="ignore")
    )
