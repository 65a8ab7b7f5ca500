import os
import re
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from urllib.error import URLError
from urllib.request import urlopen

import pytest

from tests.sites import ROOT, eventually, free_port, kill_with_children, tei
from tests.systems import WINDOWS

# As `sitecustomize`, it holds up the processes that have some argument while they import Django.
HOLD = """
import os, signal, sys, time
def hold(event, arguments):
    if event == "import" and arguments[0] == "django":
        # Or the server would end it before it could print a traceback.
        signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGTERM])
        open({held!r}, "w").close()
        while not os.path.exists({released!r}):
            time.sleep(0.02)
        signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGTERM])
if {argument!r} in sys.orig_argv:
    sys.addaudithook(hold)
"""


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


def waits_and_heeds_ctrl_c(process):
    """A command ignores it for the moment in which it starts its workers."""
    lines = Path(f"/proc/{process.pid}/status").read_text(encoding="utf-8").splitlines()
    status = dict(line.split(":\t", 1) for line in lines)
    return status["State"].startswith("S") and int(status["SigCgt"], 16) >> (signal.SIGINT - 1) & 1


@pytest.mark.skipif(sys.platform != "linux", reason="looks for processes in /proc")
@pytest.mark.parametrize(
    "starting", ["the first ingest's workers", "the server's workers", "an ingest"]
)
def test_ctrl_c_under_watch_prints_no_traceback(installation, tmp_path, starting):
    (folder := tmp_path / "files").mkdir()
    for number in range(20 if "first" in starting else 1):
        (folder / f"{number}.xml").write_text(tei(f"<p>{number}</p>"), encoding="utf-8")
    held, released = tmp_path / "held", tmp_path / "released"
    argument = "ingest" if starting == "an ingest" else "--multiprocessing-fork"
    hold = HOLD.format(held=str(held), released=str(released), argument=argument)
    (tmp_path / "sitecustomize.py").write_text(hold, encoding="utf-8")
    installation.environment["PYTHONPATH"] = os.pathsep.join(map(str, (tmp_path, ROOT)))
    server = installation.start(
        *("publish", folder, "--watch", "--port", free_port()),
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        start_new_session=True,
        # A test run in the background would pass on that it ignores the signal.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    try:
        if starting == "an ingest":
            next(line for line in server.stdout if line.startswith("Serving"))
            (folder / "0.xml").write_text(tei("<p>Corrected</p>"), encoding="utf-8")
        eventually(lambda: held.exists() and waits_and_heeds_ctrl_c(server))
        os.killpg(server.pid, signal.SIGINT)
        released.touch()
        assert "Traceback" not in server.communicate(timeout=60)[0]
    finally:
        with suppress(ProcessLookupError):
            kill_with_children(server)
        server.wait()


def test_an_account_needs_a_site(installation):
    assert "Ingest first" in installation.run("createsuperuser", status=1)
