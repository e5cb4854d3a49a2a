"""How the kernels are compiled and cached."""

import hashlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from io import BytesIO
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import caching, compiler, event

Function = TypeVar("Function", bound=Callable[..., Any])

#: `_compiler` builds on Numba's internals, so it serves only the versions it was tested with.
_KNOWN_NUMBAS = {(0, 68)}


def _choose_compiler(*arguments: Any) -> Any:
    if numba.version_info.short not in _KNOWN_NUMBAS or numba.config.BOUNDSCHECK:
        return compiler.Compiler(*arguments)
    # Imported here, as a run that only loads its kernels has no use for it.
    from pilecheck_methods._compiler.pipeline import Compiler

    return Compiler(*arguments)


_OPTIONS: dict[str, Any] = {
    "pipeline_class": _choose_compiler,
    "error_model": "numpy",
    # Enough to vectorise sums, while infinities and NaN keep their meaning.
    "fastmath": {"reassoc", "contract", "nsz"},
    # Kernels never allocate, so they can do without reference counting.
    "_nrt": False,
    "no_cfunc_wrapper": True,
}
_SEAL_BYTES = hashlib.sha256().digest_size


@cache
def _digest(folder: Path) -> str:
    """Of this file and `_compiler`, the sources in a folder, and those of any `_section` beside it.

    A kernel may use kernels and constants from those places only.
    """
    paths = {Path(__file__), *folder.glob("*.py"), *folder.parent.glob("_section/*.py")}
    paths.update(Path(__file__).parent.glob("_compiler/*.py"))
    return hashlib.sha256(b"".join(path.read_bytes() for path in sorted(paths))).hexdigest()[:12]


def kernel(function: Function) -> Function:
    """Compile a function that only other compiled functions call."""
    # Were it not inlined, a first run would call its own copy and later runs the one in the
    # caller's cache. The two are optimised apart, and differ in the last digit.
    compiled = numba.njit(forceinline=True, no_cpython_wrapper=True, **_OPTIONS)(function)
    return cast(Function, compiled)


def short_loops(function: Function) -> Function:
    """Mark an entry point whose loops are not worth the time that it takes to unroll them."""
    vars(function)["has_short_loops"] = True
    return function


def entry_point(function: Function) -> Function:
    """Compile a function that Python calls, and keep it on disk where that is possible."""
    # Numba watches only the function's own file. The name of the cache file comes from
    # __qualname__, so the digest also retires it when a kernel in another file changes.
    function.__qualname__ += f"_{_digest(Path(function.__code__.co_filename).parent)}"
    try:
        compiled = numba.njit(cache=True, nogil=True, **_OPTIONS)(function)
    except RuntimeError:  # Neither the install nor the user's cache folder is writable.
        return cast(Function, numba.njit(nogil=True, **_OPTIONS)(function))
    kept = getattr(compiled, "_cache", None)
    _load_without_compiler(kept)
    _seal(kept)
    return cast(Function, compiled)


class _SealedFiles(caching.IndexDataCacheFile):  # type: ignore[misc]
    """Each file ends in its own hash, as damaged machine code could crash or give wrong numbers.

    One that fails the test counts as absent, so it is compiled and written again.
    """

    def load(self, key: Any) -> Any:
        # After a save that failed half way, the index may lead to the code for other arguments.
        saved_key, data = super().load(key) or (None, None)
        return data if saved_key == key else None

    def save(self, key: Any, data: Any) -> None:
        super().save(key, (key, data))

    def _load_index(self) -> Any:
        return super()._load_index() if _is_whole(self._index_path) else {}

    def _load_data(self, name: str) -> Any:
        return super()._load_data(name) if _is_whole(self._data_path(name)) else None

    @contextmanager
    def _open_for_write(self, filepath: str) -> Iterator[BytesIO]:
        yield (buffer := BytesIO())
        with super()._open_for_write(filepath) as file:  # unpickling stops before the hash
            file.write(buffer.getvalue() + hashlib.sha256(buffer.getvalue()).digest())


def _is_whole(path: str) -> bool:
    try:
        content = Path(path).read_bytes()
    except OSError:
        return False
    return hashlib.sha256(content[:-_SEAL_BYTES]).digest() == content[-_SEAL_BYTES:]


def _seal(cache: Any) -> None:
    """Let no fault of the disk reach the method. A Numba that caches otherwise is left alone."""
    if type(getattr(cache, "_cache_file", None)) is not caching.IndexDataCacheFile:
        return
    cache._cache_file.__class__ = _SealedFiles
    save = cache.save_overload

    def save_if_possible(signature: Any, compiled: Any) -> None:
        with suppress(OSError):
            save(signature, compiled)

    cache.save_overload = save_if_possible


def _load_without_compiler(cache: Any) -> None:
    """Skip the half second in which Numba readies its whole compiler before reading a cache.

    These kernels call nothing that it sets up. A Numba without this method loads as usual.
    """
    if not hasattr(cache, "_load_overload"):
        return

    def load(signature: Any, context: Any) -> Any:
        try:
            return cache._load_overload(signature, context)
        except OSError:  # Another process is replacing the file.
            return None

    cache.load_overload = load


class _FirstCompilation(event.Listener):  # type: ignore[misc]
    def __init__(self, announce: Callable[[], None]) -> None:
        self._pending = [announce]

    def on_start(self, event: event.Event) -> None:
        if self._pending:
            self._pending.pop()()

    def on_end(self, event: event.Event) -> None:
        """Only the start is announced."""


@contextmanager
def on_compiling(announce: Callable[[], None]) -> Iterator[None]:
    """Call `announce` once if anything in the block has to be compiled rather than loaded."""
    with event.install_listener("numba:compile", _FirstCompilation(announce)):
        yield
