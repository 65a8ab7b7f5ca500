"""From what an editor typed as a link to where it leads. What is not known here is refused."""

import re
from collections.abc import Mapping
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from urllib.parse import quote, unquote

from django.conf import settings
from django.urls import get_script_prefix, is_valid_path, reverse
from markdown_it.common.normalize_url import normalizeLink
from mdit_py_plugins.anchors.index import slugify

from bifolium.about.folder import (
    PAGE_SUFFIXES,
    attachment,
    public_name,
    slug_and_language,
)
from bifolium.about.markdown import destination, links_and_pictures
from bifolium.about.pages import EditorialPage, Version
from bifolium.about.problems import BrokenLinkError
from bifolium.about.targets import Target, target_at
from edition.models import Stamp
from entities.kinds import KINDS

PICTURE_TYPES = {
    ".avif": "image/avif", ".gif": "image/gif", ".jpeg": "image/jpeg", ".jpg": "image/jpeg",
    ".png": "image/png", ".svg": "image/svg+xml", ".webp": "image/webp",
}  # fmt: skip

# Each short link stands for an address: before and after the first slash of what follows its colon.
_SHORT = {
    **dict.fromkeys(("document", "doc", "ref", "reference"), ("/documents/", "/at/")),
    "page": ("/documents/", "/pages/"),
    "about": ("/about/", "/"),
    "collection": ("/collections/", "/"),
    "entity": ("/entities/", "/"),
    **{kind: (f"/entities/{kind}/", "/") for kind in KINDS},
}
_PARTS = re.compile(r"(?:([a-z][a-z\d+.-]+):)?([^?#]*)\??([^#]*)#?(.*)", re.IGNORECASE | re.DOTALL)
_ELSEWHERE = re.compile(r"https?://[^/\s]|mailto:|tel:", re.IGNORECASE)
# What the editor's own browser shows, and no reader's can reach.
_PREVIEW = re.compile(r"https?://(127\.0\.0\.1|localhost)(:\d+)?(?![^/])", re.IGNORECASE)


class Links:
    """As seen from one version of one page. Its methods raise BrokenLinkError."""

    def __init__(self, pages: Mapping[str, EditorialPage], version: Version) -> None:
        self._pages, self._version = pages, version
        self._folder = version.path.parent
        self.files: dict[str, Path] = {}
        """Those that it has led to so far, by their public names."""

    def link(self, typed: str) -> Target:
        typed = _without_own_host(typed.strip())
        if _ELSEWHERE.match(typed):
            return Target(normalizeLink(typed), typed.removeprefix("mailto:"))
        scheme, path, query, fragment = _parts(typed)
        if scheme:
            path = _spelt_out(scheme, path)
        if not path:
            return self._heading_here(fragment)
        if (local := _in_folder(path)) is not None:
            return self._page_or_file(local, fragment)
        target = target_at(_routed(path), query, self._revision)
        return target._replace(url=target.url + _fragment(fragment))

    def picture(self, typed: str) -> Target:
        scheme, path, _, _ = _parts(_without_own_host(typed.strip()))
        if scheme or (local := _in_folder(path)) is None:
            raise BrokenLinkError("a picture must be a file inside the folder about/")
        file = attachment(self._folder, local)
        if file.suffix.lower() not in PICTURE_TYPES:
            raise BrokenLinkError("browsers cannot show it; save it as JPEG, PNG, WebP or SVG")
        return self._file(file)

    @cached_property
    def _revision(self) -> str:
        return Stamp.read(Stamp.REVISION)

    def _page_or_file(self, name: str, fragment: str) -> Target:
        # `sigla`, `sigla.md`, `sigla.de.md`, and the end of the addresses `sigla/` and `sigla/de/`.
        page = re.fullmatch(r"(?:\./)?([^/\\.][^/\\]*)(?:/([\w-]+))?/?", name)
        is_markdown = name.lower().endswith(PAGE_SUFFIXES)
        if page and (is_markdown or "." not in page[1]):
            slug, language = slug_and_language(page[1])
            if slug in self._pages:
                return self._page(self._pages[slug], page[2] or language, fragment)
            raise BrokenLinkError("about/ has no such page", slug, self._pages)
        file = attachment(self._folder, name)
        if file.suffix.lower() in PAGE_SUFFIXES:
            raise BrokenLinkError("a page must lie in about/ itself")
        target = self._file(file)
        return target._replace(url=target.url + _fragment(fragment))

    def _file(self, file: Path) -> Target:
        name = public_name(file, self._folder)
        self.files[name] = file
        return Target(reverse("about:file", args=[name]), file.name)

    def _heading_here(self, fragment: str) -> Target:
        if anchor := _anchor(self._version, fragment):
            return Target(_fragment(anchor), self._version.anchors[anchor])
        raise BrokenLinkError("this page has no such heading", fragment, self._version.anchors)

    def _page(self, page: EditorialPage, language: str, fragment: str) -> Target:
        versions = [v for v in (page.shown, *page.versions) if language in ("", page.tag_of(v))]
        if not versions:
            raise BrokenLinkError(f"that page has no version in the language {language}")
        # Where the reader's version lacks the heading, another is better than none.
        version = next((v for v in versions if not fragment or _anchor(v, fragment)), None)
        if version is None:
            raise BrokenLinkError("that page has no such heading", fragment, versions[0].anchors)
        url = page.url_of(version) if language or version is not page.shown else page.url
        anchor = _anchor(version, fragment)
        name = version.anchors[anchor] if anchor else version.title
        return Target(url + _fragment(anchor), name, version.language)


def published_files(pages: Mapping[str, EditorialPage]) -> dict[str, Path]:
    """Those to which a page leads. A draft that lies beside them stays private."""
    files: dict[str, Path] = {}
    for version in (version for page in pages.values() for version in page.versions):
        links = Links(pages, version)
        for typed in map(destination, links_and_pictures(version.tokens)):
            scheme, path, _, _ = _parts(_without_own_host(typed.strip()))
            if scheme == "about" or (not scheme and _in_folder(path)):
                with suppress(BrokenLinkError):
                    links.link(typed)
        files = links.files | files
    return files


def _parts(typed: str) -> tuple[str, str, str, str]:
    """Its scheme, path, query and fragment."""
    scheme, path, query, fragment = _PARTS.match(typed).groups("")  # type: ignore[union-attr]
    return scheme.lower(), unquote(path).replace("\0", ""), query, unquote(fragment)


def _without_own_host(typed: str) -> str:
    if preview := _PREVIEW.match(typed):
        return typed[preview.end() :] or "/"
    # Its host may have other things than the edition.
    path = typed.removeprefix(settings.SITE.base_url)
    is_ours = path != typed and path.startswith("/") and _route(_parts(path)[1])
    return path if is_ours else typed


def _spelt_out(scheme: str, rest: str) -> str:
    if scheme not in _SHORT:
        raise BrokenLinkError(f"a link may not begin with {scheme}:", scheme, _SHORT)
    before, between = _SHORT[scheme]
    if scheme == "page" and "/" not in rest.strip("/"):
        before = "/about/"
    # A reference may also follow a colon, as it does in a CTS URN.
    joint = "[/:]" if before == "/documents/" else "/"
    first, *others = re.split(joint, rest.strip("/ "), maxsplit=1)
    if not first:
        raise BrokenLinkError("it names nothing")
    return before + between.join((first, *others))


def _in_folder(path: str) -> str | None:
    """Its path from about/, unless it is another address of the site."""
    if not path.startswith("/"):
        return path
    for beginning in ("/about/", f"{get_script_prefix()}about/"):
        if path.startswith(beginning):
            return path.removeprefix(beginning) or None
    return None


def _route(path: str) -> str:
    """As the site's routes have it: without its prefix, and with a last slash if they have one."""
    bare = "/" + path.removeprefix(get_script_prefix()).removeprefix("/")
    return next(filter(is_valid_path, (bare, f"{bare}/", path, f"{path}/")), "")


def _routed(path: str) -> str:
    if route := _route(path):
        return route
    raise BrokenLinkError("the site has no such address")


def _anchor(version: Version, fragment: str) -> str:
    """A heading may be named by its words too."""
    return next((each for each in (fragment, slugify(fragment)) if each in version.anchors), "")


def _fragment(anchor: str) -> str:
    return f"#{quote(anchor, safe='=:,')}" if anchor else ""
