"""What a picture can show over the plan, in the drawing's own coordinates. Each item names its floor."""

from dataclasses import dataclass

from plans.parts import Point


@dataclass(frozen=True)
class Node:
    floor: str
    point: Point


@dataclass(frozen=True)
class Edge:
    floor: str
    start: Point
    end: Point


@dataclass(frozen=True)
class Circle:
    """A turning circle. One that is not `met` is drawn dashed and in the colour of a fault."""

    floor: str
    centre: Point
    diameter: float
    met: bool = True


@dataclass(frozen=True)
class Mark:
    """A numbered spot on the plan. Its label is listed under the plan, where a sentence has room."""

    floor: str
    point: Point
    label: str


@dataclass(frozen=True, kw_only=True)
class Overlay:
    edges: tuple[Edge, ...] = ()
    nodes: tuple[Node, ...] = ()
    circles: tuple[Circle, ...] = ()
    marks: tuple[Mark, ...] = ()
