"""A program: an image on standard input becomes an upright, plain TIFF on standard output.

libvips as it comes from PyPI cannot read JPEG 2000, nor every kind of TIFF. Pillow can, but holds
the whole image in memory, so it runs in a process of its own, with a bound on what it may take.
The argument says which of a TIFF's images is wanted.
"""

import io
import sys

from PIL import Image

MAX_MEMORY = 4 * 1024**3

if __name__ == "__main__":
    if sys.platform == "linux":
        import resource

        _, ceiling = resource.getrlimit(resource.RLIMIT_AS)
        if ceiling == resource.RLIM_INFINITY or ceiling > MAX_MEMORY:
            resource.setrlimit(resource.RLIMIT_AS, (MAX_MEMORY, MAX_MEMORY))
    Image.MAX_IMAGE_PIXELS = None
    with Image.open(sys.stdin.buffer, formats=["JPEG2000", "TIFF"]) as image:
        image.seek(int(sys.argv[1]))
        plain = image.convert("RGB") if image.mode == "LAB" else image.copy()
    plain.save(tiff := io.BytesIO(), "TIFF", compression="raw")
    sys.stdout.buffer.write(tiff.getbuffer())
