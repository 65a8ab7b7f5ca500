"""What the programs in scripts/ share. It uses the standard library alone.

It is started by whatever Python the user has. From 3.8 on, that is enough to look for a better
one. This file and the programs are ASCII that even Python 2 can read, to say so.
"""

import sys

# As `requires-python` in pyproject.toml.
PYTHONS = ("3.11", "3.12", "3.13", "3.14")
NEEDS = "Bifolium needs Python " + PYTHONS[0] + " to " + PYTHONS[-1]
# The one package that is published without a wheel. It is plain Python, and needs no compiler.
WITHOUT_WHEEL = "pyvips"

if sys.version_info < (3, 8):  # noqa: UP036
    sys.exit(
        NEEDS + ", and this is " + sys.version.split()[0] + ". If you have a newer one, "
        "start the command with python3 (on Windows, py). If not, get one from python.org."
    )
