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
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from lxml import etree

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

    def matches(self, structures: tuple[Structure, ...], context: Element) -> list[Match]:
        found = []
        for index, structure in enumerate(structures):
            selected = self._evaluate(structure.match, context)
            if not isinstance(selected, list):
                raise DeclarationError(f"{structure.match} selects no elements")
            elements = [node for node in selected if node in self._positions]
            self._allowed -= len(elements)
            if self._allowed < 0:
                raise DeclarationError("it selects the same elements again and again")
            for position, element in enumerate(elements, 1):
                label, title = (
                    self._text(path, element, position) for path in (structure.use, structure.title)
                )
                inner = self.matches(structure.inner, element)
                found.append(Match(self._positions[element], index, label, title, inner))
        return sorted(found, key=lambda match: match.element)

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
