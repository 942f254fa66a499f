//! Each rule of the header's opening comment, for each function.

mod functions;
#[cfg(all(target_os = "linux", any(target_arch = "x86_64", target_arch = "aarch64")))]
mod rounding;

use core::ffi::{CStr, c_int};
use core::ptr::{null, null_mut};
use functions::{Arguments, FIRST_DIVISION, FUNCTIONS, SQRT, apart, check};
use quorem_c::*;
use quorem_testkit::{Rng, big, dirty};

#[test]
fn outputs_are_written_in_full_and_may_overlap_the_inputs_anywhere() {
    let overlapping = |rng: &mut Rng, spare, lens: [usize; 2]| {
        let low = rng.below(2) * rng.below(spare);
        let gap = rng.below(3);
        [[low, low + lens[0] + gap], [low + lens[1] + gap, low]][rng.below(2)]
    };
    for seed in 0..1800 {
        let index = seed % FUNCTIONS.len();
        let mut rng = Rng::new(seed as u64);
        let most = [2, 4, 12, 40, 40, 400][rng.below(6)];
        let n = rng.size(most);
        check(index, &mut rng, n, apart, |call| call());
        check(index, &mut rng, n, overlapping, |call| call());
    }
}

#[test]
fn a_refused_call_names_the_cause_and_writes_nothing() {
    for (index, function) in FUNCTIONS.iter().enumerate() {
        for bn in [1, 2, 3, 40] {
            let an = 2 * bn;
            let mut outputs = dirty(8 * bn);
            let a = vec![9; an];
            let b = [vec![3; bn], vec![0]].concat();
            let zero = vec![0; bn];
            let first = outputs.as_mut_ptr();
            let lens = (function.lens)(an, bn);
            let good: Arguments =
                (first, first.wrapping_add(4 * bn), a.as_ptr(), an, b.as_ptr(), bn);
            let refuses = |applies: bool, status, change: &dyn Fn(&mut Arguments)| {
                if !applies {
                    return;
                }
                let mut arguments = good;
                change(&mut arguments);
                // SAFETY: each array is valid, or else is one that the header promises to refuse.
                let seen = unsafe { (function.call)(arguments) };
                assert_eq!(seen, status, "function {index} on {arguments:?}");
            };
            let invalid = QUOREM_INVALID_ARGUMENT;
            let divides = index >= FIRST_DIVISION;
            refuses(lens[0] > 0, invalid, &|x| x.0 = null_mut());
            refuses(lens[1] > 0, invalid, &|x| x.1 = null_mut());
            refuses(true, invalid, &|x| x.2 = null());
            refuses(index != SQRT, invalid, &|x| x.4 = null());
            refuses(lens[0] > 0, invalid, &|x| x.0 = x.0.wrapping_byte_add(4));
            refuses(true, invalid, &|x| x.2 = x.2.wrapping_byte_add(1));
            refuses(!lens.contains(&0), invalid, &|x| x.1 = x.0.wrapping_add(lens[0] - 1));
            refuses(divides, invalid, &|x| x.3 = bn - 1);
            refuses(divides, invalid, &|x| x.5 = bn + 1);
            refuses(divides, QUOREM_DIVISION_BY_ZERO, &|x| x.4 = zero.as_ptr());
            refuses(divides, QUOREM_DIVISION_BY_ZERO, &|x| (x.4, x.5) = (null(), 0));
            refuses(true, QUOREM_TOO_LARGE, &|x| x.3 = quorem::MAX_LIMBS + 1);
            refuses(true, QUOREM_TOO_LARGE, &|x| x.3 = usize::MAX);
            assert_eq!(outputs, dirty(8 * bn));
        }
    }
}

#[test]
fn an_empty_array_is_zero_and_may_be_null() {
    let mut p = [7];
    let mut text = [1; 2];
    // SAFETY: each length is that of the array.
    unsafe {
        assert_eq!(quorem_mul(p.as_mut_ptr(), [5].as_ptr(), 1, null(), 0), QUOREM_OK);
        assert_eq!(quorem_to_decimal(text.as_mut_ptr(), 2, null(), 0), QUOREM_OK);
        assert_eq!(quorem_from_decimal(null_mut(), 0, c"00".as_ptr(), 2), QUOREM_OK);
        assert_eq!((p, CStr::from_ptr(text.as_ptr())), ([0], c"0"));
    }
}

#[test]
fn decimals_go_there_and_back_in_the_least_room_and_in_place() {
    for mut rng in (0..200).map(Rng::new) {
        let an = rng.size(100);
        let a = rng.number(an);
        let digits = big(&a).to_string();
        let len = digits.len();
        let mut memory = [a.clone(), dirty(2 * an + 1)].concat();
        let before = memory.clone();
        let place = memory.as_mut_ptr();
        // SAFETY: `memory` has 24 bytes for each limb of a, and 8 more.
        unsafe {
            assert_eq!(quorem_to_decimal(place.cast(), len, place, an), QUOREM_BUFFER_TOO_SMALL);
            let short = quorem_from_decimal(place, an - 1, digits.as_ptr().cast(), len);
            assert_eq!((short, &memory), (QUOREM_BUFFER_TOO_SMALL, &before));

            assert_eq!(quorem_to_decimal(place.cast(), len + 2, place, an), QUOREM_OK);
            assert_eq!(CStr::from_ptr(place.cast()).to_str(), Ok(&digits[..]));
            let room = an + rng.below(3);
            assert_eq!(quorem_from_decimal(place, room, place.cast(), len), QUOREM_OK);
            assert_eq!(big(&memory[..room]), big(&a));
        }
    }
}

#[test]
fn only_digits_are_a_decimal_number() {
    let mut a = [7];
    // SAFETY: each length is that of the array, or the pointer is null.
    unsafe {
        for text in ["", "-1", "+1", " 1", "1\n", "1\0", "1_0", "0x1", "1a", "١"] {
            let status = quorem_from_decimal(a.as_mut_ptr(), 1, text.as_ptr().cast(), text.len());
            assert_eq!((status, a), (QUOREM_INVALID_TEXT, [7]), "{text:?}");
        }
        assert_eq!(quorem_from_decimal(a.as_mut_ptr(), 1, null(), 1), QUOREM_INVALID_ARGUMENT);
        assert_eq!(quorem_from_decimal(null_mut(), 1, c"1".as_ptr(), 1), QUOREM_INVALID_ARGUMENT);
        assert_eq!(quorem_to_decimal(null_mut(), 9, a.as_ptr(), 1), QUOREM_INVALID_ARGUMENT);
    }
}

#[test]
fn a_handle_keeps_its_own_copy_and_serves_many_threads() {
    let mut b = Rng::new(1).number(300);
    let mut handle = null_mut();
    // SAFETY: each length is that of the array, and the handle is freed after its last use.
    unsafe {
        assert_eq!(quorem_divisor_new(null_mut(), b.as_ptr(), 300), QUOREM_INVALID_ARGUMENT);
        assert_eq!(quorem_divisor_div(&mut 0, &1, 1, null()), QUOREM_INVALID_ARGUMENT);
        assert_eq!(quorem_divisor_new(&raw mut handle, b.as_ptr(), 300), QUOREM_OK);
        let divisor = &*handle;
        let original = &b.clone();
        b.fill(0);
        std::thread::scope(|scope| {
            for seed in 0..4 {
                scope.spawn(move || {
                    let a = Rng::new(seed).dividend(original, 700);
                    let mut r = dirty(300);
                    let status = quorem_divisor_rem(r.as_mut_ptr(), a.as_ptr(), a.len(), divisor);
                    assert_eq!((status, big(&r)), (QUOREM_OK, big(&a) % big(original)));
                });
            }
        });
        quorem_divisor_free(handle);
    }
}

#[test]
fn each_status_has_a_message_of_its_own() {
    // SAFETY: a message is a static C string.
    let message = |status| unsafe { CStr::from_ptr(quorem_status_message(status)) };
    let distinct: std::collections::BTreeSet<_> = (-1..=QUOREM_INVALID_TEXT).map(message).collect();
    assert_eq!(distinct.len(), 9);
    assert_eq!(message(c_int::MAX), message(-1));
}

#[test]
fn the_cap_on_threads_reaches_the_library() {
    assert_eq!((quorem_set_threads(3), quorem::threads()), (QUOREM_OK, 3));
}
