//! Results do not depend on threads: their number, their pool, their stack, or other callers.

use quorem::limbs::{self, Divisor};
use quorem_testkit::{Rng, congruent, dirty, scaled};
use rayon::prelude::*;

/// Operands that are long enough for threads, and their checked results.
struct Case {
    a: Vec<u64>,
    b: Vec<u64>,
    results: (Vec<u64>, Vec<u64>),
}

impl Case {
    fn new(seed: u64, n: usize) -> Self {
        let mut rng = Rng::new(seed);
        let mut case = Self { a: rng.number(2 * n), b: rng.number(n), results: Default::default() };
        case.results = case.run(|q, r| limbs::div_rem(q, r, &case.a, &case.b));
        assert!(congruent(&case.a, &case.results.0, &case.b, &case.results.1));
        case
    }

    fn run(
        &self,
        divide: impl Fn(&mut [u64], &mut [u64]) -> Result<(), quorem::Error>,
    ) -> (Vec<u64>, Vec<u64>) {
        let mut q = dirty(self.b.len() + 1);
        let mut r = dirty(self.b.len());
        divide(&mut q, &mut r).unwrap();
        (q, r)
    }

    fn repeats(&self) -> bool {
        self.run(|q, r| limbs::div_rem(q, r, &self.a, &self.b)) == self.results
    }

    fn prints_and_parses(&self) -> bool {
        let mut text = vec![0; limbs::digits_len(&self.b, 10).unwrap()];
        let len = limbs::to_digits(&mut text, &self.b, 10).unwrap();
        let mut value = dirty(self.b.len() + 1);
        limbs::from_digits(&mut value, &text[..len], 10).unwrap();
        value[..self.b.len()] == self.b
    }
}

#[test]
fn any_number_of_threads() {
    let case = Case::new(21, scaled(600_000).max(40_000));
    for threads in [1, 2, 3, 7, 64, 0] {
        quorem::set_threads(threads);
        assert!(case.repeats(), "{threads} threads");
    }
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "the platform has no threads")]
fn from_inside_the_callers_pool() {
    let cases: Vec<Case> = (0..6).map(|seed| Case::new(seed, 40_000)).collect();
    for threads in [1, 4] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        assert!(
            pool.install(|| cases
                .par_iter()
                .all(|case| case.repeats() && case.prints_and_parses()))
        );
    }
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "the platform has no threads")]
fn from_many_small_stacks_at_once_with_a_shared_divisor() {
    for n in [20, 300, 45_000] {
        let case = &Case::new(22, n);
        let divisor = &Divisor::new(&case.b).unwrap();
        std::thread::scope(|scope| {
            for _ in 0..8 {
                let work = move || {
                    assert!(case.repeats() && case.prints_and_parses());
                    assert!(case.run(|q, r| divisor.div_rem(q, r, &case.a)) == case.results);
                };
                std::thread::Builder::new()
                    .stack_size(128 << 10)
                    .spawn_scoped(scope, work)
                    .unwrap();
            }
        });
    }
}
