"""The engine: everything that counts tilings.

Start at `counter.py`. A counter gives the terms of one family, and the rest of Tilebook counts through it.
It joins three rooms:

- `automaton/` builds the family's automaton, whose paths are its tilings.
- `additions/` turns an automaton into a list of additions, and runs that to count the paths.
- `one_board/` counts a single board with no automaton. It shares no search with the other two.

Beside them are:

- `sampling.py`, which lists the tilings themselves or draws one at random;
- `transfer_matrix.py`, which writes the matrix out for `tilebook matrix`;
- `naive.py`, the slow and independent counter that the tests compare with;
- `supply.py`, `bitsets.py` and `jit.py`, which the rooms share: tallies of tiles, bits, and compiled code.

A *part* is one of the automata whose counts add up to a(n), compiled and ready to run. The *marked* tiles
are those that the family counts by, and a count by number is a polynomial in y, with a y for each of them.
"""
