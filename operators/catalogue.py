"""The built-in operators, by the names that profiles use."""

from operators import doors, rooms, slide, vertices
from operators.operator import Operator
from plans.parameters import catalogue

OPERATORS = catalogue(Operator, vertices, slide, rooms, doors)
