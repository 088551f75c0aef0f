"""What the readers of each kind of element share."""

from dataclasses import dataclass

from plans.formats.ifc.coordinates import Placements
from plans.formats.ifc.entities import Model
from plans.formats.ifc.levels import Levels
from plans.formats.ifc.notes import NoteCounter
from plans.formats.ifc.shapes import Shapes


@dataclass
class ReadContext:
    """`reshaped` is set when an opening is not as this program wrote it, and so must be snapped to its wall."""

    model: Model
    placements: Placements
    shapes: Shapes
    levels: Levels
    notes: NoteCounter
    reshaped: bool = False
