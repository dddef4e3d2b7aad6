"""Designs to start from: the classical ones, and a table of runs from another tool."""

from dataclasses import dataclass
from functools import partial

import numpy as np
import streamlit as st

from designlab.charts.playground import Solved
from designlab.core import words
from designlab.core.errors import DesignError
from designlab.dashboard import controls, link, show
from designlab.dashboard.pages.regression import points
from designlab.dashboard.visit import queued, remembered
from designlab.equivalence.columns import Weighted
from designlab.files.read.runs import read_runs
from designlab.regression.problem.classical import (
    CLASSICAL,
    classical_designs,
    classical_name,
    note_on_size,
)
from designlab.regression.problem.places import format_points, within
from designlab.regression.problem.region import Region
from designlab.regression.problem.settings import Span

UPLOAD = "runs-upload"
LARGEST_FILE = 200_000  # bytes. Such a table is read in a moment, and holds more than a link can


@dataclass
class LastLoaded:
    """What there is to say of it, while the link is as it left it."""

    state: link.State | None = None
    is_a_file: bool = False
    notes: str = ""
    error: str = ""


def pick_design(solved: Solved) -> None:
    region = solved.optimum.problem.curve.region
    designs = classical_designs(region)
    shown = classical_name(link.state().get("points"), region)
    _show_outcome(of_a_file=False)
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.markdown("Load a design:", width="content")
        for name in designs:
            is_shown = name == shown and "weights" not in link.state()
            take = partial(_take_classical, solved, name)
            controls.button(
                CLASSICAL[name].title, take, type="primary" if is_shown else "secondary"
            )
        with st.popover("From a file"):
            columns = words.listed(region.names)
            label = f"A CSV or .xlsx table of runs, with the columns {columns}"
            changed = queued(partial(_take_upload, solved))
            st.file_uploader(show.escaped(label), max_upload_size=1, key=UPLOAD, on_change=changed)
            _show_outcome(of_a_file=True)
    place = st.empty()
    if shown in designs:
        remarks = f"{CLASSICAL[shown].kind} {note_on_size(shown, region)}".strip()
        if remarks:
            place.caption(remarks)


def _show_outcome(of_a_file: bool) -> None:
    """It stands by the control that was used, since what lies below may be off the screen."""
    last = remembered(LastLoaded)
    place = st.empty()
    if last.state != link.state() or last.is_a_file != of_a_file:
        return
    if last.error:
        with place.container():
            show.error(last.error, aftermath="The page still shows what it did before.")
    elif last.notes:
        with place.container():
            show.notes([last.notes])


def _take_classical(solved: Solved, name: str) -> None:
    try:
        points.take_typed(solved, name)
    except DesignError as error:
        _remember(is_a_file=False, error=str(error))
        return
    controls.drop_refused("points")


def _take_upload(solved: Solved) -> None:
    file = controls.uploaded(UPLOAD)
    if file is None:
        return
    try:
        if file.size > LARGEST_FILE:
            raise DesignError(
                "The file is too large for this page. Use the command designlab curve."
            )
        notes = _take_table(solved, file.getvalue())
    except DesignError as error:
        _remember(is_a_file=True, error=str(error))
        return
    controls.drop_refused("points")
    _remember(is_a_file=True, notes=notes)


def _take_table(solved: Solved, content: bytes) -> str:
    """Return how it was read. Its runs set their number, unless that would change the problem."""
    curve = solved.optimum.problem.curve
    table = read_runs(content, curve.region.names)
    design = Weighted(np.array(list(table.places)), np.array(list(table.places.values())))
    try:
        within(design.candidates, curve.region, "The run")
    except DesignError as error:
        raise DesignError(f"{error} {_how_to_fit(design, curve.region)}") from None
    notes = " ".join(table.notes)
    are_counts = (design.weights == design.weights.round()).all()
    if curve.fixed.earlier or not are_counts:
        points.take_typed(solved, format_points(design))
        return notes
    runs = int(design.weights.sum())
    points.take_typed(solved, format_points(design), runs=runs)
    return f"{notes} The number of runs is now {runs:,}."


def _how_to_fit(design: Weighted, region: Region) -> str:
    """It names all the factors, so that the text can take the place of the present one."""
    if Region(region.factors).allows(design.candidates).all():
        return "Ease the constraints, and load the file again."
    wider = []
    for factor, x in zip(region.factors, design.candidates.T, strict=True):
        span = Span(min(x.min(), factor.span.low), max(x.max(), factor.span.high))
        wider.append(f"{factor.name}={factor if factor.allows(x).all() else span}")
    return f"Widen the factors to {'; '.join(wider)}, and load the file again."


def _remember(is_a_file: bool, notes: str = "", error: str = "") -> None:
    last = remembered(LastLoaded)
    last.state = dict(link.state())
    last.is_a_file = is_a_file
    last.notes = notes
    last.error = error
