"""Following a project's requirements to the last package, as a target would."""

import tomllib
from collections.abc import Iterable
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from launcher import WITHOUT_WHEEL

from .targets import Target
from .wheels import ResolutionError, Wheel, find_wheels, wheel_from_source


class Resolver:
    def __init__(self, root: Path) -> None:
        self._pyproject = tomllib.loads((root / "pyproject.toml").read_text(encoding="utf-8"))
        lines = (root / "constraints.txt").read_text(encoding="utf-8").splitlines()
        pins = (line.partition("#")[0].strip().split("==") for line in lines)
        self._pins: dict[str, str] = {canonicalize_name(p[0]): p[1] for p in pins if p[0]}
        # Most wheels suit many targets, and pip need be asked for each only once.
        self._wheels: list[Wheel] = []

    def resolve(self, target: Target) -> set[str]:
        """The packages that it needs. Raises ResolutionError unless each is pinned to a wheel."""
        followed: set[tuple[str, str]] = set()
        pending = _applying(self._own_requirements(target), target)
        while pending:
            wheels = self._find({self._pinned(requirement) for requirement in pending}, target)
            reached = {
                (str(canonicalize_name(requirement.name)), extra)
                for requirement in pending
                for extra in ("", *requirement.extras)
            }
            pending = [
                requirement
                for name, extra in sorted(reached - followed)
                for requirement in _applying(wheels[name].requirements, target, extra)
            ]
            followed |= reached
        return {name for name, _ in followed}

    def _own_requirements(self, target: Target) -> list[Requirement]:
        project = self._pyproject["project"]
        lines = [*self._pyproject["build-system"]["requires"], *project["dependencies"]]
        for extra, more in project["optional-dependencies"].items():
            if extra not in target.system.without:
                lines += more
        return list(map(Requirement, lines))

    def _pinned(self, requirement: Requirement) -> str:
        name = canonicalize_name(requirement.name)
        if name not in self._pins:
            raise ResolutionError(f"{name} is needed, and constraints.txt does not pin it")
        if self._pins[name] not in requirement.specifier:
            raise ResolutionError(f"{requirement} is needed, and the pin is {self._pins[name]}")
        return name

    def _find(self, names: set[str], target: Target) -> dict[str, Wheel]:
        missing = sorted(names - self._suiting(target).keys())
        pins = {name: f"{name}=={self._pins[name]}" for name in missing}
        if WITHOUT_WHEEL in pins:
            self._wheels.append(wheel_from_source(pins.pop(WITHOUT_WHEEL)))
        self._wheels.extend(find_wheels(list(pins.values()), target))
        wheels = self._suiting(target)
        if unsuited := names - wheels.keys():
            raise ResolutionError(f"{min(unsuited)} is not for this Python")
        return wheels

    def _suiting(self, target: Target) -> dict[str, Wheel]:
        return {wheel.name: wheel for wheel in self._wheels if wheel.suits(target)}


def _applying(
    requirements: Iterable[Requirement], target: Target, extra: str = ""
) -> list[Requirement]:
    markers = {**target.markers, "extra": extra}
    return [r for r in requirements if not r.marker or r.marker.evaluate(markers)]
