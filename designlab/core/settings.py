"""A model and a criterion from text. The command line and links share these names."""

from collections.abc import Mapping

from designlab.core.arguments import whole_number, whole_numbers
from designlab.core.criteria import Criterion
from designlab.core.model import MAX_DEGREE, MAX_K, MAX_LEVELS, Model

Settings = Mapping[str, str | None]


def parse_model(settings: Settings, max_K: int = MAX_K) -> Model:
    """Reads `K`, `levels`, `degree` and `shown`."""
    K = _optional(settings, "K", max_K)
    levels = parse_list(settings, "levels", 2, MAX_LEVELS) or [2]
    if len(levels) > 1:
        whole_number(len(levels), "K", 1, max_K)
    return Model(
        K,
        levels=levels if len(levels) > 1 else levels[0],
        degree=_optional(settings, "degree", MAX_DEGREE),
        shown=_optional(settings, "shown", K or MAX_K),
    )


def parse_criterion(settings: Settings, model: Model) -> Criterion:
    """Reads `criterion` and `effects`."""
    effects = parse_list(settings, "effects", 1, MAX_DEGREE)
    criterion = Criterion(settings.get("criterion") or "D", effects=effects)
    criterion.chosen(model)  # refuses effects above the model's degree
    return criterion


def model_settings(model: Model) -> dict[str, str | None]:
    """The inverse of `parse_model`, with None for what is the default."""
    levels = ",".join(map(str, model.levels if model.mixed else model.levels[:1]))
    return {
        "K": None if model.mixed else str(model.K),
        "levels": None if levels == "2" else levels,
        "degree": None if model.degree == min(3, model.shown) else str(model.degree),
        "shown": None if model.shown == model.K else str(model.shown),
    }


def criterion_settings(criterion: Criterion) -> dict[str, str | None]:
    return {
        "criterion": None if criterion.name == "D" else criterion.name,
        "effects": ",".join(map(str, criterion.effects or ())) or None,
    }


def parse_list(settings: Settings, name: str, low: int, high: int) -> list[int] | None:
    text = settings.get(name)
    return None if text is None else whole_numbers(text, name, low, high)


def parse_lines(settings: Settings, name: str) -> tuple[str, ...]:
    return tuple(line.strip() for line in (settings.get(name) or "").split("\n") if line.strip())


def parse_switch(settings: Settings, name: str) -> bool:
    return bool(whole_number(settings.get(name) or 0, name, 0, 1))


def _optional(settings: Settings, name: str, high: int) -> int | None:
    text = settings.get(name)
    return None if text is None else whole_number(text, name, 1, high)
