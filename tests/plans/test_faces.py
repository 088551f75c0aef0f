import pytest

from plans.geometry.faces import UNBOUNDED, clashes, find_faces, node

SQUARE = [((0, 0), (4, 0)), ((4, 0), (4, 4)), ((4, 4), (0, 4)), ((0, 4), (0, 0))]


def test_sides_of_rings_stubs_and_islands():
    """A ring has its face on one side; a stub has the face around it on both; an island is a face in a hole."""
    island = [((2, 2), (3, 2)), ((3, 2), (3, 3)), ((3, 3), (2, 2))]
    faces = find_faces([*SQUARE, ((0, 0), (1, 1)), *island])
    room, column = faces.at((1, 3)), faces.at((2.8, 2.2))
    assert faces.sides == [(room, UNBOUNDED)] * 4 + [(room, room)] + [(column, room)] * 3
    assert faces.polygons[room].area == 15.5


def test_noding_cuts_a_wall_where_others_end():
    """The cuts come in order along the wall, and ends within the tolerance become the one listed first."""
    chains = node([((0, 0), (4, 0)), ((3, 0), (3, 1)), ((1, 0), (1, 1)), ((4.0001, 0), (4, 1))], 0.001)
    assert chains[0] == [((0, 0), (1, 0)), ((1, 0), (3, 0)), ((3, 0), (4, 0))]
    assert chains[3] == [((4, 0), (4, 1))]


@pytest.mark.parametrize(
    ("other", "count"),
    [
        (((2, -1), (2, 1)), 1),
        (((2, 0), (2, 1)), 1),
        (((0, 0), (2, 0)), 1),
        (((4, 0), (0, 0)), 1),
        (((4, 0), (6, 0)), 0),
    ],
    ids=["cross", "uncut T", "overlap", "twice", "end to end"],
)
def test_only_shared_ends_are_no_clash(other, count):
    """That is the definition of a planar subdivision."""
    assert len(clashes([SQUARE[0], other])) == count
