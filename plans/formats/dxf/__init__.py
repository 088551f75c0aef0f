"""DXF drawings: any architect's, read by its layers and shapes, and this program's, which read back whole."""

from plans.formats.dxf.reader import read_dxf
from plans.formats.dxf.writer import write_dxf

__all__ = ["read_dxf", "write_dxf"]
