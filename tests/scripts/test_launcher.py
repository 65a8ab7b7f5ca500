"""The real scripts, venv and pip, in a checkout whose Bifolium only echoes its arguments."""

import ast
import os
import shutil
import subprocess
import sys
import tomllib

import pytest
from packaging.specifiers import SpecifierSet

from launcher import PYTHONS, interpreters
from tests.scripts.wheels import offline, write_wheel
from tests.sites import ROOT
from tests.systems import skip_on_windows

PYPROJECT = 'build-system = {requires = [], build-backend = "backend", backend-path = ["."]}'
BACKEND = """
import os, shutil
def build_editable(folder, config_settings=None, metadata_directory=None):
    return os.path.basename(shutil.copy("bifolium-1.0-py3-none-any.whl", folder))
"""
ECHO = "import os, sys; print(*sys.argv[1:], os.path.basename(os.getcwd())); sys.exit(7)"


@pytest.fixture
def checkout(tmp_path):
    root = tmp_path / "my édition"
    shutil.copytree(ROOT / "scripts", root / "scripts", ignore=shutil.ignore_patterns("sample"))
    (root / "static/vendor").mkdir(parents=True)
    files = {"pyproject.toml": PYPROJECT, "backend.py": BACKEND}
    for name in (*files, "constraints.txt", "browser-packages.toml"):
        (root / name).write_text(files.get(name, ""), encoding="utf-8")
    align = ["Provides-Extra: align", 'Requires-Dist: absent; extra == "align"']
    write_wheel(root, "bifolium", metadata=align, files={"bifolium/__main__.py": ECHO})
    return root


def start(root, script, *arguments):
    variables = {**os.environ, **offline(root), "PYTHONUTF8": "1", "PYTHONPATH": ""}
    command = [sys.executable, root / "scripts" / script, *arguments]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
    return subprocess.Popen(command, cwd=root / "static", env=variables, **pipes)


def remarks(process):
    """What `run` said, once it has published from the caller's folder and kept the status."""
    output, said = process.communicate(timeout=300)
    assert (output, process.returncode) == ("publish a b static\n", 7), said
    return said


def test_it_installs_once_does_without_align_and_mends_a_moved_folder(checkout):
    both = [start(checkout, "run", "a b") for _ in range(2)]
    said = "".join(map(remarks, both))
    assert said.count("Installing into") == 1
    assert "installed without align" in said
    assert remarks(start(checkout, "run", "a b")) == ""

    # An extra that is asked for by name must install, and its failure harms nothing.
    with start(checkout, "install", "align") as demanded:
        assert "could not be installed" in demanded.communicate()[1]
    assert demanded.returncode == 1
    assert remarks(start(checkout, "run", "a b")) == ""

    moved = checkout.rename(checkout.with_name("moved"))
    assert "Making it anew" in remarks(start(moved, "run", "a b"))


def test_a_half_made_environment_is_begun_again(checkout):
    (checkout / ".venv").mkdir()
    (rubble := checkout / ".venv/pyvenv.cfg.partial").touch()
    (checkout / "backend.py").write_text("import sys; sys.exit(1)", encoding="utf-8")
    with start(checkout, "install", "align") as first:
        assert "Making it anew" in first.communicate()[1]
    assert not rubble.exists()
    (checkout / "backend.py").write_text(BACKEND, encoding="utf-8")
    assert "Making it anew" in remarks(start(checkout, "run", "a b"))


@skip_on_windows("Ctrl+C would reach the tests too")
def test_without_exec_it_outlasts_ctrl_c_and_passes_the_status_on():
    child = "import os, signal, sys; os.kill(os.getppid(), signal.SIGINT); sys.exit(5)"
    program = f"""
import sys
from launcher.commands import hand_over
sys.platform = "win32"
hand_over([sys.executable, "-c", {child!r}])
"""
    assert subprocess.run([sys.executable, "-c", program], cwd=ROOT / "scripts").returncode == 5


def test_an_unsuitable_python_is_passed_over_or_explained(monkeypatch, tmp_path):
    suitable = sys.executable
    unsuitable = [[str(tmp_path / "absent")], [suitable, "-c", "raise SystemExit(1)"]]
    monkeypatch.setattr(interpreters, "_candidates", lambda: [*unsuitable, [suitable]])
    assert interpreters.find_python() == [suitable]
    monkeypatch.setattr(interpreters, "_candidates", lambda: unsuitable)
    with pytest.raises(SystemExit, match=f"needs Python {PYTHONS[0]} to {PYTHONS[-1]}"):
        interpreters.find_python()


@pytest.mark.parametrize("name", ["run", "test", "install", "launcher/__init__.py"])
def test_an_old_python_can_read_as_far_as_the_message(name):
    tree = ast.parse((ROOT / "scripts" / name).read_text(encoding="ascii"), feature_version=(3, 4))
    assert not any(isinstance(node, ast.JoinedStr | ast.FunctionDef) for node in ast.walk(tree))


def test_the_launcher_and_the_package_agree_on_the_pythons():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    allowed = SpecifierSet(project["requires-python"]).filter(f"3.{minor}" for minor in range(99))
    assert tuple(allowed) == PYTHONS
