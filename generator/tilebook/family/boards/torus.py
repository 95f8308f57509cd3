from tilebook.family.board import Board, Twist

BOARD = Board(
    name="torus",
    rank=3,
    noun="torus",
    synonyms=("tori", "toroidal"),
    meaning="both pairs of edges joined",
    wraps=True,
    seam=Twist(),
    on_its_side="torus",
    convention="The right edge is joined to the left edge and the top edge to the bottom edge, "
    "so a tile may lie across either seam.",
)
