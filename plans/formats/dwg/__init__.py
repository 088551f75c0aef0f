"""DWG drawings, which are read as the DXF that they would be saved as."""

from plans.formats.dwg.reader import read_dwg

__all__ = ["read_dwg"]
