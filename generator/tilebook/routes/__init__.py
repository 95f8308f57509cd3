"""The one place that chooses how a question is answered.

- `choosing.py` is the way in for `count`, `terms` and `derive`. It takes a shortcut or calls the engine.
- `by_engine.py` chooses among the engine's routes, for those and for `draw`. It turns the board, counts it
  alone, or runs its automaton, either directly or through a proved recurrence.
- `turning.py` says when a board is cheaper on its side, or by itself.
- `shortcuts/` has the theorems and reductions.

A *route* is one such way to an answer. All routes give the same count, and differ only in time and memory.
A build never comes here: the catalogue's entries are derived by the engine alone.
"""
