"""Numerical computing in any arithmetic.

>>> solve([[2, 1], [1, 3]], [1, 2])
[Fraction(1, 5), Fraction(3, 5)]
>>> evaluate("sqrt(2)", digits=20)
Decimal('1.4142135623730950488')
>>> run("paths", [["inf", 1], [2, "inf"]], from_=2, to=1).details["path"]
['2', '1']

An operand is a number, a list, a list of rows, a NumPy array, a path, or a string as on the
command line. A keyword is a flag, with _ for - and a final _ dropped: domain="float64", from_=2.
True gives a flag alone, and a tuple repeats it.
"""

import json
import os
import sys
from dataclasses import dataclass
from typing import Any

from ._elements import Complex, Element, Interval, read, spell
from ._library import exchange

__all__ = [
    "Complex", "Element", "Error", "Interval", "Result", "bellman", "det", "evaluate", "inverse", "request", "run",
    "solve",
]


class Error(Exception):
    """A refusal. Its status is 1 if the problem has no answer, and 2 for bad input."""

    def __init__(self, message: str, status: int) -> None:
        super().__init__(message)
        self.status = status


@dataclass(frozen=True)
class Result:
    """An answer. Its value is an element, a list, or a list of rows; or an array, if an operand was."""

    value: Any
    kind: str
    details: dict[str, Any]


def request(*words: object) -> dict[str, Any]:
    """Return the JSON reply to those words of a command line, or raise Error."""
    reply: dict[str, Any] = json.loads(exchange(json.dumps([_word(word) for word in words]).encode()))
    if "status" in reply and "error" in reply:
        raise Error(reply["error"], reply["status"])
    return reply


def run(command: str, *operands: object, **flags: object) -> Result:
    """Run a computing command, and give its result Python's types."""
    words = [command, *operands]
    for name, given in flags.items():
        flag = "--" + name.rstrip("_").replace("_", "-")
        for value in given if type(given) is tuple else (given,):
            if value is not False and value is not None:
                words += [flag] if value is True else [flag, value]
    reply = request(*words)
    if "result" not in reply:
        return Result(None, "", reply)

    def convert(part: Any) -> Any:
        if isinstance(part, list):
            return [convert(item) for item in part]
        return read(part, reply["domain"], "digits" in reply)

    result = convert(reply["result"])
    if isinstance(result, list) and any(_is_array(operand) for operand in operands):
        result = _array(result, reply["domain"])
    return Result(result, reply["kind"], reply)


def solve(a: object, b: object, **flags: object) -> Any:
    """Return X with AX = B. If B is a plain list, so is X."""
    return _like(b, run("solve", a, b, **flags).value)


def bellman(a: object, b: object = None, **flags: object) -> Any:
    """Return the least X with X = AX + B in the semiring, or without B the closure of A."""
    return run("bellman", a, **flags).value if b is None else _like(b, run("bellman", a, b, **flags).value)


def inverse(a: object, **flags: object) -> Any:
    """Return the inverse of A."""
    return run("inverse", a, **flags).value


def det(a: object, **flags: object) -> Any:
    """Return the determinant of A."""
    return run("det", a, **flags).value


def evaluate(expression: str, **flags: object) -> Any:
    """Return the value of an expression."""
    return run("eval", expression, **flags).value


def _is_array(x: object) -> bool:
    numpy = sys.modules.get("numpy")
    return numpy is not None and isinstance(x, (numpy.ndarray, numpy.generic))


def _is_list(x: object) -> bool:
    return isinstance(x, (list, tuple)) and not isinstance(x, (Interval, Complex))


def _word(x: Any) -> Any:
    if _is_array(x):
        x = x.tolist()
    if _is_list(x):
        return [_word(item) for item in x]
    if isinstance(x, dict):
        return {key: _word(value) for key, value in x.items()}
    return os.fspath(x) if isinstance(x, os.PathLike) else spell(x)


def _array(values: list[Any], domain: str) -> Any:
    numpy = sys.modules["numpy"]
    nested = bool(values) and _is_list(values[0])
    flat = [x for row in values for x in row] if nested else values
    kind = object
    if domain.endswith(("float32", "float64")) and all(isinstance(x, (float, complex)) for x in flat):
        kind = numpy.dtype(domain[-7:])
        if domain.startswith("complex") or any(isinstance(x, complex) for x in flat):
            kind = numpy.result_type(kind, numpy.complex64)
    array = numpy.empty(len(flat), kind)
    for k, x in enumerate(flat):
        array[k] = x
    return array.reshape(len(values), -1) if nested else array


def _like(b: Any, x: Any) -> Any:
    """Return the column x as a plain list, if b is one."""
    if not (b.ndim == 1 if _is_array(b) else _is_list(b) and not _is_list(_word(b[0]))):
        return x
    return x[:, 0] if _is_array(x) else [row[0] for row in x]
