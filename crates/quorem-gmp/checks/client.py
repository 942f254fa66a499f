"""Work for gmpy2, on numbers of $DIGITS digits. Each line is a job, its seconds and its answer."""

import hashlib
import os
import time

import gmpy2
from gmpy2 import mpz

digits, rounds = int(os.environ["DIGITS"]), int(os.environ["ROUNDS"])
a, b = mpz(7) ** (digits * 1184 // 1000), mpz(3) ** (digits * 1048 // 1000) + 1


def small(bits):
    x, m = mpz(3), mpz(5) ** (bits * 3 // 7) + 2
    for i in range(rounds):
        x = (x * x + gmpy2.isqrt(x) * m + i) % m + x // 3
    return x


def job(name, work):
    start = time.process_time()
    answer = work()
    seconds = time.process_time() - start
    parts = answer if isinstance(answer, tuple) else (answer,)
    text = " ".join(part if isinstance(part, str) else part.digits(16) for part in parts)
    print(name, seconds, hashlib.sha256(text.encode()).hexdigest())
    return answer


job("division", lambda: divmod(a, b))
job("square-root", lambda: gmpy2.isqrt(a))
text = job("printing", lambda: str(a))
job("parsing", lambda: mpz(text))
product = job("product", lambda: a * b)
job("exact-division", lambda: gmpy2.divexact(product, b))
job("quotient", lambda: gmpy2.t_div(-a, b))
job("small-2-limbs", lambda: small(120))
job("small-8-limbs", lambda: small(500))
