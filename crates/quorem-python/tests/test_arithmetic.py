"""Each function against Python's own, results and exceptions alike."""

import math
import operator
import pickle
import random

import pytest
import quorem
from hypothesis import example, given
from hypothesis import strategies as st


@st.composite
def integers(draw, most_bits=80_000):
    """Runs of ones and zeros, of lengths around the edges of digits, limbs and their blocks."""
    edge = st.sampled_from([30, 64, 960]).flatmap(
        lambda unit: st.integers(0, 20).map(lambda count: unit * count)
    )
    bits = min(most_bits, draw(edge | st.integers(0, most_bits)) + draw(st.integers(0, 1)))
    noise = random.Random(draw(st.integers(0, 1000))).getrandbits(bits)
    magnitude = draw(st.sampled_from([1 << bits, (1 << bits) - 1, noise]))
    return draw(st.sampled_from([1, -1])) * magnitude + draw(st.integers(-1, 1))


def outcome(function, *arguments):
    try:
        result = function(*arguments)
    except (ArithmeticError, TypeError, ValueError) as error:
        return ValueError if isinstance(error, ValueError) else type(error)
    return result, type(result)


PAIRS = [
    (quorem.divmod, divmod),
    (quorem.floordiv, operator.floordiv),
    (quorem.mod, operator.mod),
    (quorem.mul, operator.mul),
    (quorem.gcd, math.gcd),
    (lambda a, b: quorem.Divisor(b).divmod(a), divmod),
    (lambda a, b: divmod(a, quorem.Divisor(b)), divmod),
    (lambda a, b: a // quorem.Divisor(b), operator.floordiv),
    (lambda a, b: a % quorem.Divisor(b), operator.mod),
]


@given(integers(), integers())
@example(1 << 1000, 0)
def test_two_operands(a, b):
    for ours, theirs in PAIRS:
        for pair in [(a, b), (a, a), (a * b, b)]:
            assert outcome(ours, *pair) == outcome(theirs, *pair)


@given(integers(3000), integers(200), integers(2000))
@example(0, 0, 1)
@example(2, -1, -1)
@example(2, 3, 0)
def test_modular_powers(a, e, m):
    assert outcome(quorem.pow, a, e, m) == outcome(pow, a, e, m)


@given(integers(700), st.integers(-3, 90))
@example(0, -1)
def test_powers(a, e):
    assert outcome(quorem.pow, a, e) == outcome(pow, a, e)


def test_huge_exponents():
    assert [quorem.pow(a, 10**30 + 1) for a in (-1, 0, 1)] == [-1, 0, 1]
    assert quorem.pow(base=3, exp=4, mod=None) == 81
    for exponent in (10**12, 10**30):
        with pytest.raises(OverflowError):
            quorem.pow(2, exponent)


@given(integers(20_000), integers(20_000))
def test_cofactors(a, b):
    g, s, t = quorem.gcd_ext(a, b)
    assert g == math.gcd(a, b) == s * a + t * b
    assert abs(s) <= 1 or 2 * g * abs(s) < abs(b)


@given(integers(), st.integers(-1, 70) | st.sampled_from([2**32 + 1, 10**30]))
def test_roots(n, k):
    assert outcome(quorem.isqrt, n) == outcome(math.isqrt, n)
    if k < 1 or (n < 0 and k % 2 == 0):
        assert outcome(quorem.iroot, n, k) is ValueError
    elif k > 70:
        assert quorem.iroot(n, k) == (n > 0) - (n < 0)
    else:
        root = quorem.iroot(n, k)
        assert root * n >= 0 and abs(root) ** k <= abs(n) < (abs(root) + 1) ** k


@given(integers(), st.integers(2, 36))
def test_text(n, base):
    assert quorem.to_str(n) == str(n)
    text = quorem.to_str(n, base)
    assert int(text, base) == quorem.from_str(text.upper(), base) == n
    assert quorem.digit_count(n, base) == len(text.lstrip("-"))


PIECES = [*"0011779afzZ__ +-.?\t\x0b\x1c\x00", "0x", "0B", "0o", *"٣９²\xa0\u2003\ud800é"]


@given(
    st.lists(st.lists(st.sampled_from(PIECES), max_size=5).map("".join), min_size=30, max_size=30),
    st.sampled_from([0, 0, 2, 8, 10, 16, 36, 1, 37, -1, 10**30]),
)
@example(["0_0", "010", "0x_f", "0x__f", "0_x1", "- 1", "1_", "_1", "0b", "", "\x1c1\xa0"], 0)
def test_literals(texts, base):
    for text in texts:
        encoded = text.encode(errors="ignore")
        for form in (text, encoded, bytearray(encoded)):
            assert outcome(quorem.from_str, form, base) == outcome(int, form, base), form


class Subclass(int):
    pass


class Index:
    def __init__(self, value):
        self.value = value

    def __index__(self):
        return self.value


@pytest.mark.parametrize("value", [7, -(7**900)])
def test_what_stands_for_an_integer(value):
    for ours, theirs in PAIRS:
        for a, b in [(Subclass(value), True), (Index(value), Subclass(3)), (True, Index(value))]:
            assert outcome(ours, a, b) == outcome(theirs, operator.index(a), operator.index(b))
        for wrong in (1.0, None):
            assert outcome(ours, wrong, value) is outcome(ours, value, wrong) is TypeError
    assert quorem.to_str(True) == "1" and quorem.from_str("11", Index(2)) == 3
    assert outcome(quorem.from_str, 11) is outcome(quorem.from_str, "1", 2.0) is TypeError
    assert outcome(quorem.to_str, 1, 37) is ValueError
    assert (quorem.gcd(), quorem.gcd(-4), quorem.gcd(12, 18, Index(8))) == (0, 4, 2)


def test_numbers_of_many_stretches():
    a = random.Random(1).getrandbits(40_000_000)
    assert quorem.mul(a, -1) == -a and quorem.from_str(quorem.to_str(a, 16), 16) == a


def test_a_divisor_can_be_pickled():
    divisor = pickle.loads(pickle.dumps(quorem.Divisor(-(3**5000))))
    assert divisor.value == -(3**5000) and divisor.mod(1) == 1 - 3**5000
    assert repr(quorem.Divisor(7)) == "Divisor(7)"
