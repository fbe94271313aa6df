from itertools import product

import numpy as np
import pytest

from qiskit_dqi import builders
from tests.harness import assert_acts, assert_computes, layout


def operation(name, p):
    """The circuit, its registers and its map."""
    k = max(1, 2 * p // 3)
    build, registers, action = {
        "add": (builders.field_add, "source target", lambda x, y: (x, (x + y) % p)),
        "add if": (
            lambda p: builders.field_add(p, controlled=True),
            "control source target",
            lambda c, x, y: (c, x, (c * x + y) % p),
        ),
        "negate": (builders.field_negate, "value", lambda x: (-x % p,)),
        "double": (builders.field_double, "value", lambda x: (2 * x % p,)),
        "scale": (
            lambda p: builders.field_multiply_constant(p, k),
            "value",
            lambda x: (k * x % p,),
        ),
        "scale if": (
            lambda p: builders.field_multiply_constant(p, k, controlled=True),
            "control value",
            lambda c, x: (c, k**c * x % p),
        ),
        "multiply": (
            builders.field_multiply_add,
            "left right target",
            lambda x, y, z: (x, y, (z + x * y) % p),
        ),
        "invert": (builders.field_invert, "value", lambda x: (x and pow(x, -1, p),)),
    }[name]
    return build(p), registers.split(), action


def cases(*primes):
    names = ["add", "add if", "negate", "double", "scale", "scale if", "multiply", "invert"]
    return [case for case in product(names, primes) if case != ("double", 2)]


def inputs(registers, p, limit):
    """Every input, or else a sample that starts with the extremes."""
    sizes = [2 if register == "control" else p for register in registers]
    if np.prod(sizes, dtype=float) <= limit:
        return list(product(*map(range, sizes)))
    sample = np.random.default_rng(p).integers(sizes, size=(limit, len(sizes))).tolist()
    return [*product(*((0, size - 1) for size in sizes)), *map(tuple, sample)]


@pytest.mark.parametrize(("name", "p"), cases(2, 3, 5, 7, 11))
def test_on_aer(name, p):
    circuit, registers, action = operation(name, p)
    assert layout(circuit) == [
        (r, 1 if r == "control" else (p - 1).bit_length()) for r in registers
    ]
    assert_acts(circuit, action, inputs(registers, p, 11))


@pytest.mark.parametrize(("name", "p"), cases(2, 3, 5, 7, 13, 17, 31, 521, 8209))
def test_on_many_inputs(name, p):
    circuit, registers, action = operation(name, p)
    assert_computes(circuit, action, inputs(registers, p, 2500))


def test_every_constant():
    for k in range(1, 13):
        circuit = builders.field_multiply_constant(13, k)
        assert_computes(circuit, lambda x, k=k: (k * x % 13,), [(x,) for x in range(13)])
