"""A graph of operations laid out as short statements."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count

from expansions.codegen.graph import Binding, Node

_LONGEST_EXPRESSION = 84
_LONGEST_NAME = 8


@dataclass(frozen=True)
class _Fragment:
    text: str
    binding: Binding = Binding.ATOM
    temporaries: tuple[str, ...] = ()  # those that nothing needs once this text has been evaluated


def statements(results: Sequence[Node], assignment: str) -> tuple[list[str], list[str]]:
    """The assignments to run first, and then the source of each result."""
    nodes = list(_operands_first(results))
    uses = Counter([*results, *(operand for node in nodes for operand in node.operands)])
    assignments = _Assignments(assignment)
    sources: dict[Node, _Fragment] = {}
    for node in nodes:
        source = assignments.combine(node, [sources[operand] for operand in node.operands])
        sources[node] = assignments.share(source) if uses[node] > 1 and node.operands else source
    return assignments.lines, [sources[result].text for result in results]


class _Assignments:
    """The lines so far. A temporary's name is used again, so that a long formula holds few arrays at once."""

    def __init__(self, sign: str) -> None:
        self._sign = sign
        self.lines: list[str] = []
        self._spare: list[str] = []
        self._temporary_numbers, self._shared_numbers = count(), count()

    def combine(self, node: Node, operands: list[_Fragment]) -> _Fragment:
        while len(text := _fill(node, operands)) > _LONGEST_EXPRESSION:
            longest = max(operands, key=lambda operand: len(operand.text), default=None)
            if longest is None or len(longest.text) <= _LONGEST_NAME or longest.text.isidentifier():
                break
            operands[operands.index(longest)] = self._set_aside(longest)
        return _Fragment(text, node.binding, sum((operand.temporaries for operand in operands), ()))

    def share(self, source: _Fragment) -> _Fragment:
        name = f"shared{next(self._shared_numbers)}"
        self._spare += source.temporaries
        self.lines.append(f"{name} {self._sign} {source.text}")
        return _Fragment(name)

    def _set_aside(self, source: _Fragment) -> _Fragment:
        self._spare += source.temporaries
        name = self._spare.pop() if self._spare else f"t{next(self._temporary_numbers)}"
        self.lines.append(f"{name} {self._sign} {source.text}")
        return _Fragment(name, temporaries=(name,))


def _fill(node: Node, operands: list[_Fragment]) -> str:
    pairs = zip(operands, node.needs, strict=True)
    return node.template.format(*(s.text if s.binding >= need else f"({s.text})" for s, need in pairs))


def _operands_first(results: Sequence[Node]) -> Iterator[Node]:
    """Each node once, after its operands; by a stack, as a Horner form can be thousands of levels deep."""
    seen: set[Node] = set()
    stack = [(result, False) for result in reversed(results)]
    while stack:
        node, ready = stack.pop()
        if ready:
            yield node
        elif node not in seen:
            seen.add(node)
            stack += [(node, True), *((operand, False) for operand in reversed(node.operands))]
