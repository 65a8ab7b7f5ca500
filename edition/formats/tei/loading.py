"""From a source's files to one tree."""

from edition.formats.tei.includes import Includer, parse_tei
from edition.formats.tei.reading import Tree
from edition.formats.tei.standoff import merge_standoff
from edition.source.sources import Source


def load(source: Source) -> Tree:
    root, altered = parse_tei(source.path)
    tree = Tree(source.path, root, files=[source.path], altered=altered)
    Includer(tree, source.root).resolve(root, (source.path,))
    merge_standoff(tree, source.parts)
    return tree
