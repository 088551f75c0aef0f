"""Sweet Home 3D: `Home.xml` in a zip archive. Centimetres, with y pointing down."""

from plans.formats.sh3d.reader import read_sh3d
from plans.formats.sh3d.writer import write_sh3d

__all__ = ["read_sh3d", "write_sh3d"]
