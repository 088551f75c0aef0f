"""What the author of a drawing hid."""

from ezdxf.document import Drawing as Document

from plans.formats.dxf.entities import unescaped
from plans.linework.layers import guessed_role


def hidden_layers(document: Document, layers: set[str]) -> set[str]:
    """Find the layers that are off or frozen. Room outlines are often switched off for printing, so they stay."""
    switched_off = {
        unescaped(layer.dxf.name).casefold() for layer in document.layers if layer.is_off() or layer.is_frozen()
    }
    return {name for name in layers if name.casefold() in switched_off and guessed_role(name) != "rooms"}
