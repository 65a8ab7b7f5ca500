"""A TEI file as it was loaded."""

from dataclasses import dataclass, field
from pathlib import Path

from edition.formats.xml import Element
from edition.source.problems import Concern, Notice, RefusalError


@dataclass
class Tree:
    """A TEI file with its includes in place, and what was noticed on the way."""

    path: Path
    root: Element
    files: list[Path]
    """Every XML file that was read for it."""
    included: dict[Element, Path] = field(default_factory=dict)
    """The elements that came from other files."""
    excerpted: set[Path] = field(default_factory=set)
    """The files from which it takes only a part."""
    declarations: dict[Element, Element] = field(default_factory=dict)
    """For a `g`, its `char` or `glyph` in another file."""
    images: list[Path] = field(default_factory=list)
    """Every local image that was opened for it, whether or not it is shown."""
    altered: bool = False
    """Whether it differs from the file at `path`."""
    notices: list[Notice] = field(default_factory=list)
    refusals: list[RefusalError] = field(default_factory=list)
    """Page files that were left out, while the others went in."""

    @property
    def includes(self) -> list[Path]:
        """The files that it takes in whole, which are therefore no sources of their own."""
        return [path for path in self.files if path != self.path and path not in self.excerpted]

    def file_of(self, element: Element) -> Path:
        if self.included:
            for ancestor in (element, *element.iterancestors()):
                if ancestor in self.included:
                    return self.included[ancestor]
        return self.path

    def warn(self, concern: Concern, element: Element, detail: str) -> None:
        self.notices.append(Notice(concern, self.file_of(element), element.sourceline, detail))
