"""Windows, as far as it can be imitated: its code pages, and click's expansion of arguments."""

import ntpath
import os
import pty
import subprocess
import sys
from types import SimpleNamespace

import click.core
import pytest

from designlab import read_design
from designlab.cli import main

LEGACY = os.environ | {"PYTHONIOENCODING": "cp1252"}
DESIGNLAB = [sys.executable, "-m", "designlab"]


def test_redirected_output_and_errors_are_utf_8():
    output = subprocess.check_output([*DESIGNLAB, "optimum", "-K", "7"], env=LEGACY)
    assert "(91 − 7√34)/72" in output.decode()
    refused = subprocess.run([*DESIGNLAB, "optimum", "-K", "七"], env=LEGACY, capture_output=True)
    assert "'七'" in refused.stderr.decode()


@pytest.mark.parametrize(
    ("flags", "text"), [("-K 7", "(91 - 7*sqrt(34))/72"), ("-K 4 --criterion A", "trace M^-¹")]
)
def test_a_legacy_terminal_gets_ascii_forms(flags, text):
    screen, terminal = pty.openpty()
    subprocess.run([*DESIGNLAB, "optimum", *flags.split()], env=LEGACY, stdout=terminal, check=True)
    shown = os.read(screen, 4096).decode("cp1252")
    os.close(terminal)
    os.close(screen)
    assert (text in shown, "?" in shown) == (True, False)


def test_a_rule_is_not_expanded_but_a_home_folder_is(tmp_path, monkeypatch):
    (tmp_path / "names.txt").write_text("Price: $, $$, $$$\nSize: small, large")
    line = "build --attributes ~/names.txt --degree 1 --pairs 10 --seconds 0.05 -o ~/pairs.csv"
    monkeypatch.setattr(sys, "argv", ["designlab", *line.split(), "--forbid=Price=$$$,Size=small"])
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setattr(click.core, "os", SimpleNamespace(**vars(os) | {"name": "nt"}))
    monkeypatch.setattr("os.path.expandvars", ntpath.expandvars)
    main()
    result = read_design(tmp_path / "pairs.csv").questionnaire
    shown = {tuple(result.named(profile)) for pair in result.pairs for profile in pair}
    assert {price for price, size in shown if size == "small"} == {"$", "$$"}
