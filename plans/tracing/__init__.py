"""From a drawing to wire walls.

cleaning -> edges -> strips -> wires -> pieces -> junctions -> cells -> assembly -> masonry, driven by `tracer`.
"""

from plans.tracing.tracer import trace

__all__ = ["trace"]
