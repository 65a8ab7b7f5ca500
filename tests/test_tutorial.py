"""The tutorial is followed from top to bottom, with every step taken from the page itself."""

import re
import shlex
import shutil
import subprocess
import time
from contextlib import ExitStack
from pathlib import Path
from urllib.request import urlopen

from lxml import html

from tests.sites import ROOT, Installation

LOCAL = "http://127.0.0.1:8000"
# How the page words each kind of step. An edit is two blocks: what to find, and what to put there.
STEP = re.compile(
    r"^```sh\n(?P<type>.*?)\n```"
    r"|^```text\n(?P<expect_report>.*?)\n```"
    r"|^```(?:xml|toml)\n(?P<edit>.*?\n```\n.*?)\n```$"
    r"|Open\s`(?P<open_file>[^`]+)`"
    rf"|<{re.escape(LOCAL)}(?P<visit>/[^>]*)>"
    r"|^(?P<expect_on_page>(?:> [^\n]*\n)+)"
    r"|(?P<stop>press\sCtrl\+C)",
    re.DOTALL | re.MULTILINE,
)


class Terminal(Installation):
    """Keeps what the commands print."""

    def __init__(self, folder):
        super().__init__(folder / "bifolium-data")
        self.log = folder / "terminal.log"
        self.log.touch()

    def start(self, *arguments, **options):
        with self.log.open("ab") as log:
            return super().start(*arguments, stdout=log, stderr=subprocess.STDOUT, **options)


class Reader:
    """Has a method for each kind of step. This interpreter stands in for the installed one."""

    def __init__(self, folder):
        self.terminal = Terminal(folder)
        self.server = ExitStack()
        self.url = self.file = self.page = None
        self.characters_read = 0
        self.seen = []

    def type(self, command):
        assert not self.url, f"the site must be stopped before: {command}"
        match shlex.split(command):
            case ["cp", "-r", source, target]:
                shutil.copytree(ROOT / source, target)
            case ["python", "scripts/run", *arguments]:
                serving = self.terminal.serving(*arguments, command="publish")
                self.url = self.server.enter_context(serving)
            case [".venv/bin/bifolium", *arguments]:
                assert self.terminal.start(*arguments).wait(60) == 0, self._unread()
            case _:
                raise AssertionError(f"an unknown command: {command}")

    def expect_report(self, report):
        report = report.replace(LOCAL, self.url or LOCAL)
        deadline = time.monotonic() + 60
        while report not in (unread := self._unread()):
            assert time.monotonic() < deadline, f"{report!r} is not in {unread!r}"
            time.sleep(0.05)
        self.characters_read += unread.index(report) + len(report)

    def _unread(self):
        return self.terminal.log.read_text(encoding="utf-8")[self.characters_read :]

    def open_file(self, name):
        self.file = Path(name)

    def edit(self, blocks):
        old, new = blocks.partition("\n```")[0], re.split(r"```\w+\n", blocks)[-1]
        text = self.file.read_text(encoding="utf-8")
        assert text.count(old) == 1, old
        self.file.write_text(text.replace(old, new), encoding="utf-8")

    def visit(self, path):
        with urlopen(self.url + path, timeout=60) as answer:
            self.page = answer.read().decode()
            if answer.headers.get_content_type() == "text/html":
                self.page = html.fromstring(self.page).find("body").text_content()

    def expect_on_page(self, quotation):
        words = re.sub(r"(?m)^> ", "", quotation).split()
        assert re.search(r"\s*".join(map(re.escape, words)), self.page), (quotation, self.page)
        self.seen.append(" ".join(words))

    def stop(self, _):
        self.server.close()
        self.url = None


def test_the_tutorial_leads_to_a_title_a_corrected_line_and_a_public_address(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    tutorial = (ROOT / "docs/tutorial.md").read_text(encoding="utf-8")
    assert "```" not in STEP.sub("", tutorial), "a block is not understood as a step"
    reader = Reader(tmp_path)
    with reader.server:
        for step in STEP.finditer(tutorial):
            getattr(reader, step.lastgroup)(step[step.lastgroup])

    seen = "\n".join(reader.seen)
    assert "Isaura, or The Star-Taker" in seen
    assert seen.index("At Andior") < seen.index("At Anchor")
    assert "Page 3. https://edition.example.org/documents/" in seen
    assert "https://edition.example.org/iiif/star-taker/manifest" in seen
