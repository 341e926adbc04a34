"""These tests use the installed package and its command, from an empty folder."""

import json
import subprocess
import sysconfig
from pathlib import Path

import pytest

PROGRAM = str(Path(sysconfig.get_path("scripts"), "batchheat"))


@pytest.fixture(autouse=True)
def desk(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("pharma-batch", "known-ua"):
        subprocess.run([PROGRAM, "new", name], check=True, capture_output=True)
    Path("log.csv").write_text("time (s),batch (C)\n0,25\n600,113\n1200,157\n")


@pytest.fixture
def program():
    return PROGRAM


@pytest.fixture
def command_line():
    def summary(*arguments):
        return json.loads(subprocess.run([PROGRAM, *arguments, "--json"], check=True, capture_output=True).stdout)

    return summary
