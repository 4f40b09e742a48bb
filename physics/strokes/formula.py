"""Formulas as people type them, such as ``1 + 0.5cos(2θ)`` or ``cos^2 theta``."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.errors import InputError, quote
from tanktread.physics.strokes.suspects import Steps
from tanktread.physics.strokes.tokens import FUNCTIONS, FormulaError, Token, tokenize

MAX_LENGTH = 500
MAX_NESTING = 20

_CONSTANTS = {"pi": np.pi, "e": np.e}


@dataclass(frozen=True)
class _Call:
    function: np.ufunc
    arguments: tuple["_Node", ...]


_Node: TypeAlias = float | str | _Call


class StrokeFormula:
    """A parsed formula, called as ``formula(theta, aspect, constants)``."""

    def __init__(self, text: str) -> None:
        if len(text) > MAX_LENGTH:
            raise InputError(
                f"stroke: a formula may have {MAX_LENGTH} characters, and this has {len(text)}"
            )
        self._text = text
        tokens = tokenize(text)
        self._tree = _FormulaParser(tokens).formula()
        self.letters: dict[str, int] = {}
        """This maps each constant, in order, to the position of its first use."""
        for token in tokens:
            if token.kind == "constant":
                self.letters.setdefault(token.text, token.position)

    def __call__(
        self, theta: Floats, aspect: float, constants: Mapping[str, float] | None = None
    ) -> Floats:
        with np.errstate(all="ignore"):
            value = _evaluate(self._tree, {"theta": theta, "aspect": aspect, **(constants or {})})
        return value + np.zeros_like(theta)

    def steps(
        self, theta: Floats, aspect: float, constants: Mapping[str, float] | None = None
    ) -> Steps:
        """Evaluate the formula, and return each function that it called, with the arguments."""
        steps: Steps = []
        with np.errstate(all="ignore"):
            _evaluate(self._tree, {"theta": theta, "aspect": aspect, **(constants or {})}, steps)
        return steps

    def __reduce__(self) -> tuple[type["StrokeFormula"], tuple[str]]:
        # A long sum is a deep tree, which pickle would run out of stack on.
        return StrokeFormula, (self._text,)


def _evaluate(
    node: _Node, variables: dict[str, Floats | float], steps: Steps | None = None
) -> Floats | float:
    if isinstance(node, _Call):
        arguments = [_evaluate(argument, variables, steps) for argument in node.arguments]
        if steps is not None:
            steps.append((node.function, arguments))
        return node.function(*arguments)
    return variables[node] if isinstance(node, str) else node


class _FormulaParser:
    """A recursive-descent parser. Its methods run from the loosest binding to the tightest."""

    def __init__(self, tokens: list[Token]) -> None:
        self._tokens = tokens
        self._index = 0
        self._nesting = 0
        self._open_bars = 0

    def formula(self) -> _Node:
        tree = self._sum()
        if self._next.kind != "end":
            raise FormulaError(f"unexpected {quote(self._next.text)}", self._next.position)
        return tree

    def _sum(self) -> _Node:
        node = self._product()
        while sign := self._accept("+", "-"):
            operation = np.add if sign.text == "+" else np.subtract
            node = _call(operation, sign, node, self._product())
        return node

    def _product(self) -> _Node:
        node = self._signed()
        while True:
            token = self._next
            if self._accept("*"):
                node = _call(np.multiply, token, node, self._signed())
            elif self._accept("/"):
                divisor = self._signed()
                is_fraction = isinstance(node, float) and isinstance(divisor, float)
                if self._factor_follows and not (is_fraction and self._next.kind == "function"):
                    raise FormulaError("add brackets to show what is divided", token.position)
                node = _call(np.divide, token, node, divisor)
            elif self._factor_follows:
                node = _call(np.multiply, token, node, self._power())
            else:
                return node

    def _signed(self) -> _Node:
        if sign := self._accept("+", "-"):
            node = self._nested(self._signed)
            return node if sign.text == "+" else _call(np.negative, sign, node)
        return self._power()

    def _power(self) -> _Node:
        node = self._atom()
        if caret := self._accept("^"):
            return _call(np.power, caret, node, self._nested(self._signed))
        return node

    def _atom(self) -> _Node:
        token = self._take()
        if token.kind == "number":
            return _call(np.positive, token, float(token.text))
        if token.kind == "value":
            return _CONSTANTS.get(token.text, token.text)
        if token.kind == "constant":
            return token.text
        if token.kind == "function":
            return self._nested(lambda: self._function(token))
        if token.text == "(":
            node = self._nested(self._sum)
            self._expect(")")
            return node
        if token.text == "|":
            self._open_bars += 1
            node = self._nested(self._sum)
            self._open_bars -= 1
            self._expect("|")
            return _call(np.abs, token, node)
        found = "the formula ends" if token.kind == "end" else f"found {quote(token.text)}"
        raise FormulaError(f"expected a number, a name or a bracket, but {found}", token.position)

    def _function(self, name: Token) -> _Node:
        function = FUNCTIONS[name.text]
        exponent = None
        if caret := self._accept("^"):
            if self._next.text == "-":
                raise FormulaError("write asin, acos, atan or 1/… for an inverse", caret.position)
            exponent = self._atom()
        if self._accept("("):
            arguments = [self._sum()]
            while len(arguments) < function.nin:
                self._expect(",")
                arguments.append(self._sum())
            self._expect(")")
        elif function.nin == 1:
            arguments = [self._bare_argument(name)]
        else:
            raise FormulaError(f"write {name.text}(first, second)", name.position)
        node = _call(function, name, *arguments)
        return node if exponent is None else _call(np.power, name, node, exponent)

    def _bare_argument(self, name: Token) -> _Node:
        """Parse an argument that has no brackets, such as the ``2θ`` of ``cos 2θ``."""
        start, node = self._index, self._power()
        if name.text == "sqrt":
            return node
        while self._next.kind == "value" or (
            self._next.kind == "constant" and not self._has_theta_since(start)
        ):
            node = _call(np.multiply, name, node, self._power())
        # "cos θ/2", "cos 2*θ", "cos k*θ" and "cos θ A" can each be read in two ways.
        has_constant = any(each.kind == "constant" for each in self._tokens[start : self._index])
        is_number = isinstance(node, float) or (has_constant and not self._has_theta_since(start))
        unclear = ("/", "*", "(") if is_number else ("/",)
        if self._next.text in unclear or self._next.kind == "constant":
            raise FormulaError(f"put the argument of {name.text} in brackets", name.position)
        return node

    def _has_theta_since(self, start: int) -> bool:
        return any(token.text == "theta" for token in self._tokens[start : self._index])

    def _nested(self, parse: Callable[[], _Node]) -> _Node:
        self._nesting += 1
        if self._nesting > MAX_NESTING:
            raise FormulaError(f"nested more than {MAX_NESTING} deep", self._next.position)
        node = parse()
        self._nesting -= 1
        return node

    @property
    def _next(self) -> Token:
        return self._tokens[self._index]

    @property
    def _factor_follows(self) -> bool:
        token = self._next
        opens = token.text == "(" or (token.text == "|" and not self._open_bars)
        return opens or token.kind in ("value", "constant", "function")

    def _take(self) -> Token:
        token = self._next
        self._index += token.kind != "end"
        return token

    def _accept(self, *symbols: str) -> Token | None:
        return self._take() if self._next.text in symbols else None

    def _expect(self, symbol: str) -> None:
        if not self._accept(symbol):
            raise FormulaError(f"expected {symbol!r}", self._next.position)


def _call(function: np.ufunc, token: Token, *arguments: _Node) -> _Node:
    """Return a node for the call, or its value if all the arguments are numbers."""
    if not all(isinstance(argument, float) for argument in arguments):
        return _Call(function, arguments)
    with np.errstate(all="ignore"):
        value = float(function(*arguments))
    if not np.isfinite(value):
        raise FormulaError("this part is too large or is not a real number", token.position)
    return value
