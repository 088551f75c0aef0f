"""The State: one record of fixed-size tables that holds a plan, its measures, its grades and the search over it.

Lengths are metres in the frame of the main wall direction. Wall `w` has two sides, `2 * w` and `2 * w + 1`. Side
`2 * w + k` runs from `ends[k]` to the other end and has `faces[k]` on its left. So `side >> 1` is a side's wall,
`side & 1` is its `k`, and `side ^ 1` is the opposite side. A face is a room's number, or negative where there is no
room. `(ux, uy)` is always a unit direction.
"""

import mmap
from typing import Any

import numpy as np

from plans.model.fixture_types import FIXTURE_TYPES
from plans.model.limits import MAX_DOORS, MAX_FIXTURES, MAX_LINKS, MAX_ROOM_CORNERS, MAX_ROOMS, MAX_WALLS, MAX_WINDOWS
from plans.model.limits import MAX_WALLS_AT_A_POINT as MAX_DEGREE
from plans.model.parts import DOOR_TRAITS, LEAVES, LINK_TYPES, ROOM_TYPES

NONE = -1
LIVING, KITCHEN, CORRIDOR, BALCONY = (ROOM_TYPES.index(name) for name in ("living", "kitchen", "corridor", "balcony"))
BATHROOM, WC = ROOM_TYPES.index("bathroom"), ROOM_TYPES.index("wc")
SWING, SLIDING, BARE = (LEAVES.index(leaf) for leaf in ("swing", "sliding", "none"))
TOILET, BASIN, SHOWER, BATHTUB, COUNTER, BED = (
    FIXTURE_TYPES.index(name) for name in ("toilet", "basin", "shower", "bathtub", "counter", "bed")
)
STAIR, LIFT = LINK_TYPES.index("stair"), LINK_TYPES.index("lift")
THINNEST = 0.05  # the least thickness of a new partition
THICK = 0.175  # a wall this thick may well bear, where the plan does not say
MASSIVE = 0.36  # a thicker wall is a pier or a duct, and stays

MAX_IN_ROOM = 64  # doors, windows, fixtures or open neighbours of one room
MAX_GATES = MAX_DOORS + MAX_LINKS
MAX_PERSONS = 4
ORDINARY = 1  # the number of an ordinary person's body. The other bodies are the household's
MAX_BODIES = MAX_PERSONS + 1
PIECE_WORDS = 6  # 64-bit words in a set of pieces
MAX_PIECES = 64 * PIECE_WORDS  # wall faces and fixtures in one open space
MAX_GAPS = 1024
LOOP_WORDS = 4  # 64-bit words in a set of loops
MAX_LOOPS = 64 * LOOP_WORDS
MAX_WAYPOINTS = 160
MAX_SPOTS = 512  # points of the grid on which a turning circle is sought
STARTS = 5  # of those points, from which a circle is grown
MAX_DOCKS = 64  # poses that one measure may hand to the planner
MAX_CRITERIA = 128
MAX_TERMS = 4096
MAX_OPERATORS = 48
MAX_KNOTS = 8  # points of a grading curve
TABU_LENGTH = 8
JOURNAL_BYTES = 1 << 24

# What has to be worked out before a criterion can be measured, cheapest first.
SHAPES, ADJACENCY, CLEARANCES, ROUTES = range(4)
STAGES = 4
WALLS, DOORS, FIXTURES = 1, 2, 4  # the parts that an operator changes, as bits

REAL, INT, FLAG, WORD = np.float64, np.int32, np.bool_, np.int64


def record(**fields: Any) -> np.dtype:
    """A field is a type, or `(type, length)` for a row of them."""
    return np.dtype(list(fields.items()), align=True)


NO_PARAMETERS = record(unused=WORD)

VERTEX = record(
    x=REAL,
    y=REAL,
    floor=INT,
    degree=INT,  # 0 in a free row
    next_free=INT,  # in a free row, the next free row
    sides=(INT, MAX_DEGREE),  # the sides that leave the vertex
)

WALL = record(
    thickness=(REAL, 2),  # from the wire to the face on each side
    ends=(INT, 2),
    faces=(INT, 2),
    alive=FLAG,
    open=FLAG,  # a boundary between rooms, with no masonry
    fixed=FLAG,  # outer, bearing, party or locked
    party=FLAG,
    step=FLAG,  # an open boundary between two levels, which the State has as a wall with a doorway in it
    pierceable=FLAG,  # a door may be cut in it
    source=INT,  # a wall of the input that is as bearing, party and locked as this one, or NONE
    next_free=INT,
    built=REAL,  # its length that stands on no wall of the input
    kept=REAL,  # its length that stands on a wall of the input
    kept_thick=REAL,  # the part of `kept` on walls that may well bear
    shifted=REAL,  # the length of an open boundary that lies on no line of the input
)

# A partition or an open boundary of the input, as it stood.
OLD_WALL = record(
    x=REAL, y=REAL, ux=REAL, uy=REAL, length=REAL, thickness=(REAL, 2), faces=(INT, 2), floor=INT, thick=FLAG, open=FLAG
)

ROOM = record(
    alive=FLAG,
    private=FLAG,
    zoned=FLAG,  # the room must contain a zone, and so stays on its floor
    locked=FLAG,  # the room may not give or take floor. Balconies and stairs are always locked
    type=INT,
    floor=INT,
    level=REAL,  # of its floor above its storey
    area=REAL,
    perimeter=REAL,
    west=REAL,  # the four bounds of the outline
    south=REAL,
    east=REAL,
    north=REAL,
    side_count=INT,
    edge_count=INT,
    door_count=INT,
    window_count=INT,
    fixture_count=INT,
    neighbour_count=INT,
    sides=(np.int16, MAX_ROOM_CORNERS),
    doors=(np.int16, MAX_IN_ROOM),
    windows=(np.int16, MAX_IN_ROOM),
    fixtures=(np.int16, MAX_IN_ROOM),
    neighbours=(np.int16, MAX_IN_ROOM),  # across open boundaries
)

# One straight piece of a room's outline, with the room on its left.
EDGE = record(
    x=REAL,  # the start
    y=REAL,
    ux=REAL,
    uy=REAL,
    length=REAL,
    side=INT,  # the side of a wall from which the edge was offset
    next=INT,
    previous=INT,
    open=FLAG,
    new=FLAG,  # the edge is a face of new work
)
OUTLINE = record(edges=(EDGE, MAX_ROOM_CORNERS))

# A rectangle about its centre. A wall face is one with no depth.
BOX_FIELDS = {"x": REAL, "y": REAL, "ux": REAL, "uy": REAL, "half_width": REAL, "half_depth": REAL}
BOX = record(**BOX_FIELDS)

# What serves a door that has a step, as `plans/geometry/ramps.py` describes it. All 0 where nothing does.
RAMP = record(run=REAL, longest_run=REAL, width=REAL, landing=REAL, has_lift=FLAG)

# Side 0 of a door is on the left of (ux, uy). A link between floors is a door whose sides lie apart:
# side 0 at (x, y) and side 1 at (tip_x, tip_y).
DOOR = record(
    **BOX_FIELDS,
    hinge_x=REAL,
    hinge_y=REAL,
    tip_x=REAL,  # the free end of the open leaf
    tip_y=REAL,
    clear_offset=REAL,  # from its middle to that of the clear way, along the wall
    lengths=(REAL, 2),  # of a link, from each side
    rise=REAL,  # from side 0 to side 1
    steps=INT,
    ramp=RAMP,
    stairlift=FLAG,
    has_cabin=FLAG,  # a lift before which a chair must turn
    waived=FLAG,  # its step or its stair is taken to be mended, to learn whether that is needed
    far_floor=INT,  # the floor of a link's side 1
    cover=(REAL, 2),  # how much of its width the room on each side must face
    face=(REAL, 2),  # how far that room's face is from its centre
    rooms=(INT, 2),
    leaf=INT,  # SWING, SLIDING or BARE
    link=INT,  # the type of link, or NONE for a door
    floor=INT,
    alive=FLAG,
    **{key: FLAG if trait.type is bool else REAL for key, trait in DOOR_TRAITS.items()},  # NaN stands for None
    fixed=FLAG,
    structural=FLAG,  # its wall bears, or may
    parks=FLAG,  # a sliding leaf whose run ends at (tip_x, tip_y)
    askew=FLAG,  # the door was drawn out of true with its wall
    altered=FLAG,  # the door differs from the input's
)

# The part of a window that one room faces, with that room on its left. `cover` and `face` are as for a door.
WINDOW = record(**BOX_FIELDS, cover=REAL, face=REAL, room=INT, floor=INT)

# A fixture's front is on the left of (ux, uy). A room lists only the fixtures that are alive.
FIXTURE = record(
    **BOX_FIELDS,
    sunk=REAL,  # how deep the fixture stood in a wall in the input
    gap=REAL,  # how far behind its back the wall may be
    type=INT,
    room=INT,
    owner=INT,  # which of a household's beds an assumed bed is, from 1
    alive=FLAG,
    trimmable=FLAG,  # a counter that may be shortened, even if it is part of an L and cannot move
    assumed=FLAG,  # furniture that the input does not draw, and whose placing is no work
    level=FLAG,  # the fixture can be rolled over, so is no obstacle
    fixed=FLAG,
    astray=FLAG,  # its middle was drawn off its room's floor
    backed=FLAG,  # the fixture has to stand against a wall
    altered=FLAG,  # the fixture differs from the input's
)

# The rows used in each table, dead ones included, and the heads of the lists of free rows.
COUNTS = record(
    vertices=INT, walls=INT, rooms=INT, doors=INT, windows=INT, fixtures=INT, free_vertex=INT, free_wall=INT
)

LAYOUT_FIELDS = {
    "counts": COUNTS,
    "vertices": (VERTEX, MAX_WALLS),
    "walls": (WALL, MAX_WALLS),
    "rooms": (ROOM, MAX_ROOMS),
    "doors": (DOOR, MAX_GATES),
    "windows": (WINDOW, 2 * MAX_WINDOWS),
    "fixtures": (FIXTURE, MAX_FIXTURES),
}
LAYOUT = record(**LAYOUT_FIELDS)

SPOT = record(x=REAL, y=REAL, radius=REAL)
# A room is served if a way from the entrance crosses no private room.
# A room is an enfilade if it is private and the only way to another. `space` is the open space that it is part of.
# `roomy` lists the spots that are about as clear as the clearest. `roomy_count` is NONE until a measure asks for them.
STANDING = record(space=INT, reachable=FLAG, served=FLAG, enfilade=FLAG, roomy_count=INT, roomy=(SPOT, STARTS))

# One person's needs and efforts, as `Occupant` describes them.
BODY = record(
    passage=REAL,
    door=REAL,
    width=REAL,  # 0 for a body that is not driven
    length=REAL,
    up=REAL,
    down=REAL,
    door_effort=REAL,
    turn_effort=REAL,
    step_up=REAL,
    step_down=REAL,
    slope_up=REAL,
    slope_down=REAL,
    slope=REAL,
    highest_upstand=REAL,
    highest_sill=REAL,
    most_steps=INT,
    stairs=FLAG,
    rides_stairlifts=FLAG,
    takes_baths=FLAG,
)
# A set of loops, with a bit for each. `measures/bottlenecks.py` explains loops.
LOOPS = record(words=(WORD, LOOP_WORDS))
# A segment along which some loops run. `width` is that of the gap which it spans, or 0 inside an obstacle.
FENCE = record(x0=REAL, y0=REAL, x1=REAL, y1=REAL, width=REAL, loops=LOOPS)

# An open space is rooms joined by open boundaries. A space has the number of its lowest room.
SPACE_HEAD = record(
    room_count=INT,
    landing_count=INT,
    piece_count=INT,
    fence_count=INT,
    loop_count=INT,
    known_width=REAL,  # wider gaps than this were not looked at
    margin=REAL,  # the largest of its rooms' margins
    rooms=(np.int16, MAX_IN_ROOM),
    landings=(np.int16, MAX_IN_ROOM),
)
# `pieces` are the obstacles, and `widths` has the width of the gap that closes each loop.
SPACE = record(head=SPACE_HEAD, pieces=(BOX, MAX_PIECES), fences=(FENCE, MAX_GAPS), widths=(REAL, MAX_LOOPS))

# Where a body stands before a door. Landing `2 * d + k` is on side `k` of door `d`.
# `turn_lack` is what the door and the floor before it lack for a driven body to turn in from the side, and
# `least_clear` the clear width with which it would just do so.
LANDING = record(x=REAL, y=REAL, width=REAL, turn_lack=REAL, least_clear=REAL, loops=LOOPS)
# One body's landings, and the shortfall of the way from an entrance to each.
ACCESS = record(landings=(LANDING, 2 * MAX_GATES), shortfalls=(REAL, 2 * MAX_GATES))

# Bit k of a field tells whether a point lies well beyond that side of piece k. See `measures/sight.py`.
OUTCODES = record(ahead=WORD, behind=WORD, left=WORD, right=WORD)
VIEWPOINT = record(x=REAL, y=REAL, outcodes=(OUTCODES, PIECE_WORDS))
WAYPOINT = record(x=REAL, y=REAL, room=INT, kind=INT)
# One body's mobility graph in one space. The shortest path from point i to j is `distances[i * MAX_WAYPOINTS + j]`.
WAYS = record(count=INT, points=(WAYPOINT, MAX_WAYPOINTS), distances=(REAL, MAX_WAYPOINTS**2))

# One criterion on one room, or on the whole dwelling where `room` is NONE.
TERM = record(
    value=REAL,  # what the measure returned, or -FAR for a room that is not alive or does not count
    miss=REAL,
    loss=REAL,  # 1 less the grade
    allowance=REAL,  # the input's own miss, which `or_no_worse` forgives
    blocked=REAL,  # what the planner found lacking where the measure found nothing
    parameters=WORD,  # an address
    criterion=INT,
    room=INT,
)
# A value from `low` to `high` has the full grade.
CURVE = record(low=REAL, high=REAL, count=INT, values=(REAL, MAX_KNOTS), grades=(REAL, MAX_KNOTS))
RANK = record(rule_miss=REAL, need_miss=REAL, loss=REAL)
CRITERION = record(
    rank=RANK,
    measure=WORD,  # an address
    weight=REAL,  # of its loss
    miss_weight=REAL,  # of its miss, in the search's energy
    threshold=REAL,  # a lower grade counts as 0
    unit=REAL,  # how much of the value counts as a metre of miss
    role=INT,
    stage=INT,
    first=INT,  # the first of its `count` terms
    count=INT,
    person=INT,  # the number of a body
    remedies=INT,  # the parts worth changing where the criterion fails
    any=FLAG,  # only the best term counts
)
GRADING = record(
    rank=RANK,
    weighted=record(miss=REAL),  # the sum of each criterion's miss times its `miss_weight`
    penalty=REAL,  # what a unit of that weighs against the wishes
    limit=REAL,  # grading stops as soon as the energy is sure to pass this
    complete=FLAG,  # the last move was graded through `last_stage`
    last_stage=INT,
    criterion_count=INT,
    updates=(WORD, STAGES),  # the address of the function that prepares each stage, or 0
    criteria=(CRITERION, MAX_CRITERIA),
    terms=(TERM, MAX_TERMS),
    curves=(CURVE, MAX_TERMS),
    # listed[starts[i]:starts[i + 1]] are the terms of one stage and room, with i = stage * (MAX_ROOMS + 1) + room + 1.
    starts=(INT, STAGES * (MAX_ROOMS + 1) + 1),
    listed=(INT, MAX_TERMS),
)

OPERATOR = record(
    apply=WORD,  # an address
    parameters=WORD,  # an address
    weight=REAL,
    tries=WORD,  # attempts at a valid move, each time that the operator is chosen
    drawn=WORD,
    valid=WORD,
    accepted=WORD,
    improved=WORD,
    changes=INT,  # WALLS, DOORS and FIXTURES, as bits
    straightens=FLAG,
)
SEARCH = record(
    operator_count=INT,
    operators=(OPERATOR, MAX_OPERATORS),
    best_rank=RANK,
    temperature=REAL,
    least_degradation=REAL,
    slack=REAL,  # the rise in energy that passes at no temperature
    degradations=record(count=WORD, largest=REAL, logs=REAL),  # of the wishes, as calibration saw them
    steering=REAL,  # the share of moves aimed at a room that fails
    failing_count=INT,
    failing=(INT, MAX_ROOMS),  # terms that miss a rule or a need
    worked_count=INT,
    worked=(INT, MAX_ROOMS),  # rooms that have works
    focus_count=INT,
    focus=(INT, MAX_ROOMS),  # if there are any, the rooms that moves are aimed at, apart from those that fail
    last_operator=INT,
    tabu_moves=WORD,
    tabu=(record(fingerprint=REAL, until=WORD), TABU_LENGTH),
    fingerprint=REAL,  # of the current plan
    best_energy=REAL,  # among the neighbours sampled
    best_draw=np.uint64,  # the state of the random generator that led to the best neighbour
    most_accepted=WORD,  # stop when `accepted` reaches this
    patience=WORD,  # stop after this many moves without a gain
    moves=WORD,
    graded_in_full=WORD,
    accepted=WORD,
    last_gain=WORD,  # the move that last lowered the energy
    last_best=WORD,  # the move that last bettered `best_rank`
    settle=WORD,  # an address
    grade=WORD,  # an address
)

# A set of small numbers: `items` lists them in the order added, and `holds` has a flag for each number.
SET = record(count=INT, items=(INT, MAX_WALLS), holds=(FLAG, MAX_WALLS))
# What the move under way has changed.
MARKS = record(
    walls=SET,
    reshaped=SET,  # rooms whose walls changed
    touched=SET,  # rooms in which anything changed
    refurnished=SET,  # rooms in which a fixture changed, came or went
    doors=SET,
    fixtures=SET,
    spaces=SET,
    criteria=SET,
    measured=SET,  # rooms whose distances to the others are in scratch
    circled=SET,  # rooms whose circle is in scratch
    measured_for=INT,  # the body for which those distances hold
    rewired=FLAG,  # rooms that were joined no longer are, or the reverse
    refused=FLAG,  # an edit passed a capacity
)

# The shortest segment between two pieces, `one` and `other`.
GAP = record(x0=REAL, y0=REAL, x1=REAL, y1=REAL, width=REAL, one=INT, other=INT, loops=LOOPS)
# A piece in the spanning tree of gaps. `gaps` is the exclusive or of the numbers of its gaps in the tree.
NODE = record(parent=INT, degree=INT, gaps=INT, loops=LOOPS)
# The distance to an obstacle, and its gradient.
SLOPE = record(value=REAL, gx=REAL, gy=REAL)
# A point along an edge of a claimed rectangle, and the vertex there or NONE.
CUT = record(at=REAL, vertex=INT)
# The best circle of a room: what was asked, and what was found.
CIRCLE = record(diameter=REAL, person=INT, swings=FLAG, x=REAL, y=REAL, found=REAL, shortfall=REAL)
# Working storage, since compiled code cannot allocate. Undo does not restore it.
SCRATCH = record(
    walls=SET,
    rooms=SET,
    queue=SET,
    box=BOX,
    claim=BOX,
    line=BOX,
    run=BOX,
    dock=BOX,
    loops=LOOPS,
    door=DOOR,
    fixture=FIXTURE,
    sides=(INT, MAX_ROOM_CORNERS),
    ring_ends=(INT, MAX_ROOM_CORNERS),
    visited=(FLAG, 2 * MAX_WALLS),
    edges=(EDGE, MAX_ROOM_CORNERS),
    cuts=(CUT, MAX_ROOM_CORNERS),
    space=SPACE,
    gap_count=INT,
    gaps=(GAP, MAX_GAPS),
    order=(INT, MAX_GAPS),
    nodes=(NODE, MAX_PIECES),
    slopes=(SLOPE, MAX_PIECES + MAX_ROOM_CORNERS + MAX_IN_ROOM),
    spot_x=(REAL, MAX_SPOTS),
    spot_y=(REAL, MAX_SPOTS),
    spot_room=(REAL, MAX_SPOTS),  # a spot's squared clearance
    spot_sign=(REAL, MAX_SPOTS),  # 1 inside the room and -1 outside
    circles=(CIRCLE, MAX_ROOMS),
    costs=(REAL, 2 * MAX_GATES),  # of the best way so far to each landing
    reaches=(REAL, MAX_WAYPOINTS),  # the distance from one point to each waypoint
    farthest=(REAL, MAX_IN_ROOM),  # the distance from each landing to its point in `starts`
    starts=(WAYPOINT, MAX_IN_ROOM),
    ways=WAYS,
    viewpoints=(VIEWPOINT, MAX_WAYPOINTS),  # of the points of `ways`
    viewpoint=VIEWPOINT,
    exits=(record(length=REAL, landing=INT), MAX_WAYPOINTS),  # the nearest landing to each waypoint
    pinch_count=INT,
    pinches=(INT, MAX_GAPS),  # the fences that are too narrow to pass
    room_distances=(REAL, MAX_ROOMS**2),
)

# What the last measure found, for its explanation: a place, and figures whose meaning the criterion chooses.
PLACE = record(x=REAL, y=REAL, figure=REAL, detail=REAL, cause=INT)
# The docks that the last measure tried, each with the body's length along (ux, uy). `free` is kept only if `recording`.
DOCKS = record(recording=FLAG, count=INT, best=BOX, free=(BOX, MAX_DOCKS))
# How much more a search asks of each door and in each room, since the planner has found a driven body stopped there.
MARGINS = record(doors=(REAL, MAX_GATES), rooms=(REAL, MAX_ROOMS), worktop=REAL)

STATE = record(
    **LAYOUT_FIELDS,
    outlines=(OUTLINE, MAX_ROOMS),
    standings=(STANDING, MAX_ROOMS),
    spaces=(SPACE, MAX_ROOMS),
    access=(ACCESS, MAX_BODIES),
    ways=(WAYS, MAX_BODIES * MAX_ROOMS),  # at body * MAX_ROOMS + space
    grading=GRADING,
    body_count=INT,
    person=INT,  # the body that is being measured for
    routed=(FLAG, MAX_BODIES),  # the bodies whose ways are kept up to date
    bodies=(BODY, MAX_BODIES),
    partition=REAL,  # the thickness of a new wall
    old_wall_count=INT,
    old_walls=(OLD_WALL, MAX_WALLS),
    original=LAYOUT,  # the input
    best=LAYOUT,  # the best plan since the search last started
    donor=LAYOUT,  # the plan that `graft` takes rooms from. With no rooms, there is none
    search=SEARCH,
    random=np.uint64,
    marks=MARKS,
    place=PLACE,
    docks=DOCKS,
    margins=MARGINS,
    scratch=SCRATCH,
    journal_size=WORD,  # in words
    journal=(WORD, JOURNAL_BYTES // 8),
)


def new_state() -> Any:
    """An empty State. Mapped pages cost no memory until they are written, where numpy would ask for huge pages."""
    return np.frombuffer(mmap.mmap(-1, STATE.itemsize, access=mmap.ACCESS_COPY), STATE)[0]
