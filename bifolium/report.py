"""Warnings and refusals, as every command prints them."""

import os
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path
from textwrap import wrap

from rich.console import Console
from rich.text import Text

from edition.source.problems import Concern, Notice, RefusalError

_EXAMPLES = 3
_MOST_SUMMARIES = 20
# So many warnings with one cause are a habit of the project, and no slips.
_HABITUAL = 3


def print_problems(
    console: Console, notices: Iterable[Notice], refusals: Sequence[RefusalError]
) -> None:
    """Warnings by kind with a few examples each, then every refusal."""
    for concern, group in grouped(notices).items():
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


def grouped(notices: Iterable[Notice]) -> dict[Concern, list[Notice]]:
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
    place = f"{file_name(file)}, line {line}" if line else file_name(file)
    return printable(f"  {place}: {detail}")


def file_name(file: Path) -> str:
    return os.path.relpath(file) if file.is_relative_to(Path.cwd().parent) else str(file)


def printable(text: str) -> Text:
    """A file's own text must not steer the terminal."""
    return Text("".join(c if c.isprintable() else " " for c in text))
