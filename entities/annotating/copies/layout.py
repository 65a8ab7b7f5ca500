"""Where each file goes among the copies."""

import os
from collections.abc import Iterable, Mapping
from itertools import count
from pathlib import Path

from edition.formats.conversion.from_model.page_files import safe_name
from edition.formats.folders import plain_name
from edition.source.sources import Source, without_suffixes


def own_name(source: Source, origin: Path) -> Path:
    """Where its TEI is, or would be if it were one file. `origin` is the editor's path to it."""
    if source.format == "tei":
        return origin
    return origin.with_name(f"{safe_name(source.name) or 'document'}.xml")


def lay_out(origins: Mapping[Path, Path], needs_folders: bool) -> dict[Path, Path]:
    """Each file goes under its own name. If two have the same, all keep their folders too."""
    names = {plain_name(origin.name) for origin in origins.values()}
    if len(names) == len(origins) and not needs_folders:
        return {file: Path(origin.name) for file, origin in origins.items()}
    depth, copies, taken = _shared_depth(origins.values()), {}, set()
    for file, origin in origins.items():
        wanted = Path(*origin.parts[depth:])
        others = (wanted.with_stem(f"{wanted.stem}-{number}") for number in count(2))
        is_free = plain_name(str(wanted)) not in taken
        copies[file] = (
            wanted if is_free else next(p for p in others if plain_name(str(p)) not in taken)
        )
        taken.add(plain_name(str(copies[file])))
    return copies


def place_of_image(image: Path, source: Source, copy: Path) -> Path:
    """In a folder named as the copy, where that copy finds it and no other takes it for its own."""
    folder = source.path if source.path.is_dir() else source.path.parent
    depth = _shared_depth((image, folder / copy.name))
    return copy.with_name(without_suffixes(copy.name)).joinpath(*image.parts[depth:])


def _shared_depth(files: Iterable[Path]) -> int:
    """Of the folder that holds them all. A root or a drive is no part of any name."""
    return max(len(os.path.commonprefix([file.parts[:-1] for file in files])), 1)  # noqa: RUF071
