"""Verifies docs/proof.md itself: identities symbolically in K, signs by isolating roots."""

from fractions import Fraction
from pathlib import Path

import pytest
import sympy as sp
from sympy.parsing.sympy_parser import implicit_multiplication, parse_expr, standard_transformations

from designlab.core.paper import exact
from designlab.core.paper.formulas import depth_information, h1, h2, h3, variance

K, n, u, x, d = sp.symbols("K n u x d")
P = K, K * (K - 1) / 2, K * (K - 1) * (K - 2) / 6
TEXT = (Path(__file__).parents[2] / "docs/proof.md").read_text("utf-8")


def table(header):
    lines = TEXT[TEXT.index(header) :].split("\n\n")[0].splitlines()[2:]
    return [[cell.strip() for cell in line.strip("|").split("|")] for line in lines]


def parse(text):
    text = text.replace("−", "-").replace("²", "**2 ").replace("³", "**3 ")
    return parse_expr(text, {"K": K, "n": n}, (*standard_transformations, implicit_multiplication))


def same(left, right):
    return sp.cancel(sp.together(left - right)) == 0


def information(depth):
    return [(h(K, depth) + u * h(K, K)) / (1 + u) for h in (h1, h2, h3)]


def excess(depth, at):
    return variance(K, at, information(depth)) - sum(P)


def test_theorem_4_is_the_sum_over_blocks():
    h = sp.symbols("h1:4")
    blocks = sum(p * f(K, x) / h_r for p, f, h_r in zip(P, (h1, h2, h3), h, strict=True))
    assert same(variance(K, x, h), blocks)


def test_step_1():
    a, b, c = (h(K, d) / 4 for h in (h1, h2, h3))
    for found, claimed in zip(information(d), (a + u, b, c + u), strict=True):
        assert same(found, 4 * claimed / (1 + u))
    assert same(excess(d, K), P[0] * (1 - a) / (a + u) + P[2] * (1 - c) / (c + u) - P[1])
    assert same(excess(d, d) + u * excess(d, K), 0)


def test_step_2():
    h = sp.symbols("h1:4")
    cubic, square = sp.Poly(variance(K, x, h), x).all_coeffs()[:2]
    assert same(cubic, 8 / (3 * h[2]))
    assert same(square, -4 / h[1] - 4 * K / h[2])
    t = (-square / cubic).subs(dict(zip(h, information(d), strict=True))) - d - K
    assert same(t, K / 2 - d + 3 * (h3(K, d) / 4 + u) / (2 * h2(K, d) / 4))
    assert same(t, exact.third_root(K, d, u))


@pytest.mark.parametrize(("column", "depth", "start"), [(1, (K - 1) / 2, 7), (2, K / 2 - 1, 10)])
def test_step_4(column, depth, start):
    a, b, c = (sp.factor(h(K, depth) / 4) for h in (h1, h2, h3))
    values = {"d": depth, "a": a, "1 − a": 1 - a, "b": b, "1 − b": 1 - b, "c": c, "1 − c": 1 - c}
    for name, offset in (("u₋", -1), ("u₊", 1)):
        (odds,) = sp.solve(exact.third_root(K, depth, u) - depth - offset, u)
        values |= {name: odds, f"a + {name}": a + odds, f"c + {name}": c + odds}
        values[f"g({name})"] = sp.factor(excess(depth, K)).subs(u, odds)
    rows = table("| | odd K ≥ 7")
    assert [row[0] for row in rows] == list(values)
    for row in rows:
        claimed = parse(row[column])
        assert same(values[row[0]], claimed), row[0]
        for part in sp.fraction(sp.together(claimed)):
            assert sp.Poly(part, K).count_roots(start) == 0, row[0]
        assert sp.sign(claimed.subs(K, start)) == (-1 if row[0] == "g(u₊)" else 1)
        assert row[3] == ("−" if row[0] == "g(u₊)" else "+")


def test_the_shifts_cover_every_factor():
    listed = set()
    for factor, start, shifted in table("| factor | from K"):
        assert same(parse(factor).subs(K, int(start) + n), parse(shifted))
        assert min(sp.Poly(parse(shifted), n).all_coeffs()) > 0
        listed.add((parse(factor), int(start)))
    used = {
        (factor, start)
        for row in table("| | odd K ≥ 7")
        for cell, start in ((row[1], 7), (row[2], 10))
        for part in sp.fraction(sp.together(parse(cell)))
        for factor, _ in sp.factor_list(part)[1]
        if sp.degree(factor, K) > 1
    }
    assert used == listed


def test_step_5():
    rows = table("| K | d* | a")
    assert [row[0] for row in rows] == ["4", "5", "6", "8"]
    for size, depth, _, w, ratios in (map(parse, row) for row in rows):
        at = {K: size, u: w / (1 - w)}
        found = [1 + (excess(depth, i) / sum(P)).subs(at) for i in range(1, size + 1)]
        assert tuple(found) == ratios
        assert max(found) == 1
        assert depth == exact.inner_depth(size)


def test_step_6():
    rows = [depth_information(8, depth) for depth in (3, 4, 8)]
    for row in rows:
        assert f"({', '.join(str(Fraction(h)) for h in row)})" in TEXT
    assert sp.Matrix(rows).det() != 0
