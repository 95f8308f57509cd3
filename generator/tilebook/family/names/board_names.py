"""Names of boards, as a person would write them. No two grids share one."""

from tilebook.family.grid import Grid, Outline
from tilebook.text.english import listed


def board_name(grid: Grid, any_height: bool = False) -> str:
    """The name of a family's boards, with its article and with n for the length.

    With `any_height` it has m for the height.

    >>> from tilebook.family.board import BOARDS
    >>> board_name(Grid(BOARDS["torus"], 8)), board_name(Grid(BOARDS["ring"], 1))
    ('an 8 x n torus', 'a bracelet of length n')
    """
    height = "m" if any_height else str(grid.height)
    if grid.outline:
        name = _shape_name(grid.outline) + _of_depth(grid)
    elif is_narrow(grid) and not any_height:
        name = f"{grid.board.narrow_noun} of length n"
    else:
        name = _sized(grid, height, "n")
    digits = name.partition(" ")[0]
    # Eleven and eighteen start with a vowel, in thousands and millions too.
    vowel = name[0] in "8aeiou" or digits == "m" or (digits[:2] in ("11", "18") and len(digits) % 3 == 2)
    return f"{'an' if vowel else 'a'} {name}"


def one_board_name(grid: Grid, length: int) -> str:
    """The name of the board of one length, to follow `the`: `3 x 8 ring`, `shape for n = 4`."""
    if grid.outline:
        return ("region" if grid.is_region else f"shape for n = {length}") + _of_depth(grid)
    if is_narrow(grid):
        return f"{grid.board.narrow_noun} of length {length}"
    return _sized(grid, str(grid.height), str(length))


def board_noun(grid: Grid) -> str:
    """One word or two for the kind of board, as a refusal gives it."""
    if grid.outline:
        return "region" if grid.is_region else "shape"
    if grid.is_rectangle:
        return "rectangle"
    return "box" if grid.is_plain_box else grid.board.noun + _of_depth(grid)


def is_narrow(grid: Grid) -> bool:
    """Whether the board goes by a word of its own for one row."""
    return grid.height == 1 and bool(grid.board.narrow_noun) and not grid.is_box


def _sized(grid: Grid, height: str, length: str) -> str:
    """A board's sides and its noun, such as `3 x n ring`."""
    if grid.is_plain_box:
        return f"{height} x {grid.depth} x {length} box"
    return f"{height} x {length} {grid.board.noun}{_of_depth(grid)}"


def _of_depth(grid: Grid) -> str:
    return f" of depth {grid.depth}" if grid.is_box else ""


def _shape_name(outline: Outline) -> str:
    """The name of a drawn board: its size, with its missing corners or else its picture.

    >>> _shape_name(Outline.from_picture(".(#)/#(#)/#(#)"))
    '3 x (n + 1) board without its top left corner'
    """
    left, repeat, right = outline.widths
    if outline.is_region:
        return f"{outline.height} x {left} region {outline.picture}"
    columns = f"{repeat if repeat > 1 else ''}n"
    size = f"{outline.height} x {f'({columns} + {left + right})' if left + right else columns} board"
    corners = _missing_corners(outline)
    if corners is None:
        return f"{size} of shape {outline.picture}"
    noun = "corner" if len(corners) == 1 else "corners"
    return f"{size} without its {listed(corners)} {noun}" if corners else size


def _missing_corners(outline: Outline) -> list[str] | None:
    """The corners that the shape lacks. None unless they and its size settle its whole picture."""
    _, repeat, right = outline.widths
    ends = (("left", outline.left), ("right", outline.right))
    missing = [
        f"{edge} {side}"
        for side, rows in ends
        for edge, row in (("top", rows[0]), ("bottom", rows[-1]))
        if row.startswith(".")
    ]
    is_plain = repeat == 1 and outline.picture.count(".") == len(missing)
    return missing if is_plain and (right == 0 or (right == 1 and "." in outline.right)) else None
