"""What tiles, boards and families are called.

- `vocabulary.py`: the words for single tiles and for sets, in both directions: `L-tromino`, `pentominoes`.
- `board_names.py`: the names of boards: `an 8 x n torus`.
- `naming.py`: the full name of a family or a series.
- `short_names.py`: the titles of pages, and the word for tilings that are the matchings of a graph.
- `addresses.py`: ids, and the addresses of pages on the site.

Words:

- *full name*: the name that is stored. No two families share one, so it may have pictures in it.
- *short name*: the full name with words in place of any pictures. Two families may share one.
- *kind*: here, the word for the polyominoes of one size, such as `tromino`.
- *letter*: the name of a tile of 3 to 5 cells within its kind, such as the L of `L-tromino`.
"""
