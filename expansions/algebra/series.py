"""Power series in one small quantity, truncated inside each operation."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Generic, Protocol, Self, TypeVar

from expansions.algebra.ring import Scalar


class _RingElement(Protocol):
    def __add__(self, other: Self | Scalar, /) -> Self: ...
    def __sub__(self, other: Self | Scalar, /) -> Self: ...
    def __mul__(self, other: Self | Scalar, /) -> Self: ...
    def __truediv__(self, divisor: int, /) -> Self: ...
    def dot(self, pairs: Iterable[tuple[Self, Self]], /) -> Self: ...


Term = TypeVar("Term", bound=_RingElement)
Image = TypeVar("Image", bound=_RingElement)


class Series(Generic[Term]):
    """The sum of terms[r] * e**r, known up to e**order.

    The terms are `Polynomial`, or for a random series `Form`. Arithmetic with another series keeps the lower
    order; any other operand, on the right, is a constant.

    >>> import sympy
    >>> from expansions.algebra.ring import Ring
    >>> ring = Ring()
    >>> Series.of([ring.zero, ring(sympy.Symbol("a"))], order=3).exp()
    Series([1, a, a**2/2, a**3/6])
    """

    def __init__(self, terms: Iterable[Term]) -> None:
        self.terms = tuple(terms)
        self.order = len(self.terms) - 1
        self.zero = self.terms[0] * 0

    @classmethod
    def of(cls, terms: Sequence[Term], order: int) -> Series[Term]:
        """The series of a polynomial: these terms, cut or padded with zeros."""
        return cls([*terms, *[terms[0] * 0] * order][: order + 1])

    def __getitem__(self, r: int) -> Term:
        return self.terms[r]

    def __iter__(self) -> Iterator[Term]:
        return iter(self.terms)

    def __repr__(self) -> str:
        return f"Series({list(self.terms)})"

    def map(self, function: Callable[[Term], Image]) -> Series[Image]:
        """Apply a function to each term."""
        return Series(map(function, self.terms))

    def __add__(self, other: Series[Term] | Term | Scalar) -> Series[Term]:
        if not isinstance(other, Series):
            return Series([self[0] + other, *self.terms[1:]])
        return Series(a + b for a, b in zip(self, other, strict=False))

    def __neg__(self) -> Series[Term]:
        return self * -1

    def __sub__(self, other: Series[Term] | Term | Scalar) -> Series[Term]:
        return self + other * -1

    def __mul__(self, other: Series[Term] | Term | Scalar) -> Series[Term]:
        if not isinstance(other, Series):
            return Series(term * other for term in self)
        return self.dot([(1, self, other)])

    __radd__, __rmul__ = __add__, __mul__

    def dot(self, terms: Iterable[tuple[int, Series[Term], Series[Term]]]) -> Series[Term]:
        """The sum of weight * a * b, to this series' order."""
        pairs = [(a * weight if weight != 1 else a, b) for weight, a, b in terms]
        return Series(
            self.zero.dot((a[j], b[r - j]) for a, b in pairs for j in range(r + 1) if a[j] and b[r - j])
            for r in range(min([self.order, *(series.order for pair in pairs for series in pair)]) + 1)
        )

    def __truediv__(self, divisor: int) -> Series[Term]:
        return Series(term / divisor for term in self)

    def __pow__(self, exponent: int) -> Series[Term]:
        """A whole power that is not negative; `power` takes the others."""
        if exponent < 0:
            raise ValueError(f"the exponent {exponent} is negative; use Series.power")
        if exponent < 2:
            return self if exponent else self * 0 + 1
        half = self ** (exponent // 2)
        return half * half * self if exponent % 2 else half * half

    def powers(self, count: int) -> Iterator[Series[Term]]:
        """The first, second, ..., count-th power."""
        power = self
        for k in range(count):
            power = power * self if k else self
            yield power

    def exp(self) -> Series[Term]:
        """Exponentiate a series that has no constant term."""
        self._require_constant(0)
        # From f' = s' f: each coefficient needs only the earlier ones.
        f, slopes = [self.zero + 1], [term * j for j, term in enumerate(self)]
        for r in range(1, self.order + 1):
            f.append(self.zero.dot((slopes[j], f[r - j]) for j in range(1, r + 1)) / r)
        return Series(f)

    def log(self) -> Series[Term]:
        """The logarithm of a series whose constant term is 1."""
        self._require_constant(1)
        # From s f' = s'.
        slopes = [self.zero]
        for r in range(1, self.order + 1):
            slopes.append(self[r] * r - self.zero.dot((slopes[j], self[r - j]) for j in range(1, r)))
        return Series(slope / max(r, 1) for r, slope in enumerate(slopes))

    def power(self, exponent: Scalar) -> Series[Term]:
        """Any power of a series whose constant term is 1."""
        self._require_constant(1)
        # From s f' = exponent s' f.
        f = [self[0]]
        for r in range(1, self.order + 1):
            parts = (self[j] * (exponent * j - (r - j)) * f[r - j] for j in range(1, r + 1))
            f.append(sum(parts, self.zero) / r)
        return Series(f)

    def compose(self, coefficients: Sequence[Scalar]) -> Series[Term]:
        """The sum of coefficients[k] * self**k, for a series that has no constant term."""
        self._require_constant(0)
        total = self * 0 + coefficients[0]
        for coefficient, power in zip(coefficients[1:], self.powers(self.order), strict=False):
            total += power * coefficient
        return total

    def _require_constant(self, constant: int) -> None:
        if self[0] - constant:
            raise ValueError(f"the series must have the constant term {constant}, but has {self[0]}")
