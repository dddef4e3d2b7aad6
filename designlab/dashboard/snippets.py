"""What a page shows, as a shell command and as Python. The tests run both."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from designlab.core.criteria import D_OPTIMALITY, Criterion
from designlab.core.model import Model
from designlab.core.settings import criterion_settings, model_settings
from designlab.curves.model import Curve
from designlab.dashboard.shells import ATTRIBUTES_FILE, Script
from designlab.files.read.options import Options, as_keywords
from designlab.files.write.attributes import format_attributes
from designlab.questionnaire.attributes import plain_attributes
from designlab.questionnaire.search.pairs.task import Task
from designlab.questionnaire.specifying import Choice
from designlab.reports.readings import flag_values


class Snippet(NamedTuple):
    shell: Script
    python: str
    about: str = "The same result"
    caution: str = ""  # about the link


def for_weights(model: Model, weights: str, criterion: Criterion = D_OPTIMALITY) -> Snippet:
    aim = _criterion(criterion)
    flags = model_settings(model) | criterion_settings(criterion) | {"weights": weights}
    return Snippet(
        Script([_command("check", flags)]),
        _python(
            f"design = dl.parse_weights({_model(model)}, {weights!r}{aim})",
            f"verdict = dl.check(design{aim})",
            "print(verdict, verdict.efficiency)",
        ),
    )


def for_optima(models: Sequence[Model], criterion: Criterion = D_OPTIMALITY) -> Snippet:
    """One model, or the two ends of a range."""
    return Snippet(
        Script(
            [_command("optimum", model_settings(m) | criterion_settings(criterion)) for m in models]
        ),
        _python(
            *(f"print(dl.optimum({_model(m)}{_criterion(criterion)}).to_dict())" for m in models)
        ),
        "The optimum" if len(models) == 1 else "The optimum at both ends of the range",
    )


def for_build(task: Task, seed: int) -> Snippet:
    flags = model_settings(task.model) | {
        "pairs": str(task.size),
        "blocks": str(task.blocks),
        "seed": str(seed),
    }
    options, attribute_lines, lines = f"blocks={task.blocks}, seed={seed}", [], []
    if task.attributes != plain_attributes(task.model):
        flags |= {"K": None, "levels": None, "attributes": ATTRIBUTES_FILE}
        attribute_lines = format_attributes(task.attributes).split("\n")
        lines = [
            "attributes = [",
            *(f"    dl.Attribute({a.name!r}, {a.levels!r})," for a in task.attributes),
            "]",
        ]
        options += ", attributes=attributes"
    rules = [rule.text for rule in task.rules]
    if rules:
        options += f", forbid={rules!r}"
    command = _command("build", flags, *(f"--forbid={rule}" for rule in rules), "-o", "pairs.csv")
    return Snippet(
        Script([command], attribute_lines),
        _python(
            *lines,
            f"pairs = dl.build({_model(task.model)}, {task.size}, {options})",
            "dl.write_design(pairs, 'pairs.csv')",
            f"print(dl.assess(pairs, degree={task.model.degree}))",
        ),
    )


def for_file(
    name: str, degree: int, options: Options, choice: Choice, declared: bool = False
) -> Snippet:
    """`declared` says that the page shows the model that the file itself states."""
    given = {k: v for k, v in choice._asdict().items() if v != getattr(Choice(), k)}
    model = "".join(f", {key}={value!r}" for key, value in given.items())
    assessment = f"dl.assess(reading.questionnaire, degree={degree}{model})"
    arguments = f", {as_keywords(options)}" if options.given() else ""
    flags = {"degree": str(degree), **flag_values(options)}
    return Snippet(
        Script([_command("check", flags, f"./{name}", *_choice_flags(choice))]),
        _python(
            f"reading = dl.read_design({name!r}{arguments})",
            f"print({'reading.declared' if declared else assessment})",
        ),
        "With your file, the same result",
        "The link does not hold your file: it opens the example.",
    )


def for_curve(curve: Curve, points: str | None, runs: int | None) -> Snippet:
    defaults = {"response": "normal", "criterion": "D"}
    given = curve.settings | {"points": points, "runs": runs}
    options = {key: value for key, value in given.items() if value not in (None, defaults.get(key))}
    formula = str(options.pop("formula"))
    flags = [f"--{key}={value}" for key, value in options.items()]
    arguments = "".join(f", {key}={value!r}" for key, value in options.items())
    return Snippet(
        Script([["designlab", "curve", formula, *flags]]),
        _python(
            f"verdict = dl.curve({formula!r}{arguments})",
            "print(verdict, verdict.points, verdict.weights, verdict.efficiency)",
        ),
    )


def _choice_flags(choice: Choice) -> list[str]:
    flags = ["--opt-out"] if choice.opt_out else []
    flags += [f"--status-quo={choice.status_quo}"] if choice.status_quo else []
    flags += [f"--interaction={text}" for text in choice.interactions]
    flags += [f"--prior={line}" for line in choice.priors]
    return flags + ([f"--coding={choice.coding}"] if choice.coding != "effects" else [])


def _command(name: str, flags: Mapping[str, str | None], *more: str) -> list[str]:
    command = ["designlab", name]
    for key, value in flags.items():
        if value:
            command += ["-K" if key == "K" else f"--{key}", value]
    return [*command, *more]


def _python(*lines: str) -> str:
    return "\n".join(["import designlab as dl", "", *lines])


def _model(model: Model) -> str:
    settings = model_settings(model) | ({"levels": str(list(model.levels))} if model.mixed else {})
    return f"dl.Model({', '.join(f'{key}={value}' for key, value in settings.items() if value)})"


def _criterion(criterion: Criterion) -> str:
    effects = f", effects={list(criterion.effects)}" if criterion.effects else ""
    return "" if criterion == D_OPTIMALITY else f", dl.Criterion({criterion.name!r}{effects})"
