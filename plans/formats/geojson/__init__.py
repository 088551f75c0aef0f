"""The GeoJSON drawing: a FeatureCollection of polygons in local metres, y up. See docs/drawings.md."""

from plans.formats.geojson.reader import read_geojson
from plans.formats.geojson.writer import write_geojson

__all__ = ["read_geojson", "write_geojson"]
