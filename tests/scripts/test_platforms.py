import pytest

from platforms.__main__ import check
from platforms.resolving import Resolver
from platforms.targets import SYSTEMS, Target
from tests.scripts.wheels import offline, write_wheel

PYPROJECT = """
build-system.requires = []
project.dependencies = ["loupe[lens]>=1"]
project.optional-dependencies.align = ["ruler"]
"""
WINDOWS, OLD_MAC, NEW_MAC = (Target(system, "3.12") for system in SYSTEMS[:3])


@pytest.fixture
def resolver(tmp_path, monkeypatch):
    wheels = tmp_path / "wheels"
    needs = [
        'Requires-Dist: zones; sys_platform == "win32"',
        'Requires-Dist: lens; extra == "lens"',
        'Requires-Dist: penguin; sys_platform == "linux"',
    ]
    write_wheel(wheels, "loupe", metadata=needs)
    write_wheel(wheels, "lens")
    write_wheel(wheels, "zones")
    write_wheel(wheels, "ruler", "cp312-cp312-win_amd64")
    write_wheel(wheels, "ruler", "cp312-cp312-macosx_15_0_x86_64")
    for name, value in offline(wheels).items():
        monkeypatch.setenv(name, value)
    (tmp_path / "pyproject.toml").write_text(PYPROJECT, encoding="utf-8")

    def pinning(pins):
        (tmp_path / "constraints.txt").write_text("\n".join(pins.split()), encoding="utf-8")
        return Resolver(tmp_path)

    return pinning


def test_each_target_has_its_own_dependencies_and_wheels(resolver, capsys):
    pinned = resolver("loupe==1.0 lens==1.0 zones==1.0 ruler==1.0")
    assert pinned.resolve(WINDOWS) == {"loupe", "lens", "zones", "ruler"}
    assert pinned.resolve(OLD_MAC) == {"loupe", "lens"}
    for target in (NEW_MAC, Target(WINDOWS.system, "3.13")):
        assert not check(pinned, [target])
        assert "No matching distribution found for ruler==1.0" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("pins", "fault"),
    [
        ("loupe==1.0 lens==1.0 ruler==1.0", "zones is needed, and constraints.txt does not pin it"),
        ("loupe==0.9 ruler==1.0", "loupe[lens]>=1 is needed, and the pin is 0.9"),
    ],
)
def test_a_missing_or_unfit_pin_fails(resolver, capsys, pins, fault):
    assert not check(resolver(pins), [WINDOWS])
    assert f"Windows, Python 3.12: FAILED: {fault}" in capsys.readouterr().err
