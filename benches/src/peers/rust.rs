//! The Rust libraries, each through its own unsigned type and operators.

use super::{Peer, RUST_BUILD};
use crate::problem::{Answer, Case, Operation, Problem};
use crate::timing::Job;
use std::fmt::Display;
use std::ops::Div;
use std::str::FromStr;

impl Peer {
    /// ibig, num-bigint and dashu, and malachite if its feature is on.
    pub fn in_rust() -> Vec<Self> {
        let mut dashu = peer::<dashu_int::UBig>("dashu", "dashu-int");
        if cfg!(feature = "dashu-fma") {
            dashu.build += ", with its fma-ntt feature";
        }
        vec![
            peer::<ibig::UBig>("ibig", "ibig"),
            peer::<num_bigint::BigUint>("num-bigint", "num-bigint"),
            dashu,
            #[cfg(feature = "malachite")]
            peer::<malachite_nz::natural::Natural>("malachite", "malachite-nz"),
        ]
    }
}

fn peer<N: Number>(name: &'static str, package: &str) -> Peer
where
    for<'a> &'a N: Div<Output = N>,
{
    // The lock file lists a package's versions in ascending order, and the newest is the one here.
    let lock = include_str!("../../../Cargo.lock").rsplit_once(&format!("name = \"{package}\""));
    let version = lock.and_then(|(_, entry)| entry.split('"').nth(1)).unwrap_or("unknown").into();
    Peer { name, version, build: RUST_BUILD.into(), is_c: false, solve: Box::new(solve::<N>) }
}

/// The root of degree 2 or 3, and its remainder.
type Root<N> = fn(&N, u64) -> (N, N);

trait Number: Default + Display + FromStr + 'static {
    const ROOT: Option<Root<Self>> = None;
    /// For a library that has more than `/` for it.
    const EXACT: Option<fn(&Self, &Self) -> Self> = None;

    fn from_limbs(limbs: &[u64]) -> Self;
    fn limbs(&self) -> Vec<u64>;
    fn divide(&self, divisor: &Self) -> (Self, Self);
}

#[derive(Default)]
struct State<N> {
    a: N,
    b: N,
    out: (N, N),
    text: String,
}

fn solve<N: Number>(problem: Problem) -> Option<Job>
where
    for<'a> &'a N: Div<Output = N>,
{
    let root =
        |degree| N::ROOT.map(|root| move |_: &Case, s: &mut State<N>| s.out = root(&s.a, degree));
    Some(match problem.operation {
        Operation::DivRem => job(problem, |_, s: &mut State<N>| s.out = s.a.divide(&s.b)),
        Operation::Exact => job(problem, |_, s: &mut State<N>| {
            s.out.0 = N::EXACT.map_or_else(|| &s.a / &s.b, |exact| exact(&s.a, &s.b));
        }),
        Operation::SquareRoot => job(problem, root(2)?),
        Operation::CubeRoot => job(problem, root(3)?),
        Operation::Print => job(problem, |_, s: &mut State<N>| s.text = s.a.to_string()),
        Operation::Parse => {
            job(problem, |case, s: &mut State<N>| s.out.0 = case.text.parse().unwrap_or_default())
        }
        _ => return None,
    })
}

fn job<N: Number>(problem: Problem, call: impl Fn(&Case, &mut State<N>) + 'static) -> Job {
    problem.job(
        |case| State { a: N::from_limbs(&case.a), b: N::from_limbs(&case.b), ..State::default() },
        call,
        |s| Answer { value: s.out.0.limbs(), rest: s.out.1.limbs(), text: s.text.clone().into() },
    )
}

fn bytes(limbs: &[u64]) -> Vec<u8> {
    limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect()
}

impl Number for ibig::UBig {
    fn from_limbs(limbs: &[u64]) -> Self {
        quorem_testkit::big(limbs)
    }

    fn limbs(&self) -> Vec<u64> {
        quorem_testkit::limbs(self)
    }

    fn divide(&self, divisor: &Self) -> (Self, Self) {
        ibig::ops::DivRem::div_rem(self, divisor)
    }
}

impl Number for num_bigint::BigUint {
    fn from_limbs(limbs: &[u64]) -> Self {
        Self::from_bytes_le(&bytes(limbs))
    }

    fn limbs(&self) -> Vec<u64> {
        self.to_u64_digits()
    }

    fn divide(&self, divisor: &Self) -> (Self, Self) {
        num_integer::Integer::div_rem(self, divisor)
    }
}

impl Number for dashu_int::UBig {
    const ROOT: Option<Root<Self>> = Some(|a, degree| {
        use dashu_int::ops::{CubicRootRem, SquareRootRem};
        if degree == 2 { a.sqrt_rem() } else { a.cbrt_rem() }
    });

    fn from_limbs(limbs: &[u64]) -> Self {
        Self::from_le_bytes(&bytes(limbs))
    }

    fn limbs(&self) -> Vec<u64> {
        ibig::UBig::from_le_bytes(&self.to_le_bytes()).limbs()
    }

    fn divide(&self, divisor: &Self) -> (Self, Self) {
        dashu_int::ops::DivRem::div_rem(self, divisor)
    }
}

#[cfg(feature = "malachite")]
mod malachite {
    use super::{Number, Root};
    use malachite_base::num::arithmetic::traits::{DivExact, DivRem, RootRem, SqrtRem};
    use malachite_nz::natural::Natural;

    impl Number for Natural {
        const ROOT: Option<Root<Self>> =
            Some(|a, degree| if degree == 2 { a.sqrt_rem() } else { a.root_rem(degree) });
        const EXACT: Option<fn(&Self, &Self) -> Self> = Some(|a, b| a.div_exact(b));

        fn from_limbs(limbs: &[u64]) -> Self {
            Self::from_limbs_asc(limbs)
        }

        fn limbs(&self) -> Vec<u64> {
            self.to_limbs_asc()
        }

        fn divide(&self, divisor: &Self) -> (Self, Self) {
            self.div_rem(divisor)
        }
    }
}
