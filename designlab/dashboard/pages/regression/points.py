"""The visitor's own points, which stay through any change that they fit."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial

import streamlit as st

from designlab.charts.curves import MOST_POINTS, parse_design
from designlab.charts.playground import Solved
from designlab.core import words
from designlab.core.errors import DesignError
from designlab.dashboard import controls, link, show
from designlab.dashboard.jobs import costs, waiting
from designlab.dashboard.pages.regression import settings
from designlab.dashboard.visit import remembered
from designlab.equivalence.columns import Weighted
from designlab.regression.problem.fixed import parse_fixed
from designlab.regression.problem.places import (
    MAX_POINTS,
    TYPED,
    example_place,
    format_points,
    parse_places,
    parse_points,
    written_place,
)
from designlab.regression.problem.region import Region
from designlab.regression.problem.settings import written
from designlab.regression.weights.places_held import best_weights

SHOWN_DECIMALS = 10
LONGEST_TEXT = 6_000  # characters of points, which with the rest must fit into a link


@dataclass
class LostPoints:
    """A note on what a new region cut off. It is shown while the link is as that change left it."""

    note: str = ""
    changes: Mapping[str, str | None] = field(default_factory=dict)


def read_design(solved: Solved) -> Weighted | None:
    """Return the design of all new runs. None stands for the best one."""
    optimum = solved.optimum
    fixed = optimum.problem.curve.fixed

    def parse(state: link.State) -> Weighted | None:
        if "points" not in state:
            return fixed.with_minimum(solved.start)
        return _parsed(solved, state["points"])

    design = link.read(parse, "points")
    settings.note_weighed(None)
    if design is None or link.choice("weights", ("given", "best")) == "given":
        return design
    call = partial(best_weights, optimum, fixed.free_part(design))
    key = (optimum.problem.curve, format_points(design))
    try:
        weighed = fixed.with_minimum(waiting.result("weights", key, call, costs.SHORT))
    except DesignError as error:
        show.error(error)
        return design
    if len(text := format_points(weighed)) <= LONGEST_TEXT:
        settings.note_weighed(text)
    return weighed


def note_if_opening(solved: Solved, shown: Weighted | None) -> None:
    """Remember a design that is in no link yet. The best whole runs follow the goal."""
    are_best_runs = solved.best_runs is not None and solved.data is None
    if shown is None or are_best_runs or "points" in link.state():
        return
    text = format_points(shown)
    with suppress(DesignError):  # a link cannot hold it
        _parsed(solved, text)
        settings.note_opening(text)


def _parsed(solved: Solved, text: str) -> Weighted | None:
    if len(text) > LONGEST_TEXT:
        raise DesignError(
            f"These points take {len(text):,} characters, and a link has room for "
            f"{LONGEST_TEXT:,}. Check them with the command designlab curve."
        )
    return parse_design(solved.optimum, text, MOST_POINTS if solved.data else MAX_POINTS)


def take_typed(solved: Solved, text: str, **more: object) -> None:
    _parsed(solved, text.strip())
    link.update({"points": text.strip(), "weights": None, **more}, undoable=True)


def type_points(solved: Solved, shown: Weighted) -> None:
    region = solved.optimum.problem.curve.region
    place = example_place(region)
    if len(region.factors) == 1:
        low, high = map(written, region.factors[0].span)
        label = f"Points, typed like {low} {place} {high}, or with weights like {low}:2 {high}:1"
    else:
        label = f"Points, each typed like {place}, or with a weight like {place}:2"
        shown = shown._replace(candidates=region.rounded(shown.candidates))
    typed = controls.bind("points", format_points(shown, digits=4), partial(take_typed, solved))
    st.text_input(label, **typed)


def take_minimum_shares(text: str) -> None:
    """The visitor's points become the free part beside the new shares, so that they still fit."""
    state = link.state()
    changes = {"at-least": text.strip() or None}
    with suppress(DesignError):  # no points of the visitor's own, or a fault that the page reports
        region = settings.read_region()
        design = parse_points(settings.own_points() or "", region)
        with suppress(DesignError):
            design = parse_fixed(None, state.get("at-least"), region, None).free_part(design).used()
        changes["points"] = format_points(
            parse_fixed(None, text, region, None).with_minimum(design)
        )
    settings.change(changes)


def take_region(changes: Mapping[str, str | None]) -> None:
    """Any of the visitor's points that lie outside the new region go."""
    try:
        region = settings.read_region(changes)
    except DesignError:  # it will be mended first
        settings.change(dict(changes))
        return
    points, note = _fitted_to(region, settings.own_points())
    settings.change({**changes, "points": points, "across": None, "up": None, "through": None})
    _remember_a_cut(note, {**changes, "points": points})


def take_dragged(changes: link.Step) -> None:
    """The press that begins a drag also sends any typed region, which its points may not fit."""
    try:
        points, note = _fitted_to(settings.read_region(), changes.get("points"))
    except DesignError:  # the region will be mended first
        points, note = changes.get("points"), ""
    # A drag that is cut counts as part of the region's change, so that one Undo takes both back.
    link.update({**changes, "points": points}, undoable=not note)
    if note:
        _remember_a_cut(note, {"points": points})


def _remember_a_cut(note: str, changes: Mapping[str, str | None]) -> None:
    cut = remembered(LostPoints)
    cut.note = note and f"{note} Undo brings it back."
    cut.changes = changes


def _fitted_to(region: Region, points: str | None) -> tuple[str | None, str]:
    """Return the points that are left, and what to say of the others."""
    if points in (None, "optimal"):
        return points, ""
    with suppress(DesignError):
        parse_points(points, region)
        return points, ""
    try:
        places, weights = parse_places(points, region, "points", "weight")
    except DesignError:
        return None, "Your design does not fit the new factors."
    inside = region.allows(places, TYPED)
    kept = Weighted(places[inside], weights[inside] / weights.sum())
    lost = words.listed(map(written_place, places[~inside].round(SHOWN_DECIMALS)))
    where = region.named([lost]) if len(region.factors) == 1 else lost
    noun = "range" if len(region.factors) == 1 else "region"
    left = format_points(kept) if kept.weights.any() else None
    return left, f"The new {noun} leaves out what you had at {where}."


def notes_on_a_cut() -> list[str]:
    cut = remembered(LostPoints)
    is_current = all(link.state().get(name) == value for name, value in cut.changes.items())
    return [cut.note] if cut.note and is_current else []
