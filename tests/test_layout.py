import ast
import subprocess
import sys
import zipfile
from pathlib import Path
from shutil import copytree, ignore_patterns

import pytest

ROOT = Path(__file__).parents[1]
LAYERS = [
    "cli",
    "dashboard",
    "charts",
    "reports",
    "files",
    "paper",
    "lesson",
    "questionnaire",
    "core",
]


def imports(layer):
    for path in (ROOT / "designlab" / layer).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Import):
                yield from (alias.name.split(".") for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                assert node.level == 0, path
                yield node.module.split(".")


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_point_down(layer):
    found = list(imports(layer))
    assert {name[1] for name in found if name[0] == "designlab"} <= set(
        LAYERS[LAYERS.index(layer) :]
    )
    libraries = {name[0] for name in found} - sys.stdlib_module_names - {"designlab"}
    assert ("streamlit" in libraries) == (layer == "dashboard")
    assert "sympy" not in libraries
    if layer in ("core", "questionnaire"):
        assert libraries <= {"numpy", "scipy"}


def test_the_library_and_the_command_line_start_light():
    code = "import sys, designlab, designlab.cli; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True, cwd=ROOT).split()
    assert not {"streamlit", "plotly", "pandas", "scipy"} & set(loaded)


def test_the_wheel_holds_every_file_and_the_same_theme(tmp_path):
    source = tmp_path / "source"
    leave = ignore_patterns(".venv", ".git", "*cache*", "*.egg-info", "build", ".hypothesis")
    copytree(ROOT, source, ignore=leave)
    expected = {
        p.relative_to(source).as_posix() for p in source.glob("designlab/**/*") if p.is_file()
    }
    command = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "-o", tmp_path, source]
    subprocess.run(command, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        assert expected <= set(wheel.namelist())
        theme = wheel.read("designlab/dashboard/entry/.streamlit/config.toml")
    assert theme == (ROOT / ".streamlit/config.toml").read_bytes()
