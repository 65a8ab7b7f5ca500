"""TEI files, and sites that the real command runs, for tests and benchmarks."""

import json
import os
import signal
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path
from urllib.request import urlopen

ROOT = Path(__file__).parents[1]
SAMPLE = ROOT / "fixtures"


def tei(body, *, title="A test", header="", pages=""):
    """A TEI file. `header` follows fileDesc, and `pages` is a facsimile or a sourceDoc."""
    return f"""<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc>
<titleStmt><title>{title}</title></titleStmt><publicationStmt><p/></publicationStmt>
<sourceDesc><p/></sourceDesc></fileDesc>{header}</teiHeader>{pages}
<text><body>{body}</body></text></TEI>"""


def routes(patterns, prefix="/"):
    for pattern in patterns:
        route = prefix + str(pattern.pattern)
        yield from (
            routes(pattern.url_patterns, route) if hasattr(pattern, "url_patterns") else [route]
        )


def free_port():
    """For a minute the system gives it to nobody else, though a server may ask for it by number.

    That is so of any port whose own end of a connection was the first to close.
    """
    with socket.create_server(("127.0.0.1", 0)) as probe:
        with socket.create_connection(probe.getsockname()):
            probe.accept()[0].close()
        return probe.getsockname()[1]


class Installation:
    """A site folder, worked on by the `bifolium` command in processes of its own."""

    def __init__(self, home, **variables):
        self.home = home
        self.environment = {
            **{key: value for key, value in os.environ.items() if not key.startswith("DJANGO_")},
            "BIFOLIUM_HOME": str(home),
            **{f"BIFOLIUM_{key.upper()}": str(value) for key, value in variables.items()},
        }

    def start(self, *arguments, **options):
        command = [sys.executable, ROOT / "manage.py", *map(str, arguments)]
        return subprocess.Popen(command, env=self.environment, encoding="utf-8", **options)

    def run(self, *arguments, status=0, **options):
        process = self.start(
            *arguments, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, **options
        )
        output = process.communicate(timeout=300)[0]
        assert process.returncode == status, output
        return output

    def ingest(self, *arguments, status=0):
        process = self.start("ingest", "--json", *arguments, stdout=subprocess.PIPE)
        output = process.communicate(timeout=300)[0]
        assert process.returncode == status, output
        return json.loads(output)

    @contextmanager
    def serving(self, *arguments, command="serve", port=None):
        """Yields the server's address, with no slash at its end."""
        port = port or free_port()
        process = self.start(command, *arguments, "--port", port, start_new_session=True)
        try:
            wait_for(f"http://127.0.0.1:{port}/health", process)
            yield f"http://127.0.0.1:{port}"
        finally:
            if process.poll() is None:
                kill_with_children(process)
            process.wait()


def kill_with_children(process):
    """It was started with `start_new_session`, which Windows ignores and does not need."""
    if sys.platform == "win32":
        subprocess.run(["taskkill", "/F", "/T", "/PID", str(process.pid)], capture_output=True)
    else:
        os.killpg(process.pid, signal.SIGKILL)


def eventually(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline, "it did not happen within a minute"
        time.sleep(0.05)


def wait_for(url, process):
    deadline = time.monotonic() + 120
    while True:
        assert process.poll() is None, f"the server ended with status {process.returncode}"
        try:
            with urlopen(url, timeout=60):
                return
        except OSError:
            assert time.monotonic() < deadline, f"{url} does not answer"
            time.sleep(0.1)
