"""IFC building models: IFC2X3 and IFC4 in, IFC4 out.

An element is native if this program wrote it, which its property set shows. All other elements are foreign.
"""

from plans.formats.ifc.elevations import read_elevations
from plans.formats.ifc.reader import read_ifc
from plans.formats.ifc.writer import write_ifc

__all__ = ["read_elevations", "read_ifc", "write_ifc"]
