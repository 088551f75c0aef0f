"""The frame in which the kernel works: turned to the main wall direction and close to the origin."""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from plans.model.parts import Point
from plans.model.plan import Wall


@dataclass(frozen=True)
class Frame:
    origin: Point = (0.0, 0.0)
    angle: float = 0.0  # degrees from the user's x axis to the kernel's

    @classmethod
    def of(cls, walls: Iterable[Wall]) -> "Frame":
        """The frame of the longest wall in the main direction, which most of the length is parallel or square to."""
        by_degree: dict[int, list[tuple[float, float, Point]]] = defaultdict(list)
        for wall in walls:
            dx, dy = wall.end[0] - wall.start[0], wall.end[1] - wall.start[1]
            angle = (math.degrees(math.atan2(dy, dx)) + 45) % 90 - 45
            by_degree[round(angle) % 90].append((math.hypot(dx, dy), angle, wall.start))
        if not by_degree:
            return cls()
        commonest = max(by_degree.values(), key=lambda group: sum(length for length, _, _ in group))
        _, angle, origin = max(commonest)
        return cls(origin, angle)

    def direction(self, degrees: float) -> Point:
        """The kernel's unit vector for one of the user's angles."""
        turn = math.radians(degrees - self.angle)
        return math.cos(turn), math.sin(turn)

    def degrees(self, ux: float, uy: float) -> float:
        """The user's angle for one of the kernel's directions."""
        return round(math.degrees(math.atan2(uy, ux)) + self.angle, 7) % 360

    def inward(self, point: Point) -> Point:
        """One of the user's points in the kernel's frame."""
        cos, sin = self.direction(0)
        x, y = point[0] - self.origin[0], point[1] - self.origin[1]
        return x * cos - y * sin, x * sin + y * cos

    def outward(self, x: float, y: float) -> Point:
        """One of the kernel's points in the user's coordinates."""
        cos, sin = self.direction(0)
        return round(float(self.origin[0] + x * cos + y * sin), 8), round(float(self.origin[1] - x * sin + y * cos), 8)
