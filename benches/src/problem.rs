//! An operation and its operands, whichever library is to do it.

use crate::timing::{Job, Repeat};
use crate::{check, enough};
use quorem_div::owned::product;
use quorem_limb::Context;
use quorem_testkit::Rng;
use std::hint::black_box;

/// What is computed at size n.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    /// n limbs by n.
    Product,
    /// n limbs by themselves.
    Square,
    /// Quotient and remainder of 2n limbs by n.
    DivRem,
    /// The same, by a divisor that was prepared beforehand.
    Prepared,
    /// The quotient alone.
    Quotient,
    /// The remainder alone.
    Remainder,
    /// The quotient of a multiple of the divisor.
    Exact,
    /// B^2n over n limbs, to within a few units.
    Reciprocal,
    /// The root of 2n limbs, and its remainder.
    SquareRoot,
    /// The root of n limbs, and its remainder.
    CubeRoot,
    /// n limbs to decimal.
    Print,
    /// Decimal to n limbs.
    Parse,
    /// The gcd of n limbs and n.
    Gcd,
    /// The inverse of n limbs modulo n.
    Inverse,
    /// n limbs to the power of [`Case::exponent`], modulo n odd ones.
    Power,
}

/// One set of operands.
#[derive(Default)]
pub struct Case {
    /// The dividend, the first factor, or the only number.
    pub a: Vec<u64>,
    /// The divisor or the second factor.
    pub b: Vec<u64>,
    /// The digits to parse.
    pub text: String,
}

/// What a call leaves. Numbers may have high zero limbs.
#[derive(Clone, Default)]
pub struct Answer {
    /// The product, quotient, root or parsed number.
    pub value: Vec<u64>,
    /// The remainder.
    pub rest: Vec<u64>,
    /// The printed digits.
    pub text: Vec<u8>,
}

/// An operation, and the sets of operands that take turns so that no branch predictor learns them.
pub struct Problem {
    /// What is computed.
    pub operation: Operation,
    cases: Vec<Case>,
}

impl Problem {
    /// Uniform random operands, which depend on the size alone.
    pub fn new(operation: Operation, n: usize) -> Self {
        use Operation::*;
        Self::of(operation, n, |rng| match operation {
            Product | Square => Case::random(rng, n, n),
            DivRem | Prepared | Quotient | Remainder => Case::random(rng, 2 * n, n),
            Gcd => Case::random(rng, n, n),
            Inverse | Power => Case::coprime(rng, n),
            Exact => Case::multiple(rng, n),
            Reciprocal => Case::random(rng, 0, n),
            SquareRoot => Case::random(rng, 2 * n, 0),
            CubeRoot | Print => Case::random(rng, n, 0),
            Parse => Case::digits(rng, (n as f64 * 64.0 * std::f64::consts::LOG10_2) as usize),
        })
    }

    /// Quotient and remainder, where the dividend has `quotient` limbs more than the divisor.
    pub fn lopsided(quotient: usize, divisor: usize) -> Self {
        let len = quotient + divisor;
        Self::of(Operation::DivRem, len / 2, |rng| Case::random(rng, len, divisor))
    }

    /// The operands that `make` gives, of about `n` limbs.
    pub fn of(operation: Operation, n: usize, make: impl Fn(&mut Rng) -> Case) -> Self {
        let mut rng = Rng::new(n as u64);
        Self { operation, cases: (0..(4096 / n).clamp(1, 64)).map(|_| make(&mut rng)).collect() }
    }

    /// A job that times `call` alone. Before it, `prepare` gives each case its state. After it,
    /// `read` finds the answer there.
    pub fn job<State: 'static>(
        self,
        prepare: impl Fn(&Case) -> State,
        call: impl Fn(&Case, &mut State) + 'static,
        read: impl Fn(&State) -> Answer + 'static,
    ) -> Job {
        let sets = self.cases.into_iter().map(|case| (prepare(&case), case)).collect();
        Box::new(Rotation { operation: self.operation, sets, next: 0, calls: 0, call, read })
    }
}

impl Case {
    /// Uniform limbs.
    pub fn random(rng: &mut Rng, a_len: usize, b_len: usize) -> Self {
        Self { a: rng.uniform_limbs(a_len), b: rng.uniform_limbs(b_len), text: String::new() }
    }

    /// A divisor of `n` limbs, and its product with as many.
    pub fn multiple(rng: &mut Rng, n: usize) -> Self {
        let factors = Self::random(rng, n, n);
        Self { a: enough(product(&Context::current(), &factors.a, &factors.b)), ..factors }
    }

    /// A number, and an odd modulus that shares no factor with it.
    fn coprime(rng: &mut Rng, n: usize) -> Self {
        loop {
            let mut case = Self::random(rng, n, n);
            case.b[0] |= 1;
            if quorem_modular::inv_mod(&Context::current(), &mut vec![0; n], &case.a, &case.b)
                .is_ok()
            {
                return case;
            }
        }
    }

    /// The exponent of a power: the low limbs of its base, up to 256 bits.
    pub fn exponent(&self) -> &[u64] {
        &self.a[..self.a.len().min(4)]
    }

    fn digits(rng: &mut Rng, len: usize) -> Self {
        let rest = (1..len).map(|_| char::from(b'0' + rng.below(10) as u8));
        Self { text: ['9'].into_iter().chain(rest).collect(), ..Self::default() }
    }
}

struct Rotation<State, Call, Read> {
    operation: Operation,
    sets: Vec<(State, Case)>,
    next: usize,
    calls: u64,
    call: Call,
    read: Read,
}

impl<State, Call, Read> Repeat for Rotation<State, Call, Read>
where
    Call: Fn(&Case, &mut State),
    Read: Fn(&State) -> Answer,
{
    fn run(&mut self, calls: u64) {
        for _ in 0..calls {
            let (state, case) = black_box(&mut self.sets[self.next]);
            (self.call)(case, state);
            self.next = if self.next + 1 == self.sets.len() { 0 } else { self.next + 1 };
        }
        self.calls += calls;
    }

    fn is_right(&self) -> bool {
        let mut used = self.sets.iter().zip(0..self.calls).map(|(set, _)| set);
        self.calls > 0
            && used.all(|(state, case)| check::is_right(self.operation, case, &(self.read)(state)))
    }
}
