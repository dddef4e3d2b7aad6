"""The recorded releases, as parameters for the tests."""

import json
from pathlib import Path

import pytest

FOLDERS = sorted(path.parent for path in Path(__file__).parent.glob("*/commands.json"))


def load(folder, kind):
    return json.loads((folder / f"{kind}.json").read_text("utf-8"))


def each(kind):
    """Runs a test for every case of every release, with its `folder`, `case` and `recorded`."""
    cases = [
        pytest.param(folder, case, recorded, id=f"{folder.name}-{case[:70]}")
        for folder in FOLDERS
        for case, recorded in load(folder, kind).items()
    ]
    return pytest.mark.parametrize(("folder", "case", "recorded"), cases)


def assert_keeps(found, recorded, where="the result"):
    """Equal up to rounding. A dictionary of named fields may have gained more of them."""
    if isinstance(recorded, dict):
        by_depth = any(key[:1].isdigit() for key in recorded)
        assert found.keys() == recorded.keys() if by_depth else found.keys() >= recorded.keys(), (
            where
        )
        for key, value in recorded.items():
            assert_keeps(found[key], value, f"{where}[{key!r}]")
    elif isinstance(recorded, list):
        assert len(found) == len(recorded), where
        for index, value in enumerate(recorded):
            assert_keeps(found[index], value, f"{where}[{index}]")
    elif isinstance(recorded, float):
        assert found == pytest.approx(recorded, rel=1e-9, abs=1e-12), where
    else:
        assert (type(found), found) == (type(recorded), recorded), where
