"""Pictures of a Drawing in the manner of an architect's plan. The same input gives the same bytes."""

from typing import Literal

from plans.model.drawing import Drawing
from plans.pictures.overlay import Chair, Circle, Edge, Mark, Node, Overlay

__all__ = [
    "Chair",
    "Circle",
    "Edge",
    "Mark",
    "Node",
    "Overlay",
    "comparison",
    "picture",
    "reading_picture",
    "scaled_pdf",
]


def picture(
    drawing: Drawing, format: Literal["svg", "png"], *, overlay: Overlay | None = None, before: Drawing | None = None
) -> bytes:
    """Draws all the floors side by side. With `before`, the works are shown."""
    from plans.pictures import rendering, sheet  # these load matplotlib, which is slow

    with rendering.house_style():
        return rendering.render_image(sheet.plan_sheet(drawing, overlay or Overlay(), before), format)


def reading_picture(drawing: Drawing, format: Literal["svg", "png"]) -> bytes:
    """Draws what was read under the file's own lines, with the doubts marked."""
    from plans.pictures import rendering, sheet

    with rendering.house_style():
        return rendering.render_image(sheet.reading_sheet(drawing), format)


def svg_picture(drawing: Drawing) -> bytes:
    return picture(drawing, "svg")


def png_picture(drawing: Drawing) -> bytes:
    return picture(drawing, "png")


def scaled_pdf(drawing: Drawing, before: Drawing | None = None) -> bytes:
    """A page for each floor, at a usual scale. With `before`, the works are shown."""
    from plans.pictures import pages, rendering

    with rendering.house_style():
        return rendering.render_pdf(pages.scaled_pages(drawing, before))


def comparison(
    before: Drawing,
    after: Drawing,
    format: Literal["svg", "png"],
    *,
    before_overlay: Overlay | None = None,
    after_overlay: Overlay | None = None,
    captions: tuple[str, str] = ("Before", "After"),
) -> bytes:
    """Both drawings at one scale, with the works shown on `after`. Floors are paired by name."""
    from plans.pictures import rendering, sheet

    overlays = (before_overlay or Overlay(), after_overlay or Overlay())
    with rendering.house_style():
        return rendering.render_image(sheet.comparison_sheet(before, after, overlays, captions), format)
