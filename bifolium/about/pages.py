"""The pages as their files now stand, each with a version for every language that it is in."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from django.conf import settings
from django.urls import reverse
from django.utils.text import capfirst
from django.utils.translation import get_language
from markdown_it.token import Token

from bifolium.about.decoding import decode
from bifolium.about.folder import FRONT_PAGE, PageFile, page_files
from bifolium.about.front_matter import split_front_matter
from bifolium.about.markdown import parse, plain_text
from bifolium.about.problems import Problem
from edition.formats.discovery.findings import natural_order
from edition.source.metadata.language_clues import Clues
from edition.source.metadata.languages import direction
from edition.source.problems import RefusalError

_MAX_BYTES = 1_000_000
_SAMPLED_LETTERS = 4000


@dataclass(frozen=True)
class Version:
    """One file. Its tokens serve every request, and must not be changed."""

    path: Path
    slug: str
    stated_language: str
    stated_title: str
    order: float | None
    tokens: list[Token]
    problems: list[Problem]

    @property
    def language(self) -> str:
        """That of the site unless it says otherwise, and "" if its words belie that."""
        if self.stated_language:
            return self.stated_language
        return "" if self._clues.rules_out(default_language()) else default_language()

    @property
    def title(self) -> str:
        if title := self.stated_title or self.heading:
            return title
        name = capfirst(self.slug.replace("-", " ").replace("_", " "))
        return str(settings.SITE.title if self.slug == FRONT_PAGE else name)

    @cached_property
    def heading(self) -> str:
        """The words of the `#` with which it begins, if it does."""
        is_there = self.tokens and self.tokens[0].tag == "h1"
        return plain_text(self.tokens[1].children).strip() if is_there else ""

    @cached_property
    def anchors(self) -> dict[str, str]:
        """Of its headings, with their words."""
        return {
            str(opening.attrs["id"]): plain_text(heading.children)
            for opening, heading in zip(self.tokens, self.tokens[1:], strict=False)
            if opening.type == "heading_open" and "id" in opening.attrs
        }

    @cached_property
    def direction(self) -> str:
        return direction(plain_text(self.tokens))

    @cached_property
    def _clues(self) -> Clues:
        return Clues(" ".join(plain_text(t.children) for t in self.tokens)[:_SAMPLED_LETTERS])


class EditorialPage(NamedTuple):
    slug: str
    versions: list[Version]
    """The best for the site's own language first."""

    @property
    def url(self) -> str:
        is_front = self.slug == FRONT_PAGE
        return reverse("edition:library") if is_front else reverse("about:page", args=[self.slug])

    @property
    def shown(self) -> Version:
        """To this reader."""
        return min(self.versions, key=lambda version: _distance(version, get_language() or ""))

    def url_of(self, version: Version) -> str:
        """Where it is shown to every reader."""
        return reverse("about:version", args=[self.slug, self.tag_of(version)])

    def tag_of(self, version: Version) -> str:
        others = (other.stated_language for other in self.versions if other is not version)
        is_free = version.stated_language or version.language not in others
        return (is_free and version.language) or "und"


class Pages(NamedTuple):
    by_slug: dict[str, EditorialPage]
    """In the order of the navigation."""
    problems: list[Problem]
    """Of the files that are not published."""


def read_pages() -> Pages:
    files, problems = page_files()
    versions = defaultdict(list)
    for file in files:
        try:
            versions[file.slug].append(_current(file))
        except RefusalError as error:
            problems.append(Problem(file.path, error.line, f"not published, since {error.cause}"))
    pages = [EditorialPage(slug, sorted(v, key=_fallback)) for slug, v in versions.items() if v]
    return Pages({page.slug: page for page in sorted(pages, key=_place)}, problems)


def default_language() -> str:
    """Without a region, which a text need not share with the interface."""
    return _primary(settings.SITE.language)


def _primary(tag: str) -> str:
    return tag.lower().partition("-")[0]


def _distance(version: Version, wanted: str) -> int:
    if _primary(version.language) != _primary(wanted):
        return 3
    return 0 if version.language == wanted.lower() else 1 + ("-" in version.language)


def _fallback(version: Version) -> tuple[object, ...]:
    stated = version.stated_language
    is_default = bool(stated) and _primary(stated) == default_language()
    return not is_default, bool(stated), _primary(stated) != "en", stated


def _place(page: EditorialPage) -> tuple[object, ...]:
    """The same in every language, so that a translation need not repeat the order."""
    orders = [version.order for version in page.versions if version.order is not None]
    return not orders, orders[:1], natural_order(page.slug)


# By content, since a file's time may be too coarse to tell two savings apart.
_latest: dict[Path, tuple[bytes, Version]] = {}


def _current(file: PageFile) -> Version:
    try:
        with file.path.open("rb") as stream:
            content = stream.read(_MAX_BYTES + 1)
    except OSError as error:
        raise RefusalError(file.path, None, f"it cannot be read: {error.strerror}") from error
    if len(content) > _MAX_BYTES:
        raise RefusalError(file.path, None, f"it has more than {_MAX_BYTES:,} bytes; divide it")
    latest = _latest.get(file.path)
    if latest is None or latest[0] != content:
        latest = _latest[file.path] = content, _read(file, content)
    return latest[1]


def _read(file: PageFile, content: bytes) -> Version:
    text, problems = decode(content, file.path, file.language)
    front, text = split_front_matter(text, file.path)
    try:
        tokens, slips = parse(text)
    except RecursionError as error:
        raise RefusalError(file.path, None, "its markup is nested too deeply") from error
    problems += [*front.problems, *(Problem(file.path, *slip) for slip in slips)]
    language = file.language or front.language
    if front.language not in ("", language):
        cause = f"its name says {language}, which wins, and its front matter {front.language}"
        problems.append(Problem(file.path, None, cause))
    return Version(file.path, file.slug, language, front.title, front.order, tokens, problems)
