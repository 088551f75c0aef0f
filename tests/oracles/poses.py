"""Where a rectangle gets to, by shapely and networkx on a coarse lattice of poses."""

import math
from itertools import product

import networkx as nx
import numpy as np
import shapely

STEP, TURNS = 0.06, 24


def rectangles(x, y, heading, width, length):
    along = np.array([math.cos(heading), math.sin(heading)])
    across = np.array([-along[1], along[0]])
    corners = np.array([a * along * length + b * across * width for a, b in ((1, 1), (-1, 1), (-1, -1), (1, -1))]) / 2
    return shapely.polygons(np.stack([x, y], axis=-1)[..., None, :] + corners)


def poses_reached(floor, start, width, length):
    """Each (x, y, heading) that a chain of free neighbouring poses joins to the point `start`."""
    west, south, east, north = floor.bounds
    i, j = np.mgrid[: int((east - west) / STEP) + 1, : int((north - south) / STEP) + 1].reshape(2, -1)
    shapely.prepare(floor)
    graph = nx.Graph()
    for turn in range(TURNS):
        free = shapely.contains(
            floor, rectangles(west + STEP * i, south + STEP * j, math.pi * turn / TURNS, width, length)
        )
        graph.add_nodes_from(product(zip(i[free].tolist(), j[free].tolist(), strict=True), [turn]))
    for (a, b), turn in list(graph):
        neighbours = ((a + 1, b), turn), ((a, b + 1), turn), ((a, b), (turn + 1) % TURNS)
        graph.add_edges_from((((a, b), turn), other) for other in neighbours if other in graph)
    first = (round((start[0] - west) / STEP), round((start[1] - south) / STEP)), 0
    reached = nx.node_connected_component(graph, first)
    return [(west + STEP * a, south + STEP * b, math.pi * turn / TURNS) for (a, b), turn in sorted(reached)]
