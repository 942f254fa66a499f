//! Any value of any threshold gives right answers, in every operation that reads one.

use quorem_div::{Divisor, Lifting};
use quorem_limb::{Context, Cpu, NEVER, Settings, Thresholds, Traits};
use quorem_radix::Base;
use quorem_testkit::{Rng, big, dirty, limbs, power};

fn check_products(cx: &Context, a: &[u64], b: &[u64]) {
    for b in [b, a] {
        let mut p = dirty(a.len() + b.len());
        quorem_fft::mul(cx, &mut p, a, b).unwrap();
        assert_eq!(big(&p), big(a) * big(b));
    }
}

fn check_divisions(cx: &Context, a: &[u64], d: &[u64]) {
    let quotient = big(a) / big(d);
    let remainder = big(a) % big(d);
    let check = |divide: &dyn Fn(&mut [u64], &mut [u64]), [has_q, has_r]: [bool; 2]| {
        let mut q = dirty(a.len() + 1 - d.len());
        let mut r = dirty(d.len());
        divide(&mut q, &mut r);
        assert!((!has_q || big(&q) == quotient) && (!has_r || big(&r) == remainder));
    };
    let mut multiple = limbs(&(&quotient * big(d)));
    multiple.resize(a.len(), 0);
    check(&|q, r| quorem_div::div_rem(cx, q, r, a, d).unwrap(), [true, true]);
    check(&|_, r| quorem_div::div_rem(cx, &mut [], r, a, d).unwrap(), [false, true]);
    check(&|q, _| quorem_div::div(cx, q, a, d).unwrap(), [true, false]);
    check(&|q, _| quorem_div::div_exact(cx, q, &multiple, d).unwrap(), [true, false]);
    check(&|q, r| Divisor::new(cx, d).unwrap().div_rem(cx, q, r, a).unwrap(), [true, true]);

    let odd = limbs(&(big(d) | 1u8));
    let mut x = dirty(d.len());
    quorem_div::inverse(cx, &mut x, &odd, Lifting::Newton).unwrap();
    assert_eq!(big(&x) * big(&odd) % power(d.len()), 1u8.into());
}

fn check_roots_and_digits(cx: &Context, a: &[u64]) {
    for degree in [2, 3] {
        let (s, r) = quorem_root::root_rem(cx, a, degree as u32).unwrap();
        assert!(big(&s).pow(degree) + big(&r) == big(a) && (big(&s) + 1u8).pow(degree) > big(a));
    }
    for radix in [7, 10] {
        let base = Base::new(radix).unwrap();
        let mut text = vec![0; base.digits_for(a)];
        let len = quorem_radix::print(cx, &mut text, a, base).unwrap();
        assert_eq!(&text[..len], big(a).in_radix(radix).to_string().as_bytes());
        let mut value = dirty(base.limbs_for(len));
        quorem_radix::parse(cx, &mut value, &text[..len], base).unwrap();
        assert_eq!(big(&value), big(a));
    }
}

#[test]
fn no_result_depends_on_the_traits_of_the_processor() {
    let mut rng = Rng::new(32);
    for cpu in Cpu::available() {
        for traits in (0..Traits::COUNT).map(Traits::from_index) {
            let thresholds = Thresholds::for_traits(cpu.level(), traits);
            let cx = &Context::new(Settings { cpu, thresholds, threads: Some(1) });
            for (m, n) in [(4, 1), (70, 1), (4, 2), (3, 9), (60, 90), (300, 300)] {
                let d = rng.number(n);
                let a = rng.dividend(&d, m);
                check_products(cx, &a, &d);
                check_divisions(cx, &a, &d);
            }
        }
    }
}

#[test]
fn any_one_threshold_may_be_zero_or_never() {
    let mut rng = Rng::new(30);
    let count = { Thresholds::TINY }.entries().count();
    for (index, extreme) in (0..count).flat_map(|index| [(index, 0), (index, NEVER)]) {
        let thresholds = Box::leak(Box::new(Thresholds::TINY));
        *thresholds.entries().nth(index).unwrap().1 = extreme;
        for cpu in Cpu::available() {
            let cx = &Context::new(Settings { cpu, thresholds, threads: Some(2) });
            for (m, n) in [(1, 1), (12, 1), (9, 3), (2, 12), (9, 9), (40, 40)] {
                let d = rng.number(n);
                let a = rng.dividend(&d, m);
                check_products(cx, &a, &d);
                check_divisions(cx, &a, &d);
                check_roots_and_digits(cx, &a);
            }
        }
    }
}
