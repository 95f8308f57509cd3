from tilebook.family.board import Board, Twist

BOARD = Board(
    name="moebius",
    rank=4,
    noun="Moebius strip",
    synonyms=("möbius", "mobius", "moebius band"),
    meaning="a ring with a half twist",
    seam=Twist(flip=True),
    convention="The right edge is turned upside down and joined to the left edge, so a tile that leaves "
    "at the top right comes back at the bottom left.",
)
