"""`designlab build`."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

import click

from designlab.cli.assessments import assessment_json, print_assessment
from designlab.cli.options import json_option, model_options, with_home
from designlab.cli.output import note, print_json
from designlab.core import words
from designlab.files.read.attributes import read_attributes
from designlab.files.read.decoding import read_bytes
from designlab.files.write.saving import refuse_unless_writable
from designlab.files.write.writing import format_of, write_design
from designlab.questionnaire.assessment import assess
from designlab.questionnaire.building import make_budget, make_task, model_for
from designlab.questionnaire.search.budget import Listener
from designlab.questionnaire.search.pairs.running import run_task
from designlab.reports import assessments
from designlab.reports.readings import levels_in_words


@click.command("build")
@model_options
@click.option(
    "--attributes",
    metavar="FILE",
    callback=with_home,
    help="Names, a line each, like Price: $5, $10, $15",
)
@click.option("--pairs", metavar="N", required=True, help="The number of pairs.")
@click.option("--blocks", metavar="B", default="1", help="Respondent groups to split them among.")
@click.option(
    "--forbid", metavar="RULE", multiple=True, help="Levels never shown together: A1=1,A3=2"
)
@click.option("--seed", metavar="S", default="1", help="The same seed gives the same pairs. [1]")
@click.option("--seconds", type=float, metavar="T", help="Search this long, not a fixed amount.")
@click.option(
    "-o",
    "--output",
    metavar="FILE",
    callback=with_home,
    help="A .csv, .xlsx or .html file to write.",
)
@click.option("--wide", is_flag=True, help="In a .csv, one row per pair.")
@json_option
def build_command(
    attributes: str | None,
    forbid: tuple[str, ...],
    seconds: float | None,
    output: str | None,
    wide: bool,
    as_json: bool,
    **settings: str | None,
) -> None:
    """Find N good pairs. Ctrl-C ends the search and keeps the best so far."""
    named, notes = read_attributes(read_bytes(attributes)) if attributes else (None, [])
    model = model_for(named, settings)
    for line in [*notes, *(f"{a.name}, {levels_in_words(a)}" for a in named or ())]:
        note(line)
    if output is not None:
        format_of(output, wide)
        refuse_unless_writable(output)
    pairs, blocks = str(settings["pairs"]), str(settings["blocks"])
    task = make_task(model, pairs, named, blocks, forbid)
    for line in task.notes:
        note(line)
    with _progress() as listener:
        budget = make_budget(task, seconds, listener)
        questionnaire = run_task(task, budget, str(settings["seed"]))
    if budget.interrupted:
        note("Ctrl-C ended the search early. These are the best pairs so far.")
    if output is not None:
        write_design(questionnaire, output, wide=wide)
    note(f"Wrote {output}" if output else "Nothing was saved: add -o FILE to keep the pairs.")
    assessment = assess(questionnaire, degree=model.degree)
    remarks = assessments.build_remarks(assessment, restricted=bool(forbid))
    if as_json:
        for remark in remarks:
            note(remark)
        print_json(assessment_json(assessment))
    else:
        print_assessment(assessment, remarks)


@contextmanager
def _progress() -> Iterator[Listener | None]:
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("Searching", total=1)
        yield lambda share, best: bar.update(
            task, completed=share, description=f"Best so far {words.percent(best)}"
        )
