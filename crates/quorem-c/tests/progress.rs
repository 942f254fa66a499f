//! The callback follows a call and stops it, and the next call is right.

use core::ffi::{c_int, c_void};
use quorem_c::*;
use quorem_testkit::{Rng, congruent};

struct Watch {
    seen: Vec<f64>,
    stop_at: f64,
}

unsafe extern "C-unwind" fn callback(fraction: f64, data: *mut c_void) -> c_int {
    // SAFETY: the test passes a `Watch`, and does not touch it during a call.
    let watch = unsafe { &mut *data.cast::<Watch>() };
    watch.seen.push(fraction);
    (fraction >= watch.stop_at).into()
}

#[test]
fn a_stopped_call_leaves_even_an_input_that_it_overlaps() {
    let mut rng = Rng::new(61);
    // By transforms, and by a divisor so short that the call would otherwise be confined.
    for (an, bn) in [(600_000, 300_000), (3_000_000, 30)] {
        let (a, b) = (rng.uniform_limbs(an), rng.uniform_limbs(bn));
        let (mut q, mut r) = (vec![0; an - bn + 1], a.clone());
        for (stop_at, expected) in [(0.2, QUOREM_INTERRUPTED), (2.0, QUOREM_OK)] {
            assert!(r == a);
            let mut watch = Watch { seen: Vec::new(), stop_at };
            // SAFETY: the lengths are those of the arrays, and the callback is removed in time.
            let status = unsafe {
                quorem_set_progress(Some(callback), (&raw mut watch).cast());
                let shared = r.as_mut_ptr();
                let status = quorem_div_rem(q.as_mut_ptr(), shared, shared, an, b.as_ptr(), bn);
                quorem_set_progress(None, core::ptr::null_mut());
                status
            };
            assert_eq!(status, expected);
            assert!(watch.seen.is_sorted() && watch.seen.last() >= Some(&stop_at.min(0.6)));
        }
        assert!(congruent(&a, &q, &b, &r[..bn]));
    }
}
