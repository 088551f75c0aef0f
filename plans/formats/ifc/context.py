"""What the readers of each kind of element share."""

from dataclasses import dataclass

from plans.formats.ifc.coordinates import Placements
from plans.formats.ifc.entities import Entity, Model, instances
from plans.formats.ifc.levels import Levels
from plans.formats.ifc.notes import NoteCounter
from plans.formats.ifc.shapes import Shapes


@dataclass
class ReadContext:
    """`reshaped` is set when an opening is not as this program wrote it, and so must be snapped to its wall.

    `absent` holds the ids of the elements that the file marks as not there.
    """

    model: Model
    placements: Placements
    shapes: Shapes
    levels: Levels
    notes: NoteCounter
    absent: set[int]
    reshaped: bool = False

    def elements(self, kind: str) -> list[Entity]:
        """List the elements of a class that are there."""
        return [each for each in instances(self.model, kind) if each.id() not in self.absent]
