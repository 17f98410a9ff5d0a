"""Python's numbers as the text of elements, and back, without a rounding."""

import math
import numbers
import re
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

Real = Fraction | Decimal | float


class Interval(NamedTuple):
    """The real numbers from lo to hi."""

    lo: Real | int
    hi: Real | int


class Complex(NamedTuple):
    """A complex number whose parts Python's complex would round."""

    real: Real | int
    imag: Real | int


# What has no type in Python, such as a polynomial, stays text.
Element = Real | complex | Interval | Complex | str


def spell(x: object) -> str:
    """Return the exact text of a number. A float is its binary value."""
    if isinstance(x, str):
        return x
    if isinstance(x, Interval):
        return f"[{spell(x.lo)},{spell(x.hi)}]"
    if isinstance(x, Decimal):
        return str(x)
    if isinstance(x, numbers.Rational):
        # Decimal has no limit on the digits that it converts, as int has.
        whole = str(Decimal(int(x.numerator)))
        return whole if x.denominator == 1 else f"{whole}/{Decimal(int(x.denominator))}"
    if isinstance(x, float):
        return spell(Fraction(x)) if math.isfinite(x) else str(x)
    if isinstance(x, (complex, Complex)):
        imag = spell(x.imag)
        return f"{spell(x.real)}{'' if imag.startswith('-') else '+'}{imag}i"
    raise TypeError(f"{type(x).__name__} is no number that uninum takes")


_REAL = r"[-+]?(?:inf|[\d.]+(?:e[-+]?\d+|/\d+)?)"
_INTERVAL = re.compile(rf"\[({_REAL}),({_REAL})\]")
_COMPLEX = re.compile(rf"(?:({_REAL})(?=[-+]))?({_REAL}|[-+]?)i")


def read(text: str, domain: str, digits: bool) -> Element:
    """Return the value of an element of that domain, or of one that is rounded to some digits."""
    machine = not digits and domain.endswith(("float32", "float64"))
    decimal = digits or "bigfloat" in domain or "decimal" in domain

    def real(part: str) -> Real:
        if part.endswith("inf") or machine:
            return float(part)
        if decimal:
            return Decimal(part)
        above, _, below = part.partition("/")
        return Fraction(Decimal(above)) / Fraction(Decimal(below or 1))

    if re.fullmatch(_REAL, text):
        return real(text)
    if bounds := _INTERVAL.fullmatch(text):
        return Interval(real(bounds[1]), real(bounds[2]))
    if parts := _COMPLEX.fullmatch(text):
        z = Complex(real(parts[1] or "0"), real(parts[2] if parts[2].strip("+-") else parts[2] + "1"))
        return complex(float(z.real), float(z.imag)) if machine else z
    return text
