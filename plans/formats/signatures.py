"""What tells a format from another with the same extension. These are asked often, so they load no reader."""

import re

_SCAN_KEY = re.compile(rb'"(?:transform|coreModel|completedEdges)"\s*:', re.IGNORECASE)
_WALLS_KEY = re.compile(rb'"walls"\s*:', re.IGNORECASE)
_OBJECTS_KEY = re.compile(rb'"objects"\s*:', re.IGNORECASE)


def is_scan(data: bytes) -> bool:
    """Tell whether JSON, whole or damaged, has keys that RoomPlan writes and that a plan never has."""
    narrow = data.replace(b"\0", b"")  # UTF-16 and UTF-32 pad each ASCII letter with zeros
    return bool(_SCAN_KEY.search(narrow) or (_WALLS_KEY.search(narrow) and _OBJECTS_KEY.search(narrow)))
