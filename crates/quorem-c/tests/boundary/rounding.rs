//! Every floating-point rounding mode gives exact results, and is left as it was found.

use crate::functions::{FUNCTIONS, apart, check};
use core::ffi::c_int;
use core::hint::black_box;
use quorem_c::{
    QUOREM_OK, quorem_div_rem, quorem_from_decimal, quorem_set_threads, quorem_to_decimal,
};
use quorem_limb::{Context, Settings};
use quorem_testkit::{Rng, big, dirty};

unsafe extern "C" {
    fn fesetround(mode: c_int) -> c_int;
    fn fork() -> c_int;
    fn waitpid(child: c_int, status: *mut c_int, options: c_int) -> c_int;
    fn _exit(status: c_int) -> !;
}

/// Three quotients that tell the four modes apart.
#[inline(never)]
fn probe() -> [u64; 3] {
    black_box([(1f64, 10f64), (-1., 10.), (1., 3.)]).map(|(a, b)| black_box(a / b).to_bits())
}

/// Runs `call` in one of the four modes, of which 0 rounds to nearest.
fn in_mode(mode: c_int, call: impl FnOnce() -> c_int) -> c_int {
    let field = if cfg!(target_arch = "x86_64") { 10 } else { 22 };
    let nearest = probe();
    // SAFETY: until the mode is restored, only `probe` and the library compute.
    let (before, status, after) = unsafe {
        assert_eq!(fesetround(mode << field), 0);
        let seen = (probe(), call(), probe());
        fesetround(0);
        seen
    };
    assert_eq!((before == nearest, before), (mode == 0, after));
    status
}

#[test]
fn for_limbs() {
    let mut rng = Rng::new(1);
    for mode in 0..4 {
        for index in 0..FUNCTIONS.len() {
            for n in [1, 2, 3, 8, 30, 900] {
                check(index, &mut rng, n, apart, |call| in_mode(mode, call));
            }
        }
    }
}

#[test]
fn for_decimals() {
    for (mode, an) in (0..4).flat_map(|mode| [(mode, 1), (mode, 2000)]) {
        let a = Rng::new(1).uniform_limbs(an);
        let mut back = dirty(an);
        let digits = big(&a).to_string();
        let mut text = vec![1u8; 20 * an + 2];
        let start = text.as_mut_ptr().cast();
        let room = text.len();
        let len = digits.len();
        // SAFETY: each length is within its array.
        let statuses = unsafe {
            [
                in_mode(mode, || quorem_to_decimal(start, room, a.as_ptr(), an)),
                in_mode(mode, || quorem_from_decimal(back.as_mut_ptr(), an, start, len)),
            ]
        };
        assert_eq!(statuses, [QUOREM_OK; 2]);
        assert!(text[..len] == *digits.as_bytes() && back == a);
    }
}

/// A new thread inherits the mode of the one that starts it, and the child of a fork starts its
/// own.
#[test]
fn for_threads_also_after_a_fork() {
    // Long enough to be shared. A product on one thread starts none.
    let n = 150_000;
    let mut rng = Rng::new(1);
    let d = rng.uniform_limbs(n);
    let q = rng.uniform_limbs(n);
    let alone = Settings { threads: Some(1), ..Settings::current() };
    let a = quorem_div::owned::product(&Context::new(alone), &q, &d).unwrap();
    assert_eq!(a.len(), 2 * n);
    let expected = ([q, vec![0]].concat(), vec![0; n]);
    let divide = || {
        for mode in [1, 2, 3, 0] {
            let mut q = dirty(n + 1);
            let mut r = dirty(n);
            let qp = q.as_mut_ptr();
            let rp = r.as_mut_ptr();
            // SAFETY: each length is that of the array.
            let call = || unsafe { quorem_div_rem(qp, rp, a.as_ptr(), 2 * n, d.as_ptr(), n) };
            assert_eq!(in_mode(mode, call), QUOREM_OK);
            assert!((q, r) == expected, "mode {mode}");
        }
    };
    assert_eq!(quorem_set_threads(3), QUOREM_OK);
    divide();
    // SAFETY: the child calls only quorem and the allocator, which both allow that, and exits.
    unsafe {
        let child = fork();
        let mut status = -1;
        if child == 0 {
            let threads = || std::fs::read_dir("/proc/self/task").unwrap().count();
            let shared = std::panic::catch_unwind(divide).is_ok() && threads() > 1;
            _exit(c_int::from(!shared));
        }
        assert_eq!((waitpid(child, &raw mut status, 0), status), (child, 0));
    }
}
