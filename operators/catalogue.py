"""The built-in operators, by the names that profiles use."""

from operators import doors, fixtures, partitions, push, put_back, put_back_rooms, rooms, slide, vertices
from operators.operator import Operator
from plans.config.parameters import catalogue

OPERATORS = catalogue(Operator, vertices, slide, rooms, doors, push, partitions, fixtures, put_back, put_back_rooms)
