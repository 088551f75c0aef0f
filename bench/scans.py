"""Build scans as RoomPlan writes them, from a plan in metres with y up. Tests and limits use these."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from random import Random
from typing import Any

Point = tuple[float, float]
_KINDS = ("walls", "doors", "openings", "windows", "floors", "objects", "sections")


def box(west: float, south: float, east: float, north: float) -> list[Point]:
    """The corners of a closed room, the first repeated."""
    return [(west, south), (east, south), (east, north), (west, north), (west, south)]


@dataclass
class Scanner:
    """Scans one room. The plan is turned by `degrees`, and each end of a wall is out by up to `noise` each way."""

    degrees: float = 0.0
    noise: float = 0.0
    seed: int = 0
    height: float = -1.4  # of the floor: a scan's origin is where the phone was held
    story: int = 0
    scan: dict[str, Any] = field(default_factory=lambda: {kind: [] for kind in _KINDS} | {"version": 2})

    def __post_init__(self) -> None:
        self._chance = Random(self.seed)
        self.scan["story"] = self.story

    def turned(self, point: Point) -> Point:
        cos, sin = math.cos(math.radians(self.degrees)), math.sin(math.radians(self.degrees))
        return point[0] * cos - point[1] * sin, point[0] * sin + point[1] * cos

    def walls(self, corners: Sequence[Point], **more: Any) -> "Scanner":
        for start, end in pairwise(corners):
            self.surface("wall", self._missed(start), self._missed(end), **{"top": 2.4} | more)
        return self

    def surface(self, kind: str, start: Point, end: Point, bottom: float = 0, top: float = 2, **more: Any) -> "Scanner":
        middle = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        angle = math.atan2(end[1] - start[1], end[0] - start[0])
        element = self._element(kind, middle, angle, (math.dist(start, end), 0.0), bottom, top)
        self.scan[f"{kind}s"].append(element | more)
        return self

    def thing(self, kind: str, at: Point, size: Point, top: float, front: float = -90, bottom: float = 0) -> "Scanner":
        self.scan["objects"].append(self._element(kind, at, math.radians(front + 90), size, bottom, top))
        return self

    def floor(self, corners: Sequence[Point]) -> "Scanner":
        transform = [1, 0, 0, 0, 0, 0, -1, 0, 0, 1, 0, 0, 0, self.height, 0, 1]
        outline = [[*self.turned(corner), 0] for corner in corners]
        self.scan["floors"].append(
            {"dimensions": [1, 1, 0], "transform": transform, "polygonCorners": outline, "story": self.story}
        )
        return self

    def section(self, label: str, at: Point) -> "Scanner":
        x, y = self.turned(at)
        self.scan["sections"].append({"label": label, "center": [x, self.height + 1, -y], "story": self.story})
        return self

    def _missed(self, point: Point) -> Point:
        x, y = (each + self._chance.uniform(-self.noise, self.noise) for each in point)
        return x, y

    def _element(self, kind: str, at: Point, angle: float, size: Point, bottom: float, top: float) -> dict[str, Any]:
        (x, y), turn = self.turned(at), angle + math.radians(self.degrees)
        cos, sin = math.cos(turn), math.sin(turn)
        return {
            "category": {kind: {}},
            "confidence": {"high": {}},
            "dimensions": [size[0], top - bottom, size[1]],
            "transform": [cos, 0, -sin, 0, 0, 1, 0, 0, sin, 0, cos, 0, x, self.height + (bottom + top) / 2, -y, 1],
            "story": self.story,
        }


def flat(degrees: float = 0.0, noise: float = 0.0, seed: int = 0) -> dict[str, Scanner]:
    """Three rooms in one frame, 0.12 m apart: a hall of 7.2 m², a bedroom of 14 m² and a bathroom of 5.64 m²."""
    hall, bedroom, bathroom = (Scanner(degrees, noise, 3 * seed + k, -1.4 + 0.02 * k) for k in range(3))
    hall.walls(box(0, 0, 6, 1.2)).surface("door", (0, 0.1), (0, 1.1)).section("unidentified", (3, 0.6))
    hall.surface("door", (1, 1.2), (1.9, 1.2)).surface("door", (4.5, 1.2), (5.3, 1.2))
    bedroom.walls(box(0, 1.32, 3.5, 5.32)).surface("door", (1.03, 1.32), (1.88, 1.32)).section("bedroom", (2, 3))
    bedroom.surface("window", (1, 5.32), (2.2, 5.32), 0.9).thing("bed", (2.5, 4.32), (1.4, 2), 0.5)
    bathroom.walls(box(3.62, 1.32, 6, 3.69)).surface("door", (4.5, 1.32), (5.3, 1.32)).section("bathroom", (5, 2.5))
    bathroom.thing("toilet", (5.5, 3.34), (0.4, 0.7), 0.8).thing("bathtub", (4, 2.8), (1.7, 0.75), 0.55, front=0)
    return {"hall": hall, "bedroom": bedroom, "bathroom": bathroom}
