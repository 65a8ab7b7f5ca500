"""Where the collation and its images go. It is written whole, and never over its input."""

import hashlib
import os
import re
import shutil
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from urllib.parse import quote

IMAGE_FOLDER = "collated-images"


class Output:
    def __init__(self, path: Path) -> None:
        self._named, self._path = path, Path(os.path.realpath(path))
        self.copies: dict[Path, Path] = {}
        """The images that go beside it, each with its original."""

    def check(self, inputs: Iterable[Path]) -> None:
        """Raises ValueError if it cannot go there. A folder of input protects all its XML."""
        path = self._path
        if path.is_dir():
            raise ValueError(f"{self._named} is a folder; name a file to write")
        if blocker := next((folder for folder in path.parents if folder.is_file()), None):
            raise ValueError(f"{blocker} is a file; name a folder to write in")
        if not path.exists():
            return
        if not path.is_file():
            raise ValueError(f"{self._named} is not an ordinary file; name a file to write")
        places = (path, *path.parents) if path.suffix.lower() in (".xml", ".zip") else (path,)
        if any(each.exists() and each.samefile(place) for each in inputs for place in places):
            raise ValueError(
                f"{self._named} is part of the input, and is never overwritten; write elsewhere"
            )

    def address_of(self, image: Path, witness: str) -> str:
        """A site takes no image from outside the folder that is published, so those are copied."""
        folder, image = self._path.parent, image.resolve()
        if not image.is_relative_to(folder):
            # Named by its content too, so that it never replaces one of an earlier collation.
            with image.open("rb") as file:
                digest = hashlib.file_digest(file, "sha256").hexdigest()[:8]
            names = witness, f"{image.stem[:80]}-{digest}{image.suffix}"
            copy = folder.joinpath(IMAGE_FOLDER, *(re.sub(r"[^\w.-]", "_", n) for n in names))
            self.copies[copy], image = image, copy
        return quote(os.fsencode(image.relative_to(folder).as_posix()))

    def write(self, content: bytes) -> None:
        """Raises OSError, and then leaves an earlier file as it was."""
        for copy, original in self.copies.items():
            if not copy.exists():
                _replace(copy, partial(shutil.copyfile, original))
        _replace(self._path, lambda draft: draft.write_bytes(content))


def _replace(path: Path, fill: Callable[[Path], object]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".collating-{os.getpid()}")
    try:
        fill(draft)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
