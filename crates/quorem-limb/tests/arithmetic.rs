//! Sums, shifts and products against ibig's.

use quorem_limb::{Context, Settings};
use quorem_testkit::{Rng, big, dirty, power};

#[test]
fn products_match_ibig() {
    for settings in Settings::every() {
        let cx = Context::new(settings);
        let mut rng = Rng::new(4);
        for _ in 0..1500 {
            let a = rng.limbs_up_to(150);
            let b = rng.limbs_up_to(150);
            for b in [&b, &a] {
                let expected = big(&a) * big(b);
                let mut p = dirty(a.len() + b.len());
                quorem_limb::mul(&cx, &mut p, &a, b).unwrap();
                assert_eq!(big(&p), expected, "{settings:?}");
                let mut low = dirty(rng.below(p.len() + 20));
                quorem_limb::mul_low(&cx, &mut low, &a, b).unwrap();
                assert_eq!(big(&low), expected % power(low.len()), "{settings:?}");
            }
        }
    }
}

#[test]
#[cfg(target_arch = "x86_64")]
fn lazy_sums_do_not_overflow_at_the_longest_operands() {
    use quorem_limb::simd::MAX_LIMBS;
    use quorem_limb::{Cpu, Thresholds};
    // Under these thresholds the vector kernel takes every product that it is able to.
    const THRESHOLDS: Thresholds = Thresholds { simd_mul: 0, ..Thresholds::TINY };
    for cpu in Cpu::available() {
        let cx = Context::new(Settings { cpu, thresholds: &THRESHOLDS, threads: Some(1) });
        for (long, short) in
            [(MAX_LIMBS, MAX_LIMBS), (3 * MAX_LIMBS, MAX_LIMBS), (MAX_LIMBS + 1, MAX_LIMBS + 1)]
        {
            let a = vec![u64::MAX; long];
            let b = vec![u64::MAX; short];
            let mut p = dirty(long + short);
            quorem_limb::mul(&cx, &mut p, &a, &b).unwrap();
            assert!(big(&p) == big(&a) * big(&b), "{long} by {short}, {cpu:?}");
        }
    }
}

#[test]
fn sums_and_shifts_match_ibig() {
    let mut rng = Rng::new(5);
    for _ in 0..5000 {
        let a = rng.limbs_up_to(20);
        let b = rng.limbs_up_to(a.len());
        let bits = rng.below(64);
        let n = a.len();
        let mut out = dirty(n);
        assert_eq!(quorem_limb::compare(&a, &b), big(&a).cmp(&big(&b)));
        assert_eq!(quorem_limb::bit_len(&a), big(&a).bit_len() as u64);
        let carry = quorem_limb::add_to(&mut out, &a, &b);
        assert_eq!(big(&out) + power(n) * u8::from(carry), big(&a) + big(&b));
        assert_eq!((quorem_limb::sub_assign(&mut out, &b), &out), (carry, &a));
        let borrow = quorem_limb::negate(&mut out);
        assert_eq!(big(&out) + big(&a), power(n) * u8::from(borrow));
        let above = quorem_limb::shift_left(&mut out, &a, bits as u32);
        assert_eq!(big(&out) + power(n) * above, big(&a) << bits);
        quorem_limb::shift_right(&mut out, &a, bits as u32);
        assert_eq!(big(&out), big(&a) >> bits);
    }
}
