"""The checkout's `.venv`: making it, mending it, and installing the pinned packages in it."""

from __future__ import annotations

import hashlib
import json
import os
import sqlite3
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import asdict, dataclass, field
from pathlib import Path

from . import WITHOUT_WHEEL
from .interpreters import find_python, is_suitable

ROOT = Path(__file__).resolve().parents[2]
VENV = ROOT / ".venv"
PYTHON = str(VENV / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python"))
ALL_EXTRAS = ("align", "postgresql", "test", "lint")

_RECORD = VENV / "installed.json"
_PINS = ("pyproject.toml", "constraints.txt", "browser-packages.toml")
_PACKAGES = ("bifolium", "edition", "entities", "iiif")


@dataclass
class Record:
    """What was last done to the environment."""

    location: str = str(VENV.resolve())
    """Its programs have this path written in them, so it does not survive a move."""
    unfinished: bool = False
    """A package may be there in part, which pip would take for the whole."""
    fingerprint: str = ""
    extras: list[str] = field(default_factory=list)
    failed: list[str] = field(default_factory=list)
    """Optional extras that would not install, and are not tried again at each start."""

    @classmethod
    def read(cls) -> Record:
        try:
            return cls(**json.loads(_RECORD.read_bytes()))
        except FileNotFoundError:
            return cls()
        except (TypeError, ValueError):
            return cls(unfinished=True)

    def write(self) -> None:
        _RECORD.write_text(json.dumps(asdict(self)), encoding="utf-8")


def install(extras: Sequence[str] = (), optional: Sequence[str] = ()) -> None:
    """Unless that is done already. Ends the program if all but `optional` cannot be had."""
    try:
        if not _is_ready(extras, optional):
            with _lock():
                # Another command may have done it meanwhile.
                if not _is_ready(extras, optional):
                    _install(extras, optional)
    except KeyboardInterrupt:
        _say("Interrupted. The next run will finish installing.")
        sys.exit(130)
    except OSError as error:
        sys.exit(f"Cannot install into {VENV}: {error}")


def _is_ready(extras: Sequence[str], optional: Sequence[str]) -> bool:
    record = Record.read()
    return (
        _is_current(record)
        and {*extras, *optional} <= {*record.extras, *set(optional).intersection(record.failed)}
        and _is_sound(record)
    )


def _is_current(record: Record) -> bool:
    return record.fingerprint == _fingerprint() and (ROOT / "static/vendor").is_dir()


def _is_sound(record: Record) -> bool:
    is_in_place = record.location == str(VENV.resolve())
    return is_in_place and not record.unfinished and is_suitable([PYTHON], having="pip")


def _fingerprint() -> str:
    facts = [os.fsencode(ROOT), *((ROOT / name).read_bytes() for name in _PINS)]
    return hashlib.sha256(b"\0".join(facts)).hexdigest()


def _install(extras: Sequence[str], optional: Sequence[str]) -> None:
    before = Record.read()
    if not _is_sound(before):
        _make_venv()
        before = Record(unfinished=True)
    after = before if _is_current(before) else Record(fingerprint=_fingerprint())
    _say("Installing into .venv; this takes a minute or two, once.")
    Record(unfinished=True).write()
    if _pip([*extras, *optional]):
        after.extras = sorted({*after.extras, *extras, *optional})
    elif optional and _pip(extras):
        after.extras, after.failed = sorted({*after.extras, *extras}), list(optional)
        names = ",".join(optional)
        _say(
            f"Bifolium is installed without {names}, for the reason above. Publishing does not "
            f"need it. To try again: python scripts/install {names}"
        )
    else:
        before.write()
        sys.exit(
            "Bifolium could not be installed, for the reason above. Installing needs the network, "
            "and one of the systems listed in docs/deployment.md."
        )
    subprocess.run([PYTHON, "-m", "compileall", "-q", *_PACKAGES], cwd=ROOT, stdout=sys.stderr)
    after.write()


def _make_venv() -> None:
    python = find_python()
    if VENV.exists():
        _say("The folder .venv is incomplete, was moved or has lost its Python. Making it anew.")
    if subprocess.run([*python, "-m", "venv", "--clear", str(VENV)], stdout=sys.stderr).returncode:
        sys.exit(f"Cannot make {VENV}. Close what is using it, delete it, and run this again.")


def _pip(extras: Sequence[str]) -> bool:
    """Wheels only: compiling would take an hour, and tools that an editor does not have."""
    project = f".[{','.join(extras)}]" if extras else "."
    options = ["--quiet", "--disable-pip-version-check", "--only-binary", ":all:"]
    options += ["--no-binary", WITHOUT_WHEEL]
    # These reach the packages that build Bifolium too: the first in an old pip, the second in a
    # new one. As a URI, since pip splits them at spaces.
    pins = (ROOT / "constraints.txt").as_uri()
    variables = {**os.environ, "PIP_CONSTRAINT": pins, "PIP_BUILD_CONSTRAINT": pins}
    command = [PYTHON, "-m", "pip", "install", *options, "--editable", project]
    return not subprocess.run(command, cwd=ROOT, env=variables, stdout=sys.stderr).returncode


@contextmanager
def _lock() -> Iterator[None]:
    """SQLite's is the standard library's one file lock for every system. It ends with us."""
    path = ROOT / ".venv.lock"
    path.touch()
    with closing(sqlite3.connect(path, timeout=1)) as database:
        if not _take(database):
            _say("Waiting for another command to finish installing...")
            while not _take(database):
                pass
        yield


def _take(database: sqlite3.Connection) -> bool:
    try:
        database.execute("BEGIN EXCLUSIVE")
    except sqlite3.OperationalError as error:
        if "locked" in str(error):
            return False
        raise OSError(error) from error
    return True


def _say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)
