import json
import shlex
from types import SimpleNamespace

import pytest

from designlab.cli import main


@pytest.fixture
def run(capsys):
    """Runs a command line, and gives its status, output, errors and any JSON."""

    def run(line):
        try:
            main(shlex.split(line))
            status = 0
        except SystemExit as stop:
            status = stop.code
        out, err = capsys.readouterr()
        data = json.loads(out, parse_constant=pytest.fail) if "--json" in line and out else None
        return SimpleNamespace(status=status, out=out, err=err, json=data)

    return run
