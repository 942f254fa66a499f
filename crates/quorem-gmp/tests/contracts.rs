//! GMP's contracts, against ibig. No GMP is loaded here, so quorem computes every call.
#![cfg(all(target_os = "linux", target_pointer_width = "64"))]

use quorem_gmp::*;
use quorem_testkit::{Rng, UBig, big, dirty, limbs};
use std::os::unix::process::ExitStatusExt;
use std::process::Command;
use std::ptr::null_mut;

/// Runs `call` on an output of `len` limbs, and checks that it writes nothing around it.
fn output<R>(len: usize, call: impl FnOnce(*mut u64) -> R) -> (UBig, R) {
    let mut room = dirty(len + 2);
    let value = call(room[1..].as_mut_ptr());
    assert_eq!([room[0], room[len + 1]], dirty(2)[..]);
    (big(&room[1..=len]), value)
}

fn cases() -> impl Iterator<Item = (Rng, usize, usize)> {
    (0..300).map(Rng::new).map(|mut rng| {
        let most = [3, 40, 700][rng.below(3)];
        let m = rng.size(most);
        let n = rng.size(most);
        (rng, m, n)
    })
}

#[test]
fn products_fill_their_room_whatever_the_high_limbs() {
    for (mut rng, m, n) in cases() {
        let a = rng.limbs(m + n);
        let b = rng.limbs(n);
        let ap = a.as_ptr();
        let bp = b.as_ptr();
        let low = big(&a[..n]);
        // SAFETY: each length is that of the array.
        unsafe {
            let (product, top) = output(m + 2 * n, |p| mpn_mul(p, ap, m + n, bp, n));
            assert_eq!(product, big(&a) * big(&b));
            assert_eq!(product >> (64 * (m + 2 * n - 1)), top.into());
            assert_eq!(output(2 * n, |p| mpn_mul_n(p, ap, bp, n)).0, &low * big(&b));
            assert_eq!(output(2 * n, |p| mpn_sqr(p, ap, n)).0, low.pow(2));
        }
    }
}

#[test]
fn quotients_are_right_also_on_top_of_the_dividend() {
    for (mut rng, m, dn) in cases() {
        let d = rng.number(dn);
        let mut a = rng.dividend(&d, m);
        a.resize(a.len() + rng.below(3), 0);
        let q = big(&a) / big(&d);
        let r = big(&a) % big(&d);
        let mut multiple = limbs(&(&q * big(&d)));
        multiple.resize(a.len(), 0);
        let an = a.len();
        let qn = a.len() - dn + 1;
        let ap = a.as_ptr();
        let dp = d.as_ptr();
        // SAFETY: each length is that of the array.
        unsafe {
            let apart = output(qn, |q| output(dn, |r| mpn_tdiv_qr(q, r, 0, ap, an, dp, dn)).0);
            assert_eq!(apart, (q.clone(), r.clone()));

            let mut shared = a.clone();
            let sp = shared.as_mut_ptr();
            assert_eq!(output(qn, |q| mpn_tdiv_qr(q, sp, 0, sp, an, dp, dn)).0, q);
            assert_eq!((big(&shared[..dn]), &shared[dn..]), (r, &a[dn..]));

            let mut shared = [&a[..], &[0]].concat();
            let sp = shared.as_mut_ptr();
            assert_eq!(output(qn, |q| mpn_div_q(q, sp, an, dp, dn, sp)).0, q);

            let mp = multiple.as_mut_ptr();
            assert_eq!(output(qn, |q| mpn_divexact(q, mp, an, dp, dn)).0, q);
            mpn_divexact(mp, mp, an, dp, dn);
            assert_eq!(big(&multiple[..qn]), q);
        }
    }
}

#[test]
fn a_root_reports_its_remainder_in_each_of_three_ways() {
    for (mut rng, _, n) in cases() {
        let root = big(&rng.number(n));
        let rest = [0u8.into(), &root << 1, big(&rng.limbs(n)) % &root][rng.below(3)].clone();
        let mut a = limbs(&(root.pow(2) + &rest));
        let an = a.len();
        let ap = a.as_mut_ptr();
        let rn = limbs(&rest).len();
        // SAFETY: each length is that of the array.
        unsafe {
            let take = |r| output(an.div_ceil(2), |s| mpn_sqrtrem(s, r, ap, an));
            let (r, apart) = output(an, take);
            assert_eq!((r % quorem_testkit::power(rn), &apart), (rest.clone(), &(root, rn)));
            assert_eq!(take(null_mut()), apart);
            assert_eq!(take(ap), apart);
        }
        assert_eq!(big(&a[..rn]), rest);
    }
}

#[test]
fn digits_are_values_in_every_base() {
    for ((mut rng, _, n), base) in cases().zip((2..=256).chain([10; 45])) {
        let mut a = rng.limbs(n.min(if base == 10 { n } else { 60 }));
        let value = big(&a);
        let mut text = vec![0xff; 64 * a.len() + 2];
        // SAFETY: there is room for one digit a bit.
        let len = unsafe { mpn_get_str(text.as_mut_ptr(), base, a.as_mut_ptr(), a.len()) };
        assert!(text[len + 1..].iter().all(|&byte| byte == 0xff));
        assert!(len == 1 || text[0] != 0);
        assert!(text[..len].iter().all(|&digit| i32::from(digit) < base));
        let horner = |sum: UBig, &digit| sum * base.cast_unsigned() + digit;
        assert_eq!(text[..len].iter().fold(0u8.into(), horner), value);

        let text = [&vec![0; rng.below(50)], &text[..len]].concat();
        let an = limbs(&value).len();
        // SAFETY: the value has `an` limbs, and no more are written.
        let parsed = output(an, |a| unsafe { mpn_set_str(a, text.as_ptr(), text.len(), base) });
        assert_eq!(parsed, (value, an));
    }
}

#[test]
fn without_gmp_a_broken_call_ends_the_process_and_says_why() {
    const NAME: &str = "without_gmp_a_broken_call_ends_the_process_and_says_why";
    if let Ok(divisor) = std::env::var("BROKEN_DIVISOR_LEN") {
        let mut q = [0];
        let mut r = [0; 2];
        let len = divisor.parse().unwrap();
        let none = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
        // SAFETY: no length is beyond its array.
        return unsafe {
            libc::setrlimit(libc::RLIMIT_CORE, &raw const none);
            mpn_tdiv_qr(q.as_mut_ptr(), r.as_mut_ptr(), 0, [1].as_ptr(), 1, [0, 1].as_ptr(), len);
        };
    }
    let zero = (libc::SIGFPE, "division by zero");
    for (len, (signal, cause)) in [("0", zero), ("1", zero), ("2", (libc::SIGABRT, "contract"))] {
        let mut child = Command::new(std::env::current_exe().unwrap());
        let ended = child.arg(NAME).env("BROKEN_DIVISOR_LEN", len).output().unwrap();
        assert_eq!(ended.status.signal(), Some(signal));
        assert!(String::from_utf8_lossy(&ended.stderr).contains(cause));
    }
}
