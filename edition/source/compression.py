"""Long values are stored compressed. Zstandard does that in a third of zlib's time."""

import threading

import zstandard

_LEVEL = 2


class _Contexts(threading.local):
    """To make one takes as long as to compress a passage, and threads cannot share one."""

    def __init__(self) -> None:
        self.compress = zstandard.ZstdCompressor(_LEVEL).compress
        self.decompress = zstandard.ZstdDecompressor().decompress


_contexts = _Contexts()


def compressed(value: bytes) -> bytes:
    # A copy, since what Zstandard returns keeps as much memory as the value had.
    return bytes(memoryview(_contexts.compress(value))) if value else b""


def expanded(stored: bytes | memoryview) -> bytes:
    """What is not compressed, such as a row of 1.0 during an upgrade, is given as it is."""
    is_compressed = bytes(stored[:4]) == zstandard.FRAME_HEADER
    return _contexts.decompress(stored) if is_compressed else bytes(stored)
