"""Telling what kind a file is from its first element."""

from pathlib import Path
from typing import Literal
from xml.parsers import expat

from edition.formats.hocr.files import is_hocr, is_named_hocr
from edition.formats.xml import TEI, local_name, parse

Kind = Literal["tei", "alto", "page", "hocr", "mets"]

_CHUNK_BYTES = 512
_MAX_PROLOGUE_BYTES = 64 * 1024

_KINDS: dict[str, Kind] = {"alto": "alto", "PcGts": "page", "mets": "mets"}

# What the root of a TEI file, or of a piece cut from one, is called when it has no namespace.
_TEI_ROOTS = frozenset((
    "TEI", "TEI.2", "teiCorpus", "teiCorpus.2", "teiHeader", "fileDesc", "titleStmt",
    "publicationStmt", "sourceDesc", "msDesc", "encodingDesc", "classDecl", "charDecl", "taxonomy",
    "profileDesc", "particDesc", "settingDesc", "handNotes", "revisionDesc", "xenoData", "standOff",
    "listPerson", "listPlace", "listOrg", "listObject", "listEvent", "listBibl", "listWit",
    "listRelation", "person", "place", "org", "facsimile", "sourceDoc", "surfaceGrp", "surface",
    "text", "group", "front", "body", "back", "div", "div1", "div2", "lg", "p", "ab",
))  # fmt: skip

# What other programs write beside the texts for their own use: Transkribus, CapiTainS and eXist.
_COMPANIONS = frozenset((
    "trpDocMetadata", "trpDoc", "{http://chs.harvard.edu/xmlns/cts}work",
    "{http://chs.harvard.edu/xmlns/cts}textgroup", "{http://expath.org/ns/pkg}package",
    "{http://exist-db.org/xquery/repo}meta", "{http://exist.sourceforge.net/NS/exist}collection",
))  # fmt: skip


class _RootReachedError(Exception):
    """Raised from expat's handler, since nothing else stops it."""


def sniff(path: Path) -> Kind | None:
    """The kind of a file, or None for other XML. Raises RefusalError if it is not XML."""
    first = _first_element(path)
    if kind := "hocr" if _is_hocr(path, first[1]) else _kind(*first):
        return kind
    # The full parser knows more encodings, and says what is wrong with a broken file and where.
    root = parse(path)
    name = local_name(root)
    namespace = str(root.tag).removesuffix(name)
    if not namespace and root.find(f"{TEI}*") is not None:
        return "tei"
    return _kind(namespace, name)


def holds_hocr(path: Path) -> bool:
    """Whatever its suffix, since XHTML is also saved as `.xml`."""
    return _is_hocr(path, _first_element(path)[1])


def _is_hocr(path: Path, root: str) -> bool:
    """The name of the root is empty in most HTML, which is not XML."""
    if root.lower() in ("", "html", "head", "meta", "body", "div", "p", "span"):
        return is_hocr(path)
    return is_named_hocr(path.name) and root not in _KINDS


def is_html(path: Path) -> bool:
    return _first_element(path)[1].lower() == "html"


def is_companion(path: Path) -> bool:
    """Whether it is a file that comes with an export, and that no editor takes for a text."""
    return "".join(_first_element(path)) in _COMPANIONS


def _kind(namespace: str, name: str) -> Kind | None:
    if namespace == TEI or (not namespace and name in _TEI_ROOTS):
        return "tei"
    return _KINDS.get(name)


def _first_element(path: Path) -> tuple[str, str]:
    """Its namespace in braces and its name; both empty if expat does not get that far."""
    parser = expat.ParserCreate(namespace_separator="}")
    parser.StartElementHandler = _stop
    try:
        with path.open("rb", buffering=0) as file:
            for _ in range(_MAX_PROLOGUE_BYTES // _CHUNK_BYTES):
                chunk = file.read(_CHUNK_BYTES)
                parser.Parse(chunk, not chunk)
    except _RootReachedError as reached:
        namespace, _brace, name = str(reached).rpartition("}")
        return f"{{{namespace}}}" if namespace else "", name
    except (OSError, ValueError, LookupError, expat.ExpatError):
        return "", ""
    return "", ""


def _stop(name: str, _attributes: dict[str, str]) -> None:
    raise _RootReachedError(name)
