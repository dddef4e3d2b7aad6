"""Reads the passages, tables and formulas of docs/proof.md. It knows no mathematics."""

import re
from functools import cache
from itertools import pairwise
from pathlib import Path

import sympy as sp

TEXT = (Path(__file__).parents[2] / "docs/proof.md").read_text("utf-8")
RELATIONS = {"=": sp.Eq, "≠": sp.Ne, "<": sp.Lt, "≤": sp.Le, ">": sp.Gt, "≥": sp.Ge}
MATHEMATICS = re.compile(r"[0-9₁₂₃₋₊²³=≠<≤>≥+−/·√Σ]")
TOKEN = re.compile(r"h[₁₂₃]\(ξ\)|(?:h[₁₂₃]|[gtv])\(|p[₁₂₃]|u[₋₊]|w_[Kd]|[0-9]+|\S")
OPERATORS = {"+": "+", "−": "-", "/": "/", "·": "*", "²": "**2", "³": "**3", ",": ","}
SPELLING = str.maketrans({"₁": "1", "₂": "2", "₃": "3", "₋": "_low", "₊": "_high"})


class Proof:
    """The text, with a record of what has been read. A missing passage is a LookupError."""

    def __init__(self, text):
        self.text = text
        self.seen = set()

    def find(self, pattern):
        matches = list(re.finditer(pattern, self.text, re.MULTILINE))
        if len(matches) != 1:
            raise LookupError(f"{len(matches)} passages match {pattern}")
        self.seen.update(range(*matches[0].span()))
        return matches[0].groups()

    def read(self, template):
        """What stands at each {} of the template. A gap ends with its sentence at the latest."""
        return self.find(r"([^.\n]+?)".join(map(re.escape, template.split("{}"))))

    def displayed(self, start):
        """The formulas on the indented line that starts so."""
        (line,) = self.find(rf"^    ({re.escape(start)}.*?)\.?$")
        return re.split(r", {2,}", line)

    def table(self, start):
        """The heading and the rows of the table that starts so."""
        (block,) = self.find(rf"^({re.escape(start)}.*(?:\n\|.*)+)")
        heading, _, *rows = (cells(line) for line in block.splitlines())
        return heading, rows

    def unread(self):
        """The lines with a number or sign that was never read, outside code spans."""
        text = "".join(" " if i in self.seen else letter for i, letter in enumerate(self.text))
        lines = re.sub(r"`[^`]*`", "", text).splitlines()
        return [line.strip() for line in lines if MATHEMATICS.search(line)]


def cells(line):
    return [cell.strip() for cell in line.strip("|").split("|")]


def write_out_sum(text):
    if not text.startswith("Σ "):
        return text
    return " + ".join(text.removeprefix("Σ ").replace("_r", r) for r in "₁₂₃")


def is_product(left, right):
    ends = left not in ("+", "−", "/", "·", ",") and not left.endswith("(")
    starts = right not in OPERATORS and right != ")"
    return ends and starts


def spell(token):
    if token in "₁₂₃₋₊":
        raise LookupError(f"the subscript {token} belongs to no name")
    return OPERATORS.get(token, token.replace("(ξ)", "_xi").translate(SPELLING))


@cache
def parse(text):
    """A formula or a list of them. d* reads as d, h₁(ξ) as h1_xi, u₋ as u_low, u₊ as u_high."""
    tokens = TOKEN.findall(write_out_sum(text).replace("d*", "d"))
    code = [spell(tokens[0])]
    for left, right in pairwise(tokens):
        if is_product(left, right):
            code.append("*")
        code.append(spell(right))
    return sp.sympify(sp.parse_expr(" ".join(code)))


def numbers(text):
    """A list in words, such as "3, 4 and 8"."""
    return [parse(item) for item in re.split(r", | and ", text)]


def links(text):
    """A chain such as "d − 1 < t < d + 1", as a list of (left, relation, right)."""
    parts = re.split(f" ([{''.join(RELATIONS)}]) ", text)
    if len(parts) == 1:
        raise LookupError(f"no relation in {text}")
    sides = pairwise(parse(side) for side in parts[::2])
    return [(left, sign, right) for (left, right), sign in zip(sides, parts[1::2], strict=True)]


@cache
def condition(text):
    return sp.And(*(RELATIONS[sign](left, right) for left, sign, right in links(text)))
