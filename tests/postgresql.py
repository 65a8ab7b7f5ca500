"""A throwaway PostgreSQL on 127.0.0.1."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from itertools import count
from pathlib import Path

from tests.sites import free_port


class Cluster:
    def __init__(self, port):
        self._address = f"postgresql://postgres@127.0.0.1:{port}"
        self._numbers = count(1)

    def new_database(self):
        """The `database_url` of an empty one."""
        name = f"site{next(self._numbers)}"
        self.execute(f"{self._address}/postgres", f"CREATE DATABASE {name}")
        return f"{self._address}/{name}"

    def connect(self, url):
        import psycopg

        return psycopg.connect(url, autocommit=True)

    def execute(self, url, statement):
        with self.connect(url) as connection:
            cursor = connection.execute(statement)
            return cursor.fetchall() if cursor.description else None


def binaries():
    """Debian keeps them off the path, in a folder for each version."""
    found = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb")) or [shutil.which("initdb")]
    return Path(found[-1]).resolve().parent if found[-1] else None


@contextmanager
def throwaway_cluster():
    folder = binaries()
    # It refuses to run as root, and its own user cannot enter pytest's folders.
    user = "postgres" if sys.platform != "win32" and os.geteuid() == 0 else None
    with tempfile.TemporaryDirectory(prefix="bifolium-postgresql-") as data:
        if user:
            shutil.chown(data, user)
        options = {"user": user, "cwd": data, "stdout": subprocess.DEVNULL}
        setup = ["-U", "postgres", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync"]
        subprocess.run([folder / "initdb", "-D", data, *setup], check=True, **options)
        port = free_port()
        address = ["-h", "127.0.0.1", "-p", str(port)]
        command = [folder / "postgres", "-D", data, *address, "-k", "", "-F"]
        server = subprocess.Popen(command, stderr=subprocess.DEVNULL, **options)
        try:
            while subprocess.run([folder / "pg_isready", "-q", *address]).returncode:
                assert server.poll() is None, f"PostgreSQL ended with status {server.returncode}"
                time.sleep(0.05)
            yield Cluster(port)
        finally:
            stop = [folder / "pg_ctl", "stop", "-D", data, "--mode=fast", "--no-wait"]
            subprocess.run(stop, **options)
            server.wait()
