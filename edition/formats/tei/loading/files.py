"""One file as TEI P5, whichever version it is in and whether or not it has the namespace."""

from pathlib import Path

from lxml import etree

from edition.formats.folders import Folder
from edition.formats.scratch import Scratch
from edition.formats.tei.loading import p4
from edition.formats.tei.loading.compressing import ZoneCompressor
from edition.formats.tei.tree import Tree
from edition.formats.xml import TEI, Element, parse_file
from edition.formats.xml.compressing import Compressor
from edition.source.sources import is_list_of_names


def open_tree(path: Path, folder: Folder, compresses: bool) -> Tree:
    compressor = Compressor(Scratch(uses_disk=compresses))
    on_surface = ZoneCompressor(compressor) if compresses else None
    if is_list_of_names(path):
        from edition.formats.names.to_tei import read_names  # Slow to import.

        parsed = read_names(path)
    else:
        parsed = parse_file(path, folder, on_surface)
    root, altered = _as_p5(parsed.root, parsed.addresses)
    tree = Tree(path, root, [path], altered=altered, mended=parsed.mended, folder=folder)
    tree.compressor, tree.on_surface = compressor, on_surface
    tree.record(parsed)
    return tree


def parse_tei(path: Path, tree: Tree, may_compress: bool = True) -> tuple[Element, int]:
    """The root of a further file that the tree needs, and its size.

    What is compressed can be moved into the tree, but neither searched nor copied.
    """
    parsed = tree.parse(path, may_compress)
    return _as_p5(parsed.root, parsed.addresses)[0], parsed.size


def _as_p5(root: Element, addresses: dict[str, str]) -> tuple[Element, bool]:
    """The root, and whether anything had to change."""
    bare = [e for e in root.iter("{}*") if next(e.iterancestors("{*}xenoData"), None) is None]
    if bare and bare[0] is root:
        # An element's namespace declarations are fixed when it is made.
        namespaces = {**root.nsmap, None: TEI.strip("{}")}
        adopted = etree.Element(f"{TEI}{root.tag!s}", dict(root.attrib), namespaces)
        adopted.text = root.text
        adopted.extend(root)
        root = adopted
    for element in bare:
        element.tag = f"{TEI}{element.tag!s}"
    return root, p4.bring_to_p5(root, addresses) or bool(bare)
