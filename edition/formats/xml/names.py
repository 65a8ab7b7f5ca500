"""The names of elements and attributes, and paths made of them."""

from collections.abc import Callable
from functools import lru_cache

from lxml import etree

Element = etree._Element

TEI = "{http://www.tei-c.org/ns/1.0}"
EXAMPLES = "{http://www.tei-c.org/ns/Examples}"
XML_ID = "{http://www.w3.org/XML/1998/namespace}id"
XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"
XML_BASE = "{http://www.w3.org/XML/1998/namespace}base"


def xpath(path: str, plain_strings: bool = False) -> etree.XPath:
    """With `t` for TEI. Unless strings are plain, an attribute's value knows its element."""
    # The functions for regular expressions would be registered anew at each call.
    namespaces = {"t": TEI.strip("{}")}
    return etree.XPath(path, namespaces=namespaces, regexp=False, smart_strings=not plain_strings)


def local_name(element: Element) -> str:
    """The name without its namespace; empty for a comment or a processing instruction."""
    return without_namespace(element.tag)


def text_before(element: Element) -> str:
    """The characters between it and the tag before it."""
    previous, parent = element.getprevious(), element.getparent()
    return (previous.tail if previous is not None else parent is not None and parent.text) or ""


def _without_namespace(name: object) -> str:
    return name.rpartition("}")[2] if isinstance(name, str) else ""


without_namespace: Callable[[object], str] = lru_cache(maxsize=4096)(_without_namespace)
