"""Names and numbers as people read them, the same on every page and in the terminal."""

from collections.abc import Iterable
from decimal import Decimal
from math import floor, log10

from designlab.core.arrays import BoolArray
from designlab.core.model import Model

NUMBERS = (
    *("zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"),
    *("eleven", "twelve", "thirteen", "fourteen", "fifteen", "sixteen", "seventeen", "eighteen"),
    *("nineteen", "twenty"),
)


def listed(items: Iterable[object], most: int = 12) -> str:
    """`a, b and c`, cut short after `most` items."""
    texts = [str(item) for item in items]
    if len(texts) > most:
        texts[most:] = [f"{len(texts) - most:,} more"]
    if len(texts) < 2:
        return "".join(texts)
    return f"{', '.join(texts[:-1])} and {texts[-1]}"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {plural(noun, count)}"


def plural(noun: str, count: int) -> str:
    return noun if count == 1 else f"{noun}s"


def degree_name(degree: int) -> str:
    return "main effects" if degree == 1 else f"{NUMBERS[degree]}-factor interactions"


def effects_up_to(degree: int) -> str:
    return "main effects only" if degree == 1 else f"up to {degree_name(degree)}"


def effect_class_name(model: Model, effect_class: int) -> str:
    name = degree_name(model.class_degrees[effect_class])
    if not model.mixed:
        return name
    factors = []
    for group, count in zip(model.groups, model.effect_classes[effect_class], strict=True):
        factors += [f"{group.levels}-level"] * count
    return f"{name} ({' × '.join(factors)})"


def degrees_named(model: Model, effect_classes: BoolArray) -> str:
    """These classes by degree: `the main effects and some two-factor interactions`."""
    return listed(
        f"{'the' if effect_classes[model.class_degrees == r].all() else 'some'} {degree_name(r)}"
        for r in sorted(set(model.class_degrees[effect_classes]))
    )


def orbit_noun(model: Model) -> str:
    return "orbit" if model.mixed else "depth"


def orbit_name(model: Model, orbit: int) -> str:
    name = f"{orbit_noun(model)} {model.labels[orbit]}"
    return f"{name} ({orbit_in_words(model, orbit)})" if model.mixed else name


def orbit_in_words(model: Model, orbit: int) -> str:
    rows = zip(model.groups, model.orbits.shown[orbit], model.orbits.depths[orbit], strict=True)
    parts = []
    for group, shown, depth in rows:
        which = f"the {shown} shown" if model.shown < model.K else "the"
        if shown:
            parts.append(f"{depth} of {which} {NUMBERS[group.levels]}-level")
    return f"differs in {listed(parts, most=20)} attributes"


def model_in_words(model: Model) -> str:
    kinds = listed(f"{g.size:,} {NUMBERS[g.levels]}-level" for g in model.groups)
    shown = f", {model.shown} shown in a pair" if model.shown < model.K else ""
    return f"{kinds} {plural('attribute', model.K)}{shown}; {effects_up_to(model.degree)}"


def percent(efficiency: float, *, optimal: bool = False, at_least: bool = False) -> str:
    """An efficiency. Only the optimum shows as 100%, and a guarantee is rounded down."""
    if optimal:
        return "100%"
    hundredths = floor(efficiency * 1e4 + (0 if at_least else 0.5) + 1e-9)
    return f"{min(hundredths, 9999) / 100:.2f}%" if efficiency else "0%"


def excess(ratio: float) -> str:
    """How far a ratio is above 1, to two significant digits at least: `0.39%`, `127%`."""
    above = 100 * (ratio - 1)
    if above > 1e5:
        return "over 100,000%"
    digits = max(0, 1 - floor(log10(above) + 0.002)) if above > 0 else 0
    return f"{floor(above * 10**digits + 0.5 + 1e-9) / 10**digits:,.{digits}f}%"


def extra_comparisons(efficiency: float) -> str:
    """The price of an efficiency above 0: `19% more comparisons`."""
    return f"{excess(1 / efficiency)} more comparisons"


def large(count: int) -> str:
    """A count that may have hundreds of digits."""
    return f"{count:,}" if count < 10**15 else f"{Decimal(count):.3e}"
