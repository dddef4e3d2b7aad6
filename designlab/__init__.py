"""Optimal paired comparison designs. What `__all__` lists is public; all else is internal."""

from designlab.core.criteria import Criterion
from designlab.core.design import Design
from designlab.core.errors import DesignError
from designlab.core.model import Model
from designlab.core.optimum import optimum
from designlab.core.verdict import Verdict, check
from designlab.core.weights import parse_weights

__all__ = [
    "Criterion",
    "Design",
    "DesignError",
    "Model",
    "Verdict",
    "check",
    "optimum",
    "parse_weights",
]
