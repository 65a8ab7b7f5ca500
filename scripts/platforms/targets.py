"""The systems in docs/deployment.md on which CI does not run, each with every Python."""

from dataclasses import dataclass
from functools import cached_property

from packaging.tags import Tag, compatible_tags, cpython_tags, mac_platforms


@dataclass(frozen=True)
class System:
    name: str
    family: str
    """As `platform.system()` gives it."""
    machine: str
    platforms: tuple[str, ...]
    """The tags of the wheels that it can use."""
    without: tuple[str, ...] = ()
    """The extras that it is not promised."""


def _mac(release: int, machine: str, without: tuple[str, ...] = ()) -> System:
    name = f"macOS {release} on {'Apple silicon' if machine == 'arm64' else 'Intel'}"
    return System(name, "Darwin", machine, tuple(mac_platforms((release, 0), machine)), without)


SYSTEMS = (
    System("Windows", "Windows", "AMD64", ("win_amd64",)),
    _mac(11, "x86_64", without=("align",)),
    _mac(14, "x86_64"),
    _mac(11, "arm64", without=("align",)),
    _mac(13, "arm64"),
)


@dataclass(frozen=True)
class Target:
    system: System
    python: str

    def __str__(self) -> str:
        return f"{self.system.name}, Python {self.python}"

    @cached_property
    def tags(self) -> frozenset[Tag]:
        version, platforms = tuple(map(int, self.python.split("."))), self.system.platforms
        name = "cp" + self.python.replace(".", "")
        compiled = cpython_tags(version, [name], platforms)
        return frozenset((*compiled, *compatible_tags(version, name, platforms)))

    @cached_property
    def markers(self) -> dict[str, str]:
        """Every variable that a condition can name, so that none falls back on this machine's."""
        family = self.system.family
        return {
            "os_name": "nt" if family == "Windows" else "posix",
            "sys_platform": "win32" if family == "Windows" else family.lower(),
            "platform_system": family,
            "platform_machine": self.system.machine,
            "platform_release": "",
            "platform_version": "",
            "platform_python_implementation": "CPython",
            "implementation_name": "cpython",
            "implementation_version": f"{self.python}.0",
            "python_version": self.python,
            "python_full_version": f"{self.python}.0",
        }
