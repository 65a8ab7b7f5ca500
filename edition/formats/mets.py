"""What a METS file says about a document: its pages in order, their files, and its title."""

import re
from dataclasses import dataclass, field
from urllib.parse import unquote

from edition.formats.xml import Element

_HREF = "{http://www.w3.org/1999/xlink}href"
_IMAGE_NAME = re.compile(r"\.(jpe?g|png|tiff?|jp2|webp|gif)$", re.IGNORECASE)
_DERIVED_IMAGES = re.compile(r"thumb|min\b|teaser|preview|bin|crop|desk|dewarp", re.IGNORECASE)


@dataclass
class Leaf:
    """One page."""

    label: str
    transcriptions: list[str] = field(default_factory=list)
    images: list[str] = field(default_factory=list)
    """Without thumbnails and the cut or straightened images of an OCR workflow."""


@dataclass
class Mets:
    title: str
    authors: list[str]
    date: str
    leaves: list[Leaf]


def read_mets(root: Element) -> Mets:
    record = root.find("{*}dmdSec//{*}mods")
    if record is None:
        record = root.makeelement("mods")
    names = record.findall("{*}name")
    return Mets(
        title=_text(record, "{*}titleInfo/{*}title") or root.get("LABEL", "").strip(),
        authors=[name for person in names if (name := _author(person))],
        date=_text(record, "{*}originInfo/{*}dateIssued", "{*}originInfo/{*}dateCreated"),
        leaves=_leaves(root),
    )


def _text(element: Element, *paths: str) -> str:
    texts = (" ".join(element.findtext(path, "").split()) for path in paths)
    return next(filter(None, texts), "")


def _author(name: Element) -> str:
    if _text(name, "{*}role/{*}roleTerm").lower() not in ("", "aut", "author", "cre", "creator"):
        return ""
    parts = (part.text for part in name.findall("{*}namePart") if part.get("type") != "date")
    return _text(name, "{*}displayForm") or ", ".join(part.strip() for part in parts if part)


def _leaves(root: Element) -> list[Leaf]:
    files = {file.get("ID"): file for file in root.iter("{*}file")}
    maps = root.findall("{*}structMap")
    physical = [entry for entry in maps if entry.get("TYPE", "").lower() == "physical"] or maps
    divisions = [
        division
        for entry in physical[:1]
        for division in entry.iter("{*}div")
        if division.find("{*}fptr") is not None
    ]
    if all(division.get("ORDER", "").isdecimal() for division in divisions):
        divisions.sort(key=lambda division: float(division.get("ORDER", "")))
    leaves = []
    for division in divisions:
        leaf = Leaf(division.get("ORDERLABEL", "").strip(" -"))
        for pointer in division.xpath("*[local-name()='fptr']/descendant-or-self::*/@FILEID"):
            if pointer in files:
                _add(files[pointer], leaf)
        leaves.append(leaf)
    return leaves


def _add(file: Element, leaf: Leaf) -> None:
    group = next((group.get("USE", "") for group in file.iterancestors("{*}fileGrp")), "")
    for location in file.findall("{*}FLocat"):
        address = location.get(_HREF, location.get("href", "")).strip()
        if not address.startswith(("http://", "https://")):
            address = unquote(re.sub(r"^file:(//)?", "", address)).replace("\\", "/")
        if file.get("MIMETYPE", "").startswith("image/") or _IMAGE_NAME.search(address):
            if not _DERIVED_IMAGES.search(group):
                leaf.images.append(address)
        elif "xml" in file.get("MIMETYPE", "") or address.lower().endswith(".xml"):
            leaf.transcriptions.append(address)
