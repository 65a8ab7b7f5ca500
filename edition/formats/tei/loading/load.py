"""From a source's files to one tree."""

from edition.formats.folders import Folder
from edition.formats.tei import menota
from edition.formats.tei.loading.compressing import restore_unusual
from edition.formats.tei.loading.declarations import find_declarations
from edition.formats.tei.loading.facsimiles import merge_facsimiles
from edition.formats.tei.loading.files import open_tree
from edition.formats.tei.loading.greek import convert_beta_code
from edition.formats.tei.loading.includes import Includer
from edition.formats.tei.loading.oriflamms import merge_standoff
from edition.formats.tei.loading.prefixes import expand_image_pointers
from edition.formats.tei.tree import Tree
from edition.formats.xml import MAX_NESTING, TOO_DEEP, xpath
from edition.source.problems import RefusalError
from edition.source.sources import Source

_TOO_DEEP = xpath("/".join("*" * MAX_NESTING))


def load(source: Source, folder: Folder | None = None, compresses: bool = False) -> Tree:
    """`folder` is the source's root, where several sources share it."""
    tree = open_tree(source.path, folder or Folder(source.root), compresses)
    root = tree.root
    includer = Includer(tree, source.root)
    includer.resolve(root, (source.path,))
    expand_image_pointers(root, tree)
    merge_standoff(tree, source.parts)
    merge_facsimiles(tree, source.root, includer)
    restore_unusual(tree)
    find_declarations(tree, source.root)
    # libxml2 allows twice as much in each file, which is more than a recursive walk can follow.
    for element in _TOO_DEEP(root):
        raise RefusalError(tree.file_of(element), element.sourceline, TOO_DEEP)
    convert_beta_code(tree)
    menota.report_spans(tree)
    return tree
