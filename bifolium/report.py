"""What the editor is told after an ingest or a conversion."""

import os
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from textwrap import wrap

from rich.console import Console
from rich.text import Text

from edition.addresses.former import Address
from edition.models import FormerAddress
from edition.source.problems import Concern, Notice, RefusalError
from entities.identity.changes import ListChange
from entities.updating import Outcome

_EXAMPLES = 3
_MOST_SUMMARIES = 20
# So many warnings with one cause are a habit of the project, and no slips.
_HABITUAL = 3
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
                for concern, notices in _grouped(self.notices).items()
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
        _print_each(console, [f"{id} now comes from {_name(f)}" for id, f in self.renamed.items()])
        for change in self.lists:
            _print_list(console, change)
        _print_each(
            console, [f"{_name(f)} is gone, with its rows" for f in self.deleted_catalogues]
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
    console.print(_printable(f"Records in the list {change.name}: {counts}."), style="bold")
    lines = [f"{outcome}: {_some(ids)}" for outcome, ids in records.items() if ids]
    _print_each(
        console, [f"it was {_name(Path(change.former_file))}"] * bool(change.former_file) + lines
    )


def _some(names: Sequence[str]) -> str:
    more = f" and {len(names) - _EXAMPLES:,} more" if len(names) > _EXAMPLES else ""
    return ", ".join(names[:_EXAMPLES]) + more


def _print_each(console: Console, lines: Sequence[str]) -> None:
    for line in lines[:_MOST_SUMMARIES]:
        console.print(_printable(f"  {line}"), soft_wrap=True)
    if len(lines) > _MOST_SUMMARIES:
        console.print(
            Text(f"  and {len(lines) - _MOST_SUMMARIES:,} more, which --json lists", "dim")
        )


def print_problems(
    console: Console, notices: Iterable[Notice], refusals: Sequence[RefusalError]
) -> None:
    """Warnings by kind with a few examples each, then every refusal."""
    for concern, group in _grouped(notices).items():
        title = concern.kind.replace("-", " ").capitalize()
        console.print(Text(f"{title} ({len(group):,})", "bold yellow"))
        _print_examples(console, group)
        for line in wrap(concern.advice, max(console.width - 4, 20), break_on_hyphens=False):
            console.print(Text(f"  {line}", "italic"), soft_wrap=True)
        console.print()
    for refusal in refusals:
        console.print(Text("Refused", "bold red"))
        console.print(_place(refusal.file, refusal.line, refusal.cause), soft_wrap=True)
        console.print()


def _print_examples(console: Console, group: list[Notice]) -> None:
    """The lines that sum up, then the findings that occur most often."""
    summaries = [notice for notice in group if notice.times][:_MOST_SUMMARIES]
    for notice in summaries:
        console.print(_place(notice.file, notice.line, notice.detail), soft_wrap=True)
    first = {notice.detail: notice for notice in reversed(group)}
    commonest = Counter(n.detail for n in group if not n.times).most_common(_EXAMPLES)
    for detail, count in commonest:
        words = f"{detail} ({count:,} times)" if count > 1 else detail
        console.print(_place(first[detail].file, first[detail].line, words), soft_wrap=True)
    if rest := len(group) - len(summaries) - sum(count for _, count in commonest):
        files = len({notice.file for notice in group})
        where = f", in {files:,} files in all" if files > 1 else ""
        console.print(Text(f"  and {rest:,} more{where}", "dim"))


def _grouped(notices: Iterable[Notice]) -> dict[Concern, list[Notice]]:
    distinct = dict.fromkeys(notices)
    habits = Counter((notice.concern.kind, notice.habit) for notice in distinct if notice.habit)
    # A warning that an earlier release stored may have other advice.
    concerns: dict[str, Concern] = {}
    groups = defaultdict(list)
    counted: dict[tuple[Concern, str], list[Notice]] = defaultdict(list)
    for notice in distinct:
        concern = concerns.setdefault(notice.concern.kind, notice.concern)
        if notice.times:
            counted[concern, notice.detail].append(notice)
        elif habits[concern.kind, notice.habit] >= _HABITUAL:
            counted[concern, notice.habit].append(notice)
        else:
            groups[concern].append(notice)
    for (concern, _), same in counted.items():
        groups[concern].append(_added_up(same))
    return groups


def _added_up(notices: list[Notice]) -> Notice:
    """Markup or a habit is reported once, at its first place, with its count in all files."""
    first, files = notices[0], len({notice.file for notice in notices})
    times = sum(notice.times or 1 for notice in notices)
    where = f" in {files:,} files" if files > 1 else ""
    if first.habit:
        detail = f"{first.habit} ({times:,} times{where}, the first: {first.detail})"
    else:
        detail = f"{first.detail}, {f'{times:,} times' if times > 1 else 'once'}{where}"
    return first._replace(detail=detail, times=times)


def _place(file: Path, line: int | None, detail: str) -> Text:
    place = f"{_name(file)}, line {line}" if line else _name(file)
    return _printable(f"  {place}: {detail}")


def _name(file: Path) -> str:
    return os.path.relpath(file) if file.is_relative_to(Path.cwd().parent) else str(file)


def _printable(text: str) -> Text:
    """A file's own text must not steer the terminal."""
    return Text("".join(c if c.isprintable() else " " for c in text))
