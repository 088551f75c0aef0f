"""What the author of a drawing hid."""

from collections.abc import Sequence

from ezdxf.document import Drawing as Document

from plans.formats.dxf.styles import Styles
from plans.linework.layers import guessed_role, layer_list
from plans.linework.primitives import Primitive


def hidden_layers(document: Document, primitives: Sequence[Primitive], notes: list[str]) -> set[str]:
    """Find the layers that are off or frozen.

    Room outlines are often switched off for printing, so they stay if no others are in view. Frozen ones may be of
    another design, so they stay only if no walls are in view either.
    """
    styles = Styles(document)
    hidden = set(filter(styles.is_hidden, {primitive.layer for primitive in primitives}))
    drawn_on = {primitive.layer for primitive in primitives if primitive.text is None}
    roles_in_view = {guessed_role(name) for name in drawn_on - hidden}
    if "rooms" not in roles_in_view:
        outlines = {name for name in hidden if guessed_role(name) == "rooms"}
        kept = {name for name in outlines if not styles.is_frozen(name)}
        if not kept and "walls" not in roles_in_view:
            kept = outlines
        if kept:
            notes.append(f"Read room outlines that are hidden: {layer_list(kept)}. --layer ignore=NAME skips them.")
        hidden -= kept
    return hidden
