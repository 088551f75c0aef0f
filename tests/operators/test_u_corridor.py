"""The vertex operators alone can change a plan's topology (Bouzoubaa 2017, IV.6.1.3)."""

from shapely import Polygon, box

from tests.builders import door, dwelling, floor, room, wall
from tests.operators.editing import Editor
from tests.oracles.floors import named_faces
from tests.oracles.validity import check_renovation


def u_shaped():
    """Four rooms in a block against the north wall, with the corridor round its other three sides."""
    walls = [
        wall((1, 9), (1, 5), (1, 1), (5, 1), (9, 1), (9, 5), (9, 9)),
        wall((5, 1), (5, 5), (5, 9)),
        wall((1, 5), (5, 5), (9, 5)),
    ]
    rooms = [
        room("corridor", "corridor", 5, 0.5),
        room("kitchen", "kitchen", 3, 3),
        room("living", "living", 7, 3),
        room("bathroom", "bathroom", 3, 7),
        room("bedroom", "bedroom", 7, 7),
    ]
    return dwelling(floor(10, 9, walls, rooms=rooms, doors=[door(5.6, 0, 0.8, entrance=True)]))


def test_a_u_shaped_corridor_becomes_a_central_one():
    """Merges close the two arms against the outer walls. Splits then draw the corridor up between the rooms."""
    editor = Editor(u_shaped())
    steps = [
        *((editor.create_vertex, (x, y)) for x in (0, 10) for y in (1, 5)),
        *((editor.merge_vertices, (inner, y), (outer, y)) for inner, outer in ((1, 0), (9, 10)) for y in (5, 1)),
        *((editor.create_vertex, (x, 7)) for x in (0.5, 9.5)),
        *((editor.merge_vertices, (x, 7), (corner, 9)) for x, corner in ((0.5, 0), (9.5, 10))),
        (editor.split_vertex, (5, 1), (5, 5), (10, 1), (6.2, 1)),
        (editor.split_vertex, (5, 5), (5, 9), (6.2, 1), (6.2, 5)),
    ]
    for edit, *points in steps:
        assert edit(*points), f"{edit.__name__} at {points} was refused"
        check_renovation(editor.input, editor.plan)
    expected = {
        "corridor": Polygon([(0, 0), (10, 0), (10, 1), (6.2, 1), (6.2, 5), (5, 9), (5, 1), (0, 1)]),
        "kitchen": box(0, 1, 5, 5),
        "living": box(6.2, 1, 10, 5),
        "bathroom": box(0, 5, 5, 9),
        "bedroom": Polygon([(6.2, 5), (10, 5), (10, 9), (5, 9)]),
    }
    faces = named_faces(editor.plan)
    assert faces.keys() == expected.keys()
    assert [name for name, face in faces.items() if not face.equals(expected[name])] == []
