"""Teach numba to read a numpy record through a bare pointer.

numba's own records build an array descriptor at each nested access and spell every field in each symbol's name, which
makes a large State slow to compile. These types read alike (`state.walls[w].thickness[0]`) but compile to one address
computation. Integers load as int64, and a negative index does not wrap.
"""

import hashlib
import operator
from functools import cache
from typing import Any

import numba
import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.imputils import lower_builtin, lower_getattr_generic, lower_setattr_generic
from numba.core.typing.templates import AbstractTemplate, AttributeTemplate, infer_getattr, infer_global, signature
from numba.extending import intrinsic, models, register_model

_BYTE, _WORD = ir.IntType(8), ir.IntType(64)


class Pointer(types.Type):
    """The address of a record, or of a row of values."""

    def __init__(self, dtype: np.dtype) -> None:
        self.layout = dtype
        super().__init__("record_" + hashlib.sha256(repr(dtype).encode()).hexdigest()[:12])


@register_model(Pointer)
class _PointerModel(models.PrimitiveModel):
    def __init__(self, manager: Any, pointer: Pointer) -> None:
        super().__init__(manager, pointer, _BYTE.as_pointer())


@cache
def loaded_type(dtype: np.dtype) -> Any:
    """What compiled code gets when it reads a field or an item of this dtype."""
    if dtype.kind == "V":
        return Pointer(dtype)
    return types.int64 if dtype.kind == "i" else numba.from_dtype(dtype)


def _load(context: Any, builder: Any, address: Any, dtype: np.dtype) -> Any:
    if dtype.kind == "V":
        return address
    stored = numba.from_dtype(dtype)
    value = context.unpack_value(builder, stored, builder.bitcast(address, context.get_data_type(stored).as_pointer()))
    return context.cast(builder, value, stored, loaded_type(dtype))


def _store(context: Any, builder: Any, address: Any, dtype: np.dtype, value: Any, value_type: Any) -> None:
    if dtype.kind == "V":
        cgutils.raw_memmove(builder, address, value, _WORD(dtype.itemsize), 1)
        return
    stored = numba.from_dtype(dtype)
    pointer = builder.bitcast(address, context.get_data_type(stored).as_pointer())
    context.pack_value(builder, stored, context.cast(builder, value, value_type, stored), pointer)


def _field(builder: Any, pointer: Any, record: Any, name: str) -> tuple[Any, np.dtype]:
    dtype, offset = pointer.layout.fields[name][:2]
    return builder.gep(record, [_WORD(offset)], inbounds=True), dtype


def _item(context: Any, builder: Any, kinds: Any, values: Any) -> tuple[Any, np.dtype]:
    dtype, (length,) = kinds[0].layout.subdtype
    index = context.cast(builder, values[1], kinds[1], types.int64)
    if numba.config.BOUNDSCHECK:
        with builder.if_then(builder.icmp_unsigned(">=", index, _WORD(length)), likely=False):
            context.call_conv.return_user_exc(builder, IndexError, (f"index outside a table of {length}",))
    return builder.gep(values[0], [builder.mul(index, _WORD(dtype.itemsize), flags=["nsw"])], inbounds=True), dtype


@infer_getattr
class _Fields(AttributeTemplate):
    key = Pointer

    def generic_resolve(self, pointer: Pointer, name: str) -> Any:
        fields: Any = pointer.layout.fields or {}
        return loaded_type(fields[name][0]) if name in fields else None


@lower_getattr_generic(Pointer)
def _get_field(context: Any, builder: Any, pointer: Pointer, record: Any, name: str) -> Any:
    return _load(context, builder, *_field(builder, pointer, record, name))


@lower_setattr_generic(Pointer)
def _set_field(context: Any, builder: Any, call: Any, values: Any, name: str) -> None:
    _store(context, builder, *_field(builder, call.args[0], values[0], name), values[1], call.args[1])


def _is_row(kinds: Any) -> bool:
    return isinstance(kinds[0], Pointer) and bool(kinds[0].layout.subdtype) and isinstance(kinds[1], types.Integer)


@infer_global(operator.getitem)
class _GetItem(AbstractTemplate):
    def generic(self, kinds: Any, _: Any) -> Any:
        return signature(loaded_type(kinds[0].layout.base), kinds[0], types.int64) if _is_row(kinds) else None


@infer_global(operator.setitem)
class _SetItem(AbstractTemplate):
    def generic(self, kinds: Any, _: Any) -> Any:
        if not _is_row(kinds):
            return None
        return signature(types.none, kinds[0], types.int64, loaded_type(kinds[0].layout.base))


@lower_builtin(operator.getitem, Pointer, types.Integer)
def _get_item(context: Any, builder: Any, call: Any, values: Any) -> Any:
    return _load(context, builder, *_item(context, builder, call.args, values))


@lower_builtin(operator.setitem, Pointer, types.Integer, types.Any)
def _set_item(context: Any, builder: Any, call: Any, values: Any) -> Any:
    _store(context, builder, *_item(context, builder, call.args, values), values[2], call.args[2])
    return context.get_dummy_value()


@intrinsic
def address(_: Any, record: Any) -> Any:
    return types.int64(record), lambda context, builder, call, values: builder.ptrtoint(values[0], _WORD)


@intrinsic
def size(_: Any, record: Any) -> Any:
    """The bytes of a record, or of one item of a row."""
    return types.int64(record), lambda context, builder, call, values: _WORD(record.layout.base.itemsize)


@intrinsic
def copy_bytes(_: Any, target: Any, source: Any, count: Any) -> Any:
    def generate(context: Any, builder: Any, call: Any, values: Any) -> Any:
        to, start = (builder.inttoptr(value, _BYTE.as_pointer()) for value in values[:2])
        cgutils.raw_memcpy(builder, to, start, values[2], 1)
        return context.get_dummy_value()

    return types.none(types.int64, types.int64, types.int64), generate


@intrinsic
def as_box(_: Any, record: Any) -> Any:
    """A door, window or fixture as the rectangle that it starts with, so that one compiled function serves all."""
    from plans.kernel.tables import BOX

    return loaded_type(BOX)(record), lambda context, builder, call, values: values[0]


def _caller(returns: Any) -> Any:
    def typer(_: Any, function: Any, state: Any, number: Any, parameters: Any) -> Any:
        def generate(context: Any, builder: Any, call: Any, values: Any) -> Any:
            arguments = [values[1], values[2], builder.inttoptr(values[3], _BYTE.as_pointer())]
            prototype = ir.FunctionType(context.get_value_type(returns), [a.type for a in arguments])
            return builder.call(builder.inttoptr(values[0], prototype.as_pointer()), arguments)

        return returns(types.int64, state, types.int64, types.int64), generate

    return intrinsic(typer)


# Call `function(state, number, parameters)`, given the addresses of the function and of its parameters.
call_for_real = _caller(types.float64)
call_for_flag = _caller(types.boolean)


@intrinsic
def lowest_bit(_: Any, word: Any) -> Any:
    return types.int64(types.int64), lambda context, builder, call, values: builder.cttz(values[0], ir.IntType(1)(0))


@intrinsic
def count_bits(_: Any, word: Any) -> Any:
    return types.int64(types.uint64), lambda context, builder, call, values: builder.ctpop(values[0])
