"""A TEI file as it was loaded."""

from dataclasses import dataclass, field
from pathlib import Path

from edition.formats.folders import Folder
from edition.formats.xml import Element, Parsed, parse_file
from edition.formats.xml.compressing import Compressor
from edition.formats.xml.parsing import OnSurface
from edition.source.problems import Concern, Notice, RefusalError


@dataclass
class Tree:
    """A TEI file with its includes in place, and what was noticed on the way."""

    path: Path
    root: Element
    files: list[Path]
    """Every XML file and list of entities that was read for it."""
    included: dict[Element, Path] = field(default_factory=dict)
    """The elements that came from other files."""
    includers: dict[Element, Element] = field(default_factory=dict)
    """For those that came by XInclude, the `xi:include` that they have replaced."""
    repointed: dict[Element, str] = field(default_factory=dict)
    """The `@facs` that each had, while its surfaces were in another file."""
    excerpted: set[Path] = field(default_factory=set)
    """The files from which it takes only a part."""
    with_file_base: set[Element] = field(default_factory=set)
    """Those parts whose `xml:base` comes from that of their whole file."""
    declarations: dict[Element, Element] = field(default_factory=dict)
    """For a `g`, its `char` or `glyph` in another file."""
    images: list[Path] = field(default_factory=list)
    """Every local image that was opened for it, whether or not it is shown."""
    altered: bool = False
    """Whether it differs from the file at `path`."""
    mended: bytes | None = None
    """That file as it can be read by itself, if it needs a list or has a slip."""
    folder: Folder | None = None
    """Where its lists of entities may be."""
    sought: dict[tuple[Path, str], None] = field(default_factory=dict)
    """The address of each list that was looked for, after the file that gives it."""
    notices: list[Notice] = field(default_factory=list)
    refusals: list[RefusalError] = field(default_factory=list)
    """Page files that were left out, while the others went in."""
    compressor: Compressor = field(default_factory=Compressor)
    """The zones that are out of the tree. It has none unless they were asked to be compressed."""
    on_surface: OnSurface = None
    """What compresses them."""

    @property
    def includes(self) -> list[Path]:
        """The files that it takes in whole, which are therefore no sources of their own."""
        return [path for path in self.files if path != self.path and path not in self.excerpted]

    def parse(self, path: Path, may_compress: bool = False) -> Parsed:
        """A further file that it is made of."""
        self.record(
            parsed := parse_file(path, self.folder, self.on_surface if may_compress else None)
        )
        return parsed

    def record(self, parsed: Parsed) -> None:
        """Keep the lists and the warnings of one of its files."""
        self.notices += parsed.notices
        self.files += [path for path in parsed.lists if path not in self.excerpted]
        self.excerpted.update(parsed.lists)
        self.sought |= dict.fromkeys(parsed.sought)

    def file_of(self, element: Element) -> Path:
        if self.included:
            for ancestor in (element, *element.iterancestors()):
                if ancestor in self.included:
                    return self.included[ancestor]
        return self.path

    def place_of(self, element: Element) -> tuple[Path, int | None]:
        """Its file and its line."""
        return self.file_of(element), self.compressor.lines.get(element, element.sourceline)

    def warn(self, concern: Concern, element: Element, detail: str) -> None:
        self.notices.append(Notice(concern, *self.place_of(element), detail))
