"""The units that a header declares, by `citeStructure` or by `cRefPattern`."""

import re
import time
from itertools import groupby
from typing import NamedTuple

from edition.formats.tei import warnings
from edition.formats.tei.members import Member
from edition.formats.tei.tree import Tree
from edition.formats.tei.units import xpath
from edition.formats.tei.units.outline import Found, Outline, kind_of, tidy
from edition.formats.tei.units.xpath import DeclarationError, Match, Structure
from edition.formats.xml import TEI, XML_ID, Element

_STRUCTURE = TEI + "citeStructure"
_DECLARING = (_STRUCTURE, TEI + "cRefPattern")
_MAX_DEPTH = 12
_REPLACEMENT = re.compile(r"#xpath\((.*)\)", re.DOTALL)
_GROUP = r"""\\?["']?\$\d\\?["']?"""
_COMPARED = re.compile(rf"(@[\w:.-]+)\s*=\s*{_GROUP}")
_COUNTED = re.compile(rf"\[\s*(?:position\(\)\s*=\s*)?{_GROUP}\s*\]")
# A step and the steps before it, up to the end of the predicates that hold a group.
_LEVEL = re.compile(r".*?\$\d[^\]]*\](?:\[[^\]]*\])*", re.DOTALL)
_BETWEEN_GROUPS = re.compile(r"\)[?*+]?([^()]{0,4})\(")


class _Level(NamedTuple):
    kind: str
    delimiter: str
    inner: list["_Level"]


def declares_units(member: Member) -> bool:
    return any(next(header.iter(*_DECLARING), None) is not None for header in member.headers)


class Declarations:
    """Those of one file, which share one allowance of time."""

    def __init__(self, tree: Tree) -> None:
        self._tree = tree
        self._seconds = float(xpath.SECONDS)
        self._followed: dict[tuple[Element, Element], list[Found]] = {}

    def outlines(self, member: Member) -> list[Outline]:
        """The default comes first."""
        declarations = [d for header in member.headers for d in header.iter(TEI + "refsDecl")]
        declarations.sort(key=lambda declaration: declaration.get("default") not in ("true", "1"))
        owners = (member.element, *member.element.iterancestors())
        root = next((owner for owner in owners if owner.tag == TEI + "TEI"), member.element)
        for tag in _DECLARING:
            own = (d for d in declarations if d.find(tag) is not None)
            if found := [o for d in own if (o := self._outline(d, root, member)).units]:
                return found
        return []

    def _outline(self, declaration: Element, root: Element, member: Member) -> Outline:
        if (declaration, root) not in self._followed:
            self._followed[declaration, root] = self._follow(declaration, root)
        outline = Outline(declaration.get("n") or declaration.get(XML_ID) or "", [])
        outline.units = _within(self._followed[declaration, root], set(member.texts), outline)
        return outline

    def _follow(self, declaration: Element, root: Element) -> list[Found]:
        started = time.monotonic()
        try:
            has_structure = declaration.find(_STRUCTURE) is not None
            structures, levels = (_structures if has_structure else _patterns)(declaration)
            matches = xpath.matches(root, structures, self._seconds)
            if not matches:
                raise DeclarationError("it selects nothing in the text")
        except DeclarationError as error:
            self._tree.warn(warnings.BAD_DECLARATION, declaration, str(error))
            return []
        finally:
            self._seconds -= time.monotonic() - started
        # A long file earns more time, so that a corpus of many texts is not cut short.
        elements = list(root.iter("*"))
        self._seconds += len(elements) / 10_000
        return _found(matches, levels, elements)


def _structures(holder: Element, depth: int = 0) -> tuple[tuple[Structure, ...], list[_Level]]:
    if depth > _MAX_DEPTH:
        raise DeclarationError(f"it is nested more than {_MAX_DEPTH} deep")
    structures, levels = [], []
    for element in holder.iterchildren(_STRUCTURE):
        data = element.iterchildren(TEI + "citeData")
        title = next(
            (d.get("use", "") for d in data if d.get("property", "").endswith("title")), ""
        )
        inner, inner_levels = _structures(element, depth + 1)
        paths = (element.get("match", ""), element.get("use", "@n"), title)
        match, use, title = map(xpath.translated, paths)
        structures.append(Structure(match, use, title, inner))
        levels.append(_Level(element.get("unit", ""), element.get("delim", ""), inner_levels))
    return tuple(structures), levels


def _patterns(declaration: Element) -> tuple[tuple[Structure, ...], list[_Level]]:
    """The deepest pattern is cut into its levels, and the others name them."""
    patterns = {
        len(set(re.findall(r"\$\d", pattern.get("replacementPattern", "")))): pattern
        for pattern in declaration.iterchildren(TEI + "cRefPattern")
    }
    deepest = patterns[max(patterns)]
    path = _REPLACEMENT.search(deepest.get("replacementPattern", ""))
    steps = _LEVEL.findall(path[1][:2_000]) if path else []
    if not 0 < len(steps) <= _MAX_DEPTH:
        raise DeclarationError("its replacementPattern is no #xpath(…) with $1 in a predicate")
    between = _BETWEEN_GROUPS.findall(deepest.get("matchPattern", ""))
    structures: tuple[Structure, ...] = ()
    levels: list[_Level] = []
    for depth, step in reversed(list(enumerate(steps))):
        compared = _COMPARED.search(step)
        match = _COUNTED.sub("", _COMPARED.sub(r"\1", step)).replace("\\", "")
        match = xpath.translated("." * bool(depth) + match)
        structures = (Structure(match, compared[1] if compared else "$position", "", structures),)
        written = between[depth - 1] if 0 < depth <= len(between) else "."
        delimiter = written.replace("\\s", " ").strip("\\?*+")
        kind = patterns[depth + 1].get("n", "") if depth + 1 in patterns else ""
        levels = [_Level(kind, delimiter if len(delimiter) < 2 else ".", levels)]
    return structures, levels


def _found(matches: list[Match], levels: list[_Level], elements: list[Element]) -> list[Found]:
    found = []
    # Two structures may select one element, which is still one unit.
    for position, same in groupby(matches, key=lambda match: match.element):
        match, element = next(same), elements[position]
        level = levels[match.structure]
        inner = _found(match.inner, level.inner, elements)
        kind = level.kind or kind_of(element)
        title = match.title if match.title != match.label else ""
        found.append(Found(element, tidy(match.label), kind, level.delimiter, title, inner))
    return found


def _within(units: list[Found], texts: set[Element], outline: Outline) -> list[Found]:
    """Those of one document. What stands in a unit that has no number takes its place."""
    kept = []
    for unit in units:
        is_inside = not texts.isdisjoint(unit.element.iterancestors()) or unit.element in texts
        inner = _within(unit.children, texts, outline)
        if is_inside and unit.label:
            kept.append(
                Found(unit.element, unit.label, unit.kind, unit.delimiter, unit.title, inner)
            )
        else:
            outline.missing += [unit.element] * (is_inside and not inner)
            kept += inner
    return kept
