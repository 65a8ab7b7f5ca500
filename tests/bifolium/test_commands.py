"""The commands as an editor runs them."""

import socket
import sqlite3
from urllib.request import urlopen

from tests.sites import eventually, tei
from tests.systems import WINDOWS


def text_at(url):
    with urlopen(url) as response:
        return response.read().decode().strip()


def test_exit_status_and_report(installation, tmp_path):
    files = tmp_path / "files"
    files.mkdir()
    (files / "good.xml").write_text(tei("<p facs='#lost'>[bold]text</p>"), encoding="utf-8")
    (files / "bad.xml").write_text("<TEI>\n<p>&</p></TEI>", encoding="utf-8")

    assert installation.ingest("--dry-run", files, status=1)["added"] == ["good"]
    assert not installation.home.exists()

    output = installation.run("ingest", files, status=1)
    assert "bad.xml, line 2: not well-formed XML" in output
    assert "Dangling pointer (1)" in output
    assert "1 added, 0 replaced, 0 unchanged" in output

    report = installation.ingest(files / "good.xml")
    assert report["unchanged"] == ["good"]
    assert report["warnings"][0]["places"] == [
        {"file": str(files / "good.xml"), "line": 4, "detail": "#lost"}
    ]
    assert not installation.ingest("--strict", files / "good.xml", status=1)["stored"]


def test_output_is_utf8_whatever_the_code_page(installation, tmp_path):
    installation.environment["PYTHONIOENCODING"] = "cp1252"
    (tmp_path / "Dvořák.xml").write_text(tei("<p>a</p>"), encoding="utf-8")
    assert "added: dvořák" in installation.run("ingest", tmp_path / "Dvořák.xml")
    assert "Did you mean dvořák?" in installation.run("remove", "dvořak", status=2)
    assert "Removed dvořák." in installation.run("remove", "dvořák")


def test_wrong_usage(installation, tmp_path):
    assert "no file or folder" in installation.run("ingest", tmp_path / "absent", status=2)
    assert "no command 'injest'" in installation.run("injest", status=2)
    assert "There is no site" in installation.run("rebuild", status=2)
    assert not installation.home.exists()


def test_home_on_the_command_line_wins(installation, tmp_path):
    (tmp_path / "a.xml").write_text(tei("<p>a</p>"), encoding="utf-8")
    installation.run("ingest", tmp_path / "a.xml", "--home", tmp_path / "other")
    mode = (tmp_path / "other/secret.key").stat().st_mode
    if not WINDOWS:  # There, a file takes its folder's permissions.
        assert mode & 0o077 == 0
    assert not installation.home.exists()


def test_a_port_in_use_is_explained(installation):
    with socket.create_server(("127.0.0.1", 0), reuse_port=not WINDOWS) as taken:
        output = installation.run("serve", "--port", taken.getsockname()[1], status=1)
    assert "already in use" in output


def test_changed_roles_take_effect_by_themselves(installation, tmp_path):
    (tmp_path / "a.xml").write_text(
        tei("<p>text</p><fw type='StampZone'>stamp</fw>"), encoding="utf-8"
    )
    installation.run("ingest", tmp_path / "a.xml")
    (installation.home / "bifolium.toml").write_text(
        "[roles]\nStampZone = 'main'", encoding="utf-8"
    )
    with installation.serving() as url:
        assert text_at(f"{url}/documents/a.txt") == "text\nstamp"


def test_a_site_from_a_later_version_is_left_alone(installation, tmp_path):
    (tmp_path / "a.xml").write_text(tei("<p>a</p>"), encoding="utf-8")
    installation.run("ingest", tmp_path / "a.xml")
    with sqlite3.connect(installation.home / "bifolium.sqlite3") as database:
        database.execute("UPDATE edition_stamp SET value = '999' WHERE name = 'format'")
    assert "made by a later Bifolium" in installation.run("rebuild", status=1)


def test_watch_picks_up_a_saved_file(installation, tmp_path):
    (tmp_path / "files").mkdir()
    (file := tmp_path / "files/a.xml").write_text(tei("<p>before</p>"), encoding="utf-8")
    with installation.serving(file, "--watch", command="publish") as url:
        assert text_at(f"{url}/documents/a.txt") == "before"
        file.write_text(tei("<p>after</p>"), encoding="utf-8")
        eventually(lambda: text_at(f"{url}/documents/a.txt") == "after")
