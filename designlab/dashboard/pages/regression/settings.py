"""The curve or the surface in the link, and the examples that it may be one of."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache

from designlab.charts.playground import DEFAULT_RUNS
from designlab.core.errors import DesignError
from designlab.dashboard import controls, figures, link
from designlab.dashboard.visit import remembered, visit
from designlab.regression.formulas.formula import Formula
from designlab.regression.gallery import EXAMPLES, SURFACES, Example
from designlab.regression.problem.constraints import Constraint, parse_constraints
from designlab.regression.problem.factors import parse_factors
from designlab.regression.problem.model import CRITERIA, Curve
from designlab.regression.problem.parsing import MAX_RUNS, parse_curve
from designlab.regression.problem.places import example_place
from designlab.regression.problem.region import Region
from designlab.regression.problem.responses import RESPONSES

GALLERIES = {"curves": EXAMPLES, "surfaces": SURFACES}  # by page. Each opens on its first
# What belongs to one curve, and makes no sense for the next example.
OF_ONE_CURVE = (
    *("factor", "sd", "target", "worst-case", "earlier", "at-least", "exact", "apart", "enough"),
    *("points", "vary", "side", "where", "weights", "across", "up", "through"),
)
OF_THE_GOAL = {"criterion", "target", "enough", "worst-case"}


@dataclass
class LastCurve:
    is_solved: bool = False
    weighed: str | None = None  # the points with their best weights, if the link asks for those
    opening: str | None = None  # the points that the page chose, for a link that has none
    opened_by: link.State = field(default_factory=dict)  # that link


def examples() -> dict[str, Example]:
    return GALLERIES[visit().page]


def has_one_factor() -> bool:
    return examples() is EXAMPLES


def read_model() -> dict[str, str]:
    """These have defaults. What is typed goes into the link even if it is faulty."""
    state = link.state()
    first = next(iter(examples().values()))
    model = {
        "formula": state.get("formula", first.formula),
        "guess": state.get("guess", "" if "formula" in state else first.guess),
        "response": link.choice("response", list(RESPONSES)),
        "criterion": link.choice("criterion", CRITERIA),
    }
    region = {name: state[name] for name in ("range", "factor") if name in state}
    return model | (region or first.region)


def read_region(changes: Mapping[str, str | None] | None = None) -> Region:
    """Return the link's region, or that which these changes would give."""
    given = {**link.state(), **read_model(), **(changes or {})}
    factors = parse_factors(given.get("factor"), given.get("range"))
    region = Region(factors, parse_constraints(given.get("where"), factors))
    region.refuse_if_empty_or_flat()
    return region


def read_example_place() -> str:
    try:
        return example_place(read_region())
    except DesignError:  # the page reports it
        return "0" if has_one_factor() else "(0,0)"


def read_runs(default: int = DEFAULT_RUNS) -> int:
    return link.number("runs", default, 1, MAX_RUNS)


def is_on(name: str) -> bool:
    return link.number(name, 0, 0, 1) == 1


def read_switches() -> dict[str, object]:
    """Return those that the figures of both pages have."""
    return {"ghost": is_on("ghost"), "advice": figures.read_advice()}


def read_curve() -> Curve:
    state = link.state()
    model = read_model()
    return parse_curve(
        model["formula"],
        model["guess"],
        model.get("range"),
        model["response"],
        model["criterion"],
        factor=model.get("factor"),
        where=state.get("where"),
        target=state.get("target", ""),
        worst_case=is_on("worst-case"),
        sd=state.get("sd"),
        earlier=state.get("earlier"),
        at_least=state.get("at-least"),
        runs=read_runs(),
    )


def change(changes: dict[str, str | None]) -> None:
    """The defaults are spelt out, since that of the guesses depends on the formula."""
    kept = _opening_to_keep(changes) | _weights_to_keep(changes)
    link.update({**read_model(), **kept, **changes}, undoable=True)


def _opening_to_keep(changes: Mapping[str, str | None]) -> dict[str, str | None]:
    """A new goal judges the opening design on show. Any other change gets one that fits it."""
    if not set(changes) <= OF_THE_GOAL:
        return {} if own_points() else {"points": None}
    last = remembered(LastCurve)
    return {"points": last.opening} if last.opening and last.opened_by == link.state() else {}


def own_points() -> str | None:
    """Return the link's points, unless they are only there since the goal was changed."""
    points = link.state().get("points")
    return None if points == remembered(LastCurve).opening else points


def _weights_to_keep(changes: Mapping[str, str | None]) -> dict[str, str | None]:
    """The weights on show stay, so that another goal judges the same design."""
    weighed = remembered(LastCurve).weighed
    if not weighed or "points" in changes or link.state().get("weights") != "best":
        return {}
    return {"points": weighed, "weights": None}


def note_weighed(points: str | None) -> None:
    remembered(LastCurve).weighed = points


def note_opening(points: str) -> None:
    last = remembered(LastCurve)
    last.opening = points
    last.opened_by = dict(link.state())


def take_points(points: str | None, **more: object) -> None:
    """They come with their own weights, so any request for the best ones ends."""
    link.update({"points": points, "weights": None, **more}, undoable=True)
    controls.drop_refused("points")


def note_if_solved(is_solved: bool) -> None:
    remembered(LastCurve).is_solved = is_solved


def start_again() -> None:
    """With the same curve, or if that has a fault, with the example that is most like it."""
    if remembered(LastCurve).is_solved:
        name = current_example()
        take_points((name and examples()[name].start) or None)
    else:
        open_example(closest_example(), keeps_criterion=False)
    controls.drop_refused("points")


def open_example(name: str, keeps_criterion: bool = True) -> None:
    """The visitor's criterion stays, if it suits every curve and the example has no goal."""
    if name not in examples():
        return
    changes: dict[str, str | None] = dict.fromkeys(OF_ONE_CURVE)
    goal_before = examples()[closest_example()].goal
    is_own = keeps_criterion and not goal_before and link.state().get("criterion") != "G"
    if examples()[name].goal or not is_own:
        changes["criterion"] = None
    if "runs" in goal_before:
        changes["runs"] = None
    changes["points"] = examples()[name].start or None
    link.update({**changes, **examples()[name].settings}, undoable=True)


def closest_example() -> str:
    state = {**link.state(), **read_model()}

    def likeness(name: str) -> list[int]:
        example = examples()[name]
        same = {key: state.get(key) == value for key, value in example.settings.items()}
        has_its_goal = all(same[key] for key in example.goal if key != "runs")
        model = [same["formula"], same["response"], has_its_goal, len(example.goal)]
        # Unrelated curves often share a range, so it only decides between those of one formula.
        return [*model, same["guess"], same["formula"] and _has_its_region(example)]

    return max(examples(), key=likeness)


def next_example() -> str:
    names = list(examples())
    return names[(names.index(closest_example()) + 1) % len(names)]


def current_example() -> str | None:
    closest = closest_example()
    example = examples()[closest]
    model = read_model()
    is_same = (example.formula, example.response) == (model["formula"], model["response"])
    # A polynomial's name says little, so a surface is only an example over that one's region.
    return closest if is_same and (has_one_factor() or _has_its_region(example)) else None


def _has_its_region(example: Example) -> bool:
    state = {**link.state(), **read_model()}
    given = {name: state[name] for name in ("range", "factor", "where") if name in state}
    return given == example.region


def is_from_gallery(curve: Curve) -> bool:
    """Then it holds numbers but nobody's text, and visitors may share its results."""
    return _texts(curve) <= _texts_of_the_galleries()


def _texts(curve: Curve) -> set[str]:
    formulas: list[Formula | Constraint | None] = [
        curve.formula,
        *curve.targets,
        curve.sd,
        *curve.region.constraints,
    ]
    return {x.text for x in formulas if x} | set(curve.region.names)


@cache
def _texts_of_the_galleries() -> set[str]:
    every = [example for gallery in GALLERIES.values() for example in gallery.values()]
    typed = {
        part.strip() for x in every for text in x.settings.values() for part in text.split(";")
    }
    return typed.union({"x"}, *map(_texts, surfaces_of_the_gallery()))


def surfaces_of_the_gallery() -> list[Curve]:
    return [
        parse_curve(x.formula, x.guess, response=x.response, factor=x.range, where=x.where)
        for x in SURFACES.values()
    ]
