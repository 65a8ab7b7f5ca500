"""The form of the files: compressed JSON, named by its content.

So a browser that has kept some files of an earlier export can never mix them with later ones.
"""

import gzip
from base64 import b32encode
from collections.abc import Generator, Mapping, Sequence
from hashlib import sha256
from typing import Any, TypeVar

from msgspec import json

from edition.search.browser.patterns import for_javascript

# A path from the root of the copy, and what the file holds.
File = tuple[str, bytes]

Result = TypeVar("Result")
# It yields files, and returns what another file must say to lead to them.
Writing = Generator[File, None, Result]


def _plain(value: Any) -> str:
    """For what JSON has no form for: a pattern, or a text that Django has marked as safe."""
    return "".join(value) if isinstance(value, str) else for_javascript(value)


_encoder = json.Encoder(enc_hook=_plain)


def packed(name: str, value: object) -> File:
    return _file(name, _encoder.encode(value))


def written(folder: str, value: object) -> Writing[str]:
    """Returns the name by which the script fetches it."""
    content = _encoder.encode(value)
    name = f"{folder}/{b32encode(sha256(content).digest())[:10].decode().lower()}"
    yield _file(name, content)
    return name


def in_columns(records: Sequence[Mapping[str, object]]) -> dict[str, list[object]]:
    """So a table is packed a fifth smaller. `records` in the script's lists.js turns it back."""
    return {name: [record[name] for record in records] for name in records[0]}


def _file(name: str, content: bytes) -> File:
    # A server of plain files may not compress, and the browser can unpack this by itself.
    return f"search/{name}.json.gz", gzip.compress(content, compresslevel=6, mtime=0)
