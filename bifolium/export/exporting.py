"""An export from beginning to end: it sets out from the inventory, and follows every link."""

import os
from collections import deque
from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, Future, wait
from pathlib import Path
from tempfile import TemporaryDirectory

from django.conf import settings
from django.db import connection

from bifolium.deciding.publisher import publish_due
from bifolium.export.addresses import text_queries
from bifolium.export.addresses.address import Address
from bifolium.export.addresses.inventory import Inventory
from bifolium.export.addresses.readings import anchors_pointed_to
from bifolium.export.folder import Folder
from bifolium.export.hosting import public_url, published_at
from bifolium.export.jobs import large_jobs, write_address
from bifolium.export.problems import ExportError
from bifolium.export.report import Report
from bifolium.export.work import Job, Output
from bifolium.export.workers import Submit, working
from edition.static_copy.names import as_compared, renames
from edition.static_copy.state import Images, StaticCopy

# Is told how many jobs are done, and how many are known.
Tracker = Callable[[int, int], object]

# So few addresses are written before other processes would have started.
_MANY_ADDRESSES = 60
_MOST_CORES = 8
_BATCH = 24


def export(out: Path, base_url: str, images: Images, track: Tracker = lambda *_: None) -> Report:
    """The caller has opened the site and holds its lock, so the edition stays as it is."""
    base_url = public_url(base_url)
    _refuse_the_sites_own(out)
    folder = Folder(out)
    publish_due()  # Or the copy would keep a name that an editor has since taken back.
    with TemporaryDirectory(prefix="bifolium-") as scratch:
        inventory = Inventory()
        copy = StaticCopy(images, renames(inventory.paths()), anchors_pointed_to())
        # No other process would see what a transaction has not yet committed.
        is_alone = len(inventory.addresses) < _MANY_ADDRESSES or connection.in_atomic_block
        cores = 1 if is_alone else min(os.cpu_count() or 1, _MOST_CORES)
        with published_at(base_url, copy), working(cores, base_url, copy, Path(scratch)) as submit:
            crawl = _Crawl(inventory, folder)
            crawl.run(submit, cores, track)
        folder.finish()
    report = Report.of(folder, base_url, crawl.links, crawl.warnings)
    return report._replace(summary="\n".join((report.summary, *text_queries.advice())))


def _refuse_the_sites_own(out: Path) -> None:
    site = settings.SITE
    own = (
        site.files,
        site.derived,
        *(site.home / name for name in ("about", "static", "templates")),
    )
    for folder in own:
        if out.resolve().is_relative_to(folder.resolve()):
            raise ExportError(f"{out} is within the site's own {folder}. Name another folder.")


class _Crawl:
    def __init__(self, inventory: Inventory, folder: Folder) -> None:
        self._folder, self._large = folder, deque(large_jobs(inventory))
        self._small: deque[Job] = deque()
        self._asked: set[str] = set()
        self.links: dict[str, str] = {}
        """Each file that is linked to, with an address that links to it."""
        self.warnings: set[str] = set()
        for address in inventory.addresses:
            self._ask(address)

    def run(self, submit: Submit, cores: int, track: Tracker) -> None:
        """Few batches are under way at once, so that few files are in memory."""
        running: dict[Future[Output], int] = {}
        done = 0
        while running or self._large or self._small:
            while (self._large or self._small) and len(running) < 3 * cores - 2:
                batch = self._batch(cores)
                running[submit(batch)] = len(batch)
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                done += running.pop(future)
                self._take(future.result())
            track(done, done + sum(running.values()) + len(self._large) + len(self._small))

    def _batch(self, cores: int) -> list[Job]:
        if self._large:
            return [self._large.popleft()]
        size = min(len(self._small) // (4 * cores) + 1, _BATCH)
        return [self._small.popleft() for _ in range(size)]

    def _take(self, output: Output) -> None:
        self._folder.write(output.files)
        self._folder.stand_ins.update(output.stand_ins)
        self.warnings.update(output.warnings)
        for file, (source, linked_from) in output.needed.items():
            self.links.setdefault(file, linked_from)
            if source:
                self._ask(source)

    def _ask(self, address: Address) -> None:
        """Once for each file, however its address is spelt."""
        file = address.place.file
        if (key := as_compared(file)) not in self._asked:
            self._asked.add(key)
            # The address of an image tells its content, and making it is slow.
            if not (address.route == "iiif:image" and self._folder.keep(file)):
                self._small.append(Job(write_address, (address,)))
