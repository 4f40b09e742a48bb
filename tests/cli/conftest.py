import shlex

import pytest

from tanktread.main import main


@pytest.fixture
def tanktread(capsys, tmp_path, monkeypatch):
    """Runs a command line here, in an empty folder. Gives its status, output and messages."""
    monkeypatch.chdir(tmp_path)
    return lambda line: (main(shlex.split(line)), *capsys.readouterr())
