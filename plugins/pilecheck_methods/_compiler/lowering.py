"""Write the commonest operations straight as LLVM instructions, and leave the rest to Numba.

Its general way takes several times as many, which LLVM must then read and take out again.
"""

import math
import operator
from collections import Counter
from functools import reduce
from typing import Any

from llvmlite import ir as llvm  # type: ignore[import-untyped]
from numba import types
from numba.core import ir, lowering
from numba.cpython.builtins import do_minmax

_NUMBER = types.Integer | types.Float


class _Builder(llvm.IRBuilder):  # type: ignore[misc]
    def extract_value(self, whole: Any, path: Any, name: str = "") -> Any:
        """What was put into a tuple or an array's header is used as it is."""
        for position in path if isinstance(path, list | tuple) else [path]:
            while _last_filled(whole) not in (None, position):
                whole = whole.aggregate
            known = _last_filled(whole) == position
            whole = whole.value if known else super().extract_value(whole, position)
        return whole


def _last_filled(whole: Any) -> Any:
    simple = isinstance(whole, llvm.InsertValue) and len(whole.indices) == 1
    return whole.indices[0] if simple else None


class DirectLower(lowering.Lower):  # type: ignore[misc]
    def init(self) -> None:
        super().init()
        self._operators: dict[Any, Any] = {}
        # An argument that keeps its value needs no place on the stack.
        assigned = Counter(
            each.target.name
            for block in self.blocks.values()
            for each in block.find_insts(ir.Assign)
        )
        self._singly_assigned_vars |= {
            name for name in self.func_ir.arg_names if assigned[name] == 1
        }

    def setup_function(self, description: Any) -> None:
        super().setup_function(description)
        self.builder.__class__ = _Builder

    def lower_block(self, block: Any) -> None:
        for statement in block.body:
            self.loc = statement.loc
            if isinstance(statement, ir.Assign):
                name = statement.target.name
                self.storevar(self.lower_assign(self.typeof(name), statement), name)
            else:
                self.lower_inst(statement)

    def storevar(self, value: Any, name: str, argidx: int | None = None) -> None:
        if name in self._singly_assigned_vars:
            self._blk_local_varmap[name] = value
        else:
            self.builder.store(value, self.getvar(name))

    def lower_getitem(self, wanted: Any, expr: Any, array: Any, index: Any, signature: Any) -> Any:
        if not self._is_element(array, index):
            return super().lower_getitem(wanted, expr, array, index, signature)
        kind, address = self.typeof(array.name).dtype, self._address(array, index)
        value = address if isinstance(kind, types.Record) else self.builder.load(address)
        return self.context.cast(self.builder, value, kind, wanted)

    def lower_setitem(self, array: Any, index: Any, value: Any, signature: Any) -> None:
        if self._is_element(array, index) and isinstance(self.typeof(value.name), _NUMBER):
            number = self._load_as(value, self.typeof(array.name).dtype)
            self.builder.store(number, self._address(array, index))
        else:
            super().lower_setitem(array, index, value, signature)

    def lower_binop(self, wanted: Any, expr: Any, operation: Any) -> Any:
        signature = self.fndesc.calltypes[expr]
        kind, right = signature.return_type, self.typeof(expr.rhs.name)
        power = right.literal_value if isinstance(right, types.IntegerLiteral) else 0
        if operation is operator.pow and power > 0:
            # Numba's power is a loop, which keeps the loop around it from being vectorised.
            times = self.builder.mul if isinstance(kind, types.Integer) else self.builder.fmul
            value = reduce(times, [self._load_as(expr.lhs, kind)] * power)
        else:
            operands = list(map(self._load_as, (expr.lhs, expr.rhs), signature.args))
            value = self._operator(operation, signature)(self.builder, operands)
        return self.context.cast(self.builder, value, kind, wanted)

    def lower_call(self, wanted: Any, expr: Any) -> Any:
        builtin = getattr(self.typeof(expr.func.name), "typing_key", None)
        signature = self.fndesc.calltypes[expr]
        kind = signature.return_type
        if builtin in (min, max) and len(expr.args) > 1:
            values = [self._load_as(each, kind) for each in expr.args]
            beats = operator.lt if builtin is min else operator.gt
            value = do_minmax(self.context, self.builder, [kind] * len(values), values, beats)
        elif builtin is int or (builtin is bool and signature.args[0] == types.boolean):
            value = self._load_as(expr.args[0], kind)
        elif builtin is math.sqrt:  # The C library's would need a branch, to set errno.
            square = self._load_as(expr.args[0], kind)
            root = self.module.declare_intrinsic("llvm.sqrt", [square.type])
            value = self.builder.call(root, [square])
        elif builtin is len and isinstance(signature.args[0], types.Array):
            value = self._header(expr.args[0], "shape", 0)
        else:
            return super().lower_call(wanted, expr)
        return self.context.cast(self.builder, value, kind, wanted)

    def _operator(self, operation: Any, signature: Any) -> Any:
        if (key := (operation, signature)) not in self._operators:
            typing = self.context.typing_context
            function = typing.resolve_value_type(operation)
            exact = function.get_call_type(typing, signature.args, {})
            self._operators[key] = self.context.get_function(function, exact)
        return self._operators[key]

    def _load_as(self, variable: Any, kind: Any) -> Any:
        name = variable.name
        return self.context.cast(self.builder, self.loadvar(name), self.typeof(name), kind)

    def _header(self, array: Any, field: str, *axis: int) -> Any:
        position = self.context.data_model_manager[self.typeof(array.name)].get_field_position(
            field
        )
        return self.builder.extract_value(self.loadvar(array.name), [position, *axis])

    def _axes(self, index: Any) -> Any:
        kind = self.typeof(index.name)
        return kind.types if isinstance(kind, types.BaseTuple) else (kind,)

    def _is_element(self, array: Any, index: Any) -> bool:
        """Whether the index picks one number or record of a contiguous array."""
        kind, axes = self.typeof(array.name), self._axes(index)
        if not (isinstance(kind, types.Array) and kind.layout == "C" and kind.ndim == len(axes)):
            return False
        number = kind.aligned and isinstance(kind.dtype, _NUMBER)
        whole = all(isinstance(each, types.Integer) for each in axes)
        return whole and (number or isinstance(kind.dtype, types.Record))

    def _address(self, array: Any, index: Any) -> Any:
        builder, given, offset = self.builder, self.loadvar(index.name), None
        is_tuple = isinstance(self.typeof(index.name), types.BaseTuple)
        for axis, kind in enumerate(self._axes(index)):
            size = self._header(array, "shape", axis)
            at = builder.extract_value(given, axis) if is_tuple else given
            at = self.context.cast(builder, at, kind, types.intp)
            may_be_negative = at.constant < 0 if isinstance(at, llvm.Constant) else kind.signed
            if may_be_negative:
                from_end = builder.icmp_signed("<", at, at.type(0))
                at = builder.select(from_end, builder.add(at, size), at)
            if offset is not None:
                at = builder.add(builder.mul(offset, size, flags=["nsw"]), at, flags=["nsw"])
            offset = at
        return builder.gep(self._header(array, "data"), [offset], inbounds=True)
