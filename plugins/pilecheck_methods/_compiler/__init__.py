"""Numba's compiler, cut down to what the kernels need, so that a first run waits less.

A kernel may use numbers, tuples, arrays of numbers or records, loops and other kernels. Each of
its variables has one type throughout. It then means the same here as under Numba's own compiler.
"""
