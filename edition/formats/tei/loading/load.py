"""From a source's files to one tree."""

from lxml import etree

from edition.formats.tei.loading.declarations import find_declarations
from edition.formats.tei.loading.facsimiles import merge_facsimiles
from edition.formats.tei.loading.includes import Includer, parse_tei
from edition.formats.tei.loading.oriflamms import merge_standoff
from edition.formats.tei.loading.prefixes import expand_image_pointers
from edition.formats.tei.tree import Tree
from edition.formats.xml import MAX_NESTING, TOO_DEEP
from edition.source.problems import RefusalError
from edition.source.sources import Source

_TOO_DEEP = etree.XPath("/".join("*" * MAX_NESTING))


def load(source: Source) -> Tree:
    root, altered = parse_tei(source.path)
    tree = Tree(source.path, root, files=[source.path], altered=altered)
    includer = Includer(tree, source.root)
    includer.resolve(root, (source.path,))
    expand_image_pointers(root, tree)
    merge_standoff(tree, source.parts)
    merge_facsimiles(tree, source.root, includer)
    find_declarations(tree, source.root)
    # libxml2 allows twice as much in each file, which is more than a recursive walk can follow.
    for element in _TOO_DEEP(root):
        raise RefusalError(tree.file_of(element), element.sourceline, TOO_DEEP)
    return tree
