"""The marks of joined edges. Two edges are joined so that their arrows point the same way."""

from tilebook.family.board import Board

OVERHANG = 0.45
"""How far a tile that crosses a seam is drawn beyond it."""
ROOM = 1.05
"""What the overhang and an arrow take beside a joined edge."""

_OFFSET = 0.78
_LONGEST = 3


def seams(board: Board, height: int, columns: int) -> str:
    """Dashes along each joined edge and an arrow beside it: one head for the ends, two for top and bottom."""
    dashes, arrows = "", ""
    if board.seam is not None:
        dashes += f"M0 0V{height}M{columns} 0V{height}"
        arrows += side_arrow(-_OFFSET, height, up=False) + side_arrow(
            columns + _OFFSET, height, board.seam.flip
        )
    if board.wraps:
        dashes += f"M0 0H{columns}M0 {height}H{columns}"
        size = min(columns - 0.2, _LONGEST)
        for y in (-_OFFSET, height + _OFFSET):
            heads = "m-.24-.17.24.17-.24.17m0-.17m-.24-.17.24.17-.24.17"
            arrows += f"M{(columns - size) / 2:g} {y:g}h{size:g}{heads}"
    return seam_lines(dashes, arrows) if dashes else ""


def side_arrow(x: float, height: int, up: bool) -> str:
    size = min(height - 0.2, _LONGEST) * (-1 if up else 1)
    head = "m-.17.26.17-.26.17.26" if up else "m-.17-.26.17.26.17-.26"
    return f"M{x:g} {(height - size) / 2:g}v{size:g}{head}"


def seam_lines(dashes: str, arrows: str) -> str:
    style = 'class="tb-seam" fill="none" stroke="#333"'
    return (
        f'<path {style} stroke-width=".05" stroke-dasharray=".14" d="{dashes}"/>'
        f'<path {style} stroke-width=".08" stroke-linecap="round" d="{arrows}"/>'
    )
