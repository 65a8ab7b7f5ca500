"""Prints a line for each target, and fails if any does."""

import sys
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import groupby
from pathlib import Path

from launcher import PYTHONS

from .resolving import Resolver
from .targets import SYSTEMS, Target
from .wheels import ResolutionError


def check(resolver: Resolver, targets: Iterable[Target]) -> bool:
    """Stops at the first fault, which the next target would most likely repeat."""
    for target in targets:
        try:
            sys.stdout.write(f"{target}: {len(resolver.resolve(target))} packages\n")
        except ResolutionError as error:
            sys.stderr.write(f"{target}: FAILED: {error}\n")
            return False
    return True


def main() -> None:
    resolver = Resolver(Path(__file__).parents[2])
    first, *others = (Target(system, python) for system in SYSTEMS for python in PYTHONS)
    # Targets that can use each other's wheels go one after another, and the rest side by side.
    kinds = groupby(others, lambda target: (target.system.family, target.system.machine))
    if not check(resolver, [first]):
        sys.exit(1)
    with ThreadPoolExecutor() as pool:
        outcomes = pool.map(partial(check, resolver), [list(targets) for _, targets in kinds])
    sys.exit(not all(outcomes))


if __name__ == "__main__":
    main()
