"""A checker and a brute force that share nothing with the product."""

import itertools
import random
from types import SimpleNamespace

import pytest
import shapely
import tomli_w

import improver

TINY = 1e-6


def box(x, y, width, height):
    return shapely.box(*(round(each, 6) for each in (x, y, x + width, y + height)))


def on_grid(value, step, far):
    return abs(value / step - round(value / step)) < TINY or abs(value - far) < TINY


def panel_faults(wall, panel):
    rules, (x, y, width, height) = wall["panel"], panel
    shape, whole = box(*panel), box(0, 0, wall["width"], wall["height"])
    for size, (least, most) in ((width, rules["width"]), (height, rules["height"])):
        if not least - TINY <= size <= most + TINY:
            yield "size"
    if not (on_grid(x + width, rules["step"], wall["width"]) and on_grid(y + height, rules["step"], wall["height"])):
        yield "grid"
    for opening in (box(*each) for each in wall["opening"]):
        if opening.intersection(shape).area > TINY:
            for own, edge, outer in zip(opening.bounds, shape.bounds, whole.bounds, strict=True):
                if not shape.covers(opening) or (abs(own - edge) < rules["margin"] - TINY and own != outer):
                    yield "opening"
    west, south, east, north = shape.bounds
    corners = shapely.MultiPoint(list(itertools.product((west, east), (south, north))))
    held = corners if rules["hang"] == "corners" else shapely.LineString([(west, south), (east, south)])
    if wall["support"] and not shapely.union_all([box(*each) for each in wall["support"]]).covers(held):
        yield "support"


def faults(wall, panels):
    whole, shapes = box(0, 0, wall["width"], wall["height"]), [box(*each) for each in panels]
    found = {fault for panel in panels for fault in panel_faults(wall, panel)}
    found |= {"cover"} if shapely.union_all(shapes).symmetric_difference(whole).area > TINY else set()
    return found | ({"overlap"} if sum(each.area for each in shapes) > whole.area + TINY else set())


def all_layouts(wall):
    """For whole-number façades with a step of 1."""
    wide, high = wall["width"], wall["height"]
    starting = {
        (y, x): [
            ((x, y, w, h), frozenset(itertools.product(range(y, y + h), range(x, x + w))))
            for w, h in itertools.product(range(1, wide - x + 1), range(1, high - y + 1))
            if not any(panel_faults(wall, (x, y, w, h)))
        ]
        for y, x in itertools.product(range(high), range(wide))
    }

    def fill(free):
        if not free:
            yield ()
        for panel, cells in starting[min(free)] if free else ():
            if cells <= free:
                yield from ((panel, *rest) for rest in fill(free - cells))

    return list(fill(frozenset(starting)))


def small_wall(seed):
    chance = random.Random(seed)
    wide, high = chance.randint(4, 7), chance.randint(3, 5)
    openings = [
        [chance.randrange(wide - 1) + 0.25, chance.randrange(high - 1) + 0.25, chance.choice([0.5, 1.5]), 0.5 + k]
        for k in range(chance.randint(0, 2))
    ]
    hang = chance.choice(["edge", "corners"])
    supports = [[0, 0, wide, 0.2], [0, high - 0.2, wide, 0.2]]
    supports += [[chance.choice([0, 0, 2]), y, wide, 0.2] for y in range(1, high) if chance.random() < 0.7]
    supports += [[0, 0, 0.1, high]] * (hang == "corners")
    sizes = {"width": [2, chance.randint(3, 5)], "height": [chance.randint(1, 2), chance.randint(2, 3)]}
    panel = sizes | {"margin": 0.25, "step": 1, "hang": hang}
    return {"width": wide, "height": high, "opening": openings, "support": supports * (seed % 3 > 0), "panel": panel}


def building_wall(seed):
    """Its size, openings and supports are off the grid."""
    chance = random.Random(seed)
    floors, storey, wide = chance.randint(1, 3), round(chance.uniform(2.5, 3), 2), round(chance.uniform(6, 15), 3)
    openings = [[round(chance.uniform(0.3, 0.6), 2), 0, 0.9, 2.05]]
    for floor, bay in itertools.product(range(floors), range(1, int(wide // 2.5))):
        place = 2.5 * bay + chance.uniform(0.3, 0.7), floor * storey + chance.uniform(0.6, 0.9)
        openings.append([round(each, 2) for each in (*place, chance.uniform(0.6, 1.5), chance.uniform(0.6, 1.1))])
    supports = [[0, round(max(floor * storey - 0.25, 0), 2), wide, 0.25] for floor in range(floors + 1)]
    panel = {"width": [0.8, chance.choice([3, 4.5, 8])], "height": [0.8, 3.5], "margin": 0.15}
    panel |= {"step": chance.choice([0.05, 0.1]), "hang": chance.choice(["edge", "corners"])}
    size = {"width": wide, "height": round(floors * storey, 2)}
    return size | {"opening": openings, "support": supports * (seed % 4 > 0), "panel": panel}


@pytest.fixture
def oracle():
    return SimpleNamespace(faults=faults, all_layouts=all_layouts, small_wall=small_wall, building_wall=building_wall)


@pytest.fixture
def wall_file(tmp_path):
    def write(wall):
        (path := tmp_path / "wall.toml").write_text(tomli_w.dumps({"version": 1} | wall), "utf-8")
        return path

    return write


@pytest.fixture
def panelled(wall_file):
    return lambda wall, **options: improver.panel_facades(wall_file(wall), **options).facades[0]
