"""An hOCR file's markup, parsed one page at a time.

So a whole book is never in memory as a tree, a tag that is left open harms only its own page, and
files that were joined end to end are read whole. The HTML parser opens no other file.
"""

import html
import re
from collections.abc import Iterator
from functools import cached_property
from itertools import islice, pairwise
from pathlib import Path
from typing import NamedTuple

from lxml import etree

from edition.formats.hocr.files import HEAD_BYTES, read_text, roughly, without_remarks
from edition.formats.xml import Element, parse_bytes, prolog, xpath
from edition.source.problems import RefusalError

_MAX_TAG = 4096
_PAGE_CLASS = re.compile(r"ocr_page(?![\w-])")
_PAGE_TAG = re.compile(
    r"""<([a-z][\w:]*)(?:[^<>"']|"[^"]*"|'[^']*')*?\sclass\s*=\s*(?:["'](?:[^"'<>]*\s)?)?""",
    re.IGNORECASE,
)
_CDATA = re.compile(r"<!\[CDATA\[(.*?)(?:\]\]>|\Z)", re.DOTALL)
# libxml2 drops whatever follows these.
_END = re.compile(r"</(?:body|html) *>", re.IGNORECASE)
_BARE_LESS_THAN = re.compile(r"""<(?=[^<>"'=!?]*+<)""")
# In HTML a `div` ends the paragraph that it stands in. In XHTML it is a part of it.
_DIV_IN_PARAGRAPH = re.compile(r"<p\s[^<>]*+>\s*+<div\b")
_PARAGRAPH = re.compile(r"<(/?)p(?=[\s>])")
_SWALLOWING = xpath("//@*[contains(., '</') or contains(., '<span')]/..")
# An element of our own, to see that the parser has come to the end.
_LAST = "end-of-page"
_CUT_OFF = "; the file may have been cut off"


class Page(NamedTuple):
    element: Element
    """The `ocr_page`, or the `body` of a file that has none."""
    root: Element
    """With what follows it, up to the next page."""
    lines_before: int

    def line_of(self, element: Element) -> int:
        return self.lines_before + (element.sourceline or 1)


class Markup:
    def __init__(self, path: Path) -> None:
        self.path = path
        text, self.notice = read_text(path)
        if not text.strip():
            raise RefusalError(path, None, "the file is empty")
        if "<!ENTITY" in text[:HEAD_BYTES]:
            text = self._with_entities_in_place(text)
        if (comment := text.rfind("<!--")) > text.rfind("-->"):
            raise self._refusal(text, comment, f"a comment lacks its closing -->{_CUT_OFF}")
        text = without_remarks(text)
        self._text = _CDATA.sub(lambda section: html.escape(section[1]), text)
        self._tags = list(_page_tags(self._text))
        self._check_end()

    def _with_entities_in_place(self, text: str) -> str:
        """Only XHTML can declare its own."""
        declared = re.sub(r"^\s*<\?xml[^<>]*>", "", text)
        root = parse_bytes(declared.encode(errors="replace"), self.path)
        return "\n" * ((root.sourceline or 1) - 1) + etree.tostring(root, encoding="unicode")

    def _check_end(self) -> None:
        """HTML forgives a missing end, so half a download would pass for the whole book."""
        text, last = self._text, self._tags[-1] if self._tags else None
        start = last.start() if last else 0
        if _END.search(text, start):
            return
        if last and not _is_closed(last[1], text[start:]):
            cause = f"it ends while the page from line {prolog.line_at(text, start)} is still open"
        elif text.rfind("<") > text.rfind(">"):
            cause = "it ends in the middle of a tag"
        elif text.lstrip().startswith("<?xml") and "<html" in text[:HEAD_BYTES]:
            cause = "it ends before </html>"
        else:
            return
        raise self._refusal(text, len(text.rstrip()), cause + _CUT_OFF)

    def _refusal(self, text: str, position: int, cause: str) -> RefusalError:
        return RefusalError(self.path, prolog.line_at(text, position), cause)

    @cached_property
    def head(self) -> Element:
        """The `html` element, with all that stands before the first page."""
        return self._parse(self._text[: self._tags[0].start() if self._tags else HEAD_BYTES], 0)

    def start_tags(self) -> list[Element]:
        """Each page's element, empty and quickly had."""
        ends = [tag.start() for tag in self._tags[1:]] + [len(self._text)]
        tags = (
            self._text[tag.start() : min(end, tag.start() + _MAX_TAG)]
            for tag, end in zip(self._tags, ends, strict=False)
        )
        return [_page_in(_tree(tag)[0]) for tag in tags] or [etree.Element("body")]

    def pages(self) -> Iterator[Page]:
        lines = 0
        for start, end in pairwise((0, *(tag.start() for tag in self._tags[1:]), len(self._text))):
            root = self._parse(f"{self._text[start:end]}<{_LAST}/>", lines)
            page = Page(_page_in(root), root, lines)
            self._check_quotes(page)
            yield page
            lines += self._text.count("\n", start, end)

    def _check_quotes(self, page: Page) -> None:
        """HTML reads on to the next quotation mark, and the text up to there would be lost."""
        cause = "the value of an attribute lacks its closing quotation mark"
        for element in _SWALLOWING(page.root):
            # libxml2 gives the line on which the tag ends.
            line = page.line_of(element) - "".join(element.values()).count("\n")
            raise RefusalError(self.path, line, cause)
        if next(page.root.iter(_LAST), None) is None:
            *_, last = page.root.iter()
            cause = f"soon after this line, a tag is not closed or {cause}"
            raise RefusalError(self.path, page.line_of(last), cause)

    def _parse(self, text: str, lines_before: int) -> Element:
        text = _BARE_LESS_THAN.sub("&lt;", _END.sub("", text))
        if _DIV_IN_PARAGRAPH.search(text):
            slashes = _PARAGRAPH.findall(text)
            if slashes.count("/") == slashes.count(""):
                text = _PARAGRAPH.sub(r"<\1section", text)
        root, log = _tree(text)
        for error in log.filter_from_fatals():
            is_deep = "depth" in error.message
            cause = "too many tags are left open" if is_deep else error.message.strip()
            raise RefusalError(self.path, lines_before + error.line, f"unreadable HTML: {cause}")
        return root


def has_several_pages(path: Path) -> bool:
    """Also true of a broken file in which two begin, so that it is not taken for one page."""
    try:
        with path.open("rb") as file:
            head = without_remarks(roughly(file.read(HEAD_BYTES)))
        if len(list(islice(_page_tags(head), 2))) == 2:
            return True
        is_all = path.stat().st_size <= HEAD_BYTES and _END.search(head[-_MAX_TAG:])
        return not is_all and len(list(_page_tags(without_remarks(read_text(path).text)))) > 1
    except (OSError, RefusalError):  # Whoever reads the file reports it.
        return False


def _page_tags(text: str) -> Iterator[re.Match[str]]:
    for name in _PAGE_CLASS.finditer(text):
        start = text.rfind("<", max(name.start() - _MAX_TAG, 0), name.start())
        if start >= 0 and (tag := _PAGE_TAG.fullmatch(text, start, name.start())):
            yield tag


def _is_closed(name: str, text: str) -> bool:
    tags = re.findall(rf"<(/?){name}\b[^<>]*+(?<!/)>", text, re.IGNORECASE)
    return tags.count("/") >= tags.count("") and text.rfind("<") < text.rfind(">")


def _tree(text: str) -> tuple[Element, etree._ListErrorLog]:
    parser = etree.HTMLParser(
        encoding="utf-8", no_network=True, remove_comments=True, remove_pis=True, collect_ids=False
    )
    root: Element | None = etree.fromstring(text.encode(errors="replace") or b" ", parser)
    return etree.Element("html") if root is None else root, parser.error_log


def _page_in(root: Element) -> Element:
    pages = (each for each in root.iter("*") if "ocr_page" in each.get("class", "").split())
    return next(pages, next(root.iter("body"), root))
