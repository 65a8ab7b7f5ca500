"""What one process needs to write its share of the copy, and what it hands back."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from django.conf import settings
from django.utils import translation

from bifolium.export.addresses.address import Address
from bifolium.export.addresses.links import Link, Links
from edition.static_copy.languages import Together
from edition.static_copy.state import StaticCopy
from edition.storage.alphabet import readers_alphabet
from edition.storage.database import one_moment


class Needed(NamedTuple):
    """A file that something links to."""

    source: Address | None
    linked_from: str


@dataclass
class Output:
    files: list[tuple[str, bytes | Path]] = field(default_factory=list)
    stand_ins: list[str] = field(default_factory=list)
    """The paths of those that only take the place of what could not be made."""
    needed: dict[str, Needed] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)


class Job(NamedTuple):
    """It is sent to another process, which calls `write` with its `Work` and the arguments."""

    write: Callable[..., None]
    arguments: tuple[Any, ...] = ()


class Work:
    def __init__(self, copy: StaticCopy, scratch: Path) -> None:
        self.copy, self.scratch, self.links = copy, scratch, Links()
        site = settings.SITE
        self.languages = {c: f"{c}/" * (c != site.language) for c in site.offered_languages}
        """Each with its folder."""
        # The editor's own templates may do anything with a translation.
        has_own_templates = any((site.home / "templates").rglob("*.html"))
        groups = [] if has_own_templates else [list(self.languages)]
        self.together = list(map(Together, groups))
        """The groups of languages for which a page can be made at once..."""
        self.by_alphabet = [Together(own) for group in groups for own in _by_alphabet(group)]
        """...and a page of a sorted list."""
        self.led: dict[str, str] = {}
        """What the beginning of a tag, up to the end of its link, has become."""
        self._output = Output()
        self._known: set[str] = set()

    def run(self, jobs: list[Job]) -> Output:
        self._output = Output()
        with one_moment():  # Or each query would be a transaction of its own.
            for write, arguments in jobs:
                write(self, *arguments)
        return self._output

    def add(self, path: str, content: bytes | Path) -> None:
        self._output.files.append((path, content))

    def stand_in(self, path: str, warning: str) -> None:
        self._output.stand_ins.append(path)
        self.warn(warning)

    def need(self, link: Link, linked_from: object) -> None:
        if (file := link.place.file) not in self._known:
            self._known.add(file)
            self._output.needed[file] = Needed(link.source, str(linked_from))

    def warn(self, warning: str) -> None:
        self._output.warnings.append(warning)


def _by_alphabet(codes: list[str]) -> Iterable[list[str]]:
    groups = defaultdict(list)
    for code in codes:
        with translation.override(code):
            groups[readers_alphabet()].append(code)
    return groups.values()
