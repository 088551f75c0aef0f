"""What a picture can show over the plan, in the drawing's own coordinates. Each item names its floor."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from shapely import Polygon

from plans.model.parts import Fixture, Point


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
    point: Point | None  # None for what is only listed
    label: str


@dataclass(frozen=True)
class Area:
    floor: str
    outline: Polygon


@dataclass(frozen=True)
class Pinch:
    """A door or a passage that is too narrow. `label` is its width as it is to be printed."""

    floor: str
    point: Point
    width: float
    is_door: bool
    label: str = ""


@dataclass(frozen=True)
class Chair:
    """The occupant's chair or frame. One that is not `met` is drawn dashed and in the colour of a fault."""

    floor: str
    outline: Polygon
    met: bool = True


@dataclass(frozen=True, kw_only=True)
class Overlay:
    """All that is drawn over a plan. `words` translate the legend, and `reword` the labels of stairs and sizes."""

    reached: tuple[Area, ...] = ()
    routes: tuple[Edge, ...] = ()
    pinches: tuple[Pinch, ...] = ()
    words: Mapping[str, str] = field(default_factory=dict)
    reword: Callable[[str], str] = str
    edges: tuple[Edge, ...] = ()
    nodes: tuple[Node, ...] = ()
    circles: tuple[Circle, ...] = ()
    marks: tuple[Mark, ...] = ()
    chairs: tuple[Chair, ...] = ()
    paths: tuple[Edge, ...] = ()  # that the chair takes
    furniture: tuple[tuple[str, Fixture], ...] = ()  # placed and not built, each piece with its floor's name
