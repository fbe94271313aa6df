import errno
import os

import pytest

from qiskit_dqi.support.errors import DQIError
from qiskit_dqi.support.output import write_atomically


def test_replaces_through_a_link_and_keeps_the_mode(tmp_path):
    target, link = tmp_path / "out", tmp_path / "link"
    write_atomically(target, b"old")
    target.chmod(0o640)
    link.symlink_to(target)
    write_atomically(link, "ℓ")
    assert target.read_bytes() == "ℓ".encode()
    assert target.stat().st_mode & 0o777 == 0o640
    assert sorted(tmp_path.iterdir()) == [link, target]


def test_failure_leaves_the_old_file_and_no_draft(tmp_path, monkeypatch):
    def full_disk(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    target = tmp_path / "out"
    target.write_text("old")
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(DQIError, match="No space left"):
        write_atomically(target, "new")
    assert target.read_text() == "old"
    assert list(tmp_path.iterdir()) == [target]


@pytest.mark.parametrize(("name", "message"), [(".", "a folder"), ("no/out", "does not exist")])
def test_bad_destinations(tmp_path, name, message):
    with pytest.raises(DQIError, match=message):
        write_atomically(tmp_path / name, "text")
