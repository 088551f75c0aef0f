"""DXF drawings, in and out.

A foreign drawing, made by another program, is interpreted from its layers and shapes. A native drawing, written by this
program, carries records in its XDATA and reads back whole.
"""

from plans.formats.dxf.reader import read_dxf
from plans.formats.dxf.writer import write_dxf

__all__ = ["read_dxf", "write_dxf"]
