"""The built-in criteria, by the names that profiles use."""

from importlib import import_module

from criteria.criterion import Criterion
from plans.parameters import catalogue

_FAMILIES = "areas shapes outlook doorways arrangement reach routes costs buildable furnishing fixtures upheaval"
_FAMILIES += " manoeuvring transfers senses"
CRITERIA = catalogue(Criterion, *(import_module(f"criteria.{family}") for family in _FAMILIES.split()))
