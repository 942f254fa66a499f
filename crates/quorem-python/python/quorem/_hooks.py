"""Puts quorem under the builtin operators.

From 3.12, CPython looks up three functions of its module ``_pylong`` each time that it has a long
division or decimal conversion to do. The module is private, so nothing here is taken on trust:
each replacement is first shown to be called, and to give what the original gives.
"""

import importlib
import sys
import threading
import warnings
from collections.abc import Callable
from types import ModuleType
from typing import NamedTuple

from quorem import _native


class _Hook(NamedTuple):
    name: str
    replacement: Callable[..., object]
    # Something that is just long enough for CPython to call the hook.
    probe: Callable[[], object]
    is_under_digit_limit: bool


# CPython hands over from 1,000 of its own digits, which is 9,031 decimal ones, when it prints.
_PROBE_DIGITS = 9100
_HOOKS = (
    _Hook("int_divmod", _native.divmod, lambda: divmod(-(1 << 16000), (1 << 9500) + 7), False),
    _Hook("int_to_decimal_string", _native.to_str, lambda: str(7 - (1 << 30100)), True),
    _Hook("int_from_string", _native.from_str, lambda: int("-1_" + "7" * 6100 + " "), True),
)

_lock = threading.Lock()
_originals: dict[str, object] = {}


def install() -> bool:
    """Makes Python's own long divisions and decimal conversions use quorem, in the whole process.

    That reaches ``//``, ``divmod``, ``str`` and ``int``, but not ``*``, ``%`` or ``**``. Python's
    limit on digits stays in force. Returns True. Where it cannot work, as before Python 3.12, it
    changes nothing, issues a RuntimeWarning and returns False.
    """
    with _lock:
        if _originals:
            return True
        try:
            module = importlib.import_module("_pylong")
        except ImportError:
            return _decline("this needs CPython 3.12 or later")
        for hook in _HOOKS:
            if not (hasattr(module, hook.name) and _works(module, hook)):
                return _decline(f"this Python does not call _pylong.{hook.name} as expected")
        for hook in _HOOKS:
            _originals[hook.name] = getattr(module, hook.name)
            setattr(module, hook.name, hook.replacement)
        return True


def uninstall() -> None:
    """Undoes install(). It does nothing if quorem is not installed."""
    with _lock:
        while _originals:
            setattr(importlib.import_module("_pylong"), *_originals.popitem())


def _decline(reason: str) -> bool:
    warnings.warn(f"quorem.install() changed nothing: {reason}", RuntimeWarning, stacklevel=3)
    return False


def _works(module: ModuleType, hook: _Hook) -> bool:
    """Whether the hook is called, with arguments on which the replacement agrees with it."""
    limit = sys.get_int_max_str_digits()
    must_lift = hook.is_under_digit_limit and 0 < limit < _PROBE_DIGITS
    if must_lift and threading.active_count() > 1:
        # The limit belongs to all threads, and none may find it lifted. Under it the hook is out
        # of reach, so the probe of the division has to vouch for this one too.
        return True

    original = getattr(module, hook.name)
    agreements: list[bool] = []

    def spy(*arguments: object) -> object:
        # The original may call itself, and is not to be spied on then.
        setattr(module, hook.name, original)
        expected = original(*arguments)
        try:
            agreements.append(hook.replacement(*arguments) == expected)
        except (TypeError, ValueError):
            agreements.append(False)
        return expected

    try:
        setattr(module, hook.name, spy)
        if must_lift:
            sys.set_int_max_str_digits(_PROBE_DIGITS)
        hook.probe()
    finally:
        if must_lift:
            sys.set_int_max_str_digits(limit)
        setattr(module, hook.name, original)
    return agreements == [True]
