"""Making up for the ways in which terminals and shells differ."""

import glob
import io
import os
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager


def write_utf8() -> None:
    """Sent to a file or a pipe, Windows would use a code page that lacks most letters."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A terminal knows its own encoding, and gets an escape for a letter that it lacks.
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")


@contextmanager
def interrupts_ignored() -> Iterator[None]:
    """For starting workers, which inherit it.

    Ctrl+C reaches every process of a terminal, and one that is still importing prints a traceback.
    """
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)


def expand(arguments: list[str]) -> list[str]:
    """`~` and `*.xml`, which the shells of Windows leave to each program."""
    return [match for argument in arguments for match in _matches(argument)]


def _matches(argument: str) -> list[str]:
    argument = os.path.expanduser(argument)  # noqa: PTH111 - a Path would garble an address
    if "://" in argument or not {"*", "?"}.intersection(argument):
        return [argument]
    # Brackets are ordinary in a Windows name, as in "Letters [copy]".
    return sorted(glob.glob(argument.replace("[", "[[]"))) or [argument]  # noqa: PTH207
