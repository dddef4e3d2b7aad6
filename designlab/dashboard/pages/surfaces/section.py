"""With more factors than a map can show: the map through any two, and buttons in place of drags."""

from functools import partial
from itertools import permutations

import numpy as np
import streamlit as st

from designlab.charts.playground import Solved
from designlab.charts.sections import (
    Section,
    first_with_room,
    free_factors,
    highest_place,
    with_room,
)
from designlab.charts.surfaces import section_data
from designlab.core.arrays import FloatArray
from designlab.dashboard import controls, figures, link
from designlab.dashboard.pages.regression import points, results
from designlab.equivalence.columns import Weighted
from designlab.publishing.figures import BareFigure, of_section
from designlab.regression.problem.places import format_points
from designlab.regression.verdict import CurveVerdict, Wishes, checked_of
from designlab.reports.curves import curve_of, problem_in_words

Change = dict[str, str | None] | None  # of the link. With none, its button is disabled
RIM = "An orange rim says that the map is orange under that disc."
MARKS = (
    "The map is a cut through the region. Discs are the points that lie in it, and their area is "
    f"their share of the runs. {RIM} Small rings are the shadows of the others."
)
THROUGH = {"highest": "The highest place", "middle": "The middle"}
MOVED = "Along these two factors the region has no room at that place, so the map is cut elsewhere."
MOST_LISTED = 200  # points to cut through
DIGITS = 4  # of a weight in a link, where the server finds the best ones anyway


def show_section(solved: Solved, design: Weighted | None, wishes: Wishes) -> None:
    is_best = link.state().get("points", "optimal") == "optimal" and wishes.exact
    verdict = _judged(solved, design, wishes)
    figure = st.container()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        asked = _pick_section(verdict)
    section = with_room(curve_of(verdict).region, asked)
    note = st.empty()
    if section is not asked:
        note.caption(MOVED)
    jump = None if design is None or is_best else {"points": "optimal", "weights": None}
    buttons: dict[str, Change] = {"Jump to the best runs": jump}
    if not wishes.exact:
        buttons = _improvements(verdict) | {"Jump to the optimum": jump}
    data = section_data(verdict, section, is_best)
    data["caption"] = problem_in_words(curve_of(verdict), wishes)
    data["buttons"] = [{"label": label, "link": change} for label, change in buttons.items()]
    if not verdict.optimal:
        data["answer"]["detail"] += _advice(buttons)
    with figure:
        figures.diagram("surface/section", data, undoable=True)


def bare_section(
    solved: Solved, design: Weighted | None, wishes: Wishes, is_task: bool
) -> BareFigure:
    verdict = _judged(solved, design, wishes)
    section = with_room(curve_of(verdict).region, _read_section(verdict))
    return of_section(verdict, section, wishes, is_task)


def _judged(solved: Solved, design: Weighted | None, wishes: Wishes) -> CurveVerdict:
    asked = wishes if wishes.exact else Wishes()
    return results.judged(solved.optimum, design, asked, job="section")


def _advice(buttons: dict[str, Change]) -> str:
    ways = [f"“{label}”" for label, change in buttons.items() if change and label != "Best weights"]
    return f" To improve it, press {' or '.join(ways)}." if ways else ""


def _improvements(verdict: CurveVerdict) -> dict[str, Change]:
    """At a kink, steps that add one point at a time would stall, so there are none."""
    checked = checked_of(verdict)
    can_gain = checked.certificate is not None and checked.refuted
    is_weighed = link.state().get("weights") == "best"
    buttons: dict[str, Change] = {
        "Best weights": {"weights": "best"} if can_gain and not is_weighed else None
    }
    if not checked.problem.has_kinks:
        buttons["Step"] = _step(verdict) if can_gain else None
    return buttons


def _step(verdict: CurveVerdict) -> Change:
    checked = checked_of(verdict)
    assert checked.certificate is not None
    if not checked.gains_at_its_peak:
        return None
    x = np.vstack([verdict.points, checked.certificate.peaks[:1]])
    wider = Weighted(checked.problem.curve.region.rounded(x), np.append(verdict.weights, 0))
    text = format_points(wider, DIGITS)
    return {"points": text, "weights": "best"} if len(text) <= points.LONGEST_TEXT else None


def _pick_section(verdict: CurveVerdict) -> Section:
    section = _read_section(verdict)
    region = curve_of(verdict).region
    names = [region.names[j] for j in free_factors(region)]
    across = region.names[section.across]
    bound = controls.bind("across", across, _take_across)
    st.selectbox("Map: to the right", names, width=controls.NARROW, **bound)
    others = [name for name in names if name != across]
    bound = controls.bind("up", region.names[section.up], partial(_take_up, across))
    st.selectbox("Up", others, width=controls.NARROW, **bound)
    labels = _places_to_cut_through(verdict)
    bound = controls.bind("through", _read_through(verdict))
    st.selectbox("Through", list(labels), format_func=labels.__getitem__, width=200, **bound)
    return section


def _read_section(verdict: CurveVerdict) -> Section:
    """Where the link leaves it open, the map runs along the first factors that have room."""
    region = curve_of(verdict).region
    place = _place(verdict, _read_through(verdict))
    pairs = list(permutations(free_factors(region), 2))
    for side, key in enumerate(("across", "up")):
        names = list(dict.fromkeys(region.names[pair[side]] for pair in pairs))
        chosen = link.choice(key, names)
        if key in link.state():
            pairs = [pair for pair in pairs if region.names[pair[side]] == chosen]
    return first_with_room(region, pairs, place)


def _places_to_cut_through(verdict: CurveVerdict) -> dict[str, str]:
    numbers = range(1, min(len(verdict.weights), MOST_LISTED) + 1)
    return THROUGH | {str(number): f"Point {number}" for number in numbers}


def _read_through(verdict: CurveVerdict) -> str:
    """A point may have gone since it was chosen."""
    asked = link.state().get("through", "")
    return asked if asked in _places_to_cut_through(verdict) else "highest"


def _take_across(name: str) -> None:
    up = link.state().get("up")
    link.update({"across": name, "up": None if up == name else up})


def _take_up(across: str, name: str) -> None:
    """The other factor stays too, which could else change for the sake of room."""
    link.update({"across": link.state().get("across", across), "up": name})


def _place(verdict: CurveVerdict, through: str) -> FloatArray:
    if through == "middle":
        return curve_of(verdict).region.middle()
    if through == "highest":
        return highest_place(verdict)
    return np.asarray(verdict.points[int(through) - 1])
