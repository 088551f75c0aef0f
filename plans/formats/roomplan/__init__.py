"""Phone scans: Apple RoomPlan's `CapturedRoom` and `CapturedStructure` as JSON. Metres, with y up."""

from plans.formats.roomplan.reader import read_scan, read_scan_folder, read_zipped_scans

__all__ = ["read_scan", "read_scan_folder", "read_zipped_scans"]
