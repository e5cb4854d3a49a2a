"""The passes from bytecode to machine code."""

import copy
import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from numba import types
from numba.core import compiler, typed_passes, typing, untyped_passes
from numba.core.compiler_machinery import PassManager, register_pass

from .linking import EntryPointLibrary, KernelLibrary
from .lowering import DirectLower

_signatures: dict[tuple[Any, ...], Any] = {}
_FROZEN_BY_PYTHON = 2000  # at most; the command freezes tens of thousands of objects


@register_pass(mutates_CFG=True, analysis_only=False)
class _DirectLowering(typed_passes.NativeLowering):  # type: ignore[misc]
    _name = "pilecheck_direct_lowering"
    lowering_class = DirectLower


# Numba's other passes serve closures, array expressions, exceptions and reference counts.
_PASSES = (
    untyped_passes.TranslateByteCode,
    untyped_passes.FixupArgs,
    untyped_passes.GenericRewrites,
    typed_passes.NopythonTypeInference,
    _DirectLowering,
    typed_passes.NoPythonBackend,
)


def _on_a_long_stack(work: Callable[[Any], Any], argument: Any) -> Any:
    """Python keeps frames in blocks of 16 kB, and maps a new one whenever a call overruns the last.

    That is a sixth of the time of these deep calls. A huge frame gets a block with room to spare.
    """
    return work(argument)


_on_a_long_stack.__code__ = _on_a_long_stack.__code__.replace(co_stacksize=2**16)


@contextmanager
def _uncollected() -> Iterator[None]:
    """Where the program keeps its long-lived objects from the collector, add the compiler's."""
    if not gc.isenabled() or gc.get_freeze_count() <= _FROZEN_BY_PYTHON:
        yield
        return
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()


class Compiler(compiler.CompilerBase):  # type: ignore[misc]
    def compile_extra(self, function: Any) -> Any:
        if self.state.flags.no_cpython_wrapper:  # a kernel, so already on its caller's long stack
            return super().compile_extra(function)
        with _uncollected():
            return _on_a_long_stack(super().compile_extra, function)

    def define_pipelines(self) -> list[PassManager]:
        state = self.state
        state.typingctx = _remembering(state.typingctx)
        library = KernelLibrary if state.flags.no_cpython_wrapper else EntryPointLibrary
        state.library = library(state.targetctx.codegen(), state.func_id.func_qualname)
        state.library.unrolled = not hasattr(state.func_id.func, "has_short_loops")
        state.library.enable_object_caching()
        passes = PassManager("kernel")
        for each in _PASSES:
            passes.add_pass(each)
        passes.finalize()
        return [passes]


def _remembering(context: Any) -> Any:
    """A copy of Numba's typing context that types each call once, not on every sweep."""

    def resolve(function: Any, arguments: Any, keywords: Any) -> Any:
        if keywords:
            return context.resolve_function_type(function, arguments, keywords)
        if (key := (function, *arguments)) not in _signatures:
            _signatures[key] = _signature(context, function, arguments)
        return _signatures[key]

    remembering = copy.copy(context)
    remembering.resolve_function_type = resolve
    return remembering


def _signature(context: Any, function: Any, arguments: Any) -> Any:
    plain = tuple(types.unliteral(each) for each in arguments)
    if isinstance(function, types.Dispatcher):  # or it is compiled again for each constant
        return context.resolve_function_type(function, plain, {})
    # Numba would compile a function for each of these, which `DirectLower` does not call.
    builtin = getattr(function, "typing_key", None)
    if builtin in (min, max) and len(plain) > 1:
        return typing.signature(context.unify_types(*plain), *plain)
    if builtin is int:
        whole = plain[0] if isinstance(plain[0], types.Integer) else types.intp
        return typing.signature(whole, *plain)
    return context.resolve_function_type(function, arguments, {})
