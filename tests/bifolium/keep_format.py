"""`python -m tests.bifolium.keep_format` keeps a site of the format that is not yet released.

It is the site of the format before, upgraded. Run it again after each new migration.
"""

import sqlite3
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZIP_DEFLATED, ZipFile

from tests.sites import Installation

FORMATS = Path(__file__).with_name("formats")
RELEASED = 1

with TemporaryDirectory() as scratch:
    home = Path(scratch)
    with ZipFile(FORMATS / f"{RELEASED}.zip") as released:
        released.extractall(home)
        names = released.namelist()
    Installation(home).run("rebuild")
    with closing(sqlite3.connect(home / "bifolium.sqlite3")) as database:
        database.execute("VACUUM")
    copies = (path.relative_to(home).as_posix() for path in home.glob("files/*/*"))
    with ZipFile(FORMATS / f"{RELEASED + 1}.zip", "w", ZIP_DEFLATED) as kept:
        for name in sorted({*names, *copies}):
            if (home / name).is_file():
                kept.write(home / name, name)
