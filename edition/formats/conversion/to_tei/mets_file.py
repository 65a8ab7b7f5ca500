"""A METS file beside the page files that were read."""

import os
import re
from collections import defaultdict
from pathlib import Path

from edition.formats.conversion.from_model.nesting import xml_safe
from edition.formats.conversion.page_description import Sheet
from edition.formats.discovery.likeness import stem
from edition.formats.mets.read import Leaf, read_mets
from edition.formats.xml import Element

_ABSOLUTE_PATH = re.compile(r"(?:file:|[A-Za-z]:)?[/\\]")


class MetsFile:
    """Making it adds the labels and images that METS has to each page."""

    def __init__(self, path: Path, root: Element, sheets: list[Sheet]) -> None:
        self.path, self.root = path, root
        mets = read_mets(root)
        self.description = mets.description
        self.pages: dict[str, list[Sheet]] = {}
        """For each file id of a page that has a transcription. Empty if that was not read."""
        listed = defaultdict(list)
        for leaf in (leaf for leaf in mets.leaves if leaf.transcriptions):
            self.pages |= {id: [] for id in leaf.files}
            for address in leaf.transcriptions:
                for key in (Path(address).name, os.path.normpath(path.parent / address)):
                    listed[key].append(leaf)
        for sheet in sheets:
            if leaves := listed.get(str(sheet.file)) or listed.get(sheet.file.name):
                _describe(sheet, leaves[-1], path.parent)
                for id in {id for leaf in leaves for id in leaf.files}:
                    self.pages[id].append(sheet)
        # With no physical map, a leaf may be an article that has several page files.
        for id, addresses in (file for leaf in mets.leaves for file in leaf.files.items()):
            names = {Path(address).name for address in addresses}
            if own := [sheet for sheet in self.pages.get(id, ()) if sheet.file.name in names]:
                self.pages[id] = own


def _describe(sheet: Sheet, leaf: Leaf, folder: Path) -> None:
    sheet.label = leaf.label or sheet.label
    images = [image for image in leaf.images if "://" in image][:1]
    local = [folder / image for image in leaf.images if "://" not in image]
    if not {*map(stem, sheet.images)} & {stem(path.name) for path in local}:
        images[:0] = (Path(os.path.relpath(p, sheet.file.parent)).as_posix() for p in local[:1])
    images = [xml_safe(image) for image in images if image not in sheet.images]
    # A path on the scanner's machine is not the name to tell the editor to look for.
    is_foreign = bool(local) and all(map(_ABSOLUTE_PATH.match, sheet.images))
    sheet.images = images + sheet.images if is_foreign else sheet.images + images
