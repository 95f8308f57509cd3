"""The automaton of a family: its states, its moves, and where its paths start and end.

- `layout.py` says which bit of a state stands for what.
- `moves.py` lists the ways to put a tile down.
- `graph.py` has `Automaton` itself, and cuts away the nodes that lead nowhere.
- `searching.py` builds one. Its inner loop is `compiled_search.py`, which `lookahead.py` helps to prune.
- `ends.py`, `seams.py` and `halves.py` give the starts and ends for a shape, for a board whose ends are
  joined, and for the tilings that a symmetry leaves unchanged.
- `mirror_states.py` keeps one state of each set of mirror images.
- `paths.py` and `tileable_lengths.py` read tilings, and the lengths that have one, off an automaton.

Its words:

- A *node* is a state, by its number in one automaton, and an *edge* is a move from a node to its *child*.
- A *step* covers one column, or one repeat of a shape. A *shift* is the move that ends it.
- A *span* is the columns that one search covers: a step, an end of a shape, or the middle of a board.
- A *plane* is one of the three sets of bits in a state: `covered`, `met` and `lasting`.
- A *filler* is a move that covers a place with no tile, such as a hole in a shape.
- A *link* is a bit which says that a tile of an open range has reached a column, and may stretch into it.
- A *twist* is a flip or a turn of the board's cross-section, and takes a state to its *image*.
- A *closing* is one case at a seam: a start, and the ends that fit it when the board is closed up.
- A *pass* is some closings that one run can count together, because no path leads from one to another.
- A *loop* is some of the cycles of a joined board's automaton, with the passes that count them.
- A node's *phase* is its column modulo a number that divides every length with a tiling.
"""
