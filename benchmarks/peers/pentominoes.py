"""The twelve pentominoes, once each, counted by xcover.

Arguments: the height, the length, and as JSON each tile's list of shapes.
"""

import json
import sys
from itertools import product

from xcover import covers


def count(height: int, length: int, tiles: list[list[list[list[int]]]]) -> int:
    options = [
        [f"tile {number}", *(f"{top + row} {left + column}" for row, column in shape)]
        for number, shapes in enumerate(tiles)
        for shape, top, left in product(shapes, range(height), range(length))
        if all(top + row < height and left + column < length for row, column in shape)
    ]
    return sum(1 for _ in covers(options))


if __name__ == "__main__":
    print(count(int(sys.argv[1]), int(sys.argv[2]), json.loads(sys.argv[3])))
