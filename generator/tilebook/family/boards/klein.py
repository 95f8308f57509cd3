from tilebook.family.board import Board, Twist

BOARD = Board(
    name="klein",
    rank=5,
    noun="Klein bottle",
    meaning="a torus with a half twist",
    wraps=True,
    seam=Twist(flip=True),
    convention="The top edge is joined to the bottom edge. The right edge is turned upside down and joined "
    "to the left edge, so a tile that leaves at the top right comes back at the bottom left.",
)
