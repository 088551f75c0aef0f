import ifcopenshell
import numpy as np
import pytest

from plans.formats.ifc.coordinates import axes_matrix


@pytest.mark.parametrize("length", [1e-300, 1.0, 1e300])
def test_a_direction_of_any_length_turns_the_same(length):
    model = ifcopenshell.file()
    origin, north = model.createIfcCartesianPoint((0.0, 0.0, 0.0)), model.createIfcDirection((0.0, length, 0.0))
    assert np.allclose(axes_matrix(model.createIfcAxis2Placement3D(origin, None, north))[:3, 0], (0, 1, 0))
