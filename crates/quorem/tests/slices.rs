//! The contract of the slice functions: lengths, errors, and outputs that stay untouched.

use quorem::{Error, limbs};
use quorem_testkit::{Rng, big, dirty};

#[test]
fn high_zero_limbs_and_long_outputs_are_fine() {
    let mut rng = Rng::new(20);
    for _ in 0..3000 {
        let n = rng.size(30);
        let mut a = rng.limbs_up_to(50);
        let mut b = rng.number(n);
        let quotient = big(&a) / big(&b);
        let remainder = big(&a) % big(&b);
        a.resize(a.len() + rng.below(3), 0);
        b.resize(n + rng.below(3), 0);
        let q_len = limbs::quotient_len(&a, &b) + rng.below(3);
        let r_len = n + rng.below(3);
        let [mut q, mut r] = [q_len, r_len].map(|len| [(); 4].map(|()| dirty(len)));
        let divisor = limbs::Divisor::new(&b).unwrap();
        limbs::div_rem(&mut q[0], &mut r[0], &a, &b).unwrap();
        limbs::div(&mut q[1], &a, &b).unwrap();
        limbs::rem(&mut r[1], &a, &b).unwrap();
        divisor.div_rem(&mut q[2], &mut r[2], &a).unwrap();
        divisor.div(&mut q[3], &a).unwrap();
        divisor.rem(&mut r[3], &a).unwrap();
        assert!(q.iter().all(|q| big(q) == quotient) && r.iter().all(|r| big(r) == remainder));
        let mut p = dirty(a.len() + b.len());
        limbs::mul(&mut p, &a, &b).unwrap();
        assert_eq!(big(&p), big(&a) * big(&b));
    }
}

#[test]
fn errors_leave_the_outputs_alone() {
    let mut q = dirty(3);
    let mut r = dirty(3);
    let short = |needed| Err(Error::BufferLength { needed, given: 3 });
    for zero in [&[][..], &[0, 0]] {
        assert_eq!(limbs::div_rem(&mut q, &mut r, &[1], zero), Err(Error::DivisionByZero));
        assert_eq!(limbs::div(&mut q, zero, zero), Err(Error::DivisionByZero));
        assert_eq!(limbs::Divisor::new(zero).err(), Some(Error::DivisionByZero));
    }
    assert_eq!(limbs::div_rem(&mut q, &mut r, &[1; 4], &[1]), short(4));
    assert_eq!(limbs::div_rem(&mut q, &mut r, &[1; 5], &[1; 5]), short(5));
    assert_eq!(limbs::rem(&mut r, &[1], &[1; 4]), short(4));
    assert_eq!(limbs::mul(&mut q, &[1; 2], &[1; 2]), short(4));
    assert_eq!(limbs::from_digits(&mut q, &[b'9'; 60], 10), short(4));
    assert_eq!(limbs::from_digits(&mut q, b"12x", 10), Err(Error::InvalidDigit { position: 2 }));
    assert_eq!(limbs::to_digits(&mut [0; 3], &[1000], 10).map(drop), short(4));
    assert_eq!((q, r), (dirty(3), dirty(3)));
}

#[test]
fn in_place_the_dividend_becomes_remainder_and_quotient() {
    let mut rng = Rng::new(25);
    let mut tops = [0; 2];
    for most in [[20; 2000].as_slice(), &[900; 40]].concat() {
        let n = rng.size(most);
        let m = rng.size(most);
        let normalised = rng.below(3) > 0;
        let mut b = rng.number(n);
        b[n - 1] |= u64::from(normalised) << 63;
        let mut a = rng.dividend(&b, m);
        a.resize(a.len() + usize::from(rng.below(8) == 0), 0);
        let expected = (big(&a) / big(&b), big(&a) % big(&b));
        b.resize(n + rng.below(2), 0);
        let top = limbs::div_rem_in_place(&mut a, &b).unwrap();
        assert_eq!((big(&[&a[n..], &[top]].concat()), big(&a[..n])), expected);
        if normalised {
            tops[top as usize] += 1;
        }
    }
    assert!(tops[0] > 0 && tops[1] > 0);
    let mut a = dirty(2);
    let short = Error::BufferLength { needed: 3, given: 2 };
    assert_eq!(limbs::div_rem_in_place(&mut a, &[0, 0]), Err(Error::DivisionByZero));
    assert_eq!((limbs::div_rem_in_place(&mut a, &[1; 3]), a), (Err(short), dirty(2)));
}

/// Zeroed pages that are never touched cost address space only.
#[test]
#[cfg(all(target_arch = "x86_64", target_os = "linux"))]
fn a_size_past_the_limit_is_an_error() {
    assert_eq!(limbs::value_len(usize::MAX, 10), Err(Error::TooLarge));
    let Ok(mut half) = quorem_limb::Block::zeroed(quorem::MAX_LIMBS / 2 + 1) else {
        return eprintln!("there is no address space for an operand of half the limit");
    };
    half[quorem::MAX_LIMBS / 2] = 1;
    let mut p = dirty(2);
    assert_eq!((limbs::mul(&mut p, &half, &half), p), (Err(Error::TooLarge), dirty(2)));
}
