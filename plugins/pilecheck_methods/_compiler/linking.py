"""Optimise an entry point once, with all its kernels in it.

Numba would optimise each kernel and make machine code of it, and do both again in every caller.
"""

from types import SimpleNamespace
from typing import Any

from llvmlite import binding as llvm  # type: ignore[import-untyped]
from numba.core.codegen import JITCodeLibrary


class _Library(JITCodeLibrary):  # type: ignore[misc]
    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout


class KernelLibrary(_Library):
    """Stays as it was written, for entry points to link."""

    codegen = SimpleNamespace(set_env=lambda *_: None)  # There is no machine code to set up.

    def finalize(self) -> None:
        self._finalized = True

    def get_pointer_to_function(self, name: str) -> int:
        return 0


class EntryPointLibrary(_Library):
    unrolled = True

    def finalize(self) -> None:
        needed = self._linking_libraries
        for library in needed:  # which grows, until it holds the kernels of kernels
            needed.extend(each for each in library._linking_libraries if each not in needed)
        super().finalize()

    def _optimize_final_module(self) -> None:
        for function in self._final_module.functions:
            if function.linkage == llvm.Linkage.linkonce_odr:
                function.linkage = llvm.Linkage.internal  # so none is left once it is inlined
        tuning = llvm.create_pipeline_tuning_options(speed_level=3)
        tuning.loop_vectorization, tuning.slp_vectorization = True, False
        tuning.loop_unrolling = tuning.loop_interleaving = self.unrolled
        builder = llvm.create_pass_builder(self._codegen._tm, tuning)
        builder.getModulePassManager().run(self._final_module, builder)
