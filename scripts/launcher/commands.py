"""What each program in scripts/ does."""

from __future__ import annotations

import os
import signal
import subprocess
import sys
from typing import NoReturn

from .environment import ALL_EXTRAS, PYTHON, ROOT, install


def run(arguments: list[str]) -> NoReturn:
    install(optional=["align"])
    # With -P, nothing in the editor's own folder is taken for a module.
    hand_over([PYTHON, "-P", "-m", "bifolium", "publish", *arguments])


def test(arguments: list[str]) -> NoReturn:
    install(ALL_EXTRAS)
    os.chdir(ROOT)
    parallel = ["--numprocesses", "auto", "--maxprocesses", "4", "--dist", "loadfile"]
    hand_over([PYTHON, "-m", "pytest", *parallel, *arguments])


def install_extras(arguments: list[str]) -> None:
    extras = ",".join(arguments).split(",") if arguments else ALL_EXTRAS
    if not set(extras) <= set(ALL_EXTRAS):
        print(f"Usage: python scripts/install [{','.join(ALL_EXTRAS)}]", file=sys.stderr)
        sys.exit(2)
    install(extras)


def check_platforms() -> NoReturn:
    install(["lint"])
    os.chdir(ROOT / "scripts")
    hand_over([PYTHON, "-m", "platforms"])


def update_translations() -> NoReturn:
    install(["lint"])
    os.chdir(ROOT / "scripts")
    hand_over([PYTHON, "-m", "translations"])


def hand_over(command: list[str]) -> NoReturn:
    """Ctrl+C and the exit status are now the command's own."""
    if sys.platform != "win32":
        os.execv(command[0], command)
    # On Windows, exec would give the prompt back at once. Ctrl+C reaches every process in the
    # console there, so this one only has to outlast the command.
    signal.signal(signal.SIGINT, lambda *_: None)
    sys.exit(subprocess.call(command))
