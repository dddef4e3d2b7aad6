import doctest
import inspect
import re
import shlex
from pathlib import Path
from pkgutil import resolve_name

import pytest

import designlab
from designlab.cli import main

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
RECEIVED = ("Assessment", "CurveVerdict", "DesignError", "Reading", "Verdict")  # never constructed
MANUAL = (ROOT / "docs/commands.md").read_text("utf-8")


@pytest.mark.parametrize(
    "page", ["README.md", "docs/commands.md", "docs/curves.md", "docs/choices.md"]
)
def test_commands_print_the_lines_shown(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    examples = re.findall(
        r"^\$ designlab (.*)\n(.*)", (ROOT / page).read_text("utf-8"), re.MULTILINE
    )
    assert examples
    for command, line in examples:
        main(shlex.split(command))
        assert line in capsys.readouterr().out.splitlines()


def test_the_python_example(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = doctest.testfile(
        str(ROOT / "docs/commands.md"), module_relative=False, encoding="utf-8"
    )
    assert (result.failed, result.attempted > 5) == (0, True)


@pytest.mark.parametrize("name", designlab.__all__)
def test_a_public_docstring_explains_each_parameter_and_its_examples_run(
    name, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    public = getattr(designlab, name)
    text = inspect.getdoc(public)
    if name not in RECEIVED:
        section = text.split("Parameters\n----------\n")[1].split("\n\n")[0]
        assert re.findall(r"^(\w+) :", section, re.M) == list(inspect.signature(public).parameters)
    assert ("Returns\n-------" in text) == inspect.isfunction(public)
    runner = doctest.DocTestRunner()
    for examples in doctest.DocTestFinder().find(public, globs={"dl": designlab}):
        runner.run(examples)
    assert (runner.failures, runner.tries > 0) == (0, True)


def test_every_public_name_is_documented():
    assert [name for name in designlab.__all__ if f"`{name}" not in MANUAL] == []


def test_the_formulas_name_functions_that_exist():
    names = re.findall(r"`([a-z]+\.[\w.]+)`", (ROOT / "docs/mathematics.md").read_text("utf-8"))
    assert names
    assert all(resolve_name(f"designlab.{name}") for name in names)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_between_pages(page):
    targets = re.findall(r"\]\(((?!http)\w[^)#]*)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
