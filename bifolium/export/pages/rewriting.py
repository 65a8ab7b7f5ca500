"""Leading the links of a page to the files of the copy."""

import re
from base64 import b64encode
from html import escape, unescape
from urllib.parse import quote, unquote

from django.conf import settings

from bifolium.export.addresses.address import Address
from bifolium.export.addresses.links import Link
from bifolium.export.pages.crops import with_crops_framed
from bifolium.export.work import Work
from edition.static_copy.addresses import Kind, Place

LANGUAGE = "\0language\0"
"""Stands for the folder of a page's language until that is known."""

# Only inside a tag, since the text may spell the same. Neither text nor values have a bare < or >.
_LINK = re.compile(
    r"""(<(?:a|form|image|img|link|script|section)\b[^<>]*?)"""
    r"""(\s(?:href|src|action|data-tracing)=)(?:"([^"#][^"]*|)"|'([^'#][^']*)')"""
)
_DOWNLOAD = re.compile(r"(releases/[^/]+/)?documents/[^?#]+\.(ttl|txt|xml|zip)")
_MOST_REMEMBERED = 100_000
_SWITCH = "?interface-language="
# The page's own script marks a line.
_ZONE = "?zone="


class Rewriter:
    """For the links that stand at one address."""

    def __init__(self, work: Work, here: Address, place: Place) -> None:
        self._work, self._here = work, here
        self._address = place.address
        self._root = work.copy.root
        self._origin = settings.SITE.base_url.removesuffix(self._root[:-1])

    def html(self, html: str) -> str:
        return _LINK.sub(self._attribute, with_crops_framed(html, self._work.copy))

    def href(self, url: str, language: str = LANGUAGE) -> str | None:
        """None if only a server could answer it."""
        if url.startswith(_SWITCH):
            return self._root + self._work.languages[url.removeprefix(_SWITCH)] + self._address
        if url.startswith(_ZONE):
            return url
        address, hash, fragment = url.partition("#")
        origin = self._origin * address.startswith(self._origin + self._root)
        if address[:1] in ("", "?"):
            own = quote(self._here.path) + address
        elif address.startswith(self._root, len(origin)) and not address.startswith("//"):
            own = address[len(origin + self._root) :]
        else:
            return url
        if not (link := self._work.links.to(own)):
            self._work.warn(f"A link to /{own} is left out, since only a server could answer it.")
            return None
        self._work.need(link, self._here)
        folder = language * (link.place.kind is Kind.PAGE)
        return f"{origin}{self._root}{folder}{link.place.address}{hash}{fragment}"

    def _attribute(self, found: re.Match[str]) -> str:
        """Most are the same on many pages, unless they are relative to their own."""
        if (led := self._work.led.get(found[0])) is None:
            led = self._led(found[1], found[2], url := unescape(found[3] or found[4] or ""))
            if url[:1] not in ("", "?") and len(self._work.led) < _MOST_REMEMBERED:
                self._work.led[found[0]] = led
        return led

    def _led(self, tag: str, name: str, url: str) -> str:
        # All languages of a page have the one address to cite.
        href = self.href(url, "" if 'rel="canonical"' in tag else LANGUAGE)
        if href and href.endswith(".svg.zip") and tag.startswith("<img"):
            href = self._drawing(self._work.links.to(url.removeprefix(self._root)))
        if href and tag.startswith("<a") and "download" not in tag:
            tag += self._download(href)
        return f'{tag}{name}"{escape(href)}"' if href else tag

    def _download(self, href: str) -> str:
        """A file server names no file, and may not tell a browser that a text is UTF-8."""
        if not _DOWNLOAD.fullmatch(path := href.removeprefix(self._root)):
            return ""
        *folders, file = unquote(path).split("/")
        return f' download="{escape("-".join((*folders[1::2], file)))}"'

    def _drawing(self, link: Link | None) -> str:
        """One with a script is no file of the copy. Within a page, as a picture, it runs none."""
        assert link
        assert link.source
        return f"data:image/svg+xml;base64,{b64encode(link.source.answer().getvalue()).decode()}"
