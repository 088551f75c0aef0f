"""How large a dwelling may be. The kernel's tables have these capacities."""

MAX_WALLS = 3072
MAX_ROOMS = 160
MAX_DOORS = 256
MAX_WINDOWS = 384
MAX_FIXTURES = 384
MAX_LINKS = 32
MAX_ROOM_CORNERS = 192
MAX_WALLS_AT_A_POINT = 8
MAX_EXTENT = 2000.0  # metres across

# Heights in metres. A greater one is a slip of the unit, or another storey.
HIGHEST_THRESHOLD = 1.0
HIGHEST_STEP = 3.0
HIGHEST_LEVEL = 2.0
WIDEST_LINK = 10.0
