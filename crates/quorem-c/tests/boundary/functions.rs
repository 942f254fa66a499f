//! The functions on limbs under one signature, and their check against ibig.

use core::ffi::c_int;
use core::ptr::null_mut;
use quorem_c::*;
use quorem_testkit::{Rng, UBig, big, dirty, limbs};

/// Two outputs, then two inputs with their lengths. A function ignores those that it lacks.
pub type Arguments = (*mut u64, *mut u64, *const u64, usize, *const u64, usize);

/// A function on limbs, and what ibig says that it must write.
pub struct Function {
    pub call: unsafe fn(Arguments) -> c_int,
    pub lens: fn(usize, usize) -> [usize; 2],
    values: fn(&UBig, &UBig) -> [UBig; 2],
}

unsafe fn prepared(b: *const u64, bn: usize, call: impl Fn(*const Divisor) -> c_int) -> c_int {
    let mut divisor = null_mut();
    // SAFETY: the caller vouches for b, and the handle is freed once, after its use.
    unsafe {
        let status = quorem_divisor_new(&raw mut divisor, b, bn);
        let status = if status == QUOREM_OK { call(divisor) } else { status };
        quorem_divisor_free(divisor);
        status
    }
}

macro_rules! function {
    ($arguments:pat => $call:expr, $lens:expr, $values:expr) => {
        // SAFETY: whoever calls the closure vouches for the arguments.
        Function { call: |$arguments| unsafe { $call }, lens: $lens, values: $values }
    };
}

const BOTH: fn(usize, usize) -> [usize; 2] = |an, bn| [an - bn + 1, bn];
const QUOTIENT: fn(usize, usize) -> [usize; 2] = |an, bn| [an - bn + 1, 0];
const REMAINDER: fn(usize, usize) -> [usize; 2] = |_, bn| [0, bn];
const DIVIDED: fn(&UBig, &UBig) -> [UBig; 2] = |a, b| [a / b, a % b];

pub static FUNCTIONS: [Function; 9] = [
    function!((s, r, a, an, ..) => quorem_sqrt_rem(s, r, a, an),
        |an, _| [an.div_ceil(2), an.div_ceil(2) + 1], |a, _| root(a)),
    function!((p, _, a, an, b, bn) => quorem_mul(p, a, an, b, bn),
        |an, bn| [an + bn, 0], |a, b| [a * b, 0u8.into()]),
    function!((q, _, a, an, b, bn) => quorem_div_exact(q, a, an, b, bn), QUOTIENT, DIVIDED),
    function!((q, r, a, an, b, bn) => quorem_div_rem(q, r, a, an, b, bn), BOTH, DIVIDED),
    function!((q, _, a, an, b, bn) => quorem_div(q, a, an, b, bn), QUOTIENT, DIVIDED),
    function!((_, r, a, an, b, bn) => quorem_rem(r, a, an, b, bn), REMAINDER, DIVIDED),
    function!((q, r, a, an, b, bn) => prepared(b, bn, |b| quorem_divisor_div_rem(q, r, a, an, b)),
        BOTH, DIVIDED),
    function!((q, _, a, an, b, bn) => prepared(b, bn, |b| quorem_divisor_div(q, a, an, b)),
        QUOTIENT, DIVIDED),
    function!((_, r, a, an, b, bn) => prepared(b, bn, |b| quorem_divisor_rem(r, a, an, b)),
        REMAINDER, DIVIDED),
];
pub const SQRT: usize = 0;
const EXACT: usize = 2;
pub const FIRST_DIVISION: usize = 2;

/// Heron's method, from above.
fn root(a: &UBig) -> [UBig; 2] {
    let mut s = UBig::from(1u8) << a.bit_len().div_ceil(2);
    while s.pow(2) > *a {
        s = (&s + a / &s) >> 1;
    }
    let rest = a - s.pow(2);
    [s, rest]
}

/// Runs function `index` on an n-limb divisor, with all four arrays in one block of memory. `place`
/// chooses where the outputs start, given where the inputs end. Checks the whole block.
pub fn check(
    index: usize,
    rng: &mut Rng,
    n: usize,
    place: impl FnOnce(&mut Rng, usize, [usize; 2]) -> [usize; 2],
    around: impl FnOnce(&dyn Fn() -> c_int) -> c_int,
) {
    let function = &FUNCTIONS[index];
    let b = rng.number(n);
    let quotient_len = n / 2 + rng.size(n);
    let mut a = rng.dividend(&b, quotient_len);
    if index == EXACT {
        a = limbs(&(big(&a) / big(&b) * big(&b)));
    }
    a.resize(a.len().max(n) + rng.below(2), 0);
    let an = a.len();
    let lens = (function.lens)(a.len(), n);
    let mut memory = [a.clone(), b.clone(), dirty(2 * (an + n) + 4)].concat();
    let starts = place(rng, an + n, lens);

    let mut expected = memory.clone();
    for (i, value) in (function.values)(&big(&a), &big(&b)).iter().enumerate() {
        let padded = limbs(value).into_iter().chain(core::iter::repeat(0));
        expected[starts[i]..][..lens[i]].iter_mut().zip(padded).for_each(|(to, from)| *to = from);
    }
    let base = memory.as_mut_ptr();
    let [first, second, b] = [starts[0], starts[1], an].map(|start| base.wrapping_add(start));
    // SAFETY: all four arrays lie within `memory`.
    let status = around(&|| unsafe { (function.call)((first, second, base, an, b, n)) });
    assert_eq!(status, QUOREM_OK, "function {index}, {an} by {n} limbs");
    assert!(memory == expected, "function {index}, {an} by {n} limbs, outputs at {starts:?}");
}

pub fn apart(_: &mut Rng, spare: usize, lens: [usize; 2]) -> [usize; 2] {
    [spare + 1, spare + 2 + lens[0]]
}
