from tilebook.family.board import Board

BOARD = Board(name="rectangle", rank=0, noun="board", meaning="no edges joined", on_its_side="rectangle")
