"""From a drawing to wire walls.

cleaning -> edges -> strips -> wires -> pieces -> junctions -> cells -> assembly -> verifying, repeated by `attempts`;
then shafts, masonry and gaps finish the walls.
"""

from plans.tracing.tracer import trace

__all__ = ["trace"]
