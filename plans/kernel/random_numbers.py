"""Random numbers from a generator kept in the State (SplitMix64), so that a seed fixes a whole run."""

import numpy as np

from plans.kernel.jit import Record, compiled

_STEP, _MIX_1, _MIX_2 = np.uint64(0x9E3779B97F4A7C15), np.uint64(0xBF58476D1CE4E5B9), np.uint64(0x94D049BB133111EB)
_11, _27, _30, _31 = np.uint64(11), np.uint64(27), np.uint64(30), np.uint64(31)


@compiled
def chance(state: Record) -> float:
    """Uniform in [0, 1)."""
    state.random += _STEP
    bits = (state.random ^ (state.random >> _30)) * _MIX_1
    bits = (bits ^ (bits >> _27)) * _MIX_2
    return ((bits ^ (bits >> _31)) >> _11) * 2.0**-53


@compiled
def below(state: Record, count: int) -> int:
    return int(chance(state) * count)


@compiled
def between(state: Record, low: float, high: float) -> float:
    return low + (high - low) * chance(state)


@compiled
def either_sign(state: Record) -> float:
    return 1.0 if chance(state) < 0.5 else -1.0


@compiled
def random_step(state: Record, longest: float) -> float:
    """A length from 10 mm up, short ones far likelier, so that one operator both explores and fine-tunes."""
    share = chance(state)
    return int(1.0 + 100.0 * longest * share * share * share) / 100.0
