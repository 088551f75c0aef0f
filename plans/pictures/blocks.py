"""Pieces of a sheet, in points, and how they are put beside and under one another."""

from collections.abc import Sequence
from dataclasses import dataclass

from plans.pictures.ink import DARK, Ink, Text, moved
from plans.pictures.lettering import LEADING, printable, width_of

LONGEST_LINE = 160  # characters


@dataclass(frozen=True)
class Block:
    """Ink between (0, 0) and (width, height)."""

    inks: Sequence[Ink] = ()
    width: float = 0.0
    height: float = 0.0


def line_of(words: str, size: float, colour: str = DARK, bold: bool = False) -> Block:
    words = printable(words, LONGEST_LINE)
    if not words:
        return Block()
    text = Text(words, (0, LEADING * size / 2), size, colour, bold=bold, flush_left=True)
    return Block([text], width_of(words, size, bold), LEADING * size)


def beside(blocks: Sequence[Block], gap: float, centred: bool = False) -> Block:
    """Puts the blocks in a row, aligned at the top or, if `centred`, at their middles."""
    inks: list[Ink] = []
    left = 0.0
    height = max((block.height for block in blocks), default=0.0)
    for block in (block for block in blocks if block.width):
        spare = height - block.height
        inks += moved(block.inks, (left, spare / 2 if centred else spare))
        left += block.width + gap
    return Block(inks, max(left - gap, 0), height)


def stacked(blocks: Sequence[Block], gap: float) -> Block:
    """Puts the blocks in a column, flush left, with the first on top."""
    shown = [block for block in blocks if block.height]
    top = height = sum(block.height for block in shown) + gap * max(len(shown) - 1, 0)
    inks: list[Ink] = []
    for block in shown:
        inks += moved(block.inks, (0, top - block.height))
        top -= block.height + gap
    return Block(inks, max((block.width for block in shown), default=0.0), height)


def flowed(blocks: Sequence[Block], width: float, gap: float, row_gap: float) -> Block:
    """Wraps the blocks into rows no wider than `width`, like words in a paragraph."""
    rows: list[list[Block]] = [[]]
    for block in blocks:
        if rows[-1] and sum(other.width + gap for other in rows[-1]) + block.width > width:
            rows.append([])
        rows[-1].append(block)
    return stacked([beside(row, gap, centred=True) for row in rows], row_gap)


def with_margin(block: Block, margin: float) -> Block:
    return Block(moved(block.inks, (margin, margin)), block.width + 2 * margin, block.height + 2 * margin)
