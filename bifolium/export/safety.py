"""Whether a file of the editor's may lie on a file server as it is.

A server sends such files with a policy that keeps a browser from running anything in them. A file
server sends none, and some even run what ends in `.php`.
"""

import os
import re
from pathlib import Path, PurePosixPath
from xml.parsers import expat

from edition.source.problems import RefusalError
from edition.storage.compressed_files import read_plain

# No browser and no server runs these.
_INERT = frozenset(
    """.avif .bib .csv .docx .epub .gif .gz .jp2 .jpeg .jpg .json .m4a .mp3 .mp4 .ods .odt .ogg .pdf
    .png .pptx .ris .rtf .tif .tiff .tsv .ttl .txt .wav .webm .webp .xlsx .zip""".split()
)
# A browser runs what it finds in these, so they are read.
_XML = frozenset((".alto", ".odd", ".page", ".rng", ".svg", ".tei", ".xml", ".xsd"))
_XHTML = "http://www.w3.org/1999/xhtml"
_DRAWN = ("http://www.w3.org/2000/svg", "http://www.w3.org/1998/Math/MathML")
# The last two can give a link another target.
_ACTING = ("foreignObject", "handler", "animate", "set")
_EVENT = re.compile(r"on[a-z]+", re.IGNORECASE)
_OWN = re.compile(r"#|data:image/(gif|jpeg|png|webp)[;,]")
_ENCODING = re.compile(rb"""<\?xml[^>]*encoding=["']([\w-]+)""")
_JUNCTION = 0xA0000003


class _ActiveError(Exception):
    pass


def is_safe(file: Path | bytes, name: str) -> bool:
    """Under that name. What cannot be read, or is of no known type, is not."""
    suffix = PurePosixPath(name).suffix.lower()
    if suffix not in _XML:
        return suffix in _INERT
    try:
        content = file if isinstance(file, bytes) else read_plain(file)
        try:
            _read(content)
        except ValueError:  # An encoding of several bytes a letter, which expat does not know.
            declared = _ENCODING.match(content)
            _read(content.decode(declared[1].decode() if declared else "utf-8"))
    except (_ActiveError, expat.ExpatError, LookupError, OSError, RefusalError, ValueError):
        return False
    return True


def is_link(entry: Path | os.DirEntry[str]) -> bool:
    """A symbolic one, or a junction of Windows. It may lead to anything on the disk."""
    if os.name != "nt" or entry.is_symlink():
        return entry.is_symlink()
    return os.path.lexists(entry) and getattr(os.lstat(entry), "st_reparse_tag", 0) == _JUNCTION


def _read(content: bytes | str) -> None:
    """As a browser does: with the entities and the default attributes that the file declares."""
    parser = expat.ParserCreate(namespace_separator=" ")
    parser.StartElementHandler = _element
    parser.ProcessingInstructionHandler = _instruction
    parser.Parse(content, True)


def _element(name: str, attributes: dict[str, str]) -> None:
    namespace, _, local = name.rpartition(" ")
    if local == "script" or namespace == _XHTML or any(map(_EVENT.fullmatch, attributes)):
        raise _ActiveError
    if namespace in _DRAWN:
        targets = (value for key, value in attributes.items() if key.endswith("href"))
        if local in _ACTING or not all(map(_OWN.match, targets)):
            raise _ActiveError


def _instruction(target: str, data: str) -> None:
    if target.lower() == "xml-stylesheet":
        raise _ActiveError
