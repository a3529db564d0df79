"""A formula's tokens, and which of its names are functions and which are symbols."""

import re
from collections.abc import Iterable

from expansions.formulas import brackets, calls, names, unsupported
from expansions.formulas.calls import Functions
from expansions.formulas.cursor import Cursor
from expansions.formulas.summaries import SUMMARIES
from expansions.formulas.tokens import Token, tokenize
from expansions.formulas.typeset import is_typeset

_PROSE = ("and", "or", "if", "for", "as", "in", "where", "when", "with", "otherwise")
_ANY_CASE = {name.lower(): name for name in SUMMARIES}
_BY_KEY = {names.key(name): name for name in calls.FUNCTIONS}


class Scope(Cursor):
    """A cursor that knows which names are functions.

    The caller's `functions` come before all others, and `symbols` are names known to be symbols.
    """

    def __init__(self, text: str, functions: Functions, symbols: Iterable[str]) -> None:
        self.own = {names.key(name): name for name in functions} | {name: name for name in functions}
        self.functions = {**calls.FUNCTIONS, **functions}
        self.symbols, self.typeset, self.notes = set(symbols), is_typeset(text), list[str]()
        tokens = brackets.with_bars(map(self._vetted, tokenize(text)))
        if len(tokens) > 1 and tokens[-1].text in (",", ".", ";"):  # the formula ends a clause
            tokens.pop()
        tokens.append(Token("end", "", len(text.rstrip()), len(text)))
        self.is_paper = self.typeset or names.has_paper_notation(tokens, self.symbols - set(self.functions))
        if self.is_paper:
            tokens, self.notes = names.parted(tokens, self.symbols, self.is_function, self.typeset)
        super().__init__(text, names.respelt(names.joined(tokens), self.symbols, self.typeset))
        self.alone = names.standing_alone(self.tokens)
        places = ((i, token) for i, token in enumerate(self.tokens) if token.kind == "name")
        self.uncalled = {token.text for i, token in places if not self.opens(self._past_marks(i + 1))}
        self.has_summary = any(self.called(i) in SUMMARIES for i in range(len(self.tokens)))

    def is_function(self, name: str) -> bool:
        return self.function_named(name) is not None

    def function_named(self, name: str) -> str | None:
        """The name under which a function is listed: Var for var, and log2 for log_2."""
        if name in self.functions:
            return name
        return self.own.get(names.key(name)) or _BY_KEY.get(names.key(name)) or _ANY_CASE.get(name.lower())

    def called(self, position: int) -> str | None:
        """The function that the token at this position calls, if it calls one."""
        token = self.at(position)
        if token.kind != "name" or (function := self.function_named(token.text)) is None:
            return None
        is_own, is_spelt = function in self.own, self.text.startswith(function, token.start)
        if function == "gamma" and not (is_own or is_spelt or token.form == "font"):  # the function is \Gamma
            return None
        start = self._past_marks(position + 1)
        if not self.opens(start):
            is_operator = token.form in ("command", "font") and not names.is_greek(token.text)
            is_bare = function in calls.OPERATORS or (is_operator and token.text not in self.symbols)
            return function if is_bare and self.starts_operand(start) else None
        is_symbol = token.text in self.symbols or token.text in self.uncalled
        if function in SUMMARIES:  # skewness (x^2 - 1) is a product, and skewness(X + Y) a call
            is_symbol = token.text in self.symbols and all(map(self._is_constant, self.inside(start)))
        is_direct = is_spelt and start == position + 1 and function in calls.ALWAYS_CALLED
        if is_own or is_direct or function in calls.OPERATORS or not is_symbol:
            return function
        is_list = any(each.text in (",", *names.RELATIONS) for each in self.inside(start))
        return function if is_list or self._is_single(start) else None

    def require_factor(self, position: int) -> None:
        """Refuse a name before a bracket, unless it is known to be a symbol that multiplies it."""
        token, start = self.at(position), position + 1
        while self.at(start).text == "'":
            start += 1
        if not self.opens(start):
            return
        name, inside = token.text, "".join(each.text for each in self.inside(start)[:5])
        if self.at(start).text == "[" and re.fullmatch("[ij]", inside):
            raise self.error(token, f"write {name} for one observation; {unsupported.U_STATISTIC}")
        is_series = self.at(start).text == "[" or name.isupper()
        if is_series and re.fullmatch(r"[it][-+]\w+|t|-1", inside) and name != inside[0]:
            raise self.error(token, unsupported.LAGGED)
        if start == position + 1 and name in names.ALWAYS_SYMBOLS:
            return
        is_greek = names.is_greek(name) and (token.form != "plain" or not name[0].isupper())
        is_known = name in self.symbols or name in self.alone or name in ("X", "Y") or is_greek
        # LaTeX as it is printed has a space before a factor's bracket, and none before a function's.
        is_spaced = re.match(r"\}? +\\(left|[bB]ig)", self.text[token.stop : token.stop + 12])
        is_factor = is_known or (is_spaced and name not in "fgFG" and not unsupported.by_name(name))
        if not is_factor or start > position + 1 or self._has_comma(start):
            raise self.error(token, calls.unknown(name, self.functions))
        if self._is_single(start) and not (is_spaced and self.at(self.after[start]).text == "^"):
            raise self.ambiguous(token, f"{name}*(...) for a product, or declare {name} as a function")

    def starts_operand(self, position: int) -> bool:
        token = self.at(position)
        last = self.at(position - 1)
        is_prose = token.text in _PROSE and not (last.kind == "number" and last.stop == token.start)
        return token.kind in ("number", "name", "open", "command") and not is_prose

    def is_second_of_pair(self, name: str) -> bool:
        """Whether this is X_j beside X_i. In arithmetic and E(...) alone, those are two variables."""
        return (self.is_paper or self.has_summary) and unsupported.is_second_of_pair(name, self.alone)

    def is_word(self, position: int) -> bool:
        """Whether this is a name of several letters, which may be part of a phrase and no factor."""
        token = self.at(position)
        is_long = token.kind == "name" and len(names.stem(token.text)) > 1 and not names.is_greek(token.text)
        return is_long and not (self.typeset or token.text in self.symbols or self.called(position))

    def _is_constant(self, token: Token) -> bool:
        name = token.text
        return (
            token.kind != "name" or name in ("x", "z", "n") or names.is_greek(name) or self.is_function(name)
        )

    def _vetted(self, token: Token) -> Token:
        name = token.text
        if token.form != "command" or names.is_greek(name) or name in self.symbols or self.is_function(name):
            return token
        return token._replace(kind="fault", text=calls.unknown_command(name))

    def opens(self, position: int) -> bool:
        return self.at(position).kind == "open" and self.at(position).text in ("(", "[", "{")

    def _past_marks(self, position: int) -> int:
        """The position after any primes, and any power that is a number or in brackets."""
        while self.at(position).text == "'":
            position += 1
        start = position + 1 + (self.at(position + 1).text == "-")
        has_power = self.at(position).text == "^" and self.at(start).kind in ("number", "open")
        return self.after[start] if has_power else position

    def _is_single(self, position: int) -> bool:
        """Whether these brackets hold one name, number or call, which as a factor would need none."""
        while self.at(position + 1).kind == "open" and self.after[position + 1] == self.after[position] - 1:
            position += 1
        first, last = position + 1, self.after[position] - 1
        is_call = self.at(first).kind == "name" and self.opens(first + 1) and self.after[first + 1] == last
        return last == first + 1 or (is_call and self.is_function(self.at(first).text))

    def _has_comma(self, position: int) -> bool:
        place = position + 1
        while place < self.after[position] and self.at(place).text != ",":
            place = self.after[place]
        return place < self.after[position]
