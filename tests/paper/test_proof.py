"""Verifies docs/proof.md itself, and that corrupting it makes the checks fail.

Each check reads claims from the text. The names in them get their meaning here, from the model
and the paper, so no formula of the text vouches for another.
"""

from functools import cache
from itertools import product

import numpy as np
import pytest
import sympy as sp

from designlab.core.table_1 import TABLE_1
from designlab.paper import exact, formulas, printed
from tests import brute
from tests.paper.proof_text import TEXT, Proof, condition, links, numbers, parse

K, d, n, t, u, x = sp.symbols("K d n t u x")
FIELD = sp.QQ.frac_field(K, d, n, u, x)
SIZES = range(4, 31)
HALVES = [sp.Rational(i, 2) for i in range(-4, 21)]
COUNTS = {"one": 1, "two": 2, "three": 3, "four": 4}
SIGNS = {
    **dict.fromkeys(["+", ">", "positive", "rises", "rising", "above", "upwards"], 1),
    **dict.fromkeys(["−", "<", "negative", "falls", "falling", "below", "downwards"], -1),
}


# What the names mean


def choose(total, count):
    return sp.expand_func(sp.binomial(total, count))


def h(r, depth):
    """An effect of r attributes differs by ±2 if an odd number of them differ, else by 0."""
    odd = sum(choose(depth, j) * choose(K - depth, r - j) for j in range(1, r + 1, 2))
    return sp.factor(4 * odd / choose(K, r))


def reduced(formula):
    return FIELD.to_sympy(FIELD.from_sympy(formula))


BLOCKS = [choose(K, r) for r in (1, 2, 3)]
P = sum(BLOCKS)
INFORMATION = [(h(r, d) + u * h(r, K)) / (1 + u) for r in (1, 2, 3)]
V = formulas.variance(K, x, INFORMATION)
G = sp.factor(V.subs(x, K) - P)
CUBIC = [reduced(V.diff(x, i).subs(x, 0) / sp.factorial(i)) for i in range(4)]
T = reduced(-CUBIC[2] / CUBIC[3] - d - K)


def odds_for(root):
    return reduced((root - T.subs(u, 0)) / T.diff(u))


FUNCTIONS = {"v": sp.Lambda(x, V), "g": sp.Lambda(u, G), "t": sp.Lambda(u, T)}
NAMES = {"p": P, "t": T, "w_K": u / (1 + u), "w_d": 1 / (1 + u)}
NAMES |= {"u_low": odds_for(d - 1), "u_high": odds_for(d + 1)}
for r, letter in enumerate("abc", 1):
    FUNCTIONS[f"h{r}"] = sp.Lambda(x, h(r, x))
    NAMES |= {letter: h(r, d) / 4, f"p{r}": BLOCKS[r - 1], f"h{r}_xi": INFORMATION[r - 1]}


@cache
def meaning(formula):
    for name, function in FUNCTIONS.items():
        formula = formula.replace(sp.Function(name), function)
    return formula.xreplace({sp.Symbol(name): known for name, known in NAMES.items()})


def value(text):
    return meaning(parse(text))


@cache
def optimum(size):
    """K, d and u of the optimum, certified at every depth in exact arithmetic."""
    certificate = exact.exact_optimum(size)
    assert certificate.optimal
    depth = min(certificate.weights)
    odds = certificate.weights[size] * certificate.weights[depth].inverse()
    return {K: sp.S(size), d: sp.S(depth), u: (odds.a + odds.b * sp.sqrt(odds.c)) / odds.q}


@cache
def all_pairs(size):
    return brute.all_pairs([2] * size, 3)


# Ways to verify a claim


@cache
def same(left, right):
    return FIELD.from_sympy(left - right) == FIELD.zero


def is_identity(text):
    return all(sign == "=" and same(meaning(a), meaning(b)) for a, sign, b in links(text))


def is_true(text, at):
    return bool(condition(text).xreplace(at))


def says(text, left, sign, right):
    """Whether the text is this one relation, however its sides are written."""
    ((found_left, found_sign, found_right),) = links(text)
    return found_sign == sign and same(meaning(found_left - found_right), left - right)


def sizes_where(text):
    return [size for size in SIZES if is_true(text, {K: size})]


@cache
def sign_from(formula, start):
    """The sign for every real K ≥ start, or None if a zero or a pole lies there."""
    formula = reduced(formula)
    if any(sp.Poly(part, K).count_roots(start) for part in sp.fraction(formula)):
        return None
    return sp.sign(formula.subs(K, start))


def signs_at_optima(formula):
    return {sp.sign(formula.xreplace(optimum(size))) for size in range(4, 13)}


def compared_with_zero(text):
    """The quantity and its claimed sign."""
    ((left, sign, right),) = links(text)
    assert right == 0, text
    return meaning(left), SIGNS[sign]


def families(proof):
    """The first K and the depth of the odd and the even column of step 4."""
    heading, rows = proof.table("| | odd")
    odd, even = (cell.split(" K ≥ ") for cell in heading[1:3])
    assert (odd[0], int(odd[1]) % 2, even[0], int(even[1]) % 2) == ("odd", 1, "even", 0)
    return [(int(odd[1]), parse(rows[0][1])), (int(even[1]), parse(rows[0][2]))]


# The checks, in the order of the text


def covers(label, size):
    if label == "odd":
        return size % 2 == 1
    if label.startswith("even, from "):
        return size in range(int(label.removeprefix("even, from ")), SIZES.stop, 2)
    return size in numbers(label)


def check_theorem(proof):
    (scope,) = proof.read("The model has {} two-level")
    for size in range(1, SIZES.stop):
        weights = exact.exact_optimum(size).weights
        assert is_true(scope, {K: size}) == (len(weights) < size)
    (degree,) = proof.read("all effects of up to {} of them")
    assert COUNTS[degree] == len(BLOCKS)
    (count,) = proof.read("It uses {} depths, K and")
    assert {len(exact.exact_optimum(size).weights) for size in SIZES} == {COUNTS[count]}
    _, rows = proof.table("| K | d* |\n")
    for size in SIZES:
        depths = [parse(depth).subs(K, size) for label, depth in rows if covers(label, size)]
        assert depths == [optimum(size)[d]], size


def check_credit(proof):
    agrees, source = proof.find(r"^For (.*) this is the conjecture of .* \((arXiv:.*?)\)")
    assert f"({source})" in printed.__doc__
    assert sizes_where(agrees) == [i for i in SIZES if formulas.closed_form(i)[0] == optimum(i)[d]]
    differs, depth = proof.read(". For {} their text has {}.")
    (size,) = set(SIZES) - set(sizes_where(agrees))
    assert says(differs, K, "=", size)
    assert says(depth, d, "=", TABLE_1[size][0])
    lemma, theorem = proof.read("the paper's {} and {}.")
    assert formulas.depth_information.__doc__.startswith(f"{lemma}.")
    assert formulas.variance.__doc__.startswith(f"{theorem}.")


def check_definitions(proof):
    for start in ("p₁ =", "h₁(x) =", "v(x) ="):
        for formula in proof.displayed(start):
            assert is_identity(formula), formula
    for template in ("If {} at every depth, the bound", "and decides {} at every depth"):
        (bound,) = proof.read(template)
        assert says(bound.replace("v ", "v(x) "), V, "≤", P)


def check_step_1_names(proof):
    names, definitions = proof.read("Write d for d*, and {} for {}.")
    for name, definition in zip(numbers(names), numbers(definitions), strict=True):
        assert same(meaning(name), meaning(definition))
    (at_K,) = proof.read("At depth K the same quantities are {}.")
    assert [reduced(meaning(name).subs(d, K)) for name in numbers(names)] == numbers(at_K)
    # Steps 4 and 5 hold a, b and c to these bounds.
    assert numbers(*proof.read("All three lie strictly between {}.")) == [0, 1]


def check_step_1_design(proof):
    scope, outer, inner = proof.read("\nFor {}, put weight {} on K and {} on d.")
    assert says(scope, u, ">", 0)
    assert same(value(outer), value("w_K"))
    assert same(value(inner), value("w_d"))
    ends = numbers(*proof.read("Both weights lie strictly between {}, and"))
    assert [sp.limit(value(outer), u, end) for end in (0, sp.oo)] == ends
    (sign,) = proof.read("\nare {}, so the design is not singular")
    for formula in proof.displayed("h₁(ξ) ="):
        assert is_identity(formula), formula
        assert signs_at_optima(meaning(links(formula)[0][0])) == {SIGNS[sign]}


def check_step_1_excess(proof):
    (formula,) = proof.displayed("g(u) =")
    assert is_identity(formula)
    place, bound = proof.read("Its variance at {} exceeds {} by")
    assert same(value(f"v({place}) − {bound}"), G)
    sign, slope, scope = proof.read("numerators are {}, so g is continuous and {} strictly for {}.")
    for numerator in ("p₁(1 − a)", "p₃(1 − c)"):
        assert signs_at_optima(value(numerator)) == {SIGNS[sign]}
    assert signs_at_optima(G.diff(u)) == {SIGNS[slope]}
    assert says(scope, u, ">", 0)
    mean, zero, outer, inner = proof.read("mean of v is {}. So where {}, both {} and {}.")
    assert same(value(mean), value("w_K v(K) + w_d v(d)"))
    assert says(zero, G, "=", 0)
    assert says(outer, G, "=", 0)
    assert says(inner, -u * G, "=", 0)


def check_step_2_cubic(proof):
    zero, cubic, leading, power, second = proof.read(
        "Let {}. The cubic {} has the leading coefficient {}, and {} has the coefficient {}."
    )
    assert says(zero, G, "=", 0)
    assert same(value(cubic), V - P)
    coefficient, sign = compared_with_zero(leading)
    assert same(coefficient, CUBIC[3])
    assert signs_at_optima(coefficient) == {sign}
    assert same(value(second), CUBIC[sp.degree(parse(power), x)])
    total, known = proof.read("roots therefore sum to {}. Two of them are {}, so")
    assert same(value(total), -CUBIC[2] / CUBIC[3])
    assert same(value(total) - sum(numbers(known)), T)


def check_step_2_roots(proof):
    root, factored = proof.displayed("t(u) =")
    assert is_identity(root)
    # The two sides differ by a line that is zero when g is.
    line = G * ((1 + u) * (x - d) / (K - d) - u)
    ((left, sign, right),) = links(factored)
    assert sign == "="
    assert same(meaning(left - right), line)


def check_step_2_signs(proof):
    (window,) = proof.read("Suppose that {}, and let x")
    assert numbers(*proof.read("a whole depth other than {}.")) == [d, K]
    low, sign, high = proof.read("K. If {}, all three factors are {}. If {}, only the last is.")
    assert says(*proof.read("Either way {}, so"), V, "<", P)
    for (size, depth), root in product([(7, 3), (10, 4)], HALVES):
        at = {K: size, d: depth, t: root}
        others = [i for i in range(1, size) if i != depth]
        below = all((i - depth) * (i - root) * (i - size) < 0 for i in others)
        assert is_true(window, at) == below
        if below:
            for i in others:
                signs = [sp.sign(i - zero) == SIGNS[sign] for zero in (depth, root, size)]
                assert is_true(low, at | {x: i}) == all(signs)
                assert is_true(high, at | {x: i}) == (signs == [False, False, True])
    for case, place in product((low, high), (d, K)):
        assert not is_true(case, {K: 10, d: 4, x: place.subs({K: 10, d: 4})})


def check_step_3_ends(proof):
    reason, slope = proof.read("Since {}, t is a strictly {} linear function of u.")
    assert says(reason, value("b"), ">", 0)
    assert same(T.diff(u, 2), sp.S.Zero)
    assert signs_at_optima(T.diff(u)) == {SIGNS[slope]}
    low, high, order = proof.read("Define u₋ and u₊ by {} and {}, so that {}.")
    assert is_identity(low)
    assert is_identity(high)
    assert says(order, value("u₋"), "<", value("u₊"))
    assert proof.read(". There {}, and step") == proof.read("Suppose that {}, and let x")


def check_step_3_conditions(proof):
    sign, low, high = proof.read("Then g has its one {} zero strictly between {} and {}.")
    assert signs_at_optima(u) == {SIGNS[sign]}
    claims = [compared_with_zero(text) for text in proof.displayed("u₋")]
    needed = [value(low), value(f"g({low})"), value(f"g({high})")]
    assert [quantity for quantity, _ in claims] == needed
    assert [sign for _, sign in claims] == [1, 1, -1]  # a falling g crosses zero in between
    for (start, depth), (quantity, sign) in product(families(proof), claims):
        assert sign_from(quantity.subs(d, depth), start) == sign


def check_step_4_table(proof):
    _, rows = proof.table("| | odd")
    needed = {"a", "1 − a", "b", "1 − b", "c", "1 − c", "u₋", "g(u₋)", "g(u₊)"}
    assert needed <= {row[0] for row in rows}
    for column, (start, depth) in enumerate(families(proof), 1):
        for size in range(start, SIZES.stop, 2):
            assert depth.subs(K, size) == optimum(size)[d]
        for row in rows:
            assert same(value(row[0]).subs(d, depth), parse(row[column])), row[0]
            assert sign_from(parse(row[column]), start) == SIGNS[row[3]], row[0]


def factors_of_step_4(proof):
    _, rows = proof.table("| | odd")
    for column, (start, _) in enumerate(families(proof), 1):
        for row in rows:
            for part in sp.fraction(sp.together(parse(row[column]))):
                yield from ((factor, start) for factor, _ in sp.factor_list(part)[1])


def check_step_4_factors(proof):
    (sign,) = proof.read("Every linear factor is {} in its range")
    *shifts, scope, coefficient_sign = proof.read(
        "put {} or {} with {}, and all its coefficients are {}."
    )
    for shift, (start, _) in zip(shifts, families(proof), strict=True):
        assert says(shift, K, "=", start + n)
    assert says(scope, n, "≥", 0)
    _, rows = proof.table("| factor | from K | with K shifted |")
    for factor, start, shifted in rows:
        assert same(parse(factor).subs(K, int(start) + n), parse(shifted)), factor
        coefficients = sp.Poly(parse(shifted), n).all_coeffs()
        assert set(map(sp.sign, coefficients)) == {SIGNS[coefficient_sign]}
    used = set(factors_of_step_4(proof))
    assert {sign_from(factor, start) for factor, start in used} == {SIGNS[sign]}
    listed = {(parse(factor), int(start)) for factor, start, _ in rows}
    assert listed == {(factor, start) for factor, start in used if sp.degree(factor, K) > 1}


def check_step_4_exception(proof):
    last, place, excess, root, inner, bad, side = proof.read(
        "last factor is {} at {}, so there {} and {}: with {}, depth {} is {} the bound."
    )
    start, depth = families(proof)[1]
    size = start - 2
    depth = int(depth.subs(K, size))
    assert says(place, K, "=", size)
    assert says(inner, d, "=", depth)
    assert parse(proof.table("| factor |")[1][-1][0]).subs(K, size) == parse(last)
    quantity, sign = compared_with_zero(excess)
    assert quantity == value("g(u₊)")
    assert sp.sign(quantity.subs({K: size, d: depth})) == sign
    assert says(root, T, ">", depth + 1)
    assert (exact.third_root_offset(size, depth) - 1).sign == 1
    assert exact.certify(size, exact.best_on_two_depths(size, depth)).violated == [parse(bad)]
    assert SIGNS[side] == 1


def check_step_5_odd(proof):
    place, name, sign, zero = proof.read("\n{} stands here because its {} is {} and {}, so")
    size = families(proof)[0][0] - 2
    assert says(place, K, "=", size)
    assert sp.sign(value(name).subs(optimum(size))) == SIGNS[sign]
    ((left, relation, right),) = links(zero)
    assert (meaning(left).subs(optimum(size)), relation, right) == (0, "=", 0)


def check_step_5_even(proof):
    (special,) = proof.read("\nK = {} are special because")
    middle, offset = proof.read("For even K and {}, the zero of g gives {}.")
    assert says(middle, d, "=", K / 2)
    (odds,) = sp.solve(reduced(G.subs(d, K / 2)), u)
    true_offset = reduced((T - d).subs({d: K / 2, u: odds}))
    assert says(offset, T - d, "=", true_offset)
    inside, edge = proof.find(
        r"lies inside the interval of step \d for K = ([^.]*), and on its edge for K = ([^.]*)\."
    )
    distances = {size: abs(true_offset.subs(K, size)) for size in SIZES[::2]}
    assert numbers(special) == numbers(inside) == [i for i in distances if distances[i] < 1]
    assert numbers(edge) == [i for i in distances if distances[i] == 1]
    bad, side = proof.read("For larger K it lies outside, so that depth {} is {} the bound.")
    assert parse(bad) == families(proof)[1][1]
    excess = (V - P).subs(x, parse(bad)).subs({d: K / 2, u: odds})
    assert sign_from(excess, parse(edge) + 2) == SIGNS[side]


@cache
def ratios_over_all_pairs(size, depth, weight):
    rows = all_pairs(size)
    information = brute.information(rows, {str(depth): 1 - weight, str(size): weight})
    inverse = np.linalg.inv(information)
    return [brute.quadratic(rows[str(i)], inverse) / len(inverse) for i in range(1, size + 1)]


def check_small_case(size, depth, quantities, weight, ratios):
    at = {K: size, d: depth, u: weight / (1 - weight)}
    assert at == optimum(int(size))
    assert tuple(value(name).subs(at) for name in "abc") == quantities
    assert all(0 < quantity < 1 for quantity in quantities)
    assert tuple((V / P).xreplace(at).subs(x, i) for i in range(1, size + 1)) == ratios
    found = ratios_over_all_pairs(int(size), int(depth), float(weight))
    for pairs, ratio in zip(found, ratios, strict=True):
        assert np.allclose(pairs, float(ratio))


def check_step_5_table(proof):
    heading, rows = proof.table("| K | d* | a")
    assert heading == ["K", "d*", "a, b, c", "w_K", "v/p at depths 1 to K"]
    covered = {i for start, _ in families(proof) for i in range(start, SIZES.stop, 2)}
    assert [int(row[0]) for row in rows] == sorted(set(SIZES) - covered)
    (bound,) = proof.read("No entry exceeds {}, so")
    for row in rows:
        check_small_case(*map(parse, row))
        assert max(parse(row[-1])) == parse(bound) == 1


def check_step_6(proof):
    proof.read("log det is strictly concave")  # a standard fact, so only its wording is held
    touching, usual, support, weights = proof.read(
        "only where {}. For {} that is at {}, and {} then fixes"
    )
    assert says(touching.replace("v ", "v(x) "), V, "=", P)
    assert is_identity(weights)
    place, depths, names, rows = proof.read(
        "weights. For {} it is at {}. Their rows ({}) are {}, which are linearly independent"
    )
    (size,) = sizes_where(place)
    assert sizes_where(usual) == [i for i in SIZES if i != size]
    for i in sizes_where(usual):
        assert exact.exact_optimum(i).touching == [j.subs(optimum(i)) for j in numbers(support)]
    assert exact.exact_optimum(size).touching == numbers(depths)
    found = [[value(f"{name}({i})") for name in names.split(", ")] for i in numbers(depths)]
    matrix = sp.Matrix(parse(rows.replace(" and ", ", ")))
    assert matrix == sp.Matrix(found).subs(K, size)
    assert matrix.det() != 0


def check_quadratic(proof):
    zero, equation = proof.read("\n{} is the quadratic {}.")
    assert says(zero, G, "=", 0)
    scope, difference = proof.read("For {} the left side minus the right is {}, which")
    assert says(scope, u, ">", 0)
    assert says(equation, value(difference), "=", 0)
    assert same(value(difference), -G * value("(a + u)(c + u)"))
    parabola = reduced(value(difference))
    slope, slope_of_g = proof.read(", which {} through zero where g {} through it")
    assert signs_at_optima(G.diff(u)) == {SIGNS[slope_of_g]}
    opens, again, which = proof.read("opens {}, and such a parabola {} only through its {} root")
    assert sign_from(parabola.diff(u, 2), SIZES.start) == SIGNS[opens]
    assert signs_at_optima(parabola.diff(u)) == {SIGNS[slope]} == {SIGNS[again]}
    choose_root = {"larger": max, "smaller": min}[which]
    for size in range(4, 13):
        at = optimum(size)
        roots = sp.roots(parabola.subs({K: size, d: at[d]}), u)
        assert sp.expand(choose_root(roots) - at[u]) == 0
    assert is_identity(
        *proof.read("That root gives {}, a fraction or a number of the form x + y√z")
    )


REFERENCES = {
    "the signs of step {} for": "The two families",
    "The table in step {} shows": "The two families",
    "the small cases to step {}.": "The four small cases",
    ", and step {} applies": "The third root",
    "the three conditions of step {}.": "What is left to show",
    "so that step {} does not apply": "What is left to show",
    "the interval of step {} for": "The third root",
}


def check_references(proof):
    for template, title in REFERENCES.items():
        assert proof.read(template) == proof.read(f"## {{}}. {title}"), template
    for number in range(1, 7):
        proof.read(f"## {number}. ")


CHECKS = [
    check_theorem,
    check_credit,
    check_definitions,
    check_step_1_names,
    check_step_1_design,
    check_step_1_excess,
    check_step_2_cubic,
    check_step_2_roots,
    check_step_2_signs,
    check_step_3_ends,
    check_step_3_conditions,
    check_step_4_table,
    check_step_4_factors,
    check_step_4_exception,
    check_step_5_odd,
    check_step_5_even,
    check_step_5_table,
    check_step_6,
    check_quadratic,
    check_references,
]


@pytest.mark.parametrize("check", CHECKS)
def test_the_text_holds(check):
    check(Proof(TEXT))


@pytest.mark.parametrize("size", [4, 5, 6, 7])
def test_the_meaning_of_h_is_that_of_explicit_matrices(size):
    degrees = brute.column_degrees([2] * size, 3)
    for depth in range(1, size + 1):
        entries = {r: float(h(r, x).subs({K: size, x: depth})) for r in (1, 2, 3)}
        found = brute.information(all_pairs(size), {str(depth): 1})
        assert np.allclose(found, np.diag([entries[r] for r in degrees]))


def test_the_package_has_the_same_formulas():
    for r, formula in enumerate((formulas.h1, formulas.h2, formulas.h3), 1):
        assert same(formula(K, x), h(r, x))
    assert same(exact.third_root(K, d, u), T)


# The checks themselves under test


def unread(text):
    proof = Proof(text)
    for check in CHECKS:
        check(proof)
    return proof.unread()


def test_a_formula_that_no_check_reads_is_reported():
    """The added formula is the only one, so every number and sign of the text is read."""
    assert unread(f"{TEXT}\nAlso b = 2.\n") == ["Also b = 2."]


CORRUPTIONS = [
    (check_theorem, "K ≥ 4 two-level", "K ≥ 3 two-level"),
    (check_theorem, "| odd | (K − 1)/2 |", "| odd | (K + 1)/2 |"),
    (check_theorem, "| 4, 6, 8 | K/2 |", "| 4, 6 | K/2 |"),
    (check_theorem, "from 10 | K/2 − 1", "from 8 | K/2 − 1"),
    (check_theorem, "from 10 | K/2 − 1", "from 10 | K/2 − 2"),
    (check_theorem, "even, from 10", "even, from 9"),
    (check_theorem, "up to three", "up to four"),
    (check_credit, "has d* = 3", "has d* = 4"),
    (check_definitions, "(K − 2)/6,", "(K − 2)/3,"),
    (check_definitions, "h₁(x) = 4x/K", "h₁(x) = 2x/K"),
    (check_definitions, "− 3K + 2)", "− 3K − 2)"),
    (check_definitions, "h_r(x)/h_r(ξ)", "h_r(ξ)/h_r(x)"),
    (check_step_1_names, "are 1, 0, 1", "are 1, 1, 1"),
    (check_step_1_design, "h₁(ξ) = 4(a + u)", "h₁(ξ) = 4(a − u)"),
    (check_step_1_excess, "/(c + u) − p₂", "/(c + u) + p₂"),
    (check_step_1_excess, "p₁(1 − a)/(a + u)", "p₁(1 − a)/(c + u)"),
    (check_step_1_excess, "falls strictly", "rises strictly"),
    (check_step_2_cubic, "− 4K/h₃(ξ)", "+ 4K/h₃(ξ)"),
    (check_step_2_roots, "3(c + u)/(2b)", "3(c + u)/(4b)"),
    (check_step_2_roots, "(x − t)", "(x + t)"),
    (check_step_2_signs, "that d − 1 < t", "that d − 2 < t"),
    (check_step_2_signs, "If x ≤ d − 1", "If x ≤ d"),
    (check_step_3_ends, "t(u₊) = d + 1", "t(u₊) = d − 1"),
    (check_step_3_conditions, "u₋ > 0,", "u₋ < 0,"),
    (check_step_3_conditions, "g(u₋) > 0,", "g(u₋) < 0,"),
    (check_step_3_conditions, "g(u₊) < 0.", "g(u₊) > 0."),
    (check_step_4_table, "25K + 43)", "25K + 44)"),
    (check_step_4_table, "| − |", "| + |"),
    (check_step_4_factors, "108n", "109n"),
    (check_step_4_exception, "is −6 at", "is −5 at"),
    (check_step_4_exception, "is −6 at", "is 6 at"),
    (check_step_5_odd, "a + u₋ = 0", "c + u₋ = 0"),
    (check_step_5_even, "4/K − 3/2", "4/K − 1/2"),
    (check_step_5_even, "depth K/2 − 1", "depth 2K − 1"),
    (check_step_5_table, "115/117", "116/117"),
    (check_step_6, "31/14", "31/15"),
    (check_quadratic, "quadratic p₂(a + u)", "quadratic p₁(a + u)"),
    (check_quadratic, "(c + u) + p₃(1 − c)(a + u)", "(c + u) − p₃(1 − c)(a + u)"),
    (check_quadratic, "larger root", "smaller root"),
    (check_references, "cases to step 5", "cases to step 6"),
]


@pytest.mark.parametrize(("check", "right", "wrong"), CORRUPTIONS)
def test_a_corrupted_text_fails(check, right, wrong):
    """It must fail as a false claim. A passage that cannot be read raises another error."""
    assert TEXT.count(right) == 1
    with pytest.raises(AssertionError):
        check(Proof(TEXT.replace(right, wrong)))
