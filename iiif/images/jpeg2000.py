"""A program: JPEG 2000 on standard input becomes an uncompressed TIFF on standard output.

libvips as it comes from PyPI cannot read the format, and Pillow's decoder holds the whole image in
memory, so it runs in a process of its own, with a bound on what it may take.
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
    with Image.open(sys.stdin.buffer, formats=["JPEG2000"]) as image:
        image.save(tiff := io.BytesIO(), "TIFF")
    sys.stdout.buffer.write(tiff.getbuffer())
