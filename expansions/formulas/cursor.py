"""A place in a formula's tokens, and errors that point at it."""

from collections.abc import Callable
from typing import TypeVar, TypeVarTuple

from expansions.algebra.expressions import merging_roots
from expansions.formulas import arithmetic, brackets
from expansions.formulas.tokens import Token, error_at, stray

_Operands = TypeVarTuple("_Operands")
_Result = TypeVar("_Result")
_MISPLACED = {
    **dict.fromkeys("=≈", "give one side of the equation; the arguments of a function have no names"),
    **dict.fromkeys(("<", "<=", ">", ">=", "!="), "a comparison goes inside P(...) or I(...)"),
    **{mark: stray(mark) for mark in "._;"},
    "'": "a prime marks the derivative of a function, as in g'(x); declare the function",
    "or": "conditions are joined by 'and' only; P(A or B) is P(A) + P(B) - P(A, B)",
    "...": "write out the terms that the dots stand for",
    "given": "this bar is never closed; a condition after a bar goes in E(... | ...) or P(... | ...)",
}


class Cursor:
    """A position that moves through the tokens, the last of which is of the kind "end"."""

    def __init__(self, text: str, tokens: list[Token]) -> None:
        self.text, self.tokens, self.position = text, tokens, 0
        self.after = brackets.ends(tokens)

    @property
    def next(self) -> Token:
        return self.tokens[self.position]

    @property
    def last(self) -> Token:
        return self.tokens[self.position - 1]

    def at(self, position: int) -> Token:
        return self.tokens[min(position, len(self.tokens) - 1)]

    def take(self) -> Token:
        self.position += 1
        return self.last

    def sees(self, *operators: str) -> bool:
        """Whether one of these operators comes next."""
        return self.next.kind == "operator" and self.next.text in operators

    def accept(self, *operators: str) -> bool:
        """Take the next token if it is one of these operators."""
        return self.sees(*operators) and bool(self.take())

    def inside(self, position: int) -> list[Token]:
        """The tokens between the bracket at this position and its partner."""
        return self.tokens[position + 1 : self.after[position] - 1]

    def close(self, bracket: Token) -> None:
        closing = brackets.CLOSES[bracket.text]
        if self.next.kind == "end":
            raise self.error(bracket, "this bracket is never closed")
        if (self.next.kind, self.next.text) != ("close", closing):
            raise self.unexpected(f"an operator or {closing!r}")
        self.take()

    def apply(
        self, place: Token, operation: Callable[[*_Operands], _Result], *operands: *_Operands
    ) -> _Result:
        """The operation's result; a refusal points at the place."""
        try:
            with merging_roots():
                return operation(*operands)
        except ValueError as refusal:
            raise self.error(place, str(refusal)) from None
        except OverflowError:
            raise self.error(place, arithmetic.TOO_LARGE) from None

    def unexpected(self, expected: str) -> ValueError:
        token = self.next
        if token.kind == "fault":
            return self.error(token, token.text)
        if self.sees(*_MISPLACED) or token.text == "or":
            return self.error(token, _MISPLACED[token.text])
        written = self.text[token.start : token.stop][:40]
        found = "the end of the formula" if token.kind == "end" else f"'{written}'"
        return self.error(token, f"expected {expected}, found {found}")

    def ambiguous(self, place: Token, readings: str) -> ValueError:
        return self.error(place, f"this can be read in two ways; write {readings}")

    def error(self, place: Token, message: str) -> ValueError:
        return error_at(self.text, place.start, message)
