"""Finding a Python for which all of Bifolium's packages have wheels."""

from __future__ import annotations

import subprocess
import sys
from collections.abc import Iterator, Sequence

from . import NEEDS, PYTHONS

_PROBE = f"""
import importlib.util, sys, sysconfig
assert "%d.%d" % sys.version_info[:2] in {PYTHONS} and sys.implementation.name == "cpython"
assert sys.maxsize > 2**32 and sysconfig.get_platform() != "win-arm64"
assert not sysconfig.get_config_var("Py_GIL_DISABLED")
assert importlib.util.find_spec(sys.argv[1])
"""


def is_suitable(python: Sequence[str], having: str) -> bool:
    """Whether this command starts such a Python, and it has the module named."""
    command = [*python, "-I", "-c", _PROBE, having]
    try:
        return not subprocess.run(command, input=b"", capture_output=True).returncode
    except OSError:
        return False


def find_python() -> list[str]:
    """The command that starts one that can make a virtual environment."""
    for python in _candidates():
        # Debian leaves this module out of Python until python3-venv is installed.
        if is_suitable(python, having="ensurepip"):
            return python
    sys.exit(
        f"{NEEDS}, in its usual 64-bit build, and found none that it can use "
        f"(this is {sys.version.split()[0]}).\n"
        f"Install Python {PYTHONS[-1]} from python.org, and run this again. "
        "It can stand beside the one that you have.\n"
        "On Windows take the 64-bit installer, also on an ARM computer. "
        "On Debian and Ubuntu, install the package python3-venv."
    )


def _candidates() -> Iterator[list[str]]:
    yield [sys.executable]
    for version in reversed(PYTHONS):
        yield [f"python{version}"]
        if sys.platform == "win32":
            yield ["py", f"-{version}"]
    yield ["python3"]
    yield ["python"]
