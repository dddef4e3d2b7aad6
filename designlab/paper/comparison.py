"""The paper's printed numbers beside computed ones."""

from math import floor
from typing import NamedTuple

from designlab.core.design import Design
from designlab.core.model import Model
from designlab.core.optimum import optimum
from designlab.core.table_1 import TABLE_1
from designlab.core.verdict import check
from designlab.paper import formulas
from designlab.paper.printed import TABLE_2


class Entry(NamedTuple):
    printed: float
    computed: float

    @property
    def difference(self) -> str:
        """Empty if the printed value is the computed one, rounded to three decimals."""
        thousandths = round(1000 * self.printed)
        if thousandths == round(1000 * self.computed):
            return ""
        if thousandths == floor(1000 * self.computed):
            return "cut off, not rounded"
        if abs(self.printed - self.computed) < 1e-3:
            return "the complement of a cut-off value"
        return "differs"


def papers_design(K: int) -> Design:
    """The design of the paper's closed form, before Table 1 rounds it."""
    depth, w = formulas.closed_form(K)
    return Design(Model(K), {depth: 1 - w, K: w})


def solved(K: int) -> tuple[int, float]:
    """The solver's (d*, w_K)."""
    best = optimum(Model(K))
    return int(best.model.depths[best.support[0]]), float(best.weights[-1])


def table_1() -> dict[int, list[Entry]]:
    """For each K: d*, w_d* and w_K, against the optimum."""
    rows = {}
    for K, printed in TABLE_1.items():
        depth, w = solved(K)
        rows[K] = [
            Entry(printed[0], depth),
            Entry(float(printed[1]), 1 - w),
            Entry(float(printed[2]), w),
        ]
    return rows


def table_2() -> dict[int, list[Entry]]:
    """For each K: v/p at every depth, against the variance of the paper's own design."""
    return {
        K: list(map(Entry, printed, check(papers_design(K)).variance_ratio.tolist()))
        for K, printed in TABLE_2.items()
    }
