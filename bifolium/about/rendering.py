"""One version of a page as HTML, with its links as they stand today."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext
from markdown_it.token import Token

from bifolium.about.links import Links
from bifolium.about.markdown import destination, new_parser, plain_text
from bifolium.about.pages import EditorialPage, Version
from bifolium.about.problems import BrokenLinkError
from edition.source.metadata.languages import direction

# A browser runs the text of these by their own direction.
_DIRECTED = ("paragraph_open", "heading_open", "td_open", "th_open", "dt_open")
_PARSER = new_parser()


class Rendering(NamedTuple):
    heading: SafeString
    """The `#` that it begins with, as an `h1`, or nothing."""
    body: SafeString
    contents: list[tuple[str, str]]
    """The anchor and the words of each `h2`."""
    broken: list[tuple[Token, BrokenLinkError]]


def render(
    pages: Mapping[str, EditorialPage], version: Version, *, with_h1: bool = True
) -> Rendering:
    """Without `with_h1` it stands under another title, and its own is one more heading."""
    writer = _Writer(version, Links(pages, version))
    cut = 3 if with_h1 and version.heading else 0
    title, body = writer.blocks(version.tokens[:cut]), writer.blocks(version.tokens[cut:])
    _begin_at_h2(body)
    anchors = (str(t.attrs["id"]) for t in body if t.tag == "h2" and "id" in t.attrs)
    contents = [(anchor, version.anchors[anchor]) for anchor in anchors]
    return Rendering(_written(title), _written(body), contents, writer.broken)


class _Writer:
    """Makes the tokens to be written, which are copies wherever they differ."""

    def __init__(self, version: Version, links: Links) -> None:
        self._version, self._links = version, links
        self.broken: list[tuple[Token, BrokenLinkError]] = []

    def blocks(self, tokens: Sequence[Token]) -> list[Token]:
        written: list[Token] = []
        for token in tokens:
            if token.type == "inline":
                written.append(token.copy(children=self._inline(token.children or [])))
                self._finish(*written[-2:])
            elif token.type == "table_open":
                written.append(_html('<div class="scrolls" tabindex="0"><table>'))
            elif token.type == "table_close":
                written.append(_html("</table></div>\n"))
            elif token.type == "footnote_anchor":
                written.append(_html(_way_back(token)))
            else:
                written.append(token.copy(attrs=dict(token.attrs)))
        return written

    def _finish(self, opening: Token, inline: Token) -> None:
        """A block runs as its own letters do, and a heading leads to itself."""
        words = plain_text(inline.children)
        is_other = any(map(str.isalpha, words)) and direction(words) != self._version.direction
        if is_other and opening.type in _DIRECTED:
            opening.attrs["dir"] = direction(words)
        if opening.type == "heading_open" and "id" in opening.attrs and inline.children:
            label = gettext("Link to “%(heading)s”") % {"heading": words}
            link = '<a class="anchor" href="#{}" aria-label="{}"></a>'
            inline.children.append(_html(format_html(link, opening.attrs["id"], label)))

    def _inline(self, tokens: list[Token]) -> list[Token]:
        written, endings = [], []
        for index, token in enumerate(tokens):
            if token.type == "link_open":
                opening, ending = self._link(token, _has_text(tokens[index + 1 :]))
                written.append(_html(opening))
                endings.append(ending)
            elif token.type == "link_close":
                written.append(_html(endings.pop()))
            elif token.type == "image":
                written.append(_html(self._picture(token, is_alone=len(tokens) == 1)))
            elif token.type == "footnote_ref":
                written.append(_html(_note_number(token)))
            else:
                written.append(token)
        return written

    def _link(self, token: Token, has_text: bool) -> tuple[str, str]:
        """What stands before its text, and what after. A broken one is only its words."""
        typed = destination(token)
        try:
            target = self._links.link(typed)
        except BrokenLinkError as error:
            self.broken.append((token, error))
            return "", "" if has_text else format_html("{}", _last_step(typed))
        opening = format_html('<a href="{}"{}>', target.url, _attribute(token, "title"))
        if has_text:
            return opening, "</a>"
        is_foreign = target.language not in ("", self._version.language)
        language = format_html(' lang="{}"', target.language) if is_foreign else ""
        return opening, format_html("<bdi{}>{}</bdi></a>", language, target.name or typed)

    def _picture(self, token: Token, is_alone: bool) -> str:
        words = plain_text(token.children)
        try:
            url = self._links.picture(destination(token)).url
        except BrokenLinkError as error:
            self.broken.append((token, error))
            return format_html("{}", words)
        if is_alone and (caption := token.attrs.get("title")):
            figure = '<img src="{}" alt="{}"><span class="caption">{}</span>'
            return format_html(figure, url, words, caption)
        return format_html('<img src="{}" alt="{}"{}>', url, words, _attribute(token, "title"))


def _has_text(following: list[Token]) -> bool:
    """Of the link that these come after. A picture's description is text too."""
    end = next(index for index, token in enumerate(following) if token.type == "link_close")
    return bool(plain_text(following[:end]).strip())


def _last_step(typed: str) -> str:
    """The rest may be a path on the editor's computer."""
    return typed.replace("\\", "/").rstrip("/").rpartition("/")[2].rpartition(":")[2]


def _attribute(token: Token, name: str) -> str:
    return format_html(' {}="{}"', name, token.attrs[name]) if name in token.attrs else ""


def _note_ids(token: Token) -> tuple[int, str]:
    """The note's number, and the id of this one of the places that refer to it."""
    number, repetition = token.meta["id"] + 1, token.meta.get("subId", 0)
    return number, f"fnref{number}:{repetition}" if repetition else f"fnref{number}"


def _note_number(token: Token) -> str:
    link = '<sup><a href="#fn{0}" id="{1}" role="doc-noteref">{0}</a></sup>'
    return format_html(link, *_note_ids(token))


def _way_back(token: Token) -> str:
    number, id = _note_ids(token)
    label = gettext("Back from note %(number)s to the text") % {"number": number}
    return format_html(' <a href="#{}" role="doc-backlink" aria-label="{}">↑</a>', id, label)


def _begin_at_h2(tokens: list[Token]) -> None:
    """Whichever level the editor began with, since a web page has one `h1`."""
    headings = [token for token in tokens if token.type in ("heading_open", "heading_close")]
    ranks = sorted({token.tag for token in headings})
    for token in headings:
        token.tag = f"h{min(ranks.index(token.tag) + 2, 6)}"


def _html(content: str) -> Token:
    return Token("html_inline", "", 0, content=content)


def _written(tokens: list[Token]) -> SafeString:
    return SafeString(_PARSER.renderer.render(tokens, _PARSER.options, {}))
