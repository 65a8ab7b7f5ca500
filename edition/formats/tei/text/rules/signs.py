"""The characters for what a file gives without any: a `g`, lost letters, an empty field."""

import re
import unicodedata
from contextlib import suppress

from edition.formats.tei.dating import read_date
from edition.formats.tei.elements import RECORDS
from edition.formats.tei.pointers import bare_id
from edition.formats.tei.tree import Tree
from edition.formats.xml import TEI, Element, local_name
from edition.source.dates.labels import label
from edition.source.images.addresses import is_web_address
from edition.source.passages import Layer

UNKNOWN = "□"

_NORMALISED = re.compile("norm|standard|modern|simpl|reg", re.IGNORECASE)
_CODE_POINTS = re.compile(r"(?:[\s,+]*U\+[0-9A-F]{4,6})+", re.IGNORECASE)
# The Text Creation Partnership marks so where a line ended inside a word.
_LINE_END_HYPHEN = re.compile("EOL(un)?hyphen|shy", re.IGNORECASE)
_CITING = (TEI + "bibl", TEI + "biblStruct")
_LIMITS = (
    ("when", "when"), ("when-iso", "when-iso"), ("when-custom", "when-custom"),
    ("from", "to"), ("from-iso", "to-iso"), ("notBefore", "notAfter"),
    ("notBefore-iso", "notAfter-iso"), ("quantity", "quantity"), ("atLeast", "atMost"),
    ("min", "max"), ("value", "value"),
)  # fmt: skip


def declared_forms(g: Element, ids: dict[str, Element], tree: Tree) -> dict[str, int] | None:
    """What an empty `g` stands for, with the layers of each form. None if nothing says."""
    name = bare_id(g.get("ref", "").strip())
    declaration = tree.declarations.get(g, ids.get(name))
    mappings = [] if declaration is None else declaration.findall(TEI + "mapping")
    forms = {
        form: mapping.get("type", "")
        for mapping in mappings
        if (form := _characters("".join(mapping.itertext("*")).strip()))
    }
    edited = next((form for form, kind in forms.items() if _NORMALISED.match(kind)), None)
    written = next((form for form in forms if form != edited), None)
    if edited and written:
        return {edited: Layer.EDITED, written: Layer.WRITTEN}
    if only := edited or written or _named_character(declaration):
        return {only: Layer.ALL}
    if _LINE_END_HYPHEN.fullmatch(name):
        return {}
    return {"-": Layer.ALL} if "hyphen" in name.lower() else None


def described(g: Element) -> str:
    stated = (f' {name}="{g.get(name)}"' for name in ("ref", "type") if g.get(name))
    return f"<g{''.join(stated)}/>"


def _characters(mapping: str) -> str:
    if not _CODE_POINTS.fullmatch(mapping):
        return mapping
    numbers = [int(digits, 16) for digits in re.findall(r"U\+(\w+?)(?=U\+|\b)", mapping.upper())]
    if any(n > 0x10FFFF or unicodedata.category(chr(n)) in ("Cc", "Cs") for n in numbers):
        return ""
    return "".join(map(chr, numbers))


def _named_character(declaration: Element | None) -> str:
    for child in () if declaration is None else declaration.iterchildren("*"):
        is_name = child.get("name", "").lower() == "name"
        with suppress(KeyError):
            character = unicodedata.lookup(child.get("value", "") if is_name else child.text or "")
            return character if character.isprintable() else ""
    return ""


def lost_letters(text: str) -> str:
    """A dot for each letter that was restored."""
    letters = (c for c in text if not unicodedata.combining(c))
    return "".join([c if c.isspace() else "." for c in letters])


def from_attributes(element: Element, name: str, ids: dict[str, Element]) -> str:
    """For an empty field of a record or a reference, and for an empty pointer to a work."""
    parent = element.getparent()
    in_record = parent is not None and (parent.tag in _CITING or local_name(parent) in RECORDS)
    if name in ("ptr", "ref"):
        return _cited(element.get("target", "").strip(), ids, in_record)
    # The `from` and `to` of these are pages or hours.
    is_dated = in_record and name not in ("biblScope", "citedRange", "locus", "time")
    if is_dated and (date := read_date(element)):
        return label(date)
    for first, last in _LIMITS if in_record else ():
        start, end = element.get(first, "").strip(), element.get(last, "").strip()
        if start or end:
            return start if start == end else f"{start}–{end}"
    return ""


def _cited(target: str, ids: dict[str, Element], in_record: bool) -> str:
    """The work's short name if the file has one, and else the key that its editor knows it by."""
    work = ids.get(bare_id(target))
    if work is not None and work.tag in _CITING:
        return short_name(work) or bare_id(target)
    if is_web_address(target):
        return target if in_record else ""
    is_private = target != bare_id(target) and "#" not in target
    return bare_id(target) if is_private or (in_record and work is None) else ""


def short_name(work: Element) -> str:
    def first(*paths: str) -> str:
        found = (work.find(f".//{TEI}{path}") for path in paths)
        texts = (" ".join("".join(e.itertext("*")).split()) for e in found if e is not None)
        return next(filter(None, texts), "")

    if short := first("abbr[@type='siglum']", "title[@type='short']", "abbr"):
        return short
    date = work.find(f".//{TEI}date")
    year = "" if date is None else (date.text or date.get("when") or "").strip()
    return f"{first('surname', 'author', 'editor', 'title')} {year}".strip() or work.get("n", "")
