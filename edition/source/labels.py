"""Zone labels in SegmOnto's `type:subtype#n`, and the names other vocabularies give them."""

import re
from functools import lru_cache

from msgspec import Struct

REGION_TYPES = (
    "CustomZone", "DamageZone", "DigitizationArtefactZone", "DropCapitalZone", "GraphicZone",
    "MainZone", "MarginTextZone", "MusicZone", "NumberingZone", "QuireMarksZone",
    "RunningTitleZone", "SealZone", "StampZone", "TableZone", "TitlePageZone",
)  # fmt: skip
LINE_TYPES = (
    "CustomLine", "DefaultLine", "DropCapitalLine", "HeadingLine", "InterlinearLine", "MusicLine",
)  # fmt: skip

# Older SegmOnto, PAGE, Transkribus, TEI's `fw/@type` and genetic editions, as `squeezed` has them.
_REGION_SYNONYMS = {
    "DigitizationArtefactZone": "digitisationartefact noise",
    "DropCapitalZone": "initial",
    "GraphicZone": "figure decoration illustration image caption linedrawing chart map separator",
    "MainZone": "text textblock paragraph heading column col body page printspace credit floating"
    " tocentry listlabel other maths chem advert advertisement unknown"
    " block patch form linegroup blackening",
    "MarginTextZone": "margin marginalia marginnote leftmargin rightmargin footnote"
    " footnotecontinued endnote note gloss",
    "MusicZone": "musicnotation",
    "NumberingZone": "pagenumber pagenum pageno pagination foliation folionumber library",
    "QuireMarksZone": "quiremark signatures signaturemark sig catchword catch"
    " custos kustode reclame",
    "RunningTitleZone": "runninghead runningheader header footer pageheader pagefooter"
    " topmargin bottommargin",
    "TitlePageZone": "title",
}
_LINE_SYNONYMS = {
    "DefaultLine": "mask",
    "HeadingLine": "rubric",
    "InterlinearLine": "interlinearaddition",
}

_LABEL = re.compile(r"([^:#]*)(?::([^#]*))?(?:#(.*))?", re.DOTALL)
# Layout models cannot have a colon in a class's name, and write `MarginTextZone-Notes`.
_SUBTYPE_IN_NAME = re.compile(r"(?<=Zone|Line)[-_. ].*", re.DOTALL)
_STRUCTURE = re.compile(r"structure\s*\{(?:[^{}]*?[;\s])?type\s*:\s*([^;{}]*)")


class Label(Struct, frozen=True, array_like=True, gc=False):
    """A label as its file spells it."""

    type: str
    subtype: str = ""
    number: str = ""

    def __str__(self) -> str:
        subtype = f":{self.subtype}" if self.subtype else ""
        return self.type + subtype + (f"#{self.number}" if self.number else "")


@lru_cache(maxsize=1024)
def parse_label(text: str, subtype: str = "", number: str = "") -> Label | None:
    """Read `type:subtype#n` or `structure {type:…;}`; parts given apart fill what it leaves out."""
    if "{" in text:
        structure = _STRUCTURE.search(text)
        text = structure[1] if structure else ""
    match = _LABEL.fullmatch(text)
    assert match, "the pattern accepts every string"
    kind = _stated(match[1])
    if not kind:
        return None
    return Label(kind, _stated(match[2] or subtype), _stated(match[3] or number))


def _stated(part: str) -> str:
    """Converters write "none" for a part that is absent, and %20 since `@type` allows no space."""
    part = part.replace("%20", " ").strip()
    return "" if part.lower() == "none" else part


@lru_cache(maxsize=1024)
def squeezed(name: str) -> str:
    """A type without case, punctuation, numbering or a final Zone, Region or Line."""
    return re.sub(r"(?<=.)(zone|region|line)$", "", re.sub(r"[\W\d_]", "", name.lower()))


def _vocabulary(types: tuple[str, ...], synonyms: dict[str, str]) -> dict[str, str]:
    return {
        name: kind for kind in types for name in (squeezed(kind), *synonyms.get(kind, "").split())
    }


_REGIONS = _vocabulary(REGION_TYPES, _REGION_SYNONYMS)
_LINES = _vocabulary(LINE_TYPES, _LINE_SYNONYMS) | {"line": "DefaultLine"}


@lru_cache(maxsize=1024)
def region_type(label: Label | None) -> str | None:
    """The SegmOnto region type that a label means, or None if it is absent or unknown."""
    return _meaning(label, _REGIONS)


@lru_cache(maxsize=1024)
def line_type(label: Label | None) -> str | None:
    """The SegmOnto line type that a label means, or None if it is absent or unknown."""
    return _meaning(label, _LINES)


def _meaning(label: Label | None, vocabulary: dict[str, str]) -> str | None:
    if label is None:
        return None
    family = _SUBTYPE_IN_NAME.sub("", label.type)
    return vocabulary.get(squeezed(label.type)) or vocabulary.get(squeezed(family))
