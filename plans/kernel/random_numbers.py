"""Random numbers from a generator kept in the State (SplitMix64), so that a seed fixes a whole run."""

import numpy as np

from plans.kernel.jit import Record, compiled

_STEP, _MIX_1, _MIX_2 = np.uint64(0x9E3779B97F4A7C15), np.uint64(0xBF58476D1CE4E5B9), np.uint64(0x94D049BB133111EB)
_SHIFT_1, _SHIFT_2, _SHIFT_3 = np.uint64(30), np.uint64(27), np.uint64(31)
_SPARE_BITS = np.uint64(11)  # a float holds 53 of the 64 bits


@compiled
def chance(state: Record) -> float:
    """Draw a number uniformly from 0 up to 1.

    Parameters:
        state: The State, whose generator moves on.

    Returns:
        A number that is at least 0 and less than 1.
    """
    state.random += _STEP
    bits = (state.random ^ (state.random >> _SHIFT_1)) * _MIX_1
    bits = (bits ^ (bits >> _SHIFT_2)) * _MIX_2
    return ((bits ^ (bits >> _SHIFT_3)) >> _SPARE_BITS) * 2.0**-53


@compiled
def below(state: Record, count: int) -> int:
    """Draw a whole number uniformly from those below a count.

    Parameters:
        state: The State, whose generator moves on.
        count: How many numbers there are to choose from.

    Returns:
        A number from 0 to `count - 1`.
    """
    return int(chance(state) * count)


@compiled
def between(state: Record, low: float, high: float) -> float:
    """Draw a number uniformly from an interval.

    Parameters:
        state: The State, whose generator moves on.
        low: The lower end.
        high: The upper end.

    Returns:
        A number from `low` up to `high`.
    """
    return low + (high - low) * chance(state)


@compiled
def either_sign(state: Record) -> float:
    return 1.0 if chance(state) < 0.5 else -1.0


@compiled
def random_step(state: Record, longest: float) -> float:
    """A length from 10 mm up, short ones far likelier, so that one operator both explores and fine-tunes."""
    share = chance(state)
    return int(1.0 + 100.0 * longest * share * share * share) / 100.0
