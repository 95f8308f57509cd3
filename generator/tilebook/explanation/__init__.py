"""Why a family has its recurrence: a case analysis in pictures, generated from the automaton.

docs/explanations.md describes the argument and its stored form.

- `stored`: the JSON of an explanation, as types.
- `explaining`: makes a family's explanation, or finds that it has none.
- `edges`: ragged edges as pictures, the laying of tiles against them, and their symmetries.
- `columns`: the automaton, read a whole column at a time.
- `cases`: which edges get a name, and the cases of each, also where the board's ends are joined.
- `equations`: the equation that an edge's cases give, and its values.
- `starting`: the starting values on a drawn board, which are counted directly.
- `elimination`: from those equations to one recurrence.
- `blocks`: the second argument, which cuts each tiling into blocks.
- `checking`: checks a stored explanation against the family and its terms.

Pages need only `stored`, `edges` and `equations`, which load without the engine.

Words:

- A *ragged edge*, or *edge* for short, is the outline of the covered part of a half-tiled board. It is never
  an edge of a graph here. The stored keys `shapes` and `shape`, and the pages, call it a shape.
- The *flat edge* has no covered cell. A *named edge* has a letter, a sequence and an equation of its own.
- A *dot* is a grid point at which the tatami rule demands that one tile cover both the empty cells.
- A *node* is a state of the automaton, by its number. One at which a column begins has an edge.
- A *covering* is one way to fill the first unfinished column at an edge.
- A *case* is a covering, with the tiles that are forced after it. It stands for its mirror images too,
  and their number is its *copies*.
- A *line* is one edge's equation, written for a shorter board and multiplied by an integer.
- A *block* is a tiling that no vertical line can cut.
"""
