"""The values of a family's options, each of which knows what it does and the words for it.

- `kinds.py`: what every value has, and the three orientations. The boards are in ../board.py.
- `needs.py`: what a rule or a counting can ask of a tiling.
- `rules.py`: the rules, and what the engine may assume of each.
- `countings.py`: the countings, and the symmetries under which tilings count once.
- `combining.py`: a family's four values together, and every refusal of two things that do not combine.

Words:

- *kind*: one value of an option, such as the rule `tatami` or the board `ring`.
- *need*: something that some tile of a tiling must do, such as lie across one grid line. That tile meets it.
- *safe with*: declared to allow something that the engine would like to assume, such as mirror symmetry.
"""
