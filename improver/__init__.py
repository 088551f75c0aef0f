"""Show where a floor plan fails its occupant, and find the least building work that mends it."""

from criteria.criterion import Criterion, RoomCriterion
from criteria.curve import Curve
from criteria.inheritance import household
from criteria.profile import Profile, Requirement
from criteria.profile_file import profile_names
from criteria.setting import Occupant, Prices
from criteria.verdict import Finding, Verdict
from improver import kernel
from improver.editing import move_door, move_wall
from improver.facade import panel_facades
from improver.facade.result import Facade, PanelLayout, Panelling
from improver.files import as_geojson, read_plan, write_plan
from improver.graphs import adjacency_graph, mobility_graph, room_distance
from improver.improving import improve
from improver.pictures import write_comparison, write_picture
from improver.profiles import load_profile, write_profile
from improver.report import write_report
from improver.scoring import score
from improver.search.result import Obstacle, Progress, Proposal, Result
from improver.sweep import read_sweep, run_sweep
from improver.sweep.result import SweepProgress, SweepResult
from improver.synthesis import synthesize
from improver.synthesis.result import Scheme, Synthesis
from improver.works import Work
from operators.operator import Operator
from plans.errors import InputError
from plans.kernel.jit import compiled
from plans.parts import Door, Fixture, Link, Window, Zone
from plans.plan import Floor, Plan, Room, Wall
from plans.samples import sample_names

__all__ = [
    "Criterion",
    "Curve",
    "Door",
    "Facade",
    "Finding",
    "Fixture",
    "Floor",
    "InputError",
    "Link",
    "Obstacle",
    "Occupant",
    "Operator",
    "PanelLayout",
    "Panelling",
    "Plan",
    "Prices",
    "Profile",
    "Progress",
    "Proposal",
    "Requirement",
    "Result",
    "Room",
    "RoomCriterion",
    "Scheme",
    "SweepProgress",
    "SweepResult",
    "Synthesis",
    "Verdict",
    "Wall",
    "Window",
    "Work",
    "Zone",
    "adjacency_graph",
    "as_geojson",
    "compiled",
    "household",
    "improve",
    "kernel",
    "load_profile",
    "mobility_graph",
    "move_door",
    "move_wall",
    "panel_facades",
    "profile_names",
    "read_plan",
    "read_sweep",
    "room_distance",
    "run_sweep",
    "sample_names",
    "score",
    "synthesize",
    "write_comparison",
    "write_picture",
    "write_plan",
    "write_profile",
    "write_report",
]
