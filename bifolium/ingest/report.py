"""What the editor is told after an ingest."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from rich.console import Console
from rich.text import Text

from bifolium.report import file_name, grouped, print_problems, printable
from edition.addresses.former import Address
from edition.models import FormerAddress
from edition.source.problems import Notice, RefusalError
from entities.identity.changes import ListChange
from entities.updating import Outcome

_MOST_NAMES, _MOST_LINES = 3, 20
_LISTED = ("added", "changed", "removed")


@dataclass
class Report:
    added: list[str] = field(default_factory=list)
    replaced: list[str] = field(default_factory=list)
    unchanged: list[str] = field(default_factory=list)
    renamed: dict[str, Path] = field(default_factory=dict)
    """The documents that now come from another file."""
    moved: dict[str, str] = field(default_factory=dict)
    """From each address that now redirects to the one that it leads to."""
    removed: list[str] = field(default_factory=list)
    """The ids of the documents that were pruned."""
    gone: list[str] = field(default_factory=list)
    """The addresses that now answer 410."""
    lists: Sequence[ListChange] = ()
    notices: list[Notice] = field(default_factory=list)
    refusals: list[RefusalError] = field(default_factory=list)
    deleted_catalogues: list[Path] = field(default_factory=list)
    stored: bool = True

    def tell_of_replaced(self, ids: Sequence[str]) -> None:
        """Whatever has been said of them, unless they are new."""
        changed, told = set(ids), {*self.added, *self.replaced}
        self.unchanged = [id for id in self.unchanged if id not in changed]
        self.replaced += [id for id in ids if id not in told]

    def tell_of(self, addresses: Sequence[FormerAddress], records: Outcome) -> None:
        """What became of the addresses of documents and pages, and of the site's records."""
        whole = {former.document for former in addresses if not former.page}
        for former in addresses:
            address = str(Address(former.document, former.page))
            if former.to_document:
                self.moved[address] = str(Address(former.to_document, former.to_page))
            elif not former.page:
                self.removed.append(former.document)
                self.gone.append(address)
            elif former.document not in whole:
                self.gone.append(address)
        self.moved |= {each.address: each.successor for each in records.addresses if each.successor}
        self.gone += (each.address for each in records.addresses if not each.successor)
        self.lists = records.lists
        self.notices += records.notices

    def as_json(self) -> dict[str, object]:
        return {
            "stored": self.stored,
            "added": self.added,
            "replaced": self.replaced,
            "unchanged": self.unchanged,
            "removed": self.removed,
            "renamed": [{"id": id, "file": str(file)} for id, file in self.renamed.items()],
            "moved": [{"from": old, "to": new} for old, new in self.moved.items()],
            "gone": self.gone,
            "lists": [
                {key: getattr(each, key) for key in ("name", "file", *_LISTED)}
                for each in self.lists
            ],
            "refused": [
                {"file": str(r.file), "line": r.line, "cause": r.cause} for r in self.refusals
            ],
            "warnings": [
                {
                    "kind": concern.kind,
                    "count": len(notices),
                    "advice": concern.advice,
                    "places": [
                        {"file": str(notice.file), "line": notice.line, "detail": notice.detail}
                        for notice in notices
                    ],
                }
                for concern, notices in grouped(self.notices).items()
            ],
        }

    def print(self, console: Console) -> None:
        print_problems(console, self.notices, self.refusals)
        outcomes = {"added": self.added, "replaced": self.replaced, "unchanged": self.unchanged}
        outcomes |= {"removed": self.removed} if self.removed else {}
        counts = ", ".join(f"{len(ids):,} {outcome}" for outcome, ids in outcomes.items())
        console.print(Text(f"Documents: {counts}.", "bold"))
        for outcome in ("added", "replaced", "removed"):
            if ids := outcomes.get(outcome):
                console.print(Text(f"  {outcome}: {_some(ids)}"), soft_wrap=True)
        _print_each(
            console, [f"{id} now comes from {file_name(f)}" for id, f in self.renamed.items()]
        )
        for change in self.lists:
            _print_list(console, change)
        _print_each(
            console, [f"{file_name(f)} is gone, with its rows" for f in self.deleted_catalogues]
        )
        if self.moved or self.gone:
            summary = f"Addresses: {len(self.moved):,} moved, {len(self.gone):,} gone."
            console.print(Text(summary, "bold"))
            _print_each(console, [f"{old} now leads to {new}" for old, new in self.moved.items()])
            _print_each(console, [f"{address} is gone" for address in self.gone])
        if not self.stored:
            console.print("Nothing was stored.")


def _print_list(console: Console, change: ListChange) -> None:
    records: dict[str, list[str]] = {outcome: getattr(change, outcome) for outcome in _LISTED}
    counts = ", ".join(f"{len(ids):,} {outcome}" for outcome, ids in records.items())
    console.print(printable(f"Records in the list {change.name}: {counts}."), style="bold")
    lines = [f"{outcome}: {_some(ids)}" for outcome, ids in records.items() if ids]
    _print_each(
        console,
        [f"it was {file_name(Path(change.former_file))}"] * bool(change.former_file) + lines,
    )


def _some(names: Sequence[str]) -> str:
    more = f" and {len(names) - _MOST_NAMES:,} more" if len(names) > _MOST_NAMES else ""
    return ", ".join(names[:_MOST_NAMES]) + more


def _print_each(console: Console, lines: Sequence[str]) -> None:
    for line in lines[:_MOST_LINES]:
        console.print(printable(f"  {line}"), soft_wrap=True)
    if len(lines) > _MOST_LINES:
        console.print(Text(f"  and {len(lines) - _MOST_LINES:,} more, which --json lists", "dim"))
