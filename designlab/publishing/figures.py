"""A live figure with all that it needs to run alone, and that figure as one file.

A task is a figure without the advice and the optimum. It never opens on its own answer.
"""

from collections.abc import Mapping
from typing import Any

from designlab.charts import sections, surfaces
from designlab.charts.guide import guide_data, next_model
from designlab.charts.live import View, drawable, live_data
from designlab.charts.playground import Solved, game_data, solved_of, usual_start
from designlab.core.criteria import Criterion
from designlab.core.design import Design
from designlab.core.errors import DesignError
from designlab.core.model import MAX_K
from designlab.core.verdict import check
from designlab.core.weights import parse_weights
from designlab.equivalence.columns import Weighted
from designlab.publishing.pages import packed, rendered
from designlab.regression.verdict import CurveVerdict, Wishes, design_of, judge, origin_of
from designlab.regression.weights.checked import TOLERANCE
from designlab.reports.curves import curve_of, problem_in_words

BareFigure = dict[str, Any]  # see web/published/types.js
WEIGHTS = "published/weights.js"
POINTS = "published/points.js"
FURTHER_K = 6
ROOM_FOR_ROUNDS = 250_000  # packed bytes, which with the script keep a file under 400 kB
NEEDS_PYTHON = "With more than two factors, changing the design needs designlab's app or command."


def of_weights(
    design: Design,
    criterion: Criterion,
    view: View | None = None,
    advice: bool = True,
    is_task: bool = False,
) -> BareFigure:
    """Return Explore's figure, which goes on to the next few K when it is won."""
    view = view or View()
    model = drawable(design.model)
    start = parse_weights(model, "equal") if check(design, criterion).optimal else design
    if is_task:
        design = start
        view = view._replace(ghost=False)
    help_given = {"advice": advice and not is_task, "isTask": is_task}
    rounds = [_round(design, criterion, view, help_given)]
    size = len(packed(rounds))
    while model_after := next_model(design.model, min(model.K + FURTHER_K, MAX_K)):
        design = parse_weights(model_after, "equal")
        following = _round(design, criterion, view, help_given)
        size += len(packed(following))
        if size > ROOM_FOR_ROUNDS:
            break
        rounds[-1]["guide"]["nextK"] = model_after.K
        rounds.append(following)
    caption = "Paired comparisons, " + ". ".join(rounds[0]["title"])
    return {
        "module": WEIGHTS,
        "caption": caption,
        "rounds": rounds,
        "start": start.weights.tolist(),
    }


def _round(
    design: Design, criterion: Criterion, view: View, help_given: dict[str, bool]
) -> dict[str, Any]:
    guide = guide_data(design.model, criterion, design.model.K) | help_given
    return live_data(design, criterion, view) | {"guide": guide}


def of_points(
    solved: Solved,
    design: Weighted | None,
    wishes: Wishes,
    switches: Mapping[str, object] | None = None,
    is_task: bool = False,
) -> BareFigure:
    """Return the figure of a curve, or of a surface in two factors. No design means the best."""
    curve = solved.optimum.problem.curve
    switches = {"ghost": False, "advice": True, **(switches or {})}
    start = usual_start(solved, wishes) if _is_best(solved, design, wishes) else design
    if is_task:
        design = start
        switches |= {"ghost": False, "advice": False}
    subject = "curve" if len(curve.region.factors) == 1 else "surface"
    data = game_data(solved, design, wishes, **switches)
    again = game_data(solved, start, wishes)["state"]
    return {
        "module": POINTS,
        "caption": data["caption"],
        "subject": subject,
        "data": data | {"name": subject, "hasServer": False, "isTask": is_task},
        "start": {"points": again["points"], "weights": again["weights"]},
    }


def _is_best(solved: Solved, design: Weighted | None, wishes: Wishes) -> bool:
    if design is None:
        return True
    if solved.best_runs is None:
        return judge(solved.optimum, design).optimal
    found, best = (judge(solved.optimum, x, wishes) for x in (design, solved.best_runs.design))
    return found.efficiency >= best.efficiency * (1 - TOLERANCE)


def of_curve(verdict: CurveVerdict, is_task: bool = False, is_at_start: bool = False) -> BareFigure:
    """Return the figure of a verdict's design, or of the design that one would try first."""
    optimum, wishes, is_given = origin_of(verdict)
    region = optimum.problem.curve.region
    surfaces.refuse_unless_a_surface(region)
    if sections.dimensions(region) > 2:
        return of_section(verdict, sections.usual_section(verdict), wishes, is_task)
    solved = solved_of(verdict)
    design = design_of(verdict) if is_given or wishes.exact else None
    if is_at_start:
        design = usual_start(solved, wishes)
    return of_points(solved, design, wishes, is_task=is_task)


def of_section(
    verdict: CurveVerdict, section: sections.Section, wishes: Wishes, is_task: bool = False
) -> BareFigure:
    """Return the map of a surface in more factors, on which nothing can be moved."""
    if is_task:
        raise DesignError(f"A task needs points that can be dragged. {NEEDS_PYTHON}")
    data = surfaces.section_data(verdict, section)
    data["answer"]["detail"] += f" {NEEDS_PYTHON}"
    caption = problem_in_words(curve_of(verdict), wishes)
    data |= {"name": "section", "caption": caption, "buttons": []}
    return {"module": POINTS, "caption": caption, "subject": "section", "data": data, "start": None}


def figure_file(figure: BareFigure) -> bytes:
    page = rendered(
        "figure.html",
        title=figure["caption"],
        module=figure["module"],
        data=packed(figure),
        has_theorem=figure["module"] == WEIGHTS,
    )
    return page.encode()
