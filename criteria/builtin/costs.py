"""What a plan costs: to build from nothing (Bouzoubaa 2017, IV.3.2.2.7), or to get from the input."""

from collections.abc import Mapping
from typing import Any

from criteria.context import Context
from criteria.criterion import Criterion, Measurement
from criteria.curve import Curve
from plans.config.parameters import Amount
from plans.kernel.fixture_traits import is_plumbed
from plans.kernel.geometry import norm, segment_distance
from plans.kernel.jit import Record, compiled
from plans.kernel.layout.doors import is_cut_anew
from plans.kernel.layout.wires import ends_of, heading
from plans.kernel.tables import BED, WALLS

_STOREY = 3.0  # metres of pipe from one floor to the next
_UNIT = 2000.0  # money that counts as a metre of clearance
_PLAY = 0.01  # m: how far outside an old door's depth a wall may run and still fill it


class WallCost(Criterion):
    """The inner walls, at `price` a metre, cost at most `budget`. The grade is 0 at `most`."""

    budget: Amount
    most: Amount | None = None
    price: Amount = 150
    unit, remedies = _UNIT, WALLS

    @staticmethod
    @compiled
    def measure(state: Record, _: int, params: Record) -> float:
        length = 0.0
        for k in range(state.counts.walls):
            wall = state.walls[k]
            if wall.alive and not wall.open and wall.faces[0] >= 0 and wall.faces[1] >= 0:
                _ux, _uy, wall_length = heading(state, 2 * k)
                length += wall_length
        return params.price * length

    def curve(self, context: Context, room: int | None) -> Curve:
        return Curve.at_most(self.budget, zero_at=self.most)

    def explain(self, measurement: Measurement) -> str:
        return f"inner walls cost {measurement.value:,.0f}, the budget is {self.budget:,.0f}"


@compiled
def _is_walled_up(state: Record, original: Record) -> bool:
    """Whether a wall stands where a door was. A door that goes with its wall costs nothing more."""
    for k in range(state.counts.walls):
        wall = state.walls[k]
        if wall.alive and not wall.open and state.vertices[wall.ends[0]].floor == original.floor:
            ax, ay, bx, by = ends_of(state, 2 * k)
            if segment_distance(original.x, original.y, ax, ay, bx, by) <= original.half_depth + _PLAY:
                return True
    return False


@compiled
def door_price(state: Record, door: int, prices: Record) -> float:
    row = state.doors[door]
    if not row.altered:
        return 0.0
    if not row.alive:
        return prices.door if _is_walled_up(state, state.original.doors[door]) else 0.0
    return prices.door + (prices.lintel if row.structural and is_cut_anew(state, door) else 0.0)


@compiled
def fixture_price(state: Record, fixture: int, prices: Record) -> float:
    row, original = state.fixtures[fixture], state.original.fixtures[fixture]
    if not row.altered:
        return 0.0
    if row.type == BED:
        return prices.bed
    storeys = abs(state.rooms[row.room].floor - state.original.rooms[row.room].floor)
    run = norm(row.x - original.x, row.y - original.y) + _STOREY * storeys
    return prices.fixture + (prices.pipe * run if is_plumbed(row) else 0.0)


class WorksPrice(Criterion):
    """The works that lead from the input to this plan cost at most `budget`. The grade is 0 at `most`."""

    budget: Amount = 0
    most: Amount = 100_000
    unit = _UNIT
    of_the_works = True

    def constants(self, context: Context, room: int | None) -> Mapping[str, Any]:
        walls = context.packed.state["original"]["walls"]
        prices = {name: float(price) for name, price in context.prices}
        return prices | {"standing": walls["kept"].sum(), "standing_thick": walls["kept_thick"].sum()}

    @staticmethod
    @compiled
    def measure(state: Record, _: int, params: Record) -> float:
        built = shifted = 0.0
        down, thick_down = params.standing, params.standing_thick  # all that stood, less what is kept
        for k in range(state.counts.walls):
            wall = state.walls[k]
            built += wall.built
            shifted += wall.shifted
            down -= wall.kept
            thick_down -= wall.kept_thick
        price = params.wall_built * built + params.boundary * shifted
        price += params.wall_down * (down - thick_down) + params.thick_wall_down * thick_down
        for k in range(state.counts.doors):
            price += door_price(state, k, params)
        for k in range(state.counts.fixtures):
            price += fixture_price(state, k, params)
        return int(100 * price + 0.5) / 100

    def curve(self, context: Context, room: int | None) -> Curve:
        return Curve.at_most(self.budget, zero_at=self.most)

    def explain(self, measurement: Measurement) -> str:
        budget = f", the budget is {self.budget:,.0f}" if self.budget else ""
        return f"the works cost {measurement.value:,.0f}{budget}"
