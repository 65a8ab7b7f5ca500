"""What the check for damaged images costs an ingest, beside decoding them."""

import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import pyvips
from PIL import Image

from edition.formats.images.damage import find_damage

SIZE = (2000, 3000)
FILES: dict[str, dict[str, Any]] = {
    "scan.jpg": {"quality": 90},
    "scan.png": {"compress_level": 1},
    "scan.tif": {"compression": "tiff_lzw"},
    "scan.jp2": {},
}


def damage_times(scratch: Path) -> Iterator[tuple[str, int, float, float]]:
    """Each file's name and bytes, and the processor's milliseconds to check it and to decode it."""
    grey = pyvips.Image.perlin(*SIZE, cell_size=24, uchar=True, seed=1)
    grey += pyvips.Image.gaussnoise(*SIZE, mean=0, sigma=6, seed=1)
    scan = Image.frombytes("L", SIZE, bytes(grey.cast("uchar").write_to_memory()))
    for name, options in FILES.items():
        scan.save(path := scratch / name, **options)
        check = min(_milliseconds(find_damage, path) for _ in range(3))
        yield name, path.stat().st_size, check, _milliseconds(_decode, path)


def _decode(path: Path) -> None:
    with Image.open(path) as image:
        image.load()


def _milliseconds(work: Callable[[Path], object], path: Path) -> float:
    start = time.process_time()
    work(path)
    return 1000 * (time.process_time() - start)
