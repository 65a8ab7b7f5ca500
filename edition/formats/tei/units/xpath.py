"""Evaluating the XPath of a declaration, which nobody vouches for.

libxml2's XPath reads no file and no address, but cannot be interrupted. So a plain path, whose time
is bounded by the size of the file, is followed here, and any other in a process that can be killed.
"""

import os
import pickle
import re
import subprocess
import sys
import time
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from lxml import etree

from edition.formats.tei.units.outline import is_milestone
from edition.formats.xml import TEI, Element, parse_bytes

SECONDS = 10
_TOO_SLOW = "its XPath takes too much time or memory"
_MAX_LENGTH = 1_000
_MAX_LABEL = 200
# Each element may be a unit at a few levels, but not at thousands.
_MAX_UNITS_PER_ELEMENT = 4

_ELEMENT = re.compile(r"(?:[\w*][\w.-]*:(?!:))?[^\W\d][\w.-]*")
_TOKEN = re.compile(
    rf"""'[^']*'|"[^"]*"|position\(\)|[@$]?{_ELEMENT.pattern}(?:\s*(?:\(|::))?|.""", re.DOTALL
)
_OPERATORS = ("and", "or", "div", "mod")
_NAME = r"(?:\*|tei:[\w.-]+)"
_ATTRIBUTE = r"@(?:xml:)?[\w.-]+"
_TEST = rf"""(?:\d+|(?:not\()?{_ATTRIBUTE}(?:\s*!?=\s*(?:'[^']*'|"[^"]*"))?\)?)"""
_STEP = rf"{_NAME}(?:\[{_TEST}(?: (?:and|or) {_TEST})*\])*"
_ONWARD = rf"(?:{_STEP}|{_ATTRIBUTE})"
_PLAIN = re.compile(rf"(?:self::\*|\.|\$position|'[^']*'|{_ONWARD})(?://?{_ONWARD})*")


class Structure(NamedTuple):
    """One `citeStructure`."""

    match: str
    use: str
    title: str
    inner: tuple["Structure", ...]


class Match(NamedTuple):
    element: int
    """Its position among all elements, the root's being 0."""
    structure: int
    """Its position among its siblings."""
    label: str
    title: str
    inner: list["Match"]


class _Stretch(NamedTuple):
    """What belongs to a milestone."""

    holder: Element
    """The element in which it was looked for."""
    end: int
    """The position of the next of its kind."""


class DeclarationError(Exception):
    """Says why a declaration cannot be followed."""


def translated(expression: str) -> str:
    """In XPath 1.0, from the `TEI` element. A name means TEI's, whatever its prefix."""
    if len(expression) > _MAX_LENGTH:
        raise DeclarationError(f"its XPath is longer than {_MAX_LENGTH:,} characters")
    if "||" in expression:
        return f"concat({', '.join(map(translated, expression.split('||')))})"
    path = "".join(_tokens(expression)).strip()
    path = re.sub(r"\A/tei:TEI(?:\.2)?\b", "self::*", path)
    return re.sub(r"\A//", ".//", re.sub(r"\A/(?=tei:text\b)", "", path))


def _tokens(expression: str) -> Iterator[str]:
    depth, follows_value = 0, False
    for token in _TOKEN.findall(expression):
        is_operator = follows_value and token.rstrip("( ") in _OPERATORS
        depth += (token == "[") - (token == "]")
        if token == "position()" and not depth:
            yield "$position"  # Among the units, which are not the context of `@use`.
        elif _ELEMENT.fullmatch(token) and not is_operator:
            yield f"tei:{token.rpartition(':')[2]}"
        else:
            yield token
        if not token.isspace():
            follows_value = not is_operator and (token[-1].isalnum() or token[-1] in ")]'\"*.")


def matches(root: Element, structures: tuple[Structure, ...], seconds: float) -> list[Match]:
    """Raises DeclarationError."""
    if all(_PLAIN.fullmatch(path) and path.count("//") < 2 for path in _paths(structures)):
        return _Evaluation(root, seconds).matches(structures, root)
    # A checkout need not be installed, and the working folder is not to be trusted.
    search_path = filter(None, (str(Path(__file__).parents[4]), os.environ.get("PYTHONPATH")))
    try:
        done = subprocess.run(
            [sys.executable, "-P", "-c", f"from {__name__} import serve; serve()"],
            input=pickle.dumps((etree.tostring(root, with_tail=False), structures, seconds)),
            capture_output=True,
            check=True,
            timeout=max(seconds, 0),
            env={**os.environ, "PYTHONPATH": os.pathsep.join(search_path)},
        )
    except subprocess.SubprocessError as error:
        raise DeclarationError(_TOO_SLOW) from error
    outcome: list[Match] | DeclarationError = pickle.loads(done.stdout)
    if isinstance(outcome, DeclarationError):
        raise outcome
    return outcome


def serve() -> None:
    content, structures, seconds = pickle.load(sys.stdin.buffer)
    root = parse_bytes(content, Path())
    outcome: object
    try:
        outcome = _Evaluation(root, seconds).matches(structures, root)
    except DeclarationError as error:
        outcome = error
    pickle.dump(outcome, sys.stdout.buffer)


def _paths(structures: tuple[Structure, ...]) -> Iterator[str]:
    for structure in structures:
        yield from filter(None, (structure.match, structure.use, structure.title))
        yield from _paths(structure.inner)


class _Evaluation:
    def __init__(self, root: Element, seconds: float) -> None:
        self._positions = {element: position for position, element in enumerate(root.iter("*"))}
        self._deadline = time.monotonic() + seconds
        self._allowed = _MAX_UNITS_PER_ELEMENT * len(self._positions)
        self._compiled: dict[str, etree.XPath] = {}
        self._selected: dict[tuple[str, Element], list[Element]] = {}

    def matches(
        self, structures: tuple[Structure, ...], context: Element, stretch: _Stretch | None = None
    ) -> list[Match]:
        found = []
        for index, structure in enumerate(structures):
            elements = self._select(structure.match, context)
            if stretch:
                # Nothing is inside a milestone, so a path that leads down begins around it.
                elements = elements or self._select_once(structure.match, stretch.holder)
                place = self._positions.__getitem__
                low = bisect_right(elements, place(context), key=place)
                elements = elements[low : bisect_left(elements, stretch.end, key=place)]
            self._allowed -= len(elements)
            if self._allowed < 0:
                raise DeclarationError("it selects the same elements again and again")
            holder, end = stretch or (context, len(self._positions))
            ends = [*(self._positions[element] for element in elements[1:]), end]
            for position, element in enumerate(elements, 1):
                label, title = (
                    self._text(path, element, position) for path in (structure.use, structure.title)
                )
                own = _Stretch(holder, ends[position - 1]) if is_milestone(element) else None
                inner = self.matches(structure.inner, element, own)
                found.append(Match(self._positions[element], index, label, title, inner))
        return sorted(found, key=lambda match: match.element)

    def _select(self, path: str, context: Element) -> list[Element]:
        selected = self._evaluate(path, context)
        if not isinstance(selected, list):
            raise DeclarationError(f"{path} selects no elements")
        return [node for node in selected if node in self._positions]

    def _select_once(self, path: str, holder: Element) -> list[Element]:
        if (path, holder) not in self._selected:
            self._selected[path, holder] = self._select(path, holder)
        return self._selected[path, holder]

    def _text(self, path: str, element: Element, position: int) -> str:
        text = self._evaluate(f"string({path})", element, position) if path else ""
        return " ".join(text[: 10 * _MAX_LABEL].split())[:_MAX_LABEL]

    def _evaluate(self, path: str, context: Element, position: int = 1) -> Any:
        if time.monotonic() > self._deadline:
            raise DeclarationError(_TOO_SLOW)
        try:
            if path not in self._compiled:
                namespaces = {"tei": TEI.strip("{}")}
                self._compiled[path] = etree.XPath(path, namespaces=namespaces, regexp=False)
            return self._compiled[path](context, position=position)
        except etree.XPathError as error:
            raise DeclarationError(f"{path} is not XPath 1.0 ({error})") from error
