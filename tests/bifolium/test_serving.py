import os
import re
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from urllib.error import URLError
from urllib.request import urlopen

import pytest

from tests.sites import kill_with_children, tei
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


def has_child(session, word):
    for process in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):
            if (
                os.getsid(int(process.name)) == session
                and word in (process / "cmdline").read_bytes()
            ):
                return True
    return False


@pytest.mark.skipif(sys.platform != "linux", reason="looks for processes in /proc")
@pytest.mark.parametrize(
    "starting", ["the first ingest's workers", "the server's workers", "an ingest"]
)
def test_ctrl_c_under_watch_prints_no_traceback(installation, tmp_path, starting):
    (folder := tmp_path / "files").mkdir()
    for number in range(20 if "first" in starting else 1):
        (folder / f"{number}.xml").write_text(tei(f"<p>{number}</p>"), encoding="utf-8")
    server = installation.start(
        *("publish", folder, "--watch", "--port", 0),
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        start_new_session=True,
        # A test run in the background would pass on that it ignores the signal.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    try:
        word, deadline = b"spawn_main", time.monotonic() + 60
        if starting == "an ingest":
            next(line for line in server.stdout if line.startswith("Serving"))
            (folder / "0.xml").write_text(tei("<p>Corrected</p>"), encoding="utf-8")
            word = b"\0ingest\0"
        while not has_child(server.pid, word):
            assert time.monotonic() < deadline
            time.sleep(0.02)
        time.sleep(0.4)  # It is now importing.
        os.killpg(server.pid, signal.SIGINT)
        assert "Traceback" not in server.communicate(timeout=60)[0]
    finally:
        with suppress(ProcessLookupError):
            kill_with_children(server)
        server.wait()


def test_an_account_needs_a_site(installation):
    assert "Ingest first" in installation.run("createsuperuser", status=1)
