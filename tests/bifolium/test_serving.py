import re
import subprocess
from urllib.error import URLError
from urllib.request import urlopen

import pytest


def test_the_sample_answers_at_the_printed_address_until_the_server_is_stopped(installation):
    with installation.start("publish", "--port", 0, stdout=subprocess.PIPE) as server:
        try:
            announcement = next(line for line in server.stdout if line.startswith("Serving"))
            address = re.search(r"http://127\.0\.0\.1:\d+/", announcement)[0]
            with urlopen(address) as library:
                assert b"Isaura" in library.read()
        finally:
            server.terminate()
    assert server.returncode == 0
    with pytest.raises(URLError):
        urlopen(address)


def test_an_account_needs_a_site(installation):
    assert "Ingest first" in installation.run("createsuperuser", status=1)
