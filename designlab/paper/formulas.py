"""The paper's formulas, for K two-level attributes at degree 3. Exact on fractions."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from math import comb, sqrt
from typing import Any


def h1(K: Any, d: Any) -> Any:
    return 4 * d / K


def h2(K: Any, d: Any) -> Any:
    return 8 * d * (K - d) / (K * (K - 1))


def h3(K: Any, d: Any) -> Any:
    return 4 * d * (3 * K**2 - 6 * d * K + 4 * d**2 - 3 * K + 2) / (K * (K - 1) * (K - 2))


def depth_information(K: int, d: int) -> list[Fraction]:
    """Lemma 1. K = 1 and K = 2 have fewer classes."""
    present = (h1, h2, h3)[:K]
    return [h(K, Fraction(d)) for h in present]


def class_sizes(K: int) -> list[int]:
    return [comb(K, r) for r in range(1, min(K, 3) + 1)]


def design_information(K: int, weights: Mapping[int, Any]) -> list[Any]:
    """Lemma 2."""
    rows = [[w * h for h in depth_information(K, d)] for d, w in weights.items()]
    return [sum(column) for column in zip(*rows, strict=True)]


def variance(K: Any, d: Any, h: Sequence[Any]) -> Any:
    """Theorem 4."""
    return 4 * d * (1 / h[0] + (K - d) / h[1] + _cubic_factor(K, d) / (6 * h[2]))


def single_depth_variance(K: int, d: int, used: int) -> Fraction:
    """The Corollary: v(d) for the design with all its weight at depth `used`."""
    p1, p2, p3 = class_sizes(K)
    three = Fraction(_cubic_factor(K, d), _cubic_factor(K, used))
    return Fraction(d, used) * (p1 + p2 * Fraction(K - d, K - used) + p3 * three)


def _cubic_factor(K: Any, d: Any) -> Any:
    return 3 * K**2 - 6 * d * K + 4 * d**2 - 3 * K + 2


def closed_form(K: int) -> tuple[int, float]:
    """The paper's (d*, w_K) for K ≥ 4. It states them up to K = 10, and conjectures the rest."""
    if K % 2:
        root = sqrt(K**6 - 12 * K**5 + 64 * K**4 - 198 * K**3 + 448 * K**2 - 636 * K + 369)
        above = 2 * K**3 - 6 * K**2 + 7 * K - K * root + 15
        return (K - 1) // 2, above / (-(K**4) + 2 * K**3 - 2 * K**2 + 10 * K + 15)
    if K < 8:
        return K // 2, (K**2 - 6 * K + 11) / (K**2 + 5)
    root = sqrt(K**4 - 10 * K**3 + 37 * K**2 - 60 * K + 180)
    above = K**3 + 5 * K + (K - K**2) * root + 30
    return K // 2 - 1, above / (-(K**4) + K**3 + K**2 + 5 * K + 30)
