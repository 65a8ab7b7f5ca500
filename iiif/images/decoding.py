"""Opening an editor's image file as upright 8-bit sRGB or grey, whatever it was saved as."""

import subprocess
import sys
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import NamedTuple

import pyvips

from iiif.images import fallback

FALLBACK_SECONDS = 300

# By content, and only these: left to itself, libvips would also open SVG and much else.
_LOADERS = {
    b"\xff\xd8": "jpegload",
    b"\x89PNG": "pngload",
    b"II": "tiffload",
    b"MM": "tiffload",
    b"RIFF": "webpload",
    b"GIF8": "gifload",
}
# The formats whose EXIF orientation counts when a page is measured.
_TURNED = ("jpegload", "tiffload", "webpload")


class BrokenImageError(Exception):
    pass


class Original(NamedTuple):
    path: Path
    directory: int = 0
    """Which of a TIFF's images."""

    @property
    def name(self) -> str:
        return f"{self.path.name}-{self.directory}" if self.directory else self.path.name


def decode(original: Original) -> pyvips.Image:
    """To be read once, from top to bottom. Damage may show only then, as a pyvips.Error."""
    with original.path.open("rb") as file:
        start = file.read(4)
    loader = next((name for magic, name in _LOADERS.items() if start.startswith(magic)), None)
    if loader is None or (loader == "tiffload" and not _is_known_tiff(original)):
        return _displayable(pyvips.Image.tiffload_buffer(_by_fallback(original)))
    which = {"page": original.directory} if original.directory else {}
    load = partial(getattr(pyvips.Image, loader), str(original.path), fail_on="error", **which)
    image = load(access="sequential")
    if loader in _TURNED and image.get_typeof("orientation") and image.get("orientation") > 1:
        image = load(access="random").autorot()
    return _displayable(image)


def check(original: Original) -> None:
    """Raises BrokenImageError unless every pixel can be decoded."""
    try:
        decode(original).avg()
    except pyvips.Error as error:
        raise BrokenImageError(" ".join(error.detail.split()) or error.message) from error


def _is_known_tiff(original: Original) -> bool:
    """That libvips lacks a compression, such as ZSTD, shows only at the first pixel."""
    try:
        options = {"page": original.directory, "access": "sequential", "fail_on": "error"}
        pyvips.Image.tiffload(str(original.path), **options).crop(0, 0, 1, 1).copy_memory()
    except pyvips.Error:
        return False
    return True


def _by_fallback(original: Original) -> bytes:
    command = [sys.executable, "-P", fallback.__file__, str(original.directory)]
    with original.path.open("rb") as file:
        try:
            run = subprocess.run(command, stdin=file, capture_output=True, timeout=FALLBACK_SECONDS)
        except subprocess.TimeoutExpired as error:
            raise BrokenImageError(f"it takes over {FALLBACK_SECONDS} s to decode") from error
    if run.returncode:
        cause = run.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise BrokenImageError(cause or "its decoder was stopped")
    return run.stdout


def _displayable(image: pyvips.Image) -> pyvips.Image:
    is_grey = image.bands < 3
    if image.get_typeof("icc-profile-data"):
        # A profile that is damaged or does not fit is no reason to show nothing.
        with suppress(pyvips.Error):
            image = image.icc_transform("srgb", embedded=True)
    image = image.colourspace("b-w" if is_grey else "srgb")
    if image.hasalpha():
        image = image.flatten(background=255)
    return image[: 1 if is_grey else 3].cast("uchar")
