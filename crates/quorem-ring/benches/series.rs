//! The inverse of a power series modulo 998244353, beside one product of the same length and the
//! quadratic recurrence. Every timed answer is checked.
//!
//! `cargo bench -p quorem-ring --bench series -- [MOST_TERMS]`. It uses one thread.

use quorem_ring::{Polynomial, WordModulus};
use quorem_testkit::Rng;
use std::time::{Duration, Instant};

const PRIME: u64 = 998_244_353;
/// The recurrence would take minutes beyond this.
const MOST_RECURRENCE_TERMS: usize = 100_000;

fn main() {
    let most = std::env::args().find_map(|argument| argument.parse().ok()).unwrap_or(10_000_000);
    quorem::set_threads(1);
    println!("CPU level {}, one thread, the best time of each\n", quorem::cpu_level());
    println!("|    terms | product, ms | inverse, ms | in products | growth | recurrence, ms |");
    println!("|---------:|------------:|------------:|------------:|-------:|---------------:|");
    let mut rng = Rng::new(1);
    let mut previous = None;
    for terms in (2..=8).map(|power| 10usize.pow(power)).take_while(|&terms| terms <= most) {
        let b: Vec<u64> = (0..terms).map(|_| 1 + rng.uniform() % (PRIME - 1)).collect();
        let series = Polynomial::new(WordModulus::new(PRIME).unwrap(), b.iter().copied()).unwrap();
        let (inverse_time, inverse) = best_time(|| series.inverse(terms).unwrap());
        let (product_time, product) = best_time(|| series.mul(&inverse).unwrap());

        // The product is right at a random point, and so shows that the inverse is right.
        let x = inverse.coefficients().unwrap();
        let product = product.coefficients().unwrap();
        let point = rng.uniform() % PRIME;
        assert_eq!(value(&b, point) * value(&x, point) % PRIME, value(&product, point));
        assert!(product[0] == 1 && product[1..terms].iter().all(|&term| term == 0));

        let quadratic = (terms <= MOST_RECURRENCE_TERMS).then(|| {
            let (time, expected) = best_time(|| recurrence(&b, x[0]));
            assert!(expected == x);
            time
        });
        let cell = |figure: Option<f64>| figure.map_or("-".into(), |figure| format!("{figure:.2}"));
        println!(
            "| {terms:8} | {product_time:11.3} | {inverse_time:11.3} | {:11.2} | {:>6} | {:>14} |",
            inverse_time / product_time,
            cell(previous.replace(inverse_time).map(|previous| inverse_time / previous)),
            cell(quadratic),
        );
    }
}

/// The least milliseconds that `work` takes in two runs and a second or more, and its answer.
fn best_time<T: PartialEq>(mut work: impl FnMut() -> T) -> (f64, T) {
    let began = Instant::now();
    let mut best = Duration::MAX;
    let mut first = None;
    loop {
        let start = Instant::now();
        let answer = work();
        best = best.min(start.elapsed());
        let Some(first) = &first else {
            first = Some(answer);
            continue;
        };
        assert!(answer == *first);
        if began.elapsed() > Duration::from_secs(1) {
            return (1e3 * best.as_secs_f64(), answer);
        }
    }
}

/// xₖ = -x₀·(b₁·xₖ₋₁ + … + bₖ·x₀), with one reduction for each sum.
fn recurrence(b: &[u64], first: u64) -> Vec<u64> {
    let mut x = vec![first];
    for _ in 1..b.len() {
        let sum: u128 = b[1..].iter().zip(x.iter().rev()).map(|(b, x)| u128::from(b * x)).sum();
        x.push((sum % u128::from(PRIME)) as u64 * (PRIME - first) % PRIME);
    }
    x
}

fn value(coefficients: &[u64], point: u64) -> u64 {
    coefficients.iter().rev().fold(0, |sum, term| (sum * point + term) % PRIME)
}
