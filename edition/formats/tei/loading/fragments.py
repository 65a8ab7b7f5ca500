"""The part of a file that an XInclude asks for: by XPointer in XML, and by RFC 5147 in text."""

import re
from collections.abc import Iterator

from lxml import etree

from edition.formats.xml import TEI, XML_ID, Element

_SCHEME = re.compile(r"\s*([\w:.-]+)\(")
# A circumflex escapes a bracket, or itself.
_CHARACTER = re.compile(r"\^([()^])|(.)", re.DOTALL)
_CHILD_STEPS = re.compile(r"([^/()]*)((?:/[1-9]\d{0,8})*)")
_ID_FUNCTION = re.compile(r"""\bid\(\s*('[^']*'|"[^"]*")\s*\)""")
# A path of plain steps. A nested search can take for ever, and XPath cannot be interrupted.
_PLAIN_PATH = re.compile(r"(?://)?(?:/?[\w:.*-]+(?:\(\))?(?:\[[^\[\]/()]*\])?)(?://?[^/]+){0,6}")
_TEXT_RANGE = re.compile(r"(char|line)=(?=[\d,])(\d{0,12})(,?)(\d{0,12})(?:;.*)?")


def select_elements(root: Element, pointer: str) -> list[Element]:
    """By an id, or by the first part of the pointer that finds anything (XPointer §3.3)."""
    if "(" not in pointer:
        return [element for element in root.iter("*") if element.get(XML_ID) == pointer.strip()][:1]
    for scheme, data in _parts(pointer):
        if scheme == "element" and (found := _by_steps(root, data)):
            return found
        if scheme in ("xpointer", "xpath", "xpath1") and (found := _by_path(root, data)):
            return found
    return []


def select_text(text: str, pointer: str) -> str | None:
    """None if the pointer is not understood. It counts the places between lines or characters."""
    if not (stretch := _TEXT_RANGE.fullmatch(pointer.strip())):
        return None
    unit, start, comma, end = stretch.groups()
    pieces = re.findall(r".*\n|.+", text) if unit == "line" else text
    return "".join(pieces[int(start or 0) : int(end or len(pieces))]) if comma else ""


def _parts(pointer: str) -> Iterator[tuple[str, str]]:
    """Each scheme, with what stands between its brackets."""
    position = 0
    while scheme := _SCHEME.match(pointer, position):
        depth, data = 1, []
        for character in _CHARACTER.finditer(pointer, scheme.end()):
            depth += {"(": 1, ")": -1}.get(character[0], 0)
            if not depth:
                break
            data.append(character[1] or character[2])
        else:
            return
        yield scheme[1], "".join(data).strip()
        position = character.end()


def _by_steps(root: Element, data: str) -> list[Element]:
    if not (data and (match := _CHILD_STEPS.fullmatch(data))):
        return []
    name, steps = match[1], match[2].split("/")[1:]
    path = ("//*[@xml:id=$name]" if name else "") + "".join(f"/*[{step}]" for step in steps)
    return list(root.xpath(path, name=name))


def _by_path(root: Element, data: str) -> list[Element]:
    path = _ID_FUNCTION.sub(r"//*[@xml:id=\1]", data)
    # Whatever prefix the file uses, or none, it means TEI.
    path = re.sub(r"(?<=/)(?:\w+:)?(?=[A-Za-z][\w.-]*(?:[/\[]|$))", "tei:", path)
    if not _PLAIN_PATH.fullmatch(path) or "::" in path or path.count("//") > 2:
        return []
    try:
        found = root.xpath(path, namespaces={"tei": TEI.strip("{}")})
    except etree.XPathError:
        return []
    return [node for node in found if isinstance(node, Element)] if isinstance(found, list) else []
