"""A questionnaire: named attributes, and the pairs that respondents see."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from unicodedata import normalize

import numpy as np
from numpy.typing import ArrayLike

from designlab.core.arguments import finite_number, instance_of, list_of, one_or_many
from designlab.core.arrays import IntArray, read_only
from designlab.core.errors import DesignError, quoted
from designlab.core.model import Model
from designlab.questionnaire.sampling import HIDDEN

MAX_P = 1_500
MAX_VALUE = 1e300  # so that the range of an attribute's values is finite
# A comma before three digits may mark thousands, so such a text is not taken for a number.
NUMBER = re.compile(
    r"[+-]?(?![1-9][0-9]{0,2},[0-9]{3}$)([0-9]{1,25}([.,][0-9]{0,25})?|\.[0-9]{1,25})(e[+-]?[0-9]{1,2})?"
)
# Full-width letters and digits read as plain ones, and invisible characters as nothing.
PLAIN = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | dict.fromkeys(
    [0xAD, 0x200B, 0x2060]
)
CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class Attribute:
    """A name and its levels' names. With `values`, it is a number with one linear effect."""

    name: str
    levels: tuple[str, ...]
    values: tuple[float, ...] | None = None

    def __post_init__(self) -> None:
        instance_of(str, self.name, "An attribute's name")
        levels = self.levels if isinstance(self.levels, str) else one_or_many(self.levels)
        vars(self).update(levels=tuple(map(str, levels)), values=self._checked_values())
        if not self.name.strip() or not all(map(str.strip, self.levels)):
            raise DesignError(f"Attribute {quoted(self.name)} has an empty name or level: name it.")
        if CONTROL.search("".join([self.name, *self.levels])):
            raise DesignError(f"Attribute {self.name!a} holds a control character: remove it.")
        if len(self.levels) < 2:
            raise DesignError(f"Attribute {quoted(self.name)} needs at least two levels.")
        refuse_twins(self.levels, f"Attribute {quoted(self.name)} has the level")
        if self.values is not None and len(self.values) != len(self.levels):
            raise DesignError(f"Attribute {quoted(self.name)} needs one value for each level.")

    def _checked_values(self) -> tuple[float, ...] | None:
        if self.values is None:
            return None
        name = f"Each value of {quoted(self.name)}"
        values = tuple(finite_number(value, name) for value in one_or_many(self.values))
        if len(set(values)) < len(values):
            raise DesignError(f"{name} must differ from the others.")
        if any(abs(value) > MAX_VALUE for value in values):
            raise DesignError(f"{name} must be at most {MAX_VALUE:g} in size. Use a larger unit.")
        return values


@dataclass(frozen=True, eq=False)
class Questionnaire:
    """`pairs[pair, side, attribute]` holds levels from 0, and −1 where an attribute is hidden.

    `blocks[pair]` numbers the respondent groups. Both arrays are read-only copies.
    """

    attributes: tuple[Attribute, ...]
    pairs: IntArray
    blocks: IntArray

    def __post_init__(self) -> None:
        attributes = tuple(list_of(Attribute, self.attributes, "attributes"))
        pairs, blocks = _own_copy(self.pairs, "pairs"), _own_copy(self.blocks, "blocks").ravel()
        vars(self).update(attributes=attributes, pairs=pairs, blocks=blocks)
        shape = (blocks.size, 2, len(self.attributes))
        if pairs.shape != shape:
            raise DesignError(
                f"pairs has the shape {pairs.shape}, but these attributes and blocks need {shape}."
            )
        if pairs.min() < HIDDEN or (pairs >= self.levels).any() or blocks.min() < 0:
            raise DesignError("Levels and blocks count from 0, and a hidden attribute is -1.")
        refuse_twins([attribute.name for attribute in self.attributes], "There is an attribute")

    def __reduce__(self) -> tuple[type["Questionnaire"], tuple[object, ...]]:
        """Copies and pickles go through the constructor, so that they are read-only too."""
        return type(self), (self.attributes, self.pairs, self.blocks)

    def __len__(self) -> int:
        return len(self.pairs)

    @property
    def levels(self) -> list[int]:
        return [len(attribute.levels) for attribute in self.attributes]

    @property
    def block_count(self) -> int:
        return len(np.unique(self.blocks))

    @property
    def block_indices(self) -> IntArray:
        """`blocks`, renumbered from 0 with no gaps."""
        return np.asarray(np.unique(self.blocks, return_inverse=True)[1])

    def named(self, profile: IntArray) -> list[str]:
        """A profile's levels by name, with an empty text for a hidden attribute."""
        return [
            "" if x == HIDDEN else a.levels[x]
            for a, x in zip(self.attributes, profile, strict=True)
        ]


def _own_copy(numbers: ArrayLike, name: str) -> IntArray:
    """An assessment keeps its results, which would go stale if the pairs could change."""
    try:
        array = np.asarray(numbers)
    except ValueError:
        raise DesignError(f"{name} has rows of different lengths. Make them equal.") from None
    if array.dtype.kind not in "iu" or not array.size:
        raise DesignError(f"{name} must be an array of whole numbers, not {quoted(numbers)}.")
    return read_only(array.astype(np.int64, order="C"))


def plain_attributes(model: Model) -> tuple[Attribute, ...]:
    return tuple(
        Attribute(f"A{k}", tuple(map(str, range(1, v + 1)))) for k, v in enumerate(model.levels, 1)
    )


def folded(name: str) -> str:
    """Names that differ only in case or spacing are one name."""
    return " ".join(normalize("NFC", name).translate(PLAIN).split()).casefold()


def as_number(text: str) -> Decimal | None:
    text = text.translate(PLAIN).strip().lower().replace("−", "-")
    return Decimal(text.replace(",", ".")) if NUMBER.fullmatch(text) else None


def level_key(name: str) -> Decimal | str:
    """Equal for names of one level: `Red` and `red `, or `1` and `1.0`."""
    number = as_number(name)
    return folded(name) if number is None else number


def refuse_twins(names: Sequence[str], start: str) -> None:
    counts = Counter(map(level_key, names))
    for name in names:
        if counts[level_key(name)] > 1:
            raise DesignError(f"{start} {quoted(name)} twice: give each its own name.")


def depths_of(pairs: IntArray) -> IntArray:
    return np.asarray((pairs[:, 0] != pairs[:, 1]).sum(axis=1))


def pair_keys(pairs: IntArray) -> list[bytes]:
    """Equal for the same two alternatives, on whichever sides."""
    return [b"".join(sorted((a.tobytes(), b.tobytes()))) for a, b in pairs]


def refuse_if_too_many_parameters(model: Model) -> None:
    if model.p > MAX_P:
        raise DesignError(
            f"This model has p = {model.p:,} parameters, and the limit for actual pairs is "
            f"{MAX_P:,}. Use a lower degree, or fewer attributes or levels."
        )
