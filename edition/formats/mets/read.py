"""What a METS file says about a document: its pages in order, their files, and its record."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from urllib.parse import unquote

from edition.formats.hocr.files import has_suffix
from edition.formats.mods import Description, languages, read_mods
from edition.formats.xml import Element, local_name

XLINK = "{http://www.w3.org/1999/xlink}"

_IMAGE_NAME = re.compile(r"\.(jpe?g|png|tiff?|jp2|webp|gif)$", re.IGNORECASE)
_WHOLE = re.compile(r"volume|issue|monograph|manuscript|year|month|day", re.IGNORECASE)
_DERIVED_IMAGES = re.compile(r"thumb|min\b|teaser|preview|bin|crop|desk|dewarp", re.IGNORECASE)


@dataclass
class Leaf:
    """One page."""

    label: str
    transcriptions: list[str] = field(default_factory=list)
    images: list[str] = field(default_factory=list)
    """Without thumbnails and the cut or straightened images of an OCR workflow."""
    files: dict[str, list[str]] = field(default_factory=dict)
    """The id of each of its files, with its addresses if it is a transcription."""


@dataclass
class Mets:
    description: Description
    leaves: list[Leaf]


def read_mets(root: Element) -> Mets:
    records = records_of(root)
    description = read_mods([records[id] for id in _own_sections(root, list(records))])
    description.title = description.title or root.get("LABEL", "").strip()
    if not description.languages:
        # A newspaper may give only those of its articles.
        counts = Counter(tag for record in records.values() for tag in languages(record))
        description.languages = [tag for tag, _ in counts.most_common(1)]
    return Mets(description, _leaves(root))


def records_of(root: Element) -> dict[str, Element]:
    """Its MODS records, by the ids of their sections."""
    sections = (s for s in root.iterfind("{*}dmdSec") if s.find(".//{*}mods") is not None)
    return {section.get("ID", ""): next(section.iter("{*}mods")) for section in sections}


def kind_of(division: Element) -> str:
    """Its type as one word in small letters, such as `title-page`."""
    return "-".join(re.findall(r"[^\W_]+", division.get("TYPE", "").lower()))[:64]


def _own_sections(root: Element, ids: list[str]) -> list[str]:
    """The ids of those that describe the whole document, the most particular first."""
    maps = root.findall("{*}structMap")
    maps.sort(key=lambda entry: entry.get("TYPE", "").lower() != "logical")
    for entry in maps:
        divisions = reversed(list(wholes(entry)))
        if own := [id for each in divisions for id in each.get("DMDID", "").split() if id in ids]:
            return own
    of_parts = {id for each in root.iter("{*}div") for id in each.get("DMDID", "").split()}
    return [id for id in ids if id not in of_parts][:1]


def wholes(holder: Element) -> Iterator[Element]:
    """The outermost division and, within a set or a periodical, that of this volume or issue."""
    divisions = holder.findall("{*}div")
    if len(divisions) > 1:
        divisions = [division for division in divisions if division.find("{*}mptr") is None]
    if len(divisions) == 1:
        is_of_set = local_name(holder) == "structMap" or holder.find("{*}mptr") is not None
        if is_of_set or _WHOLE.fullmatch(divisions[0].get("TYPE", "")):
            yield divisions[0]
            yield from wholes(divisions[0])


def _leaves(root: Element) -> list[Leaf]:
    files = {file.get("ID"): file for file in root.iter("{*}file")}
    maps = root.findall("{*}structMap")
    physical = [entry for entry in maps if entry.get("TYPE", "").lower() == "physical"] or maps
    divisions = [
        division
        for entry in physical[:1]
        for division in entry.iter("{*}div")
        if division.find("{*}fptr") is not None and not _is_on_a_page(division)
    ]
    if all(division.get("ORDER", "").isdecimal() for division in divisions):
        divisions.sort(key=lambda division: float(division.get("ORDER", "")))
    leaves = []
    for division in divisions:
        leaf = Leaf(division.get("ORDERLABEL", "").strip(" -"))
        for pointer in division.xpath("*[local-name()='fptr']/descendant-or-self::*/@FILEID"):
            if pointer in files:
                leaf.files[str(pointer)] = transcriptions_in(files[pointer])
                _add(files[pointer], leaf)
        leaves.append(leaf)
    return leaves


def _is_on_a_page(division: Element) -> bool:
    """As the areas of a newspaper's page are."""
    pages = (each for each in division.iterancestors("{*}div") if kind_of(each) == "page")
    return any(page.find("{*}fptr") is not None for page in pages)


def transcriptions_in(file: Element) -> list[str]:
    leaf = Leaf("")
    _add(file, leaf)
    return leaf.transcriptions


def _add(file: Element, leaf: Leaf) -> None:
    group = next((group.get("USE", "") for group in file.iterancestors("{*}fileGrp")), "")
    for location in file.findall("{*}FLocat"):
        address = location.get(XLINK + "href", location.get("href", "")).strip()
        if not address.startswith(("http://", "https://")):
            address = unquote(re.sub(r"^file:(//)?", "", address)).replace("\\", "/")
        if file.get("MIMETYPE", "").startswith("image/") or _IMAGE_NAME.search(address):
            if not _DERIVED_IMAGES.search(group):
                leaf.images.append(address)
        elif _is_transcription(address, file.get("MIMETYPE", ""), group):
            leaf.transcriptions.append(address)


def _is_transcription(address: str, media_type: str, group: str) -> bool:
    is_hocr = has_suffix(address) and "ocr" in f"{group} {media_type} {address}".lower()
    return is_hocr or "xml" in media_type or address.lower().endswith(".xml")
