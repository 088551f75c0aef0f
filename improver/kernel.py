"""What a compiled criterion or operator of your own may call. See docs/extending.md."""

from operators.picking import any_side, movable_door, movable_fixture, movable_side
from operators.slide import slide_wall
from plans.kernel.layout.edits import move_vertex
from plans.kernel.layout.fixtures import seat_fixture
from plans.kernel.layout.outline import contains
from plans.kernel.layout.wires import face_of, heading, is_pinned, origin
from plans.kernel.measures.access import room_shortfall
from plans.kernel.measures.distances import room_distance
from plans.kernel.random_numbers import below, between, chance
from plans.kernel.tables import ADJACENCY, CLEARANCES, DOORS, FIXTURES, NONE, ROUTES, SHAPES, WALLS

__all__ = [
    "ADJACENCY",
    "CLEARANCES",
    "DOORS",
    "FIXTURES",
    "NONE",
    "ROUTES",
    "SHAPES",
    "WALLS",
    "any_side",
    "below",
    "between",
    "chance",
    "contains",
    "face_of",
    "heading",
    "is_pinned",
    "movable_door",
    "movable_fixture",
    "movable_side",
    "move_vertex",
    "origin",
    "room_distance",
    "room_shortfall",
    "seat_fixture",
    "slide_wall",
]
