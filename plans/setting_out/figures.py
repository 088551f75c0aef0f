"""How a builder's drawing writes a length, and names a door."""

from fractions import Fraction

from plans.model.parts import METRES_IN

_PARTS_OF_AN_INCH = 8
_INCHES_IN_A_FOOT = 12


def figure(metres: float, imperial: bool) -> str:
    """Whole millimetres with no unit, or feet and inches to the nearest eighth, as in 2'-11 3/8"."""
    if not imperial:
        return f"{metres / METRES_IN['mm']:.0f}"
    whole, parts = divmod(round(metres / METRES_IN["in"] * _PARTS_OF_AN_INCH), _PARTS_OF_AN_INCH)
    feet, inches = divmod(whole, _INCHES_IN_A_FOOT)
    fraction = f" {Fraction(parts, _PARTS_OF_AN_INCH)}" if parts else ""
    if feet:
        return f"{feet}'-{inches}{fraction}\""
    return f'{inches}{fraction}"' if inches or not parts else f'{fraction.lstrip()}"'


def door_mark(index: int) -> str:
    """`index` counts the doors of the finished home from 0, floor after floor."""
    return f"D{index + 1}"
