"""From Markdown to tokens. Links stay as they were typed, for `links.py` to judge."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from markdown_it import MarkdownIt
from markdown_it.rules_core import StateCore
from markdown_it.token import Token
from mdit_py_plugins.anchors.index import anchors_plugin, slugify
from mdit_py_plugins.deflist import deflist_plugin
from mdit_py_plugins.footnote.index import footnote_inline, footnote_plugin
from mdit_py_plugins.gfm_autolink import gfm_autolink_plugin
from mdit_py_plugins.superscript import superscript_plugin

_OWN_ANCHOR = re.compile(r"\{#([\w.:-]+)\}$")
# The frame of the page and the footnotes have these ids.
_TAKEN = re.compile(r"main|fn(ref)?[\d:]+")
_UNDEFINED_NOTE = re.compile(r"\[\^[^\s\[\]]+\]")
_SPACED_LINK = re.compile(r"\]\([^()\s]*[:./][^()]*\s[^()]*\)|\]\([^()]*\s[^()]*\.\w{2,4}\)")


class Slip(NamedTuple):
    line: int
    cause: str


class Parsed(NamedTuple):
    tokens: list[Token]
    """Each link and picture has its line in `meta`."""
    slips: list[Slip]


class _Parser(MarkdownIt):
    def normalizeLink(self, url: str) -> str:  # noqa: N802
        return url

    def validateLink(self, url: str) -> bool:  # noqa: N802
        return True


def new_parser() -> MarkdownIt:
    parser = _Parser("js-default", {"html": False})
    parser.use(deflist_plugin).use(superscript_plugin).use(gfm_autolink_plugin)
    parser.use(footnote_plugin, inline=False)
    # In its usual place, what stands between the signs of two notes would be raised.
    parser.inline.ruler.before("sup", "footnote_inline", footnote_inline)
    parser.use(anchors_plugin, max_level=6, slug_func=lambda title: _free(slugify(title)))
    parser.core.ruler.before("inline", "own_anchors", _own_anchors)
    parser.core.ruler.before("footnote_tail", "lost_notes", _lost_notes)
    return parser


def parse(text: str) -> Parsed:
    slips: list[Slip] = []
    tokens, lines = new_parser().parse(text, {"slips": slips}), text.split("\n")
    for block in tokens:
        start = block.map[0] if block.map else 0
        for token in block.children or ():
            if token.type in ("link_open", "image"):
                typed = rf"(?:[(<]|\]:)\s*{re.escape(destination(token))}(?![^)>\s])"
                token.meta["line"] = _line_with(typed, lines, start)
            elif token.type == "text":
                slips += _unread_markup(token.content, lines, start)
    return Parsed(tokens, slips)


def destination(token: Token) -> str:
    """Of a link or a picture."""
    return str(token.attrs.get("href", token.attrs.get("src", "")))


def links_and_pictures(tokens: Sequence[Token]) -> Iterator[Token]:
    return (token for block in tokens for token in block.children or () if "line" in token.meta)


def plain_text(tokens: Sequence[Token] | None) -> str:
    return "".join(map(_words, tokens or ()))


def _words(token: Token) -> str:
    if token.type in ("text", "code_inline"):
        return token.content
    return " " if token.type.endswith("break") else plain_text(token.children)


def _free(anchor: str) -> str:
    return f"{anchor}-section" if _TAKEN.fullmatch(anchor) else anchor


def _own_anchors(state: StateCore) -> None:
    """`## Sigla {#sigla}` keeps its address when it is reworded or translated."""
    for opening, heading in zip(state.tokens, state.tokens[1:], strict=False):
        if opening.type == "heading_open" and (own := _OWN_ANCHOR.search(heading.content)):
            opening.attrs["id"] = _free(own[1])
            heading.content = heading.content[: own.start()].rstrip()


def _lost_notes(state: StateCore) -> None:
    """The plugin is about to drop them without a word."""
    seen = set()
    for token in state.tokens:
        if token.type == "footnote_reference_open" and token.map:
            label, line = token.meta["label"], token.map[0] + 1
            if label in seen:
                state.env["slips"].append(Slip(line, f"this note hides an earlier [^{label}]"))
            elif state.env["footnotes"]["refs"][f":{label}"] < 0:
                cause = f"the note [^{label}] is not shown, since nothing refers to it"
                state.env["slips"].append(Slip(line, cause))
            seen.add(label)


def _unread_markup(text: str, lines: list[str], start: int) -> Iterator[Slip]:
    """Signs that stayed in the text, though they were surely meant as markup."""
    for pattern, cause in (
        (_UNDEFINED_NOTE, "there is no note {0}; write it on a line that begins with {0}:"),
        (_SPACED_LINK, "{0} is no link; put an address that has a space between < and >"),
    ):
        for typed in pattern.findall(text):
            yield Slip(_line_with(re.escape(typed), lines, start), cause.format(typed.lstrip("]")))


def _line_with(pattern: str, lines: list[str], start: int) -> int:
    """Only blocks know their lines. A link's address may be defined above or below its block."""
    search = re.compile(pattern).search
    numbers = (number % len(lines) for number in range(start, start + len(lines)))
    return next((number for number in numbers if search(lines[number])), start) + 1
