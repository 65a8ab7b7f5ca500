"""What an export wrote, and what the editor should know before publishing it."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple, Self

from bifolium.export.folder import Folder

# Of GitHub Pages and GitLab Pages. The second is GitLab's alone, and the third GitHub's.
MOST_BYTES = 10**9
MOST_ENTRIES = 200_000
LARGEST_FILE = 100 * 10**6
_MOST_NAMED = 20


class Report(NamedTuple):
    summary: str
    warnings: list[str]

    @classmethod
    def of(
        cls, folder: Folder, base_url: str, links: Mapping[str, str], warnings: Iterable[str]
    ) -> Self:
        sizes, folders = folder.sizes, folder.folder_count
        broken = sorted(links.keys() - sizes.keys())
        summary = (
            f"Exported to {folder.path}, to be published at {base_url}/\n"
            f"{len(sizes):,} files in {folders:,} folders, {_amount(sum(sizes.values()))} in all."
            f" Written: {folder.changed:,}. Removed: {folder.removed:,}.\n"
            f"Links checked: to {len(links):,} files. Broken: {len(broken):,}."
        )
        lost = (f"{links[file]} links to {file}, which the site does not have." for file in broken)
        others = (
            f"{folder.path / name} is not of the export, and was left." for name in folder.others
        )
        said = [*_some(lost), *_some(sorted(warnings)), *_some(others), *_limits(sizes, folders)]
        return cls(summary, said)


def _some(warnings: Iterable[str]) -> list[str]:
    every = list(warnings)
    more = len(every) - _MOST_NAMED
    return every[:_MOST_NAMED] + [f"… and {more:,} more of that kind."] * (more > 0)


def _limits(sizes: Mapping[str, int], folders: int) -> Iterator[str]:
    advice = "Fewer `languages` in the settings make it smaller"
    if any(name.endswith("/info.json") for name in sizes):
        advice += ", and so does --images whole"
    if (total := sum(sizes.values())) > MOST_BYTES:
        yield (
            f"The copy has {_amount(total)}, and GitHub Pages and GitLab Pages take at most"
            f" {_amount(MOST_BYTES)}. {advice}."
        )
    if (entries := len(sizes) + folders) > MOST_ENTRIES:
        yield (
            f"The copy has {entries:,} files and folders, and GitLab Pages takes at most"
            f" {MOST_ENTRIES:,}. {advice}."
        )
    for name in sorted(name for name, size in sizes.items() if size > LARGEST_FILE):
        yield (
            f"{name} has {_amount(sizes[name])}, and GitHub takes no file of more than"
            f" {_amount(LARGEST_FILE)} into a repository. Publish with a workflow instead."
        )


def _amount(size: int) -> str:
    return f"{size / 10**9:.2f} GB" if size >= 10**9 else f"{size / 10**6:.1f} MB"
