"""How a column behaves within the sets. Its role is decided from this, and from its name."""

from typing import NamedTuple

import numpy as np

from designlab.core.arrays import IntArray
from designlab.files.read.detect import names
from designlab.files.read.grid import Column
from designlab.files.read.options import MOST_ALTERNATIVES
from designlab.files.read.stacking import Stack
from designlab.questionnaire.names import folded

OWN_IDS = ("block", "pair", "alternative")


class Traits(NamedTuple):
    codes: IntArray  # [set, alternative]
    shared: bool  # it never differs within a set
    positional: bool  # it only tells the positions in a set apart
    counts_rows: bool  # it has 1, 2, … once in each set, in order unless the rows are shuffled
    marks_one: bool  # it has one 1 in each set, as an answer has. The opt-out may have got it


def traits_of(whole: Stack, fixed: tuple[int, ...] = ()) -> dict[Column, Traits]:
    """Each column as it stands in the alternatives that are not fixed."""
    stack, found = whole.without(fixed), {}
    size, shuffled = stack.rows.shape[1], np.ptp(stack.rows, axis=1).max() > MOST_ALTERNATIVES
    for original in stack.table.columns:
        column, ones = stack.in_order(original), whole.codes(original).sum(axis=1)
        codes = column.codes.reshape(-1, size)
        shared = not np.ptp(codes, axis=1).any()
        positional = not shared and not np.ptp(codes, axis=0).any()
        once_each = (np.sort(codes) == np.arange(size)).all() and names.are_labels(column)
        once = ones.max() == 1 and (ones.min() == 1 or len(whole.opt_out_rows) > 0)
        counts_rows, marks_one = once_each and (positional or shuffled), original.values == [0, 1]
        found[column] = Traits(codes, shared, positional, bool(counts_rows), marks_one and once)
    return found


def fixed_alternatives(stack: Stack, own: bool) -> tuple[int, ...]:
    """Of three or more alternatives, any that is the same in every set."""
    count, size = stack.rows.shape
    if count < 2 or size < 3:
        return ()
    describing = [
        traits.codes
        for column, traits in traits_of(stack).items()
        if not (folded(column.name) in OWN_IDS if own else _is_id_or_answer(column, traits))
    ]
    fixed = [j for j in range(size) if not any(np.ptp(codes[:, j]) for codes in describing)]
    return tuple(fixed[2 - size :])


def _is_id_or_answer(column: Column, traits: Traits) -> bool:
    by_name = names.is_answer(column) or names.stem(column.name) in names.NO_ATTRIBUTE
    return by_name or traits.shared or traits.marks_one or len(column.values) >= traits.codes.size
