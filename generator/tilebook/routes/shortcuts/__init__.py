"""The shortcuts: answers that a theorem or an exact reduction gives, for boards too large for the engine.

- `conditions.py` lists every shortcut, and finds the one that applies to a board.
- `dominoes.py`, `bars.py` and `independent_rows.py` compute them.

A published theorem has its range in `data/literature/` and its formula in `references/predictions.py`, where
it is tested against the catalogue. docs/references.md says how to add one.
"""
