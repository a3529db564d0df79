"""Where a formula may be broken: between its terms, and inside a term only if that is too wide for a line."""

import re
from collections.abc import Sequence

import sympy as sp

from expansions.formulas.arrangement import Factor, Quotient, is_sum, quotient_of, terms_of
from expansions.formulas.events import Indicator
from expansions.formulas.writing import Latex, Writer

_MOST_ON_A_LINE = 30  # terms

NEW_LINE = "\n"
"""The piece that follows a broken term, so that the next is not taken for a part of it."""


def pieces_of(formula: sp.Basic, writer: Writer, room: float) -> list[str]:
    """The formula in pieces that fit the room, as far as can be. A line may end after any of them.

    >>> from expansions.formulas.writing import Text
    >>> a, b, c = sp.symbols("a b c")
    >>> pieces_of(a - (a + b + c) / (b * c), Text(), room=8)
    ['a', ' - (a', ' + b', ' + c)', '/(b*c)']
    """
    if not isinstance(formula, sp.Expr) or formula.is_Matrix:
        return _at_signs(writer.write(formula), writer)
    pieces: list[str] = []
    last: list[str] = []
    for term in map(quotient_of, terms_of(formula)):
        sign = (" - " if term.negative else " + ") if pieces else "-" * term.negative
        pieces += [NEW_LINE] * (len(last) > 1)
        pieces += (last := _between(sign, _of_term(term, writer, room), ""))
    return pieces


def _of_term(term: Quotient, writer: Writer, room: float) -> list[str]:
    if not _is_long(term.above) and writer.width(whole := writer.unsigned(term)) <= room:
        return [whole]
    if isinstance(writer, Latex):
        return _of_fraction(term, writer, room)
    above, below = (_of_product(factors, writer, room) for factors in (term.above, term.below))
    if not term.below:
        return above
    return above + (_between("/(", below, ")") if term.below[1:] else _between("/", below, ""))


def _of_fraction(term: Quotient, writer: Writer, room: float) -> list[str]:
    """A fraction cannot be broken, so its long factors follow it, each to a positive or a negative power."""
    factors = [*term.above, *((base, -exponent) for base, exponent in term.below)]
    long = [f for f in factors if _is_long([f]) or writer.width(writer.power(*f)) > room / 3]
    above = [f for f in term.above if f not in long]
    below = [(base, exponent) for base, exponent in term.below if (base, -exponent) not in long]
    if writer.width(front := writer.unsigned(Quotient(False, above, below))) > room or not long:
        return _of_product(factors, writer, room)
    return _between(f"{front} " if above or below else "", _of_product(long, writer, room), "")


def _of_product(factors: Sequence[Factor], writer: Writer, room: float) -> list[str]:
    if not _is_long(factors) and writer.width(whole := writer.product(factors)) <= room:
        return [whole]
    times = r" \cdot " if isinstance(writer, Latex) else writer.times
    pieces: list[str] = []
    for factor in factors:
        new = _of_factor(*factor, writer, room)
        if pieces and writer.width(pieces[-1] + new[0]) < room and not new[0][:1].isdigit():
            new = _between(pieces.pop() + writer.times, new, "")
        elif pieces:
            new = _between(times, new, "")
        pieces += new
    return pieces


def _of_factor(base: sp.Expr, exponent: sp.Expr, writer: Writer, room: float) -> list[str]:
    if not _is_long([(base, exponent)]) and writer.width(whole := writer.power(base, exponent)) <= room:
        return [whole]
    opening, closing = writer.broken_brackets
    raised = "" if exponent == 1 else writer.exponent(exponent)
    if is_sum(base) or base.is_Mul or base.is_Pow:
        return _between(opening, pieces_of(base, writer, room), closing + raised)
    if base.is_Function and len(base.args) == 1 and not base.has(Indicator):
        inside = pieces_of(base.args[0], writer, room)
        return _between(writer.name(base.func.__name__) + opening, inside, closing + raised)
    return _at_signs(writer.power(base, exponent), writer)


def _is_long(factors: Sequence[Factor]) -> bool:
    """Whether it is a waste of time to write them on one line and measure that."""
    return any(len(base.args) > _MOST_ON_A_LINE for base, _ in factors)


def _at_signs(written: str, writer: Writer) -> list[str]:
    """What sympy wrote. Text can be broken anywhere that it has a sign or a comma, and LaTeX cannot."""
    return [written] if isinstance(writer, Latex) else re.split(r"(?= [-+] )|(?<=,)(?= )", written)


def _between(before: str, pieces: list[str], after: str) -> list[str]:
    joined = [before + pieces[0], *pieces[1:]]
    joined[-1] += after
    return joined
