"""The compiled loops that run a program: modulo 16 primes at once, or on upper bounds.

A program's step is a list of additions (target, left, right) between numbered slots.
"""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core.cgutils import get_or_insert_function
from numba.extending import intrinsic

from tilebook.counting.jit import Array, compiled, helper

LANES = 16
SLOTS_IN_CACHE = 30_000
_AHEAD = 24

ZERO, TIMES_Y, INPUT, COUNT, MIXTURE, SPARE, POWER, FIRST_REGISTER = range(8)
"""The slots that every program has. To add TIMES_Y is to multiply by y. It holds 0, as is right for y = 1."""

UNITS_PER_BIT = 4096
"""The units of a bound, which is the logarithm of a number, rounded up."""
NOTHING = -(2**60)
"""The bound of 0."""

_GAP_SHIFT = 4
_WIDEST_GAP = 14 * UNITS_PER_BIT >> _GAP_SHIFT
# What adding a number that is smaller by a gap adds to a bound. The 1 covers the error of the floats.
_GAINS = 1 + (
    UNITS_PER_BIT * np.log2(1 + np.exp2(-(np.arange(_WIDEST_GAP + 1) << _GAP_SHIFT) / UNITS_PER_BIT)) + 1e-6
).astype(np.int64)


@intrinsic
def _add_lanes(_: Any, values: Any, target: Any, left: Any, right: Any, moduli: Any) -> Any:
    """Set values[target] to (values[left] + values[right]) % moduli, for moduli up to 2^31.

    The values must be reduced. Numba does not vectorise this by itself. LLVM turns the vector type into
    whatever the CPU has.
    """

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        rows, moduli = (_lanes(context, builder, signature.args[i], arguments[i]) for i in (0, 4))
        target, left, right = (builder.gep(rows, [index]) for index in arguments[1:4])
        total = builder.add(builder.load(left, align=4), builder.load(right, align=4))
        _store_reduced(builder, total, builder.load(moduli, align=4), target)

    return types.void(values, target, left, right, moduli), generate


@intrinsic
def _multiply_lanes(_: Any, values: Any, target: Any, left: Any, y: Any, moduli: Any) -> Any:
    """Set values[target] to values[left] * y % moduli, where values[TIMES_Y] is (y << 32) // moduli."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        rows, moduli = (_lanes(context, builder, signature.args[i], arguments[i]) for i in (0, 4))
        places = (arguments[2], ir.IntType(32)(TIMES_Y))
        value, ratio = (builder.load(builder.gep(rows, [place]), align=4) for place in places)
        wide, modulus = ir.VectorType(ir.IntType(64), LANES), builder.load(moduli, align=4)
        product = builder.mul(builder.zext(value, wide), builder.zext(ratio, wide))
        quotient = builder.trunc(builder.lshr(product, wide([32] * LANES)), value.type)
        first = builder.insert_element(value.type(None), arguments[3], ir.IntType(32)(0))
        factor = builder.shuffle_vector(first, first, value.type(None))
        total = builder.sub(builder.mul(value, factor), builder.mul(quotient, modulus))
        _store_reduced(builder, total, modulus, builder.gep(rows, [arguments[1]]))

    return types.void(values, target, left, y, moduli), generate


def _lanes(context: Any, builder: Any, kind: Any, array: Any) -> Any:
    data = context.make_array(kind)(context, builder, array).data
    return builder.bitcast(data, ir.VectorType(ir.IntType(32), LANES).as_pointer())


def _store_reduced(builder: Any, total: Any, modulus: Any, target: Any) -> None:
    """Store a total below twice the modulus, reduced.

    One below the modulus wraps round when that is taken off, so the smaller of the two is right.
    """
    reduced = builder.sub(total, modulus)
    builder.store(builder.select(builder.icmp_unsigned("<", reduced, total), reduced, total), target, align=4)


@intrinsic
def _prefetch(_: Any, values: Any, slot: Any) -> Any:
    """Ask the CPU to start loading values[slot]."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        array = context.make_array(signature.args[0])(context, builder, arguments[0])
        word = ir.IntType(32)
        row = ir.VectorType(word, LANES) if values.ndim == 2 else word
        address = builder.gep(builder.bitcast(array.data, row.as_pointer()), [arguments[1]])
        address = builder.bitcast(address, ir.IntType(8).as_pointer())
        kind = ir.FunctionType(ir.VoidType(), [address.type, word, word, word])
        prefetch = get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
        builder.call(prefetch, [address, word(0), word(3), word(1)])  # To read, soon, as data.

    return types.void(values, slot), generate


@helper
def _load_ahead(additions: Array, index: int, values: Array) -> None:
    """Start loading the slots of an addition that is soon to come.

    Slots are met in no order that the CPU could foresee. While they fit its cache, this only costs.
    """
    if len(values) > SLOTS_IN_CACHE:
        ahead = np.uint64(min(index + _AHEAD, len(additions) - 1))
        for column in range(3):
            _prefetch(values, additions[ahead, column])


@compiled(allocates=False)
def run_modular(additions: Array, values: Array, moduli: Array, inputs: Array, outputs: Array) -> None:
    """Run a program modulo 16 numbers, a step for each row of `inputs`.

    outputs[step] gets the COUNT and the MIXTURE after that step.
    """
    for step in range(len(inputs)):
        for lane in range(LANES):
            values[INPUT, lane] = inputs[step, lane]
        for index in range(len(additions)):
            _load_ahead(additions, index, values)
            _add_lanes(values, additions[index, 0], additions[index, 1], additions[index, 2], moduli)
        for lane in range(LANES):
            outputs[step, 0, lane] = values[COUNT, lane]
            outputs[step, 1, lane] = values[MIXTURE, lane]


@compiled(allocates=False)
def run_at_y(additions: Array, values: Array, moduli: Array, y: int, inputs: Array, outputs: Array) -> None:
    """Run a program as `run_modular` does, at any y that is below every modulus.

    It multiplies by Shoup's method, with no division.
    """
    for lane in range(LANES):
        values[TIMES_Y, lane] = (y << 32) // moduli[lane]
    for step in range(len(inputs)):
        for lane in range(LANES):
            values[INPUT, lane] = inputs[step, lane]
        for index in range(len(additions)):
            _load_ahead(additions, index, values)
            target, left, right = additions[index, 0], additions[index, 1], additions[index, 2]
            if right == TIMES_Y:
                _multiply_lanes(values, target, left, np.uint32(y), moduli)
            else:
                _add_lanes(values, target, left, right, moduli)
        for lane in range(LANES):
            outputs[step, 0, lane] = values[COUNT, lane]
            outputs[step, 1, lane] = values[MIXTURE, lane]


@compiled(allocates=False)
def run_degrees(additions: Array, degrees: Array, inputs: Array, outputs: Array) -> None:
    """Run a program on bounds for the degrees in y. outputs[step] gets the COUNT's."""
    for step in range(len(inputs)):
        degrees[INPUT] = inputs[step]
        for index in range(len(additions)):
            left, right = degrees[additions[index, 1]], additions[index, 2]
            degrees[additions[index, 0]] = left + 1 if right == TIMES_Y else max(left, degrees[right])
        outputs[step] = degrees[COUNT]


@compiled(allocates=False)
def run_one_lane(additions: Array, values: Array, modulus: int, inputs: Array, outputs: Array) -> None:
    """Run a program as `run_modular` does, for one modulus.

    Its values take a sixteenth of the room, so far more of them stay cached.
    """
    for step in range(len(inputs)):
        values[INPUT] = inputs[step, 0]
        for index in range(len(additions)):
            _load_ahead(additions, index, values)
            total = np.uint32(values[np.uint32(additions[index, 1])] + values[np.uint32(additions[index, 2])])
            values[np.uint32(additions[index, 0])] = min(total, np.uint32(total - np.uint32(modulus)))
        outputs[step, 0, 0], outputs[step, 1, 0] = values[COUNT], values[MIXTURE]


@compiled(allocates=False)
def run_bounds(additions: Array, bounds: Array, inputs: Array, outputs: Array) -> None:
    """Run a program on upper bounds, in integers and rounding up. outputs[step] gets the COUNT's."""
    for step in range(len(inputs)):
        bounds[INPUT] = inputs[step]
        for index in range(len(additions)):
            left, right = bounds[np.uint32(additions[index, 1])], bounds[np.uint32(additions[index, 2])]
            larger, smaller = max(left, right), min(left, right)
            gain = _GAINS[np.uint64(min((larger - smaller) >> _GAP_SHIFT, _WIDEST_GAP))]
            bounds[np.uint32(additions[index, 0])] = larger + (gain if smaller > NOTHING else 0)
        outputs[step] = bounds[COUNT]
