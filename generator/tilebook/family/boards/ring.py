from tilebook.family.board import Board, Twist

BOARD = Board(
    name="ring",
    rank=2,
    noun="ring",
    narrow_noun="bracelet",
    synonyms=("bracelet", "circular", "cyclic"),
    meaning="right joined to left",
    seam=Twist(),
    on_its_side="cylinder",
    convention="The right edge is joined to the left edge, so a tile may lie across the seam.",
)
