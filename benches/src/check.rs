//! Whether an answer is right, by residues that share no code with any library that is timed.

use crate::enough;
use crate::problem::{Answer, Case, Operation};
use quorem_div::RECIPROCAL_ERROR;
use quorem_div::owned::{distance, div_rem, pow, product, sum};
use quorem_limb::{Context, compare, is_zero};
use quorem_testkit::{CHECK_PRIMES, congruent, residue};

pub fn is_right(operation: Operation, case: &Case, answer: &Answer) -> bool {
    use Operation::*;
    let Case { a, b, .. } = case;
    let Answer { value, rest, .. } = answer;
    match operation {
        Square => congruent(value, a, a, &[]),
        Product => congruent(value, a, b, &[]),
        DivRem | Prepared => is_division(a, b, value, rest),
        Quotient | Exact => is_division(a, b, value, &divided(a, b).1),
        Remainder => is_division(a, b, &divided(a, b).0, rest),
        Reciprocal => {
            let ones = vec![u64::MAX; 2 * b.len()];
            let (q, r) = divided(&ones, b);
            let error = enough(distance(&q, value));
            is_division(&ones, b, &q, &r) && compare(&error, &[RECIPROCAL_ERROR]).is_le()
        }
        SquareRoot => is_root(a, 2, value, rest),
        CubeRoot => is_root(a, 3, value, rest),
        Gcd => is_gcd(a, b, value),
        Inverse => compare(value, b).is_lt() && product_modulo(a, value, b) == [1],
        Power => {
            let exponent = case.exponent();
            let step = |power: Vec<u64>, bit: usize| {
                let square = product_modulo(&power, &power, b);
                if exponent[bit / 64] >> (bit % 64) & 1 == 1 {
                    product_modulo(&square, a, b)
                } else {
                    square
                }
            };
            compare(&(0..64 * exponent.len()).rev().fold(vec![1], step), value).is_eq()
        }
        Print => spells(&answer.text, a),
        Parse => spells(case.text.as_bytes(), value),
    }
}

/// Supplies the half of an answer that a call leaves out. It is checked with the other half.
fn divided(a: &[u64], b: &[u64]) -> (Vec<u64>, Vec<u64>) {
    enough(div_rem(&Context::current(), a, b))
}

fn is_division(a: &[u64], b: &[u64], q: &[u64], r: &[u64]) -> bool {
    compare(r, b).is_lt() && congruent(a, q, b, r)
}

/// a·b mod m, checked.
fn product_modulo(a: &[u64], b: &[u64], m: &[u64]) -> Vec<u64> {
    let product = enough(product(&Context::current(), a, b));
    let (q, r) = divided(&product, m);
    assert!(congruent(&product, a, b, &[]) && is_division(&product, m, &q, &r));
    r
}

/// A common divisor is the greatest if it is a multiple of `a` modulo `b`.
fn is_gcd(a: &[u64], b: &[u64], g: &[u64]) -> bool {
    let (mut other, mut s) = (vec![0; b.len()], vec![0; b.len()]);
    let signs =
        enough(quorem_modular::gcd_ext(&Context::current(), [&mut other, &mut s, &mut []], a, b));
    let s = if signs[0] { enough(distance(b, &s)) } else { s };
    let divides = |x| divided(x, g).1.is_empty();
    !is_zero(g) && divides(a) && divides(b) && product_modulo(a, &s, b) == divided(g, b).1
}

fn is_root(a: &[u64], degree: u64, root: &[u64], rest: &[u64]) -> bool {
    let power = |base: &[u64], exponent| enough(pow(&Context::current(), base, exponent));
    congruent(a, root, &power(root, degree - 1), rest)
        && compare(a, &power(&enough(sum(root, &[1])), degree)).is_lt()
}

fn spells(text: &[u8], number: &[u64]) -> bool {
    let agrees = |m: u64| {
        let step = |r: u128, chunk: &[u8]| {
            chunk.iter().fold(r, |r, digit| 10 * r + u128::from(digit - b'0')) % u128::from(m)
        };
        text.chunks(18).fold(0, step) == residue(number, m)
    };
    text.iter().all(u8::is_ascii_digit) && CHECK_PRIMES.into_iter().all(agrees)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::jobs;
    use crate::peers::Peer;
    use crate::problem::Problem;
    use Operation::*;
    use quorem::Algorithm;
    use quorem_limb::Settings;

    const ALL: [Operation; 14] = [
        Product, DivRem, Prepared, Quotient, Remainder, Exact, Reciprocal, SquareRoot, CubeRoot,
        Print, Parse, Gcd, Inverse, Power,
    ];

    #[test]
    fn every_job_passes_its_check() {
        let settings = Settings::current();
        let peers = Peer::in_rust();
        for n in [1, 2, 37, 700] {
            let mut all = vec![jobs::on_ibig(n)];
            all.extend([DivRem, Product, Square].map(|op| jobs::slices(Problem::new(op, n))));
            all.push(jobs::by_algorithm(settings, Algorithm::Newton, n));
            all.extend([jobs::plain_reciprocal(settings, n), jobs::of_order(settings, 5, n)]);
            for operation in ALL {
                all.push(jobs::quorem(settings, Problem::new(operation, n)));
                all.extend(peers.iter().filter_map(|peer| peer.job(Problem::new(operation, n))));
            }
            for (index, job) in all.iter_mut().enumerate() {
                assert!(!job.is_right(), "job {index} has not run");
                job.run(3);
                assert!(job.is_right(), "job {index} at {n} limbs");
            }
        }
    }

    #[test]
    fn one_wrong_bit_fails_each_check() {
        for operation in ALL {
            let spoil = |answer: &Answer| {
                let mut answer = answer.clone();
                let number =
                    if answer.value.is_empty() { &mut answer.rest } else { &mut answer.value };
                number.iter_mut().take(1).for_each(|limb| *limb ^= 16);
                answer.text.iter_mut().take(1).for_each(|digit| *digit ^= 1);
                answer
            };
            // A prepared division has the same answers as any other.
            let plain = if operation == Prepared { DivRem } else { operation };
            let call = move |case: &Case, answer: &mut Answer| {
                enough(jobs::compute(plain, &Context::current(), case, answer))
            };
            let mut job =
                Problem::new(operation, 9).job(|case| jobs::room(plain, case), call, spoil);
            job.run(1);
            assert!(!job.is_right(), "{operation:?}");
        }
    }

    #[test]
    fn a_remainder_that_is_too_large_fails() {
        assert!(is_division(&[17], &[5], &[3], &[2]) && !is_division(&[17], &[5], &[2], &[7]));
        assert!(is_root(&[17], 2, &[4], &[1]) && !is_root(&[17], 2, &[3], &[8]));
    }
}
