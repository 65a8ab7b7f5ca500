"""Private prefixes, such as `img:12`, which a header's `prefixDef` spells out."""

import re
from collections import defaultdict

import regex

from edition.formats.tei import warnings
from edition.formats.tei.tree import Tree
from edition.formats.xml import TEI, Element, xpath

# A file's own pattern may backtrack for ever.
_PATTERN_SECONDS = 0.2
_GROUP = re.compile(r"\$(\d)")
_TO_IMAGES = xpath(
    "(.//@facs | .//t:graphic/@url | .//t:zone/@source)[contains(., ':')]",
)


def expand(written: str, definitions: list[Element], tree: Tree) -> str:
    """By the first definition that fits. One that cannot be used is reported and taken out."""
    prefix, _, rest = written.partition(":")
    for definition in [d for d in definitions if d.get("ident") == prefix]:
        pattern = definition.get("matchPattern", "(.+)")
        try:
            match = regex.fullmatch(pattern, rest, timeout=_PATTERN_SECONDS)
        except (regex.error, TimeoutError, RecursionError) as error:
            tree.warn(warnings.BAD_PREFIX, definition, f"{prefix}: {error}")
            definitions.remove(definition)
            continue
        if match:
            groups = dict(enumerate((match[0], *match.groups(""))))
            return _filled(definition.get("replacementPattern", ""), groups)
    return written


def _filled(replacement: str, groups: dict[int, str]) -> str:
    return _GROUP.sub(lambda number: groups.get(int(number[1]), ""), replacement)


def expand_image_pointers(root: Element, tree: Tree) -> None:
    """In place. In a corpus, a document's own definitions come before those of the whole."""
    scopes: dict[Element, list[Element]] = defaultdict(list)
    for definition in root.iter(TEI + "prefixDef"):
        owners = definition.iterancestors(TEI + "TEI", TEI + "teiCorpus")
        scopes[next(owners, root)].append(definition)
    for scope, definitions in reversed(scopes.items()):
        for value in _TO_IMAGES(scope):
            pointers = [expand(pointer, definitions, tree) for pointer in value.split()]
            if pointers != value.split():
                value.getparent().set(value.attrname, " ".join(pointers))
