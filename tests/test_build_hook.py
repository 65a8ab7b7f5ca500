import base64
import hashlib
import io
import tarfile
from dataclasses import replace

import pytest
from fontTools.ttLib import TTFont

from hatch_build import PINS, PackageError, Pin, fill_vendor, unpack
from tests.sites import ROOT


def pack(files):
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w:gz") as tar:
        for name, content in files.items():
            member = tarfile.TarInfo(f"package/{name}")
            member.size = len(content)
            tar.addfile(member, io.BytesIO(content))
    return buffer.getvalue()


ARCHIVE = pack(
    {
        "dist/loupe.js": b"zoom();\n//# sourceMappingURL=loupe.js.map\n",
        "dist/loupe.css": b"a{}\n/*# sourceMappingURL=loupe.css.map */",
        "README.md": b"Not needed.",
    }
)
PIN = Pin(
    name="loupe",
    version="1.0.0",
    checksum="sha512-" + base64.b64encode(hashlib.sha512(ARCHIVE).digest()).decode(),
    files={"loupe.js": "dist/loupe.js", "loupe.css": "dist/loupe.css"},
)


def test_only_the_pinned_files_are_unpacked_without_source_map_comments(tmp_path):
    unpack(PIN, ARCHIVE, tmp_path)
    served = {file.name: file.read_bytes() for file in tmp_path.glob("[!.]*")}
    assert served == {"loupe.js": b"zoom();\n", "loupe.css": b"a{}\n"}


def test_a_wrong_checksum_is_refused_and_the_old_files_stay(tmp_path):
    unpack(PIN, ARCHIVE, tmp_path)
    other = pack({"dist/loupe.js": b"other();", "dist/loupe.css": b""})
    with pytest.raises(PackageError, match=r"loupe@1\.0\.0 is refused: its checksum"):
        unpack(PIN, other, tmp_path)
    assert (tmp_path / "loupe.js").read_bytes() == b"zoom();\n"


def test_a_file_that_the_package_lacks_is_named(tmp_path):
    with pytest.raises(PackageError, match="has no file LICENSE"):
        unpack(replace(PIN, files={"LICENSE": "LICENSE"}), ARCHIVE, tmp_path)


def test_a_changed_pin_or_a_lost_file_calls_for_unpacking_again(tmp_path):
    unpack(PIN, ARCHIVE, tmp_path)
    assert PIN.is_unpacked_in(tmp_path)
    assert not replace(PIN, version="1.0.1").is_unpacked_in(tmp_path)
    (tmp_path / "loupe.css").unlink()
    assert not PIN.is_unpacked_in(tmp_path)


def test_what_matches_its_pin_is_left_alone_and_what_has_none_is_removed(tmp_path, monkeypatch):
    monkeypatch.setattr("hatch_build.fetch", lambda pin: pytest.fail(f"fetched {pin.spec}"))
    vendor = tmp_path / "static" / "vendor"
    unpack(PIN, ARCHIVE, vendor / "loupe")
    unpack(PIN, ARCHIVE, vendor / "unpinned")
    (tmp_path / PINS).write_text(
        f'[loupe]\nname = "loupe"\nversion = "1.0.0"\nchecksum = "{PIN.checksum}"\n'
        'files = {"loupe.js" = "dist/loupe.js", "loupe.css" = "dist/loupe.css"}\n',
        encoding="utf-8",
    )
    fill_vendor(tmp_path)
    assert [folder.name for folder in vendor.iterdir()] == ["loupe"]


@pytest.mark.parametrize("face", ["regular", "italic", "bold"])
def test_the_breathing_of_rho_stands_over_its_letter(face):
    font = TTFont(ROOT / f"static/vendor/cardo/cardo-{face}.woff2")
    assert all(font["glyf"][font.getBestCmap()[ord(rho)]].xMin >= 0 for rho in "ῤῥῬ")
