"""The built-in criteria, by the names that profiles use."""

from criteria import (
    areas,
    arrangement,
    buildable,
    costs,
    doorways,
    fixtures,
    furnishing,
    outlook,
    reach,
    routes,
    shapes,
)
from criteria.criterion import Criterion
from plans.parameters import catalogue

CRITERIA = catalogue(
    Criterion, areas, shapes, outlook, doorways, arrangement, reach, routes, costs, buildable, furnishing, fixtures
)
