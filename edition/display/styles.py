"""How TEI's elements look. Attributes are untrusted: they only ever choose among our classes."""

import re
from functools import lru_cache
from html import escape

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from edition.display.paragraphs.blocks import Inline, Lines
from edition.display.signs.absences import SIGNS, is_doubted, sign_attributes
from edition.display.stored_names import attribute_name
from edition.formats.tei.elements import BLOCKS
from edition.source.labels import line_type, parse_label, region_type
from edition.source.metadata.languages import language_tag
from edition.source.passages import Tag
from edition.source.roles import Role


def _names(text: str) -> frozenset[str]:
    return frozenset(text.split())


_RENDITIONS = {
    "italic": "italic italics ital it i em kursiv italique cursive",
    "roman": "roman normal upright",
    "bold": "bold b strong fett gras",
    "underline": "underline underlined ul u unterstrichen",
    "double-underline": "double-underline doubleunderline uu",
    "overline": "overline",
    "struck": "strikethrough strike overstrike line-through",
    "superscript": "sup super superscript hochgestellt exposant",
    "subscript": "sub subscript",
    "small-caps": "sc smallcaps small-caps smcap k",
    "capitals": "uppercase allcaps caps",
    "spaced": "spaced letterspaced letter-spaced letterspacing gesperrt expanded g",
    "larger": "large larger big",
    "smaller": "small smaller",
    "rubric": "red rubric rubricated",
    "blue": "blue",
    "centre": "center centre centered centred c",
    "flush-end": "right",
    "indent": "indent indented indent1 indent2 et",
    "initial": "dropcap dropcapital drop-cap dropcapitalline initial lettrine decorinit",
    "numbered": "numbered ordered",
    "bulleted": "bulleted bullets unordered",
    "display": "block blockquote display",
}
_CLASS_OF = {word: name for name, words in _RENDITIONS.items() for word in words.split()}

# HTML has an element for these.
_ELEMENTS = {"add": "ins", "del": "del", "emph": "em", "code": "code"}
# These have a look of their own. Any other inline element shows only its text.
_STYLED = _names(
    """citedRange corr gramGrp orth usg xr
    ex foreign label mentioned metamark quote roleDesc rt ruby secl sic
    stage supplied surplus term title unclear"""
)
_TITLES = {
    "absent": gettext_noop("This witness's text is not known here"),
    "add": gettext_noop("Added"),
    "damage": gettext_noop("Damaged"),
    "del": gettext_noop("Deleted"),
    "gap": gettext_noop("Gap"),
    "space": gettext_noop("Space left blank"),
    "supplied": gettext_noop("Supplied by the editor"),
    "surplus": gettext_noop("Superfluous"),
    "unclear": gettext_noop("Unclear"),
}
_MEANINGS = {
    "crux": gettext_noop("Corrupt"),
    "secl": gettext_noop("Secluded by the editor"),
    "supplied": _TITLES["supplied"],
}
_SIGNED = SIGNS | {"hi", *_TITLES}
_CITED_BY = {
    "page": gettext_noop("p."),
    "figure": gettext_noop("fig."),
    "plate": gettext_noop("pl."),
    "volume": gettext_noop("vol."),
    "item": gettext_noop("no."),
}
# Blocks only where they stand between paragraphs.
_LOOSE = _names("address bibl biblFull biblStruct cit docAuthor docDate label quote stage")
_RUNNING = _names(
    """ab addrLine byline castItem cell closer dateline docImprint entry entryFree field hom sense
    head item l note opener p rdg
    salute signed speaker stage titlePart trailer u quote bibl biblFull biblStruct label
    heading-line"""
)
_LINES_KEPT = _names(
    """address byline closer dateline docImprint heading-line lg opener salute signed titlePage
    titlePart trailer"""
)
_ASIDE_TITLES = {
    "DigitizationArtefactZone": gettext_noop("Not part of the source"),
    "GraphicZone": gettext_noop("Caption"),
    "MarginTextZone": gettext_noop("In the margin"),
    "NumberingZone": gettext_noop("Numbering"),
    "QuireMarksZone": gettext_noop("Signature or catchword"),
    "RunningTitleZone": gettext_noop("Running title"),
    "SealZone": gettext_noop("Seal"),
    "StampZone": gettext_noop("Stamp"),
}


@lru_cache(maxsize=1024)
def _classes(stated: str) -> tuple[str, ...]:
    words = re.findall(r"[a-z\d][a-z\d-]*", stated.lower())
    return tuple(dict.fromkeys(_CLASS_OF[word] for word in words if word in _CLASS_OF))


def renditions(tag: Tag) -> tuple[str, ...]:
    get = tag.attributes.get
    kind = get("type", "") if tag.name in ("hi", "seg", "c", "list") else ""
    return _classes(f"{get('rend', '')} {get('rendition', '')} {get('style', '')} {kind}")


def block_name(tag: Tag, within: str) -> str | None:
    """The kind of block that an element is inside a block of the kind `within`, if any."""
    name = tag.name
    if name in BLOCKS:
        return name
    if name in _LOOSE:
        is_set_off = name == "address" or "display" in renditions(tag)
        return name if is_set_off or within not in _RUNNING else None
    if name in ("hi", "seg", "zone", "line") and tag.attributes:
        label = parse_label(tag.attributes.get("type") or tag.attributes.get("rend", ""))
        if label and label.type.lower() != "rubric" and line_type(label) == "HeadingLine":
            return "heading-line"
    return None


def lines_in(tag: Tag, name: str) -> Lines:
    if name in _LINES_KEPT:
        return Lines.KEPT
    is_layout = name == "ab" or (name in ("p", "div") and bool(tag.zone))
    return Lines.JUDGED if is_layout else Lines.RUN_ON


def block_attributes(tag: Tag, name: str) -> dict[str, str]:
    stated = tag.attributes
    classes = [f"tei-{name}", *renditions(tag)]
    attributes = {"lang": language_tag(stated["lang"])} if "lang" in stated else {}
    if name == "eg" or stated.get("space") == "preserve":
        classes.append("preserved")
    if tag.heading is not None:
        attributes["id"] = f"heading-{tag.heading}"
    if name == "l":
        classes += ["resumed"] * (stated.get("part") in ("M", "F"))
        if re.fullmatch(r"\d{0,5}[05]", stated.get("n", "")):
            attributes["data-number"] = stated["n"]
    elif name in ("item", "sense"):
        attributes["data-number"] = stated.get("n", "")
    elif name == "cell":
        spans = {"colspan": stated.get("cols", ""), "rowspan": stated.get("rows", "")}
        attributes |= {key: n for key, n in spans.items() if re.fullmatch(r"[1-9][0-9]?", n)}
    if name in ("cell", "row") and stated.get("role") in ("label", "head", "header"):
        classes.append("heads")
    return attributes | {"class": " ".join(classes)}


def inline(tag: Tag, title: str = "") -> Inline | None:
    name, stated = tag.name, tag.attributes
    if not (stated or title or name in _STYLED or name in _ELEMENTS or name in _SIGNED):
        return None
    attributes = {"class": " ".join(_inline_classes(tag)), "title": title or _title(tag)}
    if name in SIGNS:
        attributes |= sign_attributes(tag)
    elif name == "citedRange":
        unit = stated.get("unit", "")
        attributes["data-unit"] = _(_CITED_BY[unit]) if unit in _CITED_BY else unit
    if language := language_tag(stated.get("lang", "")):
        attributes |= {"lang": language, "dir": "auto"}
    element, written = _ELEMENTS.get(name, "span"), html_attributes(attributes)
    if element == "span" and not written:
        return None
    return Inline(f"<{element}{written}>", f"</{element}>")


def titled(tag: Tag, meaning: str) -> Inline | None:
    """For an element whose signs are characters, and which needs no look of its own."""
    title = _(_MEANINGS[meaning]) if meaning in _MEANINGS else _title(tag)
    return Inline(f"<span{html_attributes({'title': title})}>") if title else None


def _inline_classes(tag: Tag) -> list[str]:
    name, stated = tag.name, tag.attributes
    classes = list(renditions(tag))
    if name in _STYLED or name in _TITLES or name in SIGNS:
        classes.append(f"tei-{name}")
    if name == "hi" and not stated:
        classes.append("italic")
    if name == "absent":
        classes.append(f"absent-{stated['type']}")
    if name == "supplied" and stated.get("reason", "").startswith("omi"):
        classes.append("omitted")
    if name == "supplied" and is_doubted(tag):
        classes.append("doubted")
    if name == "add" and stated.get("place") in ("above", "superlinear", "supralinear"):
        classes.append("above")
    return classes


def _title(tag: Tag) -> str:
    if tag.name not in _TITLES:
        return ""
    get = tag.attributes.get
    place, reason, extent, unit = (
        attribute_name(get(name, "")) for name in ("place", "reason", "extent", "unit")
    )
    extent = extent or f"{get('quantity', '')} {unit}".strip()
    return ", ".join(filter(None, (_(_TITLES[tag.name]), place, reason, extent)))


def aside_title(name: str, stated: dict[str, str], role: Role) -> str:
    if role is Role.UNEDITED:
        return _("Not in the edited text")
    if name in ("app", "rdg"):
        return _("Variants")
    if name == "index":
        return _("Index terms")
    if role is Role.NOTES and "margin" in stated.get("place", ""):
        return _("In the margin")
    kind = stated.get("type", "")
    if name == "note" and not kind.endswith("Zone"):
        return _("Note")
    if title := _ASIDE_TITLES.get(region_type(parse_label(kind)) or ""):
        return _(title)
    return _("Note") if role is Role.NOTES else _("Paratext")


def html_attributes(attributes: dict[str, str]) -> str:
    return "".join([f' {key}="{escape(value)}"' for key, value in attributes.items() if value])
