"""Opening an editor's image file as upright 8-bit sRGB or grey, whatever it was saved as."""

import subprocess
import sys
from contextlib import suppress
from functools import partial
from pathlib import Path

import pyvips

from iiif.images import jpeg2000

JPEG2000_SECONDS = 300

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


def decode(path: Path) -> pyvips.Image:
    """To be read once, from top to bottom. Damage may show only then, as a pyvips.Error."""
    with path.open("rb") as file:
        start = file.read(4)
    loader = next((name for magic, name in _LOADERS.items() if start.startswith(magic)), None)
    if loader is None:
        return _displayable(pyvips.Image.tiffload_buffer(_from_jpeg2000(path)))
    load = partial(getattr(pyvips.Image, loader), str(path), fail_on="error")
    image = load(access="sequential")
    if loader in _TURNED and image.get_typeof("orientation") and image.get("orientation") > 1:
        image = load(access="random").autorot()
    return _displayable(image)


def check(path: Path) -> None:
    """Raises BrokenImageError unless every pixel can be decoded."""
    try:
        decode(path).avg()
    except pyvips.Error as error:
        raise BrokenImageError(" ".join(error.detail.split()) or error.message) from error


def _from_jpeg2000(path: Path) -> bytes:
    command = [sys.executable, "-P", jpeg2000.__file__]
    with path.open("rb") as file:
        try:
            run = subprocess.run(command, stdin=file, capture_output=True, timeout=JPEG2000_SECONDS)
        except subprocess.TimeoutExpired as error:
            raise BrokenImageError(f"it takes over {JPEG2000_SECONDS} s to decode") from error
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
