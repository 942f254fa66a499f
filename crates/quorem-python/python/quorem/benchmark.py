"""Times quorem on one thread beside gmpy2 and Python itself: ``python -m quorem.benchmark``.

Every side takes plain ``int`` and returns ``int`` or ``str``, and all results are compared. The
sides take turns, and each is given its best time.
"""

import argparse
import importlib
import platform
import random
import sys
import timeit
import warnings
from collections.abc import Callable
from functools import partial

import quorem

_Side = Callable[[], object]
_TURNS = 5
_SECONDS_A_TURN = 0.02


def _race(name: str, other: _Side, ours: _Side) -> None:
    """Prints a row: the time of each side, and the first over the second."""
    if other() != ours():
        sys.exit(f"{name}: the results differ")
    calls = [int(_SECONDS_A_TURN / timeit.timeit(side, number=1)) + 1 for side in (other, ours)]
    turns = [
        [timeit.timeit(side, number=n) / n for side, n in zip((other, ours), calls, strict=True)]
        for _ in range(_TURNS)
    ]
    slow, fast = map(min, zip(*turns, strict=True))
    print(f"{name:<34}{slow * 1e3:>12.4f}{fast * 1e3:>12.4f}{slow / fast:>9.2f}")


def _heading(other: str) -> None:
    print(f"\n{'milliseconds a call':<34}{other:>12}{'quorem':>12}{'lead':>9}")


def _number(digits: int) -> int:
    bits = int(digits * 3.321928)
    return random.Random(digits).getrandbits(bits) | 1 << bits


def _against_gmpy2(most_digits: int) -> None:
    try:
        mpz = importlib.import_module("gmpy2").mpz
    except ImportError:
        print("\ngmpy2 is not installed, so it is left out")
        return

    def divide(a: int, b: int) -> tuple[int, int]:
        q, r = divmod(mpz(a), mpz(b))
        return int(q), int(r)

    def spell(a: int) -> str:
        return str(mpz(a))

    _heading("gmpy2")
    for digits in (n for k in range(5, 9) for n in (10**k, 3 * 10**k) if n <= most_digits):
        a, b = _number(2 * digits), _number(digits)
        _race(f"divmod, by {digits:,} digits", partial(divide, a, b), partial(quorem.divmod, a, b))
        _race(f"to_str, {digits:,} digits", partial(spell, b), partial(quorem.to_str, b))


def _against_python() -> None:
    _heading("Python")
    ours = quorem.divmod
    words = [(_number(18) + i, _number(9) + i) for i in range(1000)]
    _race(
        "1,000 divmods of one word",
        lambda: [divmod(a, b) for a, b in words],
        lambda: [ours(a, b) for a, b in words],
    )
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        if not quorem.install():
            print("install() needs Python 3.12, so it is left out")
            return
    quorem.uninstall()
    sys.set_int_max_str_digits(0)

    # CPython's own hooks are put back and replaced by hand, so that no probe is timed.
    hooks = vars(sys.modules["_pylong"])
    plain = dict(hooks)
    quorem.install()
    installed = dict(hooks)

    def under(functions: dict[str, object], work: _Side) -> object:
        hooks.update(functions)
        return work()

    # The shortest operands that reach the hooks, and a million bits.
    for digits in (9100, 301_030):
        a, b = _number(2 * digits), _number(digits)
        jobs: dict[str, _Side] = {
            "a // b": partial(int.__floordiv__, a, b),
            "str(b)": partial(str, b),
            "int(text)": partial(int, quorem.to_str(b)),
        }
        for name, work in jobs.items():
            row = f"{name}, {digits:,} digits"
            _race(row, partial(under, plain, work), partial(under, installed, work))
    quorem.uninstall()


def main() -> None:
    """Prints the tables."""
    parser = argparse.ArgumentParser(prog="python -m quorem.benchmark", description=__doc__)
    parser.add_argument("--digits", type=int, default=10**7, help="the most (default: 10^7)")
    most_digits = parser.parse_args().digits
    quorem.set_threads(1)
    print(f"Python {platform.python_version()}, CPU level {quorem.cpu_level()}")
    _against_gmpy2(most_digits)
    _against_python()


if __name__ == "__main__":
    main()
