"""The few operations for which LLVM does not find the CPU's own instruction unaided.

Each is written once for any CPU, and again for x86, with the same result. Operands are LLVM
vectors of 32 lanes of 16 bits.
"""

from typing import Any

from llvmlite import ir
from numba.core import cgutils


def shuffle(builder: Any, first: Any, second: Any, order: list[int]) -> Any:
    return builder.shuffle_vector(first, second, _constant(32, order))


def call_llvm(builder: Any, name: str, *operands: Any) -> Any:
    """Call one of LLVM's portable functions on vectors of integers."""
    vector = operands[0].type
    return _call(builder, f"{name}.v{vector.count}i{vector.element.width}", vector, *operands)


def _call(builder: Any, name: str, result: Any, *operands: Any) -> Any:
    signature = ir.FunctionType(result, [operand.type for operand in operands])
    function = cgutils.get_or_insert_function(builder.module, signature, f"llvm.{name}")
    return builder.call(function, operands)


def _vector(bits: int, lanes: int) -> Any:
    return ir.VectorType(ir.IntType(bits), lanes)


def _constant(bits: int, values: list[int]) -> Any:
    return ir.Constant(_vector(bits, len(values)), values)


def _halves(builder: Any, vector: Any) -> list[Any]:
    return [shuffle(builder, vector, vector, list(range(first, first + 16))) for first in (0, 16)]


def _join(builder: Any, halves: list[Any]) -> Any:
    return shuffle(builder, halves[0], halves[1], list(range(2 * halves[0].type.count)))


class AnyCpu:
    def high_product(self, builder: Any, a: Any, b: Any) -> Any:
        product = builder.mul(builder.zext(a, _vector(32, 32)), builder.zext(b, _vector(32, 32)))
        return builder.trunc(builder.lshr(product, _constant(32, [16] * 32)), a.type)

    def add_squares(self, builder: Any, a: Any) -> Any:
        pairs = builder.bitcast(a, _vector(32, 16))
        low = builder.and_(pairs, _constant(32, [2**15 - 1] * 16))
        high = builder.lshr(pairs, _constant(32, [16] * 16))
        return builder.add(builder.mul(low, low), builder.mul(high, high))

    def look_up(self, builder: Any, table: Any, index: Any) -> Any:
        result = index = builder.and_(index, _constant(16, [table.type.count - 1] * 32))
        for lane in map(ir.IntType(32), range(32)):
            entry = builder.extract_element(table, builder.extract_element(index, lane))
            result = builder.insert_element(result, entry, lane)
        return result


class Avx2(AnyCpu):
    def high_product(self, builder: Any, a: Any, b: Any) -> Any:
        pairs = zip(_halves(builder, a), _halves(builder, b), strict=True)
        return _join(
            builder, [_call(builder, "x86.avx2.pmulhu.w", _vector(16, 16), *p) for p in pairs]
        )

    def add_squares(self, builder: Any, a: Any) -> Any:
        halves = _halves(builder, a)
        return _join(
            builder, [_call(builder, "x86.avx2.pmadd.wd", _vector(32, 8), h, h) for h in halves]
        )

    def look_up(self, builder: Any, table: Any, index: Any) -> Any:
        if table.type.count > 16:
            return super().look_up(builder, table, index)
        # AVX2 permutes 16 bytes at most, so the entries' low and high bytes are looked up apart.
        raw = builder.bitcast(table, _vector(8, 32))
        low, high = (shuffle(builder, raw, raw, list(range(byte, 32, 2)) * 2) for byte in (0, 1))

        def pick(entries: Any, at: Any) -> Any:
            picked = _call(
                builder, "x86.avx2.pshuf.b", raw.type, entries, builder.bitcast(at, raw.type)
            )
            return builder.bitcast(picked, at.type)

        halves = []
        for half in _halves(builder, builder.and_(index, _constant(16, [15] * 32))):
            at = builder.or_(half, _constant(16, [0x8000] * 16))  # a byte's top bit picks zero
            halves.append(builder.or_(pick(low, at), pick(high, call_llvm(builder, "bswap", at))))
        return _join(builder, halves)


class Avx512(AnyCpu):
    def high_product(self, builder: Any, a: Any, b: Any) -> Any:
        return _call(builder, "x86.avx512.pmulhu.w.512", a.type, a, b)

    def add_squares(self, builder: Any, a: Any) -> Any:
        return _call(builder, "x86.avx512.pmaddw.d.512", _vector(32, 16), a, a)

    def look_up(self, builder: Any, table: Any, index: Any) -> Any:
        wide = shuffle(builder, table, table, list(range(32)))
        return _call(builder, "x86.avx512.permvar.hi.512", index.type, wide, index)


def instructions_for(context: Any) -> AnyCpu:
    """By the CPU for which Numba compiles, which NUMBA_CPU_NAME and NUMBA_CPU_FEATURES can set."""
    features = context.codegen().magic_tuple()[2].split(",")
    if "+avx512bw" in features:
        return Avx512()
    return Avx2() if "+avx2" in features else AnyCpu()
