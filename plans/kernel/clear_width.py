"""How much of a door's opening is clear to pass through."""

from plans.kernel.geometry import centimetres
from plans.kernel.jit import Record, compiled
from plans.model.parts import DOOR_FRAME, LEAST_FIXED_PART


@compiled
def clear_width(door: Record) -> float:
    """As the input states it, or else the opening less a usual frame. A door that is cut anew has a usual frame."""
    return door.clear_width if door.clear_width > 0 else 2 * door.half_width - DOOR_FRAME  # NaN is not above 0


@compiled
def has_fixed_part(door: Record) -> bool:
    """Whether a sidelight, a bolted leaf or a second slider fills a part of the opening."""
    return 2 * door.half_width - clear_width(door) > LEAST_FIXED_PART


@compiled
def like_for_like(door: Record) -> float:
    """The opening of a new door that takes this one's place, without any fixed part."""
    return centimetres(clear_width(door) + DOOR_FRAME) if has_fixed_part(door) else 2 * door.half_width
