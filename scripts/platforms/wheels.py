"""Asking pip which wheels it would install for a target."""

import json
import subprocess
import sys
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from itertools import chain
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from urllib.parse import unquote

from packaging.requirements import Requirement
from packaging.specifiers import SpecifierSet
from packaging.tags import Tag, parse_tag
from packaging.utils import canonicalize_name, parse_wheel_filename

from .targets import Target

# pip asks for one package after another, so a long list is shared out.
_BATCH = 12


class ResolutionError(Exception):
    pass


@dataclass(frozen=True)
class Wheel:
    name: str
    tags: frozenset[Tag]
    pythons: SpecifierSet
    requirements: tuple[Requirement, ...]

    def suits(self, target: Target) -> bool:
        return not self.tags.isdisjoint(target.tags) and target.python in self.pythons


def find_wheels(pins: Sequence[str], target: Target) -> list[Wheel]:
    batches = [pins[start : start + _BATCH] for start in range(0, len(pins), _BATCH)]
    with ThreadPoolExecutor() as pool:
        return list(chain.from_iterable(pool.map(partial(_find, target), batches)))


def _find(target: Target, pins: Sequence[str]) -> list[Wheel]:
    entries = _dry_run(
        *("--only-binary", ":all:", "--python-version", target.python),
        *(f"--platform={platform}" for platform in target.system.platforms),
        # Reads a wheel's metadata without downloading the rest of it.
        "--use-feature=fast-deps",
        *pins,
    )
    names = (unquote(entry["download_info"]["url"].rpartition("/")[2]) for entry in entries)
    return [
        _wheel(entry["metadata"], parse_wheel_filename(name)[3])
        for entry, name in zip(entries, names, strict=True)
    ]


def wheel_from_source(pin: str) -> Wheel:
    """The one that every system builds for itself from a package of plain Python."""
    (entry,) = _dry_run(pin)
    return _wheel(entry["metadata"], parse_tag("py3-none-any"))


def _dry_run(*arguments: str) -> list[dict[str, Any]]:
    with TemporaryDirectory() as scratch:
        report = Path(scratch, "report.json")
        command = [
            *(sys.executable, "-m", "pip", "install", "--dry-run", "--no-deps", "--quiet"),
            *("--disable-pip-version-check", "--target", scratch, "--report", str(report)),
            *arguments,
        ]
        done = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace")
        if done.returncode:
            raise ResolutionError(done.stderr.rpartition("ERROR: ")[2].strip())
        return list(json.loads(report.read_bytes())["install"])


def _wheel(metadata: dict[str, Any], tags: frozenset[Tag]) -> Wheel:
    pythons = SpecifierSet(metadata.get("requires_python", ""))
    requirements = tuple(map(Requirement, metadata.get("requires_dist", ())))
    return Wheel(canonicalize_name(metadata["name"]), tags, pythons, requirements)
