"""Fast, exact arithmetic on huge integers, from plain ``int`` to plain ``int``.

Where Python has the same function, the results and the exceptions are Python's own. A long call
releases the GIL and can be stopped with Ctrl-C. Nothing here runs in constant time.

>>> import quorem
>>> quorem.divmod(-(10**30), 7)
(-142857142857142857142857142858, 6)
"""

from quorem._hooks import install, uninstall
from quorem._native import (
    Divisor,
    __version__,
    cpu_level,
    digit_count,
    divmod,
    floordiv,
    from_str,
    gcd,
    gcd_ext,
    iroot,
    isqrt,
    mod,
    mul,
    pow,
    set_threads,
    to_str,
)

__all__ = [
    "Divisor",
    "__version__",
    "cpu_level",
    "digit_count",
    "divmod",
    "floordiv",
    "from_str",
    "gcd",
    "gcd_ext",
    "install",
    "iroot",
    "isqrt",
    "mod",
    "mul",
    "pow",
    "set_threads",
    "to_str",
    "uninstall",
]
