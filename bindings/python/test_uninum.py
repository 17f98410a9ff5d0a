"""Run with: python3 -m unittest discover bindings/python"""

import doctest
import math
import unittest
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction

import numpy

import uninum


class Tests(unittest.TestCase):
    def test_the_docstring(self) -> None:
        self.assertEqual(doctest.testmod(uninum), (0, 3))

    def test_numbers_pass_without_rounding(self) -> None:
        for x in [Fraction(-1, 3), Decimal("1E-30"), 0.1, 7 ** 9000, Fraction(1, 3 ** 20000), True]:
            self.assertTrue(uninum.det([[x]]) == x)
        for z in [0.1 - 2j, 1j, -1j, 3 + 1j, 1e-30 + 1e30j]:
            self.assertEqual(uninum.det([[z]], domain="complex/float64"), z)
        third = uninum.Complex(Fraction(1, 3), -1)
        self.assertEqual(uninum.det([[third]]), third)

    def test_each_domain_has_its_type(self) -> None:
        self.assertEqual(uninum.evaluate("1/3", domain="decimal:4"), Decimal("0.3333"))
        self.assertEqual(uninum.evaluate("1/3", domain="float64"), 1 / 3)
        self.assertEqual(uninum.evaluate("(x+1)^2", domain="poly/integer"), "x^2+2*x+1")
        self.assertEqual(uninum.inverse([[uninum.Interval(2, 2)]], domain="interval/rational"), [[(0.5, 0.5)]])
        self.assertEqual(uninum.bellman([[math.inf, 2], [math.inf, 5]], semiring="min-plus"), [[0, 2], [math.inf, 0]])

    def test_arrays(self) -> None:
        a = numpy.array([[2.0, 1.0], [1.0, 3.0]])
        x = uninum.solve(a, numpy.array([1, 2]), domain="float32")
        self.assertEqual((x.dtype, x.shape), (numpy.float32, (2,)))
        numpy.testing.assert_allclose(x, numpy.linalg.solve(a, [1, 2]), rtol=1e-6)
        self.assertEqual((uninum.inverse(a) * 5).tolist(), [[3, -1], [-1, 2]])

    def test_flags(self) -> None:
        found = uninum.run("interpolate", [[0, 1], [1, 3], [2, 9]], at=(Fraction(1, 2), -1))
        self.assertEqual((found.value, found.kind), ([Fraction(3, 2), 3], "exact"))

    def test_errors(self) -> None:
        for matrix, status in [([[0]], 1), ([[math.nan]], 2), ([[1, 2], [3]], 2)]:
            with self.assertRaises(uninum.Error) as caught:
                uninum.inverse(matrix)
            self.assertEqual(caught.exception.status, status)

    def test_threads(self) -> None:
        with ThreadPoolExecutor(8) as pool:
            self.assertEqual(list(pool.map(lambda k: uninum.det([[k, 0], [0, 2]]), range(64))), list(range(0, 128, 2)))
