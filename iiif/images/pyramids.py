"""Tiled pyramids of the site's images: made on first use, and kept while there is room."""

import logging
import os
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import pyvips
from filelock import FileLock

from edition.addresses.pictures import TILE
from iiif.images.decoding import BrokenImageError, Original, check, decode

logger = logging.getLogger(__name__)

# Until then a broken image is not tried again. The cause may have been the storage, not the file.
RETRY_SECONDS = 600
_USE_NOTED_EVERY = 60

# Remembered operations would keep evicted files open, and damaged ones in use.
pyvips.cache_set_max(0)


class Level(NamedTuple):
    image: pyvips.Image
    scale: int
    """How many of the original's pixels one of its own is across."""


@dataclass(frozen=True)
class Pyramids:
    """Each is named after its original, whose name tells its content, so none is ever stale."""

    folder: Path
    max_bytes: int

    def level(self, original: Original, halvings: int) -> Level:
        """The image halved so many times, or as often as its pyramid allows.

        Raises BrokenImageError, or OSError or pyvips.Error if the pyramid cannot be made or read.
        """
        path = self._path(original)
        try:
            if _age(path) > _USE_NOTED_EVERY:
                os.utime(path)
        except FileNotFoundError:
            self._make(original)
        image = pyvips.Image.tiffload(str(path), fail_on="warning")
        if page := min(halvings, image.get_n_pages() - 1):
            image = pyvips.Image.tiffload(str(path), page=page, fail_on="warning")
        return Level(image, 2**page)

    def discard(self, original: Original) -> None:
        with suppress(OSError):
            self._path(original).unlink()

    def _path(self, original: Original) -> Path:
        return self.folder / f"{original.name}.pyramid"

    def _make(self, original: Original) -> None:
        path = self._path(original)
        # Sixteen locks for all images, so that neither they nor unfinished files pile up.
        partial = self.folder / "making" / original.name[0]
        partial.parent.mkdir(parents=True, exist_ok=True)
        with FileLock(partial.with_suffix(".lock")):
            if path.exists():
                return
            verdict = path.with_suffix(".broken")
            if verdict.exists() and _age(verdict) < RETRY_SECONDS:
                raise BrokenImageError(original.name)
            try:
                _write(original, partial)
                partial.replace(path)
            except BrokenImageError as error:
                logger.warning(
                    "%s cannot be decoded, so a stand-in is shown: %s", original.path, error
                )
                verdict.touch()
                raise
            finally:
                partial.unlink(missing_ok=True)
        self._evict(keep=path)

    def _evict(self, keep: Path) -> None:
        """Those used longest ago go first."""
        found = []
        for path in self.folder.glob("*.pyramid"):
            with suppress(FileNotFoundError):
                status = path.stat()
                found.append((status.st_mtime, status.st_size, path))
        excess = sum(size for _, size, _ in found) - self.max_bytes
        for _, size, path in sorted(found):
            if excess > 0 and path != keep:
                with suppress(OSError):
                    path.unlink()
                excess -= size


def _age(path: Path) -> float:
    return time.time() - path.stat().st_mtime


def _write(original: Original, target: Path) -> None:
    try:
        _save(decode(original), target)
    except pyvips.Error:
        # libvips has one error for a broken image and for a full disk.
        check(original)
        raise


def _save(image: pyvips.Image, target: Path) -> None:
    is_bitonal = image.get_typeof("bits-per-sample") and image.get("bits-per-sample") == 1
    # To whole blocks of JPEG, or the black beyond the edge would tint the last rows.
    width, height = (side + -side % 16 for side in (image.width, image.height))
    image.embed(0, 0, width, height, extend="copy").tiffsave(
        str(target),
        tile=True,
        tile_width=TILE,
        tile_height=TILE,
        pyramid=True,
        bigtiff=True,
        keep="none",
        # JPEG would blur black on white and take more room. From 90 on it stores RGB, far larger.
        compression="deflate" if is_bitonal else "jpeg",
        Q=89,
    )
