"""Signals, threads, forks, memory and install(), each in a process of its own."""

import subprocess
import sys
import textwrap

import pytest

has_hooks = sys.version_info >= (3, 12)
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs fork, timers and rlimits")


def python(*arguments):
    return subprocess.run([sys.executable, *arguments], capture_output=True, text=True, timeout=300)


def passes(program):
    done = python("-c", "import quorem\n" + textwrap.dedent(program))
    assert done.returncode == 0, done.stderr


@on_linux
def test_a_signal_stops_a_call_that_would_take_days():
    passes("""
        import signal
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        for m in ((1 << 5000) + 1, (1 << 3_000_000) + 1):
            signal.setitimer(signal.ITIMER_REAL, 0.1)
            try:
                quorem.pow(3, 1 << 400_000_000, m - 2)
            except KeyboardInterrupt:
                assert quorem.divmod(m * m + 5, m) == (m, 5)
            else:
                assert False
    """)


def test_other_threads_run_during_a_call():
    passes("""
        import os, threading
        started = threading.Event()
        def work():
            started.set()
            quorem.pow(3, 1 << 400_000_000, (1 << 50_000) - 1)
        threading.Thread(target=work, daemon=True).start()
        started.wait()
        threading.Event().wait(0.2)
        os._exit(0)
    """)


@on_linux
@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_a_pool_made_before_a_fork_does_no_harm(method):
    passes(f"""
        import multiprocessing
        quorem.set_threads(3)
        a = 1 << 20_000_000
        expected = quorem.isqrt(3 * a)
        with multiprocessing.get_context({method!r}).Pool(2) as pool:
            assert pool.map(quorem.isqrt, [3 * a] * 2) == [expected] * 2
    """)


@on_linux
def test_lack_of_memory_is_an_exception():
    passes("""
        import resource
        a = (1 << 800_000_000) - 1
        resource.setrlimit(resource.RLIMIT_AS, (600 << 20, 600 << 20))
        for call in (lambda: quorem.mul(a, a), lambda: quorem.pow(3, 10**10)):
            try:
                call()
            except MemoryError:
                assert quorem.mul(7**999, 7) == 7**1000
            else:
                assert False
    """)


@pytest.mark.skipif(not has_hooks, reason="needs Python 3.12")
def test_install_reaches_the_operators_and_keeps_the_limit():
    passes("""
        import _pylong, fractions, sys
        before = dict(vars(_pylong))
        a, b = -(7**40_000), 3**30_000
        def results():
            return a // b, divmod(a, b), round(fractions.Fraction(a, b)), int(f" {a:_} ")
        def calls_of_quorem(work):
            # Python's own versions are written in Python, so a profiler would see them.
            seen = []
            sys.setprofile(lambda frame, *_: seen.append(frame.f_globals["__name__"]))
            work()
            sys.setprofile(None)
            return "_pylong" not in seen

        assert quorem.install() and quorem.install() and sys.get_int_max_str_digits() == 4300
        for refused in (lambda: str(a), lambda: int("1" * 7000)):
            try:
                refused()
            except ValueError:
                continue
            assert False
        sys.set_int_max_str_digits(0)
        fast = results()
        assert calls_of_quorem(results)
        quorem.uninstall()
        quorem.uninstall()
        assert vars(_pylong) == before and results() == fast and not calls_of_quorem(results)
    """)


def test_install_changes_nothing_where_the_hooks_are_not_called():
    passes("""
        import sys, types, warnings
        if sys.version_info >= (3, 12):
            # A module that CPython's lookup does not find.
            import _pylong, importlib
            copy = types.SimpleNamespace(**vars(_pylong))
            importlib.import_module = lambda name: copy
        with warnings.catch_warnings(record=True) as caught:
            assert quorem.install() is False
        assert "changed nothing" in str(caught[0].message)
        if sys.version_info >= (3, 12):
            assert vars(copy) == vars(_pylong)
    """)


def test_a_script_runs_as_it_would_alone(tmp_path):
    (tmp_path / "beside.py").write_text("VALUE = 5")
    script = tmp_path / "script.py"
    script.write_text(
        "import sys, beside, quorem\n"
        "hook = getattr(sys.modules.get('_pylong'), 'int_divmod', None)\n"
        "print(__name__, sys.argv[1:], hook is quorem.divmod)\n"
        "sys.exit(beside.VALUE)"
    )
    done = python("-m", "quorem", str(script), "--help", "x")
    assert (done.returncode, done.stdout) == (5, f"__main__ ['--help', 'x'] {has_hooks}\n")
    assert ("changed nothing" in done.stderr) != has_hooks
    assert python("-m", "quorem", "-m", "timeit", "-n1", "1").stdout.startswith("1 loop")
    assert python("-m", "quorem", str(tmp_path / "missing.py")).returncode == 2


def test_the_benchmark_runs():
    done = python("-m", "quorem.benchmark", "--digits", "100000")
    assert done.returncode == 0 and "divmods of one word" in done.stdout, done.stderr
