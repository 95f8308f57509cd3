"""The values of a family's options, each of which knows what it does and the words for it.

kinds.py      What every value has, and the three orientations. The boards are in ../board.py.
needs.py      What a rule or a counting can ask of a tiling.
rules.py      The rules, and what the engine may assume of each.
countings.py  The countings, and the symmetries under which tilings count once.
combining.py  A family's four values together, and every refusal of two things that do not combine.

Words:

kind       One value of an option, such as the rule `tatami` or the board `ring`.
need       Something that some tile of a tiling must do, such as lie across one grid line. That tile meets it.
safe with  Declared to allow something that the engine would like to assume, such as mirror symmetry.
"""
