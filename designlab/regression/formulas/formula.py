"""A typed formula as a small tree. The text is only ever parsed, and never executed."""

import re
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cached_property
from math import isfinite, pi
from typing import NamedTuple

from designlab.core import words
from designlab.core.errors import DesignError, quoted

FUNCTIONS = (
    "exp",
    "log",
    "ln",
    "log10",
    "sqrt",
    "sin",
    "cos",
    "tan",
    "atan",
    "sinh",
    "cosh",
    "tanh",
)
MAX_LENGTH = 5_000
MAX_NODES = 5_000  # which at() within at() could otherwise multiply without end
MAX_NESTING = 30
NUMBER = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?"
NAME = r"[^\W\d]\w*"
TOKEN = re.compile(
    rf"(?P<number>{NUMBER})|(?P<name>{NAME})|(?P<sign>\*\*|[-+*/^(),])|(?P<other>\S)"
)
# Functions that a formula cannot have, and that are no products: asin is not a*sin.
OTHER_FUNCTION = re.compile(r"(a|arc?)(sinh?|cosh?|tanh)|abs|min|max|erf|logit|expit|log2|pow")
TYPESET = str.maketrans("−–×·÷", "--**/")
NO_COMMAS = "A formula has no commas: a function takes one argument, and decimals take a point."
POINTER_REACH = 30  # characters shown on each side of a fault


class Node(NamedTuple):
    """A number, a factor (of the kind `x`), a parameter, an operator, `negative`, or a function."""

    kind: str
    start: int  # its place in the text
    end: int
    operands: tuple[int, ...] = ()  # positions of earlier nodes
    value: float = 0  # a number's value, or the position of a factor or a parameter


@dataclass(frozen=True)
class Formula:
    text: str
    nodes: tuple[Node, ...]  # each after its operands, so the last is the whole formula
    parameters: tuple[str, ...]  # in the order of their first use
    factors: tuple[str, ...] = ("x",)
    places: tuple[tuple[float, ...], ...] = ()  # that at() names in plain numbers

    @cached_property
    def has_a_factor(self) -> list[bool]:
        """For each node, whether it holds one."""
        return self._holds("x")

    @cached_property
    def has_a_parameter(self) -> list[bool]:
        return self._holds("parameter")

    def _holds(self, kind: str) -> list[bool]:
        found: list[bool] = []
        for node in self.nodes:
            found.append(node.kind == kind or any(found[i] for i in node.operands))
        return found

    def source(self, node: Node) -> str:
        return self.text[node.start : node.end]

    def first_use(self, parameter: str) -> Node:
        position = self.parameters.index(parameter)
        return next(x for x in self.nodes if x.kind == "parameter" and x.value == position)

    def has_x(self, node: Node) -> bool:
        return any(x.kind == "x" and node.start <= x.start < node.end for x in self.nodes)

    def uses(self, factor: str) -> bool:
        return any(x.kind == "x" and self.factors[int(x.value)] == factor for x in self.nodes)

    def error(self, message: str, node: Node) -> DesignError:
        return _pointing(message, self.text, node.start, node.end)


class Token(NamedTuple):
    kind: str
    text: str
    start: int
    end: int


class Vocabulary(NamedTuple):
    """The names that a formula may use."""

    factors: tuple[str, ...] = ("x",)
    parameters: tuple[str, ...] | None = None  # None makes every other name a parameter
    allowed: str = ""  # says which names there are, after one that is unknown
    curve: Formula | None = None  # whose value at() gives


IN_X = Vocabulary()


def parse_formula(text: str, vocabulary: Vocabulary = IN_X) -> Formula:
    if len(text) > MAX_LENGTH:
        raise DesignError(
            f"The formula has {len(text):,} characters, and may have {MAX_LENGTH:,} at most."
        )
    if not text.strip():
        raise DesignError("The formula is empty. Write one in x, such as V*x/(K+x).")
    return _Parser(text.strip(), vocabulary).parse()


class _Parser:
    """Recursive descent. Each method reads one part, and returns the position of its node."""

    def __init__(self, text: str, vocabulary: Vocabulary) -> None:
        self.text = text
        self.vocabulary = vocabulary
        self.tokens = [*_tokens(text), Token("end", "", len(text), len(text) + 1)]
        self.position = 0
        self.nesting = 0
        self.nodes: list[Node] = []
        self.places: list[tuple[float, ...]] = []
        self.parameters = list(vocabulary.parameters or ())

    def parse(self) -> Formula:
        self.sum()
        if self.next.kind != "end":
            raise self.unexpected()
        return Formula(
            self.text,
            tuple(self.nodes),
            tuple(self.parameters),
            self.vocabulary.factors,
            tuple(self.places),
        )

    @property
    def next(self) -> Token:
        return self.tokens[self.position]

    def take(self) -> Token:
        self.position += 1
        return self.tokens[self.position - 1]

    def add(self, kind: str, start: int, *operands: int, value: float = 0) -> int:
        self.nodes.append(Node(kind, start, self.tokens[self.position - 1].end, operands, value))
        return len(self.nodes) - 1

    def sum(self) -> int:
        start = self.next.start
        left = self.product()
        while self.next.text in ("+", "-"):
            left = self.add(self.take().text, start, left, self.product())
        return left

    def product(self) -> int:
        start = self.next.start
        left = self.signed()
        while self.next.text in ("*", "/"):
            left = self.add(self.take().text, start, left, self.signed())
        return left

    def signed(self) -> int:
        """Every nested part comes through here. As in print, −x^2 is −(x^2)."""
        self.nesting += 1
        if self.nesting > MAX_NESTING:
            raise self.error(f"The formula is nested more than {MAX_NESTING} deep.", self.next)
        if self.next.text in ("+", "-"):
            sign = self.take()
            node = self.signed()
            if sign.text == "-":
                node = self.add("negative", sign.start, node)
        else:
            node = self.power()
        self.nesting -= 1
        return node

    def power(self) -> int:
        start = self.next.start
        base = self.atom()
        if self.next.text not in ("^", "**"):
            return base
        self.take()
        return self.add("^", start, base, self.signed())

    def atom(self) -> int:
        if self.next.text == "(":
            return self.bracketed()
        token = self.take()
        if token.kind == "name":
            return self.call(token) if self.next.text == "(" else self.name(token)
        if token.kind != "number":
            raise self.error("A number, a name or a bracket is missing here.", token)
        if not isfinite(float(token.text)):
            raise self.error(f"The number {quoted(token.text)} overflows.", token)
        return self.add("number", token.start, value=float(token.text))

    def bracketed(self) -> int:
        opening = self.take()
        inside = self.sum()
        self.close(opening)
        return inside

    def close(self, opening: Token) -> None:
        if self.next.kind == "end":
            raise self.error("This bracket is never closed.", opening)
        if self.next.text != ")":
            raise self.unexpected()
        self.take()

    def call(self, name: Token) -> int:
        if name.text == "at" and self.vocabulary.curve:
            return self.value_at(name, self.vocabulary.curve)
        if name.text not in FUNCTIONS:
            meant = self.meant_call(name.text)
            hint = f" Did you mean {meant}?" if meant else ""
            known = f"The functions are {words.listed(FUNCTIONS)}."
            raise self.error(f"Unknown function {quoted(name.text)}.{hint} {known}", name)
        return self.add("log" if name.text == "ln" else name.text, name.start, self.bracketed())

    def value_at(self, name: Token, curve: Formula) -> int:
        """Copy the curve's nodes, with a copy of an argument's in place of each factor."""
        arguments = self.arguments()
        if len(arguments) != len(curve.factors):
            wanted = f"at() takes a value of {words.listed(curve.factors)}"
            raise self.error(
                f"{wanted}, and here has {len(arguments)}. Decimals take a point.", name
            )
        if all(node.kind in ("number", "negative") for nodes in arguments for node in nodes):
            self.places.append(
                tuple(nodes[0].value * (-1) ** len(nodes[1:]) for nodes in arguments)
            )
        positions: list[int] = []
        for node in curve.nodes:
            if len(self.nodes) > MAX_NODES:
                raise self.error("With at() within at(), the target is too large.", name)
            if node.kind == "x":
                positions.append(self.copied(arguments[int(node.value)]))
            else:
                operands = (positions[i] for i in node.operands)
                positions.append(self.add(node.kind, name.start, *operands, value=node.value))
        return positions[-1]

    def arguments(self) -> list[list[Node]]:
        """Read formulas between brackets, each into a list of nodes of its own."""
        opening = self.next
        outer = self.nodes
        found: list[list[Node]] = []
        while not found or self.next.text == ",":
            self.take()
            self.nodes = []
            self.sum()
            found.append(self.nodes)
        self.nodes = outer
        self.close(opening)
        return found

    def copied(self, nodes: list[Node]) -> int:
        first = len(self.nodes)
        for node in nodes:
            self.nodes.append(node._replace(operands=tuple(first + i for i in node.operands)))
        return len(self.nodes) - 1

    def meant_call(self, name: str) -> str | None:
        """A misspelt function, a coefficient that touches a function, or one before a bracket."""
        if OTHER_FUNCTION.fullmatch(name):
            return None
        for function in sorted(FUNCTIONS, key=len, reverse=True):
            if name.lower().replace("arc", "a") == function:
                return function
            if name.endswith(function):
                return f"{name.removesuffix(function)}*{function}"
        close = get_close_matches(name.lower(), FUNCTIONS, 1)
        if close and len(name) > 2:
            return close[0]
        return f"{name}*{self.next_factor()}"

    def next_factor(self) -> str:
        """The next token's text, and for a bracket all up to its partner."""
        depth = 0
        for token in self.tokens[self.position :]:
            depth += (token.text == "(") - (token.text == ")")
            if depth == 0:
                break
        text = self.text[self.next.start : token.end]
        return text if len(text) <= POINTER_REACH else f"{text[0]}…{text[-1]}"

    def name(self, token: Token) -> int:
        if token.text in FUNCTIONS:
            raise self.error(f"{token.text} is a function: write {token.text}(…).", token)
        if token.text in self.vocabulary.factors:
            return self.add("x", token.start, value=self.vocabulary.factors.index(token.text))
        if token.text in ("pi", "π"):
            return self.add("number", token.start, value=pi)
        if token.text not in self.parameters:
            if self.vocabulary.parameters is not None:
                message = f"Unknown name {quoted(token.text)}. {self.vocabulary.allowed}"
                raise self.error(message, token)
            self.parameters.append(token.text)
        return self.add("parameter", token.start, value=self.parameters.index(token.text))

    def unexpected(self) -> DesignError:
        if self.next.text == ",":
            return self.error(NO_COMMAS, self.next)
        if self.next.text == ")":
            return self.error("This bracket closes nothing.", self.next)
        message = f"An operator such as * or + is missing before {quoted(self.next.text)}."
        last = self.tokens[self.position - 1]
        if self.next.kind != "number":
            message += f" Did you mean {last.text[-POINTER_REACH:]}*{self.next_factor()}?"
        return self.error(message, self.next)

    def error(self, message: str, token: Token) -> DesignError:
        return _pointing(message, self.text, token.start, token.end)


def _tokens(text: str) -> list[Token]:
    matches = TOKEN.finditer(text.translate(TYPESET))
    tokens = [Token(str(match.lastgroup), match[0], *match.span()) for match in matches]
    for token in tokens:
        if token.kind == "other":
            raise _pointing(_why_not(token.text), text, token.start, token.end)
        if token.kind == "name" and not token.text.isidentifier():
            message = f"{quoted(token.text)} is not a name. For a power, write x^2."
            raise _pointing(message, text, token.start, token.end)
    return tokens


def _why_not(character: str) -> str:
    if character in "=~":
        return "Write only the right-hand side, such as a + b*x."
    return (
        f"A formula cannot have {character!r}: only numbers, names, + - * / ^ and round brackets."
    )


def _pointing(message: str, text: str, start: int, end: int) -> DesignError:
    """The message, and on two more lines the text with its faulty part underlined."""
    end = min(end, start + 2 * POINTER_REACH)
    first = max(0, start - POINTER_REACH)
    shown = "".join(x if x.isprintable() else " " for x in text[first : end + POINTER_REACH])
    return DesignError(f"{message}\n  {shown}\n  {' ' * (start - first)}{'^' * (end - start)}")
