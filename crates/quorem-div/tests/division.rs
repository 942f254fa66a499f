//! Every way to divide, on structured operands, at each level and with tiny thresholds too.

use quickcheck::{Gen, QuickCheck};
use quorem_div::{Algorithm, Divisor, Estimate, div, div_rem, div_rem_with, estimate};
use quorem_limb::{Context, Cpu, Settings, compare};
use quorem_testkit::{Rng, big, congruent, dirty, scaled};

/// Runs every entry point, and returns the quotient and remainder that they all agree on.
fn divide_every_way(
    cx: &Context,
    a: &[u64],
    d: &[u64],
    algorithms: &[Algorithm],
) -> (Vec<u64>, Vec<u64>) {
    let fresh = || (dirty(a.len() + 1 - d.len()), dirty(d.len()));
    let (mut q, mut r) = fresh();
    div_rem(cx, &mut q, &mut r, a, d).unwrap();
    let agrees = |name: &str, wanted: (bool, bool), run: &dyn Fn(&mut [u64], &mut [u64])| {
        let (mut other_q, mut other_r) = fresh();
        run(&mut other_q, &mut other_r);
        let same = (!wanted.0 || other_q == q) && (!wanted.1 || other_r == r);
        assert!(same, "{name}: {} by {} limbs, {:?}", a.len(), d.len(), **cx);
    };
    for &algorithm in algorithms {
        let name = &algorithm.to_string();
        agrees(name, (true, true), &|q, r| div_rem_with(algorithm, cx, q, r, a, d).unwrap());
    }
    agrees("div", (true, false), &|q, _| div(cx, q, a, d).unwrap());
    agrees("rem", (false, true), &|_, r| div_rem(cx, &mut [], r, a, d).unwrap());
    let divisor = Divisor::new(cx, d).unwrap();
    agrees("prepared", (true, true), &|q, r| divisor.div_rem(cx, q, r, a).unwrap());
    agrees("prepared div", (true, false), &|q, _| divisor.div(cx, q, a).unwrap());
    agrees("prepared rem", (false, true), &|_, r| divisor.div_rem(cx, &mut [], r, a).unwrap());
    (q, r)
}

fn matches_ibig(cx: &Context, a: &[u64], d: &[u64]) -> bool {
    let (q, r) = divide_every_way(
        cx,
        a,
        d,
        &[Algorithm::Schoolbook, Algorithm::Recursive, Algorithm::Newton],
    );
    big(&q) == big(a) / big(d) && big(&r) == big(a) % big(d)
}

#[test]
fn structured_operands_match_ibig() {
    for settings in Settings::every() {
        let cx = Context::new(settings);
        let mut rng = Rng::new(12);
        for (most, cases) in [(12, 8000), (80, 2500), (900, 120)] {
            for _ in 0..scaled(cases) {
                let n = rng.size(most);
                let m = rng.size(2 * most);
                let d = rng.number(n);
                let a = rng.dividend(&d, m);
                assert!(matches_ibig(&cx, &a, &d), "{a:x?} / {d:x?}, {settings:?}");
            }
        }
    }
}

#[test]
fn very_long_dividends_are_divided_in_sections() {
    for settings in Cpu::available().map(Settings::tuned) {
        let cx = Context::new(settings);
        let mut rng = Rng::new(41);
        for (n, m) in [(1, 16_386), (3, 24_577), (7, 24_576), (20, 17_000), (90, 25_000)] {
            let d = rng.number(n);
            let a = rng.dividend(&d, m);
            let (q, r) = divide_every_way(&cx, &a, &d, &[]);
            assert!(congruent(&a, &q, &d, &r) && compare(&r, &d).is_lt(), "{m} by {n}");
        }
    }
}

#[test]
fn short_quotients_by_very_long_divisors() {
    for settings in Settings::every() {
        let cx = Context::new(settings);
        let mut rng = Rng::new(42);
        for (n, m) in [(65_536, 2), (65_537, 1), (69_632, 3), (70_001, 6), (7169, 7), (30_000, 20)]
        {
            let d = rng.number(n);
            let ones = vec![u64::MAX; n];
            let mut multiple = dirty(n + m);
            quorem_fft::mul(&cx, &mut multiple, &ones[..m], &ones).unwrap();
            for (a, d) in [(&rng.dividend(&d, m), &d), (&multiple, &ones), (&d, &ones)] {
                let mut q = dirty(a.len() + 1 - n);
                let mut r = dirty(n);
                div_rem(&cx, &mut q, &mut r, a, d).unwrap();
                assert!(congruent(a, &q, d, &r) && compare(&r, d).is_lt(), "{m} by {n}");
            }
        }
    }
}

#[test]
fn arbitrary_operands_match_ibig() {
    fn property(low: Vec<u64>, high: Vec<u64>, mut d: Vec<u64>, top: u64) -> bool {
        d.push(top.max(1));
        let mut a = [low, high].concat();
        a.resize(a.len().max(d.len()), top);
        Settings::every().all(|settings| matches_ibig(&Context::new(settings), &a, &d))
    }
    let mut check =
        QuickCheck::new().rng(Gen::from_size_and_seed(60, 13)).tests(scaled(300) as u64);
    check.quickcheck(property as fn(_, _, _, _) -> bool);
}

#[test]
fn long_operands_have_the_right_residues() {
    for settings in Settings::every() {
        let cx = Context::new(settings);
        let mut rng = Rng::new(14);
        for (n, m) in
            [(1, 9000), (7, 9000), (150, 30_000), (30_000, 150), (1499, 1499), (21_000, 23_000)]
        {
            let d = rng.number(n);
            let quotient = rng.limbs(m);
            let mut a = dirty(n + m);
            quorem_fft::mul(&cx, &mut a, &quotient, &d).unwrap();
            for a in [a, rng.limbs(n + m), vec![u64::MAX; n + m]] {
                let (q, r) = divide_every_way(&cx, &a, &d, &[]);
                assert!(
                    congruent(&a, &q, &d, &r) && compare(&r, &d).is_lt(),
                    "{n}, {m}, {settings:?}"
                );
            }
        }
    }
}

#[test]
fn estimates_of_random_quotients_need_no_remainder() {
    for settings in Settings::every() {
        let cx = Context::new(settings);
        let mut rng = Rng::new(15);
        for _ in 0..100 {
            let n = rng.size(1500);
            let m = rng.size(1500);
            let a = rng.uniform_limbs(n + m - 1);
            let d = rng.uniform_limbs(n);
            assert_eq!(estimate(&cx, &mut dirty(m), &a, &d), Ok(Estimate::Exact));
        }
    }
}

#[test]
fn little_room_changes_no_result() {
    for settings in Settings::every() {
        let cx = Context::new(settings);
        let mut rng = Rng::new(23);
        for _ in 0..scaled(100) {
            let n = rng.size(1500);
            let m = rng.size(3000);
            let d = rng.number(n);
            let a = rng.dividend(&d, m);
            let _budget = cx.limit_room(rng.size(16 * n));
            let (q, r) = divide_every_way(&cx, &a, &d, &[Algorithm::Newton]);
            assert!(congruent(&a, &q, &d, &r) && compare(&r, &d).is_lt(), "{settings:?}");
        }
    }
}
