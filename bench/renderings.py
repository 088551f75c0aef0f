"""Model-made pictures of a drawn floor, in the styles in which plans are printed."""

import io
import math

import numpy as np
import shapely
from PIL import Image, ImageDraw, ImageFilter, ImageFont
from shapely import affinity
from shapely.geometry.base import BaseGeometry

from plans.model.drawing import DrawnFloor
from plans.model.parts import Door, rectangle

STYLES = ("black", "grey", "coloured", "hatched", "double", "photo")
FILLS = {"black": "black", "grey": "#aaaaaa", "coloured": "#24508f", "photo": "#202020"}
FLOORS = ("#f3dcb8", "#cfe6f2", "#e2c9a0", "#dfead0")
MARGIN = 1.6  # metres
PHOTO_SKEW = 1.7  # degrees
OVERSAMPLING = 3


class Rendering:
    """A picture as `data`, and the way from the floor's coordinates to the picture's."""

    def __init__(self, floor: DrawnFloor, style: str, metres_per_pixel: float = 0.015) -> None:
        self.floor, self.style, self.scale = floor, style, metres_per_pixel
        self.masonry = shapely.union_all([wall.outline.buffer(0.005, join_style="mitre") for wall in floor.walls])
        self.masonry = self.masonry.buffer(-0.005, join_style="mitre")
        west, south, east, north = self.masonry.buffer(MARGIN).bounds
        self.origin, self.size = (west, south), [round(side / self.scale) for side in (east - west, north - south)]
        self.image = Image.new("RGB", [side * OVERSAMPLING for side in self.size], "white")
        self.pen = ImageDraw.Draw(self.image)
        self._rooms()
        self._walls()
        self._openings()
        self._dimension()
        image, file = self.image.reduce(OVERSAMPLING), io.BytesIO()
        if style == "photo":
            _photographed(image).save(file, "JPEG", quality=70)
        else:
            image.save(file, "PNG", compress_level=1)
        self.data = file.getvalue()

    def placed(self, shape: BaseGeometry) -> BaseGeometry:
        """A shape of the floor in the picture's frame."""
        moved = affinity.translate(shape, -self.origin[0], -self.origin[1])
        middle = tuple(side * self.scale / 2 for side in self.size)
        return affinity.rotate(moved, PHOTO_SKEW if self.style == "photo" else 0, origin=middle)

    def _pixels(self, shape: BaseGeometry) -> list[tuple[float, float]]:
        points = (shapely.get_coordinates(shape) - self.origin) / self.scale * OVERSAMPLING
        return [(x, self.image.height - y) for x, y in points]

    def _stroke(self, shape: BaseGeometry, metres: float = 0.012) -> None:
        for line in shapely.get_parts(shape):
            self.pen.line(self._pixels(line), "black", max(2, round(metres / self.scale * OVERSAMPLING)))

    def _fill(self, shape: BaseGeometry, colour: str) -> None:
        for triangle in shapely.get_parts(shapely.constrained_delaunay_triangles(shape)):
            self.pen.polygon(self._pixels(triangle), colour)

    def _text(self, place: BaseGeometry, text: str, metres: float = 0.22, colour: str = "black") -> None:
        font = ImageFont.load_default(metres / self.scale * OVERSAMPLING)
        self.pen.text(self._pixels(place)[0], text, colour, font, "mm")

    def _rooms(self) -> None:
        for index, room in enumerate(self.floor.rooms):
            if self.style == "coloured":
                self._fill(room.outline, FLOORS[index % len(FLOORS)])
            if room.type == "bathroom":
                self._stroke(_ruled(room.outline, 0.3, 0) | _ruled(room.outline, 0.3, 90), 0.005)
        self._text(self.masonry.centroid, "SAMPLE", 1.5, "#e4e4e4")
        for fixture in self.floor.fixtures:
            self._fill(fixture.outline, "white")
            self._stroke(fixture.outline.boundary)
            if fixture.type != "counter":
                self._stroke(fixture.outline.buffer(-0.15).buffer(0.09).boundary)
        for room in self.floor.rooms:
            self._text(room.outline.point_on_surface(), f"{room.type.upper()}\n{room.outline.area:.1f} m2")

    def _walls(self) -> None:
        holes = [rectangle(o.centre, o.along, o.width, o.depth + 0.1) for o in self.floor.doors + self.floor.windows]
        solid = self.masonry.difference(shapely.union_all(holes))
        self._fill(solid, FILLS.get(self.style, "white"))
        if self.style == "hatched":
            self._stroke(_ruled(solid, 0.08, 45))
        if self.style in ("grey", "hatched", "double"):
            self._stroke(solid.boundary, 0.02)

    def _openings(self) -> None:
        for window in self.floor.windows:
            self._stroke(window.outline.boundary)
            self._stroke(rectangle(window.centre, window.along, window.width, 0.05).boundary)
        for door in self.floor.doors:
            if door.leaf == "sliding":
                self._stroke(rectangle(door.centre, door.along, door.width, 0.04).boundary)
            elif door.hinge and door.open_tip:
                self._stroke(_swing(door))

    def _dimension(self) -> None:
        west, south, east, _ = self.masonry.bounds
        ticks = [[(x, south - 0.4), (x, south - 1.1)] for x in (west, east)]
        self._stroke(shapely.MultiLineString([[(west, south - 1), (east, south - 1)], *ticks]))
        self._text(shapely.Point((west + east) / 2, south - 0.8), f"{east - west:.2f}")


def _ruled(shape: BaseGeometry, pitch: float, angle: float) -> BaseGeometry:
    (x, y), reach = shape.centroid.coords[0], math.dist(shape.bounds[:2], shape.bounds[2:])
    lines = [[(x - reach, y + at), (x + reach, y + at)] for at in np.arange(-reach, reach, pitch)]
    return affinity.rotate(shapely.MultiLineString(lines), angle).intersection(shape)


def _swing(door: Door) -> shapely.LineString:
    hinge, tip = complex(*door.hinge), complex(*door.open_tip)
    turn = math.copysign(math.pi / 2, ((complex(*door.centre) - hinge) / (tip - hinge)).imag)
    points = [hinge, *(hinge + (tip - hinge) * np.exp(1j * np.linspace(0, turn, 24)))]
    return shapely.LineString([(point.real, point.imag) for point in points])


def _photographed(image: Image.Image) -> Image.Image:
    """Skewed, blurred and noisy, on yellowish paper that is half as bright in one corner."""
    image = image.rotate(PHOTO_SKEW, Image.Resampling.BICUBIC, fillcolor="white").filter(ImageFilter.GaussianBlur(0.7))
    light = np.linspace(0.7, 1, image.height)[:, None, None] * np.linspace(1, 0.7, image.width)[None, :, None]
    noise = np.random.default_rng(0).normal(0, 4, (image.height, image.width, 1))
    return Image.fromarray((np.asarray(image) * light * (0.95, 0.92, 0.82) + noise).clip(0, 255).astype(np.uint8))
