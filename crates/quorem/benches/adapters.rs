//! Times each library's own division beside the same division through its adapter.
//!
//! `cargo bench -p quorem --bench adapters --features … -- [--forced] [LIBRARY]… [MxN]…`
//!
//! A shape MxN has a quotient of M limbs and a divisor of N. Each figure is the library's time
//! over quorem's, on one thread. With `--forced` nothing is handed back to the library, which
//! shows where the cutoffs belong. The column `unwrap` is `div_rem` again, with the caller's move
//! of the results out of their `Result`.

use quorem::{Error, Integer, Round, Sign};
use quorem_testkit::Rng;
use std::hint::black_box;
use std::process::ExitCode;
use std::time::{Duration, Instant};

const SHAPES: &str = "1x1 2x1 2x2 3x2 4x3 5x4 7x6 10x9 14x13 21x20 34x33 51x50 91x90 151x150 \
    257x256 401x400 701x700 1501x1500 5001x5000 0x40 \
    10x1 100x1 5000x1 30x2 3000x2 30x3 1000x3 1000x5 1000x11 1000x30 2000x100 3000x256 \
    1x10 1x100 1x5000 2x30 2x3000 3x1000 5x100 5x1000 11x1000 30x1000 100x2000 256x3000";
/// Different operands in turn, so that branches are not learnt by heart.
const PAIRS: usize = 8;
const BATCH: Duration = Duration::from_micros(100);
const BUDGET: Duration = Duration::from_millis(8);

struct Options {
    forced: bool,
    libraries: Vec<String>,
    shapes: Vec<(usize, usize)>,
}

/// An integer that is never handed back.
struct Forced<T>(T);

impl<T: Integer> Integer for Forced<T> {
    fn with_limbs<R>(
        &self,
        read: impl FnOnce(Sign, &[u64]) -> Result<R, Error>,
    ) -> Result<R, Error> {
        self.0.with_limbs(read)
    }

    fn build(
        len: usize,
        fill: impl FnOnce(&mut [u64]) -> Result<Sign, Error>,
    ) -> Result<Self, Error> {
        T::build(len, fill).map(Self)
    }
}

type Pair<T> = (Forced<T>, Forced<T>);

/// The dividends of a signed type are negative in every other pair.
fn operands<T: Integer>((m, n): (usize, usize)) -> Vec<Pair<T>> {
    let mut rng = Rng::new(50);
    let mut number = |len, sign| {
        Forced::build(len, |limbs| {
            limbs.fill_with(|| rng.uniform());
            Ok(sign)
        })
    };
    let pair = |i: usize| {
        let a = number(m + n - 1, [Sign::Positive, Sign::Negative][i % 2]);
        let a = a.or_else(|_| number(m + n - 1, Sign::Positive));
        (a.unwrap(), number(n, Sign::Positive).unwrap())
    };
    (0..if m * n < 100_000 { PAIRS } else { 1 }).map(pair).collect()
}

#[inline(never)]
fn time<T, R>(pairs: &[Pair<T>], repeats: u32, divide: &impl Fn(&Pair<T>) -> R) -> Duration {
    let start = Instant::now();
    for _ in 0..repeats {
        for pair in pairs {
            black_box(&divide(black_box(pair)));
        }
    }
    start.elapsed()
}

/// The library's nanoseconds, and their ratio to quorem's: the best of batches that alternate.
fn race<T, R: PartialEq, S>(
    pairs: &[Pair<T>],
    own: &impl Fn(&Pair<T>) -> R,
    ours: impl Fn(&Pair<T>) -> S,
    answer: fn(S) -> R,
) -> (f64, f64) {
    assert!(pairs.iter().all(|pair| own(pair) == answer(ours(pair))), "the answers differ");
    let repeats = BATCH.div_duration_f64(time(pairs, 1, own)).clamp(1.0, 1e4) as u32;
    let start = Instant::now();
    let mut rounds = 0;
    let mut best = [Duration::MAX; 2];
    while rounds < 3 || start.elapsed() < BUDGET {
        best[0] = best[0].min(time(pairs, repeats, own));
        best[1] = best[1].min(time(pairs, repeats, &ours));
        rounds += 1;
    }
    let calls = f64::from(repeats) * pairs.len() as f64;
    (best[0].as_secs_f64() * 1e9 / calls, best[0].div_duration_f64(best[1]))
}

/// Prints the table of one type, given its own `div_rem`, `/`, `%` and Euclidean division.
fn table<T: Integer + PartialEq>(
    options: &Options,
    name: &str,
    div_rem: impl Fn(&T, &T) -> (T, T),
    (div, rem): (impl Fn(&T, &T) -> T, impl Fn(&T, &T) -> T),
    euclid: impl Fn(&T, &T) -> (T, T),
) {
    if !options.libraries.is_empty() && !options.libraries.iter().any(|l| name.starts_with(l)) {
        return;
    }
    println!("\n{name}\n      shape  own div_rem, ns  div_rem     div     rem  euclid  unwrap");
    for &(m, n) in &options.shapes {
        let pairs = &operands::<T>((m, n));
        macro_rules! column {
            ($own:ident, |$a:ident, $b:ident| $ours:expr, $answer:expr, $forced_answer:expr) => {{
                let own = &|(a, b): &Pair<T>| $own(&a.0, &b.0);
                if options.forced {
                    race(pairs, own, |($a, $b)| $ours, $forced_answer)
                } else {
                    race(pairs, own, |(Forced($a), Forced($b))| $ours, $answer)
                }
            }};
        }
        let one = |result: Result<Forced<T>, Error>| result.unwrap().0;
        let two = |result: Result<Pair<T>, Error>| result.map(|(q, r)| (q.0, r.0)).unwrap();
        let columns = [
            column!(div_rem, |a, b| quorem::div_rem(a, b), Result::unwrap, two),
            column!(div, |a, b| quorem::div(a, b), Result::unwrap, one),
            column!(rem, |a, b| quorem::rem(a, b), Result::unwrap, one),
            column!(euclid, |a, b| quorem::div_rem_round(a, b, Round::Euclid), Result::unwrap, two),
            column!(div_rem, |a, b| quorem::div_rem(a, b).unwrap(), |x| x, |(q, r)| (q.0, r.0)),
        ];
        print!("{:>11} {:16.1} ", format!("{m}x{n}"), columns[0].0);
        for (_, ratio) in columns {
            print!("{ratio:8.2}");
        }
        println!();
    }
}

fn shape(text: &str) -> Option<(usize, usize)> {
    let (m, n) = text.split_once('x')?;
    Some((m.parse().ok()?, n.parse().ok().filter(|&n| n > 0)?))
}

fn main() -> ExitCode {
    let mut options = Options { forced: false, libraries: Vec::new(), shapes: Vec::new() };
    for argument in std::env::args().skip(1) {
        match (argument.as_str(), shape(&argument)) {
            (_, Some(shape)) => options.shapes.push(shape),
            ("--bench", _) => {}
            ("--forced", _) => options.forced = true,
            (name, _) if name.starts_with(char::is_alphabetic) => options.libraries.push(argument),
            _ => {
                eprintln!("`{argument}` is not --forced, a library, or a shape such as 257x256");
                return ExitCode::FAILURE;
            }
        }
    }
    if options.shapes.is_empty() {
        options.shapes = SHAPES.split_whitespace().filter_map(shape).collect();
    }
    quorem::set_threads(1);
    println!("level {}; the library's time over quorem's", quorem::cpu_level());
    tables(&options);
    ExitCode::SUCCESS
}

fn tables(options: &Options) {
    macro_rules! tables {
        ($euclid:ident: $($type:ty),+) => {$(
            table::<$type>(
                options,
                stringify!($type),
                |a, b| a.div_rem(b),
                (|a, b| a / b, |a, b| a % b),
                |a, b| {
                    let (q, r) = a.$euclid(b);
                    (q, <$type>::from(r))
                },
            );
        )+};
    }
    {
        use ibig::ops::{DivRem, DivRemEuclid};
        tables!(div_rem_euclid: ibig::UBig, ibig::IBig);
    }
    {
        use {num_integer::Integer, num_traits::Euclid};
        tables!(div_rem_euclid: num_bigint::BigUint, num_bigint::BigInt);
    }
    {
        use dashu_int::ops::{DivRem, DivRemEuclid};
        tables!(div_rem_euclid: dashu_int::UBig, dashu_int::IBig);
    }
    #[cfg(feature = "malachite")]
    {
        use malachite_base::num::arithmetic::traits::{DivModEuclidean, DivRem};
        tables!(div_mod_euclidean: malachite_nz::natural::Natural, malachite_nz::integer::Integer);
    }
    #[cfg(feature = "rug")]
    table::<rug::Integer>(
        options,
        "rug::Integer",
        |a, b| a.div_rem_ref(b).into(),
        (|a, b| (a / b).into(), |a, b| (a % b).into()),
        |a, b| a.div_rem_euc_ref(b).into(),
    );
}
