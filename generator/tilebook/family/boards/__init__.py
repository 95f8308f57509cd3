"""Each module of this folder defines one kind of board, as `BOARD`."""

from importlib import import_module
from pkgutil import iter_modules

from tilebook.family.board import Board
from tilebook.family.kinds import by_name

_FOUND: list[Board] = [import_module(f"{__name__}.{module.name}").BOARD for module in iter_modules(__path__)]
BOARDS = by_name(*sorted(_FOUND, key=lambda board: (board.rank, board.name)))
