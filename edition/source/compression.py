"""Long values are stored compressed. Zstandard does that in a third of zlib's time."""

import zstandard

_LEVEL = 2


def compressed(value: bytes) -> bytes:
    return zstandard.compress(value, _LEVEL) if value else b""


def expanded(stored: bytes | memoryview) -> bytes:
    """What is not compressed, such as a row of 1.0 during an upgrade, is given as it is."""
    is_compressed = bytes(stored[:4]) == zstandard.FRAME_HEADER
    return zstandard.decompress(stored) if is_compressed else bytes(stored)
