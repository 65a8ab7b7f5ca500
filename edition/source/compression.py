"""Long values are stored compressed, at the level that costs least time."""

import zlib


def compressed(value: bytes) -> bytes:
    return zlib.compress(value, 1) if value else b""


def expanded(stored: bytes | memoryview) -> bytes:
    """Rows of 1.0 are read during an upgrade. None of them begins as zlib's streams do."""
    return zlib.decompress(stored) if bytes(stored[:1]) == b"\x78" else bytes(stored)
