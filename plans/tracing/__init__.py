"""Turns a drawing's room outlines into wire walls.

The steps are cleaning -> edges -> strips -> wires -> pieces -> junctions -> cells -> assembly -> verifying.
`attempts` repeats them until they succeed. Then shafts, masonry and gaps finish the walls.
"""

from plans.tracing.tracer import trace

__all__ = ["trace"]
