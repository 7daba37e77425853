"""What breaks the oldest stack, and that neither ruff nor a newer Python's parser sees."""

import ast
import re
import sys

import pytest

from support.paths import ROOT

SOURCES = [p for part in ("engine", "plugin", "processing") for p in (ROOT / part).rglob("*.py")]


def bare_assignments_in_indexes(source):
    lines = source.encode().splitlines()
    indexes = (
        node.slice for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Subscript)
    )
    return [
        index.lineno
        for index in indexes
        if isinstance(index, ast.NamedExpr)
        and not lines[index.lineno - 1][: index.col_offset].endswith(b"(")
    ]


@pytest.mark.skipif(sys.version_info < (3, 10), reason="this Python refuses it itself")
def test_an_assignment_in_an_index_has_the_parentheses_that_python_39_needs():
    assert bare_assignments_in_indexes("a[(b := 1)]\na[b := 1]") == [2]
    found = {path: bare_assignments_in_indexes(path.read_text("utf-8")) for path in SOURCES}
    assert not {path: lines for path, lines in found.items() if lines}


def test_only_one_module_asks_scipy_for_linear_programs():
    asks = re.compile(r"optimize\.(linprog|milp)|scipy\.optimize import .*\b(linprog|milp)\b")
    found = [path.name for path in SOURCES if asks.search(path.read_text("utf-8"))]
    assert found == ["linear_programs.py"]
