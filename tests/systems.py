"""What tests must do differently on Windows and macOS."""

import os
import sys
from pathlib import Path

import pytest

WINDOWS = sys.platform == "win32"

# Only Linux has its browsers on the path. Chrome and Edge are Chromium too.
CHROMIUM = (
    "chromium",
    "chromium-browser",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    os.path.expandvars(r"%ProgramFiles%\Google\Chrome\Application\chrome.exe"),
    os.path.expandvars(r"%ProgramFiles(x86)%\Microsoft\Edge\Application\msedge.exe"),
)


def skip_on_windows(reason):
    return pytest.mark.skipif(WINDOWS, reason=f"on Windows, {reason}")


changes_open_files = skip_on_windows("nobody can delete or empty a file that the site has open")


def link(path, target):
    """Make a symbolic link, or skip where that takes a privilege that the user lacks."""
    try:
        path.symlink_to(Path(target), target_is_directory=(path.parent / target).is_dir())
    except OSError:
        if not WINDOWS:
            raise
        pytest.skip("Windows makes symbolic links only in Developer Mode")


def move_home(monkeypatch, folder):
    monkeypatch.setenv("USERPROFILE" if WINDOWS else "HOME", str(folder))
