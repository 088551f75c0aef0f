"""What the readers of each kind of element share."""

from dataclasses import dataclass

from plans.formats.ifc.coordinates import Placements
from plans.formats.ifc.entities import Model
from plans.formats.ifc.levels import Levels
from plans.formats.ifc.shapes import Shapes
from plans.formats.ifc.tally import Tally


@dataclass
class ReadContext:
    """`reshaped` is set when an opening of ours has been changed so that it must be seated in its wall again."""

    model: Model
    placements: Placements
    shapes: Shapes
    levels: Levels
    tally: Tally
    reshaped: bool = False
