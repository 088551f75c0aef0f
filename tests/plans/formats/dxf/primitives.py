"""From a DXF document or its bytes to the primitives in view."""

import io

from plans.formats.dxf.flattening import flatten
from plans.formats.dxf.loading import load
from plans.formats.dxf.visibility import hidden_layers


def saved(document):
    stream = io.StringIO()
    document.write(stream)
    return stream.getvalue().encode()


def read(source):
    """The primitives in view, and the notes."""
    notes = []
    document = load(source if isinstance(source, bytes) else saved(source), "plan.dxf", notes)
    primitives = flatten(document, "plan.dxf", notes)
    hidden = hidden_layers(document, primitives, notes)
    return [each for each in primitives if each.layer not in hidden], notes


def texts(source):
    return {each.text: tuple(each.points[0].round(2)) for each in read(source)[0] if each.text}
