"""Where the layer relies on what sympy does not promise, it is compared with what sympy does promise."""

import ast
from pathlib import Path

import sympy

import expansions
from expansions.algebra.ring import Ring
from expansions.formulas.writing import latex, text

a, b, x = sympy.symbols("a b x")
_PROTOCOLS = {"_print", "_print_Symbol", "_asdict", "_replace", "_fields"}  # documented, despite their names


def test_only_one_file_uses_a_private_name_of_a_library():
    trees = {path: ast.parse(path.read_bytes()) for path in Path(expansions.__file__).parent.rglob("*.py")}
    nodes = [(path.name, node) for path, tree in trees.items() for node in ast.walk(tree)]
    attributes = [(name, node) for name, node in nodes if isinstance(node, ast.Attribute)]
    own = {node.attr for _, node in attributes if isinstance(node.ctx, ast.Store)}
    own |= {node.name for _, node in nodes if isinstance(node, ast.FunctionDef | ast.ClassDef)}
    own |= {node.id for _, node in nodes if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)}
    used = {(name, node.attr) for name, node in attributes}
    used |= {(name, node.name) for name, node in nodes if isinstance(node, ast.alias)}
    private = {(name, word) for name, word in used if word[0] == "_" and word[-1] != "_"}
    assert {each for each in private if each[1] not in own | _PROTOCOLS} == {("expressions.py", "_from_args")}


def test_a_sum_built_without_sympys_constructors_has_their_arguments_hash_and_assumptions():
    expected = sympy.expand((a / 2 - b**2 / 3 + x - 1) ** 3)
    built = Ring()(expected).to_sympy()
    assert sympy.srepr(built, order="none") == sympy.srepr(expected, order="none")
    assert (hash(built), built.is_commutative, built - expected) == (hash(expected), True, 0)


def test_sympys_printers_still_ask_for_the_order_of_terms():
    assert str(a**2 * x + b * x**2) == "a**2*x + b*x**2"
    assert (text(a**2 * x + b * x**2), latex(a**2 * x + b * x**2)) == ("b*x**2 + a**2*x", "b x^{2} + a^{2} x")
