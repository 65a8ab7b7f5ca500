import re
import signal
import subprocess
from urllib.error import URLError
from urllib.request import urlopen

import pytest

from tests.systems import WINDOWS


def test_the_sample_answers_at_the_printed_address_until_the_server_is_stopped(installation):
    # Windows has no gentle `terminate`, but can send Ctrl+Break to a group of processes.
    group = {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP} if WINDOWS else {}
    with installation.start("publish", "--port", 0, stdout=subprocess.PIPE, **group) as server:
        try:
            announcement = next(line for line in server.stdout if line.startswith("Serving"))
            address = re.search(r"http://127\.0\.0\.1:\d+/", announcement)[0]
            with urlopen(address) as library:
                assert b"Isaura" in library.read()
        finally:
            server.send_signal(signal.CTRL_BREAK_EVENT if WINDOWS else signal.SIGTERM)
    assert server.returncode == 0
    with pytest.raises(URLError):
        urlopen(address)


def test_an_account_needs_a_site(installation):
    assert "Ingest first" in installation.run("createsuperuser", status=1)
