from tilebook.family.board import Board

BOARD = Board(
    name="cylinder",
    rank=1,
    noun="cylinder",
    meaning="top joined to bottom",
    wraps=True,
    on_its_side="ring",
    # Released entries were counted so. It matters only to the tatami rule on a very low cylinder.
    tiles_meet_themselves=True,
    convention="The top edge is joined to the bottom edge, so a tile may lie across the seam. "
    "Two placements that cover the same cells of a small cylinder count separately.",
)
