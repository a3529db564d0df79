r"""The grammar of a formula, by recursive descent. Brackets are round, square or curly.

sum        = product {("+" | "-") product}
product    = signed {("*" | "/") signed | power}
signed     = {"+" | "-"} power
power      = atom ["!"] ["^" signed]
atom       = number | name | call | "(" condition ")" | "|" sum "|" | command
call       = name {"'"} ["^" signed] ("(" condition {"," condition} ["|" condition] ")" | power)
command    = "\frac" argument argument | "\sqrt" argument | "\bar" argument | "\sum" product | ...
condition  = comparison {"&" comparison}
comparison = sum {("<" | "<=" | "=" | ...) sum}            (with a relation, it is an indicator)
"""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager

import sympy as sp

from expansions.formulas import arithmetic, calls, conditions, names, unsupported
from expansions.formulas.brackets import TOO_DEEP
from expansions.formulas.calls import Functions
from expansions.formulas.scope import Scope
from expansions.formulas.tokens import Token
from expansions.formulas.typeset import FRACTIONS
from expansions.limits import MAX_NESTING, MAX_WRITTEN_OUT

DOTS = sp.Symbol("...")
"""The further terms of a series, in a claim."""

_CONSTANTS = {"pi": sp.pi, "\N{GREEK SMALL LETTER PI}": sp.pi}
_CONSTANTS |= dict.fromkeys(("EulerGamma", "gamma_E"), sp.EulerGamma)
_NUMERIC_FRACTION = re.compile(rf"\\[td]?frac\s*(\d|\{{\d+\}})\s*(\d|\{{\d+\}})|[{FRACTIONS}]")
_LEIBNIZ = re.compile(r"\\[td]?frac\{d(\^\{?\d\}?)?[^{}+-]{0,9}\}\{d ?[a-z\\]")
_ENCLOSED = {"|": "abs", "floor": "floor", "ceil": "ceiling"}


class Grammar(Scope):
    """A parser with a method for each rule above. `formula` or `claim` reads the whole text."""

    def __init__(self, text: str, functions: Functions, symbols: Iterable[str]) -> None:
        super().__init__(text, functions, symbols)
        self.depth, self.is_claim = 0, False
        self.added = 0  # operations, in writing functions out
        self.indices: list[str] = []  # of the sums that are open

    def formula(self) -> sp.Expr:
        result = self.quotient(self.sum())
        if self.next.kind != "end":
            raise self.unexpected("an operator")
        return result

    def claim(self) -> sp.Expr:
        """A formula, or the right side of an equation. Dots may stand for further terms."""
        self.is_claim, position = True, 0
        while self.at(position).text not in ("=", "≈") and self.at(position).kind != "end":
            position = self.after[position]
        if self.at(position).kind != "end":
            self.position = position + 1
            if position > 1 and not (self.at(1).kind == "open" and self.after[1] == position):
                self.notes.append("Only the right side of the equation was read.")
        return self.formula()

    def condition(self, *joiners: str) -> sp.Expr:
        start, parts = self.next, [self.comparison()]
        while self.sees("&", *joiners) or self.next.text == "and":
            self.take()
            parts.append(self.comparison())
        return parts[0] if len(parts) == 1 else self.apply(start, conditions.all_of, parts)

    def comparison(self) -> sp.Expr:
        start, sides, relations = self.next, [self.sum()], []
        while self.accept(*names.RELATIONS):
            relations.append(self.last.text)
            sides.append(self.sum())
        return self.apply(start, conditions.chain, sides, relations) if relations else sides[0]

    def quotient(self, top: sp.Expr) -> sp.Expr:
        r"""What has been read; or, before \over, that divided by the rest."""
        return self.divide(self.last, top, self.sum()) if self.accept("over") else top

    def sum(self) -> sp.Expr:
        start, terms = self.next, [self.product()]
        while self.accept("+", "-"):
            terms.append(self.product() if self.last.text == "+" else -self.product())
        return self.apply(start, arithmetic.total, terms)

    def product(self) -> sp.Expr:
        start, factors, divided = self.next, [self.signed()], False
        while self.sees("*", "/") or self.starts_factor():
            if self.accept("*", "/"):
                divided = self.last.text == "/"
            elif divided:
                raise self.ambiguous(self.next, "a/(b*c) or (a/b)*c")
            place, factor = self.next, self.signed()
            factors.append(self.apply(place, arithmetic.power, factor, -sp.S.One) if divided else factor)
        return self.apply(start, arithmetic.product, factors)

    def starts_factor(self) -> bool:
        """Whether a factor stands beside the last one. Not so in 0x10, 1 000, x 2 or body mass."""
        last, following, position = self.last, self.next, self.position
        if not self.starts_operand(position) or (last.text == "0" and last.stop == following.start):
            return False
        if following.kind == "number":
            is_base = self.at(position + 1).text in ("^", "!") and last.kind != "number"
            return last.kind == "close" or is_base
        is_whole = last.kind == "number" and self.at(position - 2).text not in ("^", "sqrt")
        if is_whole and _NUMERIC_FRACTION.match(self.text, following.start):
            raise self.ambiguous(following, "2 + 1/2 or 2*(1/2)")
        is_phrase = last.kind == following.kind == "name"
        return not (is_phrase and (self.is_word(position - 1) or self.is_word(position)))

    def signed(self) -> sp.Expr:
        negative = False
        while self.accept("+", "-"):
            negative ^= self.last.text == "-"
        return -self.power() if negative else self.power()

    def power(self) -> sp.Expr:
        with self.nested():
            result = self.atom()
            if self.accept("!"):
                result = self.value(self.last, "factorial", result)
            if self.accept("^"):
                place, exponent = self.last, self.signed()
                is_touching = self.last.kind == "number" and self.last.stop == self.next.start
                is_clear = self.typeset or self.called(self.position) in calls.AVERAGES  # E(X)^2E(Y)
                if is_touching and self.next.kind == "name" and not is_clear:
                    raise self.ambiguous(self.next, "x^(2*y) or x^2*y")
                if result is sp.E and self.typeset:
                    return self.value(place, "exp", exponent)
                result = self.apply(place, arithmetic.power, result, exponent)
            return result

    def atom(self) -> sp.Expr:
        if self.is_claim and self.last.text in ("+", "-") and self.accept("..."):
            return DOTS
        if not (self.starts_operand(self.position) or self.next.kind == "name"):
            raise self.unexpected("a number, a name or '('")
        if function := self.called(self.position):
            return self.call(self.take(), function)
        if self.next.kind == "name":
            self.require_factor(self.position)
        return self.simple(self.take())

    def simple(self, token: Token) -> sp.Expr:
        """An atom other than a call."""
        if token.kind == "number":
            return self.apply(token, arithmetic.number, token.text)
        if token.kind != "open":
            return self.variable(token) if token.kind == "name" else self.command(token)
        inside = self.quotient(self.condition(*self.commas(self.position - 1)))
        self.close(token)
        return self.value(token, _ENCLOSED[token.text], inside) if token.text in _ENCLOSED else inside

    def variable(self, token: Token) -> sp.Expr:
        name = token.text
        is_command = token.form == "command" and not (names.is_greek(name) or name in self.symbols)
        if is_command or name in ("E", "exp", "log", "ln", "sqrt"):
            raise self.error(token, f"{name} is a function; write {name}(...)")
        if name == "e" and self.typeset and name not in self.symbols:
            if (self.next.text, self.at(self.position + 1).text) != ("^", "{"):
                self.notes.append("e is read as exp(1); give a variable another name.")
            return sp.E
        if self.indices and name.endswith(f"_{self.indices[-1]}"):
            return sp.Symbol(name[:-2])
        is_outer = name[-2:] in (f"_{index}" for index in self.indices)
        if is_outer or self.is_second_of_pair(name):
            raise self.error(token, unsupported.U_STATISTIC)
        return _CONSTANTS.get(name, sp.Symbol(name))

    def call(self, name: Token, function: str) -> sp.Expr:
        exponent: sp.Expr = sp.S.One
        order = 0
        while self.accept("'"):
            order += 1
        if self.accept("^"):
            marks = "".join(
                token.text for token in self.tokens[self.position : self.after[self.position]][:9]
            )
            exponent = self.signed()
            if re.fullmatch(r"\{\(\d+\)\}", marks) or (
                function in self.own and re.fullmatch(r"\(\d+\)", marks)
            ):
                order, exponent = order + int(exponent), sp.S.One
            elif exponent == -1:
                function, exponent = self.apply(name, calls.inverse, function), sp.S.One
        if self.next.kind == "open" and self.next.text not in _ENCLOSED:
            value = self.bracketed(name, function, order)
        else:
            value = self.value(name, function, self.bare_argument(name), order=order)
        return value if exponent == 1 else self.apply(name, arithmetic.power, value, exponent)

    def bracketed(self, name: Token, function: str, order: int) -> sp.Expr:
        brackets = [self.take()]
        if self.last.text == "{" and self.next.text == "(":  # \log{\left(x\right)}
            brackets += (
                [self.take()] if self.after[self.position] + 1 == self.after[self.position - 1] else []
            )
        is_average = function in calls.AVERAGES and function not in self.own
        commas = [","] if function in conditions.OF_EVENTS else []
        argument: Callable[[], sp.Expr] = (lambda: self.condition(*commas)) if is_average else self.sum
        arguments = [self.quotient(argument())]
        while self.accept(","):
            arguments += self.variable_and_order() if function == "Derivative" else [argument()]
        bar = self.next  # in R's mean(a | b) it means "or"
        given = self.condition(",") if is_average and function != "mean" and self.accept("given") else None
        for bracket in reversed(brackets):
            self.close(bracket)
        if (
            function == "E"
            and self.typeset
            and self.sees("^")
            and arguments[0].is_Add
            and bracket.text == "("
        ):
            raise self.ambiguous(self.next, "E[(...)^2] or E[...]^2")
        value = self.value(name, function, *arguments, order=order)
        return value if given is None else self.apply(bar, conditions.given, value, arguments, given)

    def variable_and_order(self) -> list[sp.Expr]:
        """The x or the (x, 2) of sympy's Derivative(f(x), (x, 2))."""
        if self.next.text != "(":
            return [self.sum(), sp.S.One]
        bracket, variable = self.take(), self.sum()
        order = self.sum() if self.accept(",") else sp.S.One
        self.close(bracket)
        return [variable, order]

    def bare_argument(self, name: Token) -> sp.Expr:
        r"""The x of \log x. Only another function may stand beside it, or divide it."""
        argument, following = self.power(), self.position + self.sees("/")
        is_root = name.text == "√" and (self.sees("/") or self.next.start > self.last.stop)
        if self.starts_operand(following) and not (is_root or self.called(following)):
            raise self.ambiguous(self.next, f"{name.text}(a*b) or {name.text}(a)*b, with brackets")
        return argument

    def command(self, token: Token) -> sp.Expr:
        if token.text == "frac":
            if _LEIBNIZ.match(self.text, token.start):
                raise self.error(token, "write a derivative with primes, as in g'(x)")
            return self.divide(token, self.argument(digit=True), self.argument(digit=True))
        if token.text == "binom":
            return self.value(token, "binomial", self.argument(digit=True), self.argument(digit=True))
        if token.text == "sqrt":
            degree = self.argument() if self.next.text == "[" else sp.Integer(2)
            return self.apply(token, arithmetic.power, self.argument(), self.divide(token, sp.S.One, degree))
        if token.text == "√":
            with self.nested():
                is_followed = self.next.kind == "open" or self.at(self.position + 1).text == "("
                return self.value(
                    token, "sqrt", self.argument() if is_followed else self.bare_argument(token)
                )
        if token.text == "bar":
            if self.next.kind == "name":  # the mean of n observations
                self.tokens[self.position] = self.next._replace(text=self.next.text.removesuffix("_n"))
            return self.value(token, "E", self.argument())
        if token.text == "sum":
            return self.summation(token)
        raise self.error(token, "an accent goes on one letter")

    def argument(self, *, digit: bool = False) -> sp.Expr:
        r"""A command's argument: a group, or one token. In \frac12 it is one digit."""
        token = self.next
        if not self.starts_operand(self.position):
            raise self.unexpected("an argument in braces")
        if digit and token.form == "plain" and re.fullmatch(r"[a-z0-9][0-9]+", token.text):
            self.tokens[self.position] = Token("number", token.text[1:], token.start + 1, token.stop)
            return self.simple(token._replace(text=token.text[0]))
        with self.nested():
            return self.simple(self.take())

    def summation(self, token: Token) -> sp.Expr:
        """A sum over the observations, which is n times a mean."""
        limits = {"_": "i", "^": "n"}
        while self.accept("_", "^"):
            mark, written = self.last.text, self.tokens[self.position : self.after[self.position]]
            limits[mark] = "".join(each.text for each in written).strip("{}")
            self.position = min(self.after[self.position], len(self.tokens) - 1)
        if re.search("[a-z](<|<=|>|!=|,)[a-z]", limits["_"]) or self.next.text == "sum":
            raise self.error(token, unsupported.U_STATISTIC)
        if not (re.fullmatch("[a-z](=1)?", limits["_"]) and limits["^"] == "n"):
            is_lagged = re.fullmatch(r"[a-z]=2|[nT]-\w", limits["_"]) or re.fullmatch(r"[nT]-\w", limits["^"])
            raise self.error(token, unsupported.LAGGED if is_lagged else "a sum runs from i = 1 to n")
        self.indices.append(limits["_"][0])
        summand = self.product()
        self.indices.pop()
        return self.value(token, "sum", summand)

    def commas(self, position: int) -> list[str]:
        """A comma joins conditions only in brackets that hold some."""
        return [","] if any(token.text in names.RELATIONS for token in self.inside(position)) else []

    def divide(self, place: Token, top: sp.Expr, bottom: sp.Expr) -> sp.Expr:
        return self.apply(
            place, arithmetic.product, [top, self.apply(place, arithmetic.power, bottom, -sp.S.One)]
        )

    def value(self, place: Token, function: str, *arguments: sp.Expr, order: int = 0) -> sp.Expr:
        """The value of a function, or of its derivative of this order."""
        self.notes.append(getattr(self.functions[function], "note", ""))
        value = self.apply(place, calls.call, function, list(arguments), self.functions, order)
        self.added += max(arithmetic.size(value) - sum(map(arithmetic.size, arguments)) - 1, 0)
        if self.added > MAX_WRITTEN_OUT:
            raise self.error(place, f"written out, this passes the limit of {MAX_WRITTEN_OUT:,} operations")
        return value

    @contextmanager
    def nested(self) -> Iterator[None]:
        if self.depth > MAX_NESTING:
            raise self.error(self.next, TOO_DEEP)
        self.depth += 1
        yield
        self.depth -= 1
