"""Reading a source of any format."""

from collections.abc import Callable

from edition.formats.folders import Folder
from edition.formats.tei.loading.compressing import may_name_zones
from edition.formats.tei.loading.load import load
from edition.formats.tei.read import read_tei
from edition.formats.tei.results import Options, Reading
from edition.formats.tei.tree import Tree
from edition.source.sources import Source


def read_source(
    source: Source,
    options: Options,
    folder: Folder | None = None,
    read: Callable[[Tree, Source, Options], Reading] = read_tei,
    compresses: bool = False,
) -> Reading:
    """ALTO, PAGE and hOCR become TEI first, so that there is one reader of text.

    If it `compresses`, most zones are out of the tree, which is then not fit to be written.
    """
    compresses = compresses and not may_name_zones(options.elements)
    if source.format == "tei":
        reading = read(load(source, folder, compresses), source, options)
        for encoded in reading.documents:
            encoded.tei = encoded.tei or reading.tree.mended
        return reading
    # Slow to import, and most editions are TEI already.
    from edition.formats.conversion.to_tei.document import convert_pages

    return read(convert_pages(source, compresses=compresses), source, options)
