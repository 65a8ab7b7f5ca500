"""Finding and reading the witnesses that an editor names."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path

from edition.collation.words import Word, words_of
from edition.formats.conversion.ids import Ids
from edition.formats.discovery import Discovery, discover
from edition.formats.folders import Folders
from edition.formats.read import read_source
from edition.formats.tei.results import Options, Reading
from edition.source.documents import Metadata
from edition.source.problems import RefusalError

# More documents than these in one folder or file are a collection of different texts.
MAX_IN_ONE_PATH = 100


@dataclass(eq=False)
class Witness:
    siglum: str
    """Its document's name, with a number if an earlier one has the same."""
    path: Path
    """As the editor named it. A folder or a corpus may hold several witnesses."""
    metadata: Metadata
    words: list[Word]
    id: str = ""
    has_namesake: bool = False


@dataclass
class Findings(Discovery):
    """All that there is to tell about the input."""

    files: set[Path] = field(default_factory=set)
    """Every one that was read."""


def read_witnesses(
    paths: Sequence[Path], scratch: Path, findings: Findings, document_id: Callable[[str], str]
) -> list[Witness]:
    """In the order of the paths. They are not to be collated if `findings` has a refusal."""
    witnesses: list[Witness] = []
    options, folders = Options(), Folders()
    for path in paths:
        try:
            witnesses += _witnesses_in(path, _read(path, scratch, options, folders, findings))
        except RefusalError as refusal:
            findings.refusals.append(refusal)
    _name(witnesses, document_id)
    return witnesses


def too_many_texts(path: Path, number: int) -> RefusalError:
    cause = f"it holds {number:,} texts, which are not all of one work; name each witness by itself"
    return RefusalError(path, None, cause)


def printable(text: str) -> str:
    """A file's name may have characters that XML cannot hold."""
    return "".join("\ufffd" if c < " " or "\ud800" <= c <= "\udfff" else c for c in text)


def _read(
    path: Path, scratch: Path, options: Options, folders: Folders, findings: Findings
) -> list[Reading]:
    # By itself, or two witnesses that agree closely would be taken for one in two formats.
    found = discover([path], scratch)
    findings.archives |= found.archives
    findings.notices += found.notices
    readings = [read_source(source, options, folders[source.root]) for source in found.sources]
    included = {file for reading in readings for file in reading.tree.includes}
    readings = [reading for reading in readings if reading.tree.path not in included]
    refusals = found.refusals + [each for reading in readings for each in reading.tree.refusals]
    if refusals:
        findings.refusals += refusals[:-1]
        raise refusals[-1]
    findings.files.update(*((source.path, *source.parts) for source in found.sources))
    for tree in (reading.tree for reading in readings):
        findings.notices += tree.notices
        findings.files.update(tree.files, tree.images)
    return readings


def _witnesses_in(path: Path, readings: list[Reading]) -> Iterator[Witness]:
    documents = [(e.document, reading.tree.path) for reading in readings for e in reading.documents]
    if not documents:
        raise RefusalError(path, None, "there is no text in it to collate")
    if len(documents) > MAX_IN_ONE_PATH:
        raise too_many_texts(path, len(documents))
    for document, file in documents:
        if not (words := words_of(document)):
            cause = f"{document.name} has no text to collate, apart from any notes and paratext"
            raise RefusalError(file, None, cause)
        yield Witness(printable(document.name), path, document.metadata, words)


def _name(witnesses: list[Witness], document_id: Callable[[str], str]) -> None:
    """As on a site, the second `letter` is `letter-2`."""
    wanted = [document_id(witness.siglum) for witness in witnesses]
    given, ids = set[str](), Ids()
    for witness, name in zip(witnesses, wanted, strict=True):
        witness.has_namesake = wanted.count(name) > 1
        if name in given:
            free = next(n for n in count(2) if f"{name}-{n}" not in (*given, *wanted))
            name, witness.siglum = f"{name}-{free}", f"{witness.siglum}-{free}"
        given.add(name)
        witness.id = ids.claim(name)
