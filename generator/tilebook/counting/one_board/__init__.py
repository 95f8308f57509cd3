"""Counting one board with no automaton: a region, a puzzle, a tall board, or a check of the first terms.

- `single_board.py` is the way in. It tries the sweep and the puzzle search, the likelier one first.
- `exact_cover.py` lists every placement of a tile on the board.
- `sweep.py` passes the cells in the order that `schedule.py` plans, and counts the ways to reach each state.
- `puzzle.py` lists the solutions one by one, which is quicker where there are many tiles with quantities.

Its words:

- An *item* is a cell to cover or a need to meet, by number.
- A *placement* is a tile at one place on the board. The two searches call it a *move*.
- A *frontier* is all the states of a sweep before one cell, with the number of ways to reach each.
- A *limb* is 32 bits of such a number.
"""
