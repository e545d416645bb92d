"""Reads lines of `conversion precision number`, and prints each as C's printf would an exact number.

A number is decimal text, or `0x` and the bits of an `f64`. With the argument `away`, ties round away from zero.
"""

import struct
import sys
from decimal import MAX_EMAX, MAX_PREC, MIN_EMIN, ROUND_DOWN, ROUND_HALF_EVEN, ROUND_HALF_UP, Context, Decimal, setcontext

ROUNDING = ROUND_HALF_UP if "away" in sys.argv else ROUND_HALF_EVEN
setcontext(Context(MAX_PREC, ROUNDING, MIN_EMIN, MAX_EMAX))


def rounded(number, digits):
    """The number with that many significant digits, and its exponent."""
    number = Context(digits, ROUNDING, MIN_EMIN, MAX_EMAX).create_decimal(number)
    return number, number.adjusted() if number else 0


def printed(conversion, precision, number):
    if conversion == "d":
        return f"{number.to_integral_value(ROUND_DOWN) or Decimal(0):,f}"
    if conversion == "f":
        return f"{number:,.{precision}f}"
    places = precision if conversion == "e" else max(precision, 1) - 1
    number, power = rounded(number, places + 1)
    if conversion == "g" and -4 <= power <= places:
        return f"{number.normalize():,f}"
    mantissa = number.scaleb(-power)
    digits = f"{mantissa:.{places}f}" if conversion == "e" else f"{mantissa.normalize():f}"
    return f"{digits}e{power:+03}"


for line in sys.stdin.readlines():
    conversion, precision, number = line.split()
    if number.startswith("0x"):
        (number,) = struct.unpack(">d", bytes.fromhex(number[2:]))
    print(printed(conversion, int(precision), Decimal(number)))
