"""Once the sets are known: why a column is no attribute."""

import re
from decimal import Decimal

import numpy as np

from designlab.core.errors import DesignError, quoted
from designlab.core.model import MAX_LEVELS
from designlab.files.read.detect import codings, names
from designlab.files.read.detect.groups import Groups
from designlab.files.read.grid import EMPTY, Column
from designlab.files.read.layout import Arrangement


def left_out(arrangement: Arrangement, groups: Groups, own: bool) -> dict[str, str]:
    """Each such column with its reason. In designlab's own files, no name suggests one."""
    reasons: dict[str, str] = {}
    for column in groups.traits:
        why = _by_layout(column, arrangement, groups)
        if not why and not own:
            why = _as_id(column, arrangement, groups) or _as_outcome(column, groups)
        reasons |= {column.name: why} if why else {}
    repeats = {} if own else codings.recodings([x for x in groups.traits if x.name not in reasons])
    return reasons | {name: f"another coding of {quoted(x)}" for name, x in repeats.items()}


def _by_layout(column: Column, arrangement: Arrangement, groups: Groups) -> str:
    if column in (groups.block, groups.respondent):
        return "names of blocks" if column is groups.block else "names of respondents"
    if column.name in (*arrangement.set_columns, arrangement.alternative_column):
        return "numbering of the sets or alternatives"
    headings, codes = dict(arrangement.wide_attributes), groups.traits[column].codes
    if headings and column.heading not in headings:
        return "part of neither alternative"
    if headings and (codes == EMPTY).all(axis=0).any():
        if np.ptp(codes, axis=0).any():
            raise DesignError(
                f"The column {quoted(next(filter(None, headings[column.heading])))} has no partner "
                "in the other alternative. Labelled alternatives with their own attributes are not "
                "supported. If it is a slip, add a partner under a matching name."
            )
        return "a constant of one alternative"
    return "one value only" if len(column.values) < 2 else ""


def _as_id(column: Column, arrangement: Arrangement, groups: Groups) -> str:
    if arrangement.shape != "long":
        return ""
    ids, columns = (*arrangement.set_columns, arrangement.alternative_column), list(groups.traits)
    place, traits = columns.index(column), groups.traits[column]
    later, stem, parts = columns[place + 1 :], names.stem(column.name), names.parts(column.name)
    leading, too_many = any(x.name in ids for x in later), len(column.values) > MAX_LEVELS
    if traits.shared:
        if leading or too_many or groups.respondent or {stem, *parts} & {"key", *names.IDS}:
            return "the same within every set"
        if groups.describes_a_block(column):
            return "the same within every block"
    is_unique = len(column.values) == len(column.cells)
    if is_unique and (leading or stem in names.OTHER or (too_many and not _has_fractions(column))):
        return "an id, different in every row"
    if parts[-1:] == ["id"] or (leading and stem in names.NO_ATTRIBUTE):
        return "an id"
    if traits.positional and {stem, *parts} & set(names.NO_ATTRIBUTE):
        return "a label or constant of the alternatives"
    follows_the_sets = place > 0 and columns[place - 1].name in ids and not ids[-1]
    stands_out = any(x.values != column.values for x in later) and not names.is_like(column, later)
    numbers = follows_the_sets and traits.positional and traits.counts_rows and stands_out
    return "numbering of the alternatives" if numbers else ""


def _as_outcome(column: Column, groups: Groups) -> str:
    parts, traits = names.parts(column.name), groups.traits[column]
    once = any((traits.codes == code).sum(axis=1).max() == 1 for code in (0, 1))
    is_plain_word = len(parts) == 1 and len(column.name) > 1
    is_mark = len(column.values) == 2 and once and (column.values == [0, 1] or is_plain_word)
    if names.is_answer(column) and (is_mark or traits.shared):
        return "a response"
    if {"utility", "prob", "probability"} & set(parts) and len(column.values) > groups.count / 2:
        return "a prediction"
    factors = re.split(r"\s*[*:×]\s*|_x_", column.name)
    is_product = len(factors) > 1 and set(factors) <= {x.name for x in groups.traits}
    return "a product of other columns" if is_product else ""


def _has_fractions(column: Column) -> bool:
    return any(isinstance(x, Decimal) and x != x.to_integral_value() for x in column.values[:50])
