"""Real stores, each on 127.0.0.1 and with a folder of its own."""

import shutil
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest

from tests.conftest import require
from tests.sites import free_port, wait_for

VIRTUOSO = """
[Database]
DatabaseFile = store.db
TempStorage = TempDatabase
[TempDatabase]
DatabaseFile = temporary.db
TransactionFile = temporary.trx
[Parameters]
ServerPort = 127.0.0.1:{sql_port}
DisableUnixSocket = 1
[HTTPServer]
ServerPort = {address}
ServerThreads = 5
[SPARQL]
ResultSetMaxRows = 500
"""


@contextmanager
def running(command, ready, **options):
    with subprocess.Popen(command, **options) as server:
        try:
            wait_for(ready, server)
            yield
        finally:
            server.kill()


@pytest.fixture(scope="module")
def oxigraph_url():
    program = shutil.which("oxigraph", path=Path(sys.executable).parent)
    require(program, "needs the oxigraph server")
    address = f"127.0.0.1:{free_port()}"
    with running([program, "serve", "--bind", address], f"http://{address}/"):
        yield f"http://{address}"


@pytest.fixture(scope="module")
def virtuoso_address(tmp_path_factory):
    """Its host and port. A new one has the account `dba`, with the password `dba`."""
    program = shutil.which("virtuoso-t")
    require(program, "needs Virtuoso")
    folder, address = tmp_path_factory.mktemp("virtuoso"), f"127.0.0.1:{free_port()}"
    settings = VIRTUOSO.format(address=address, sql_port=free_port())
    (folder / "virtuoso.ini").write_text(settings, encoding="utf-8")
    ready = f"http://{address}/sparql?query=ASK%7B%7D"
    with running([program, "-f"], ready, cwd=folder, stderr=subprocess.DEVNULL):
        yield address
