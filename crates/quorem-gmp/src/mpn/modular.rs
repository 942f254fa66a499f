//! Greatest common divisors and modular powers.

use quorem_guest::{Needs, Refusal, Region, Result, run, with_slices};
use quorem_limb::trim;

/// Limbs and their number.
type Limbs = (*const u64, usize);

/// Returns the length of the gcd.
pub unsafe fn gcd(
    g: *mut u64,
    a: *const u64,
    an: usize,
    b: *const u64,
    bn: usize,
) -> Result<usize> {
    let len = an.min(bn);
    run(Needs::of_size(len), move |cx| {
        let inputs = [Region::new(a, an)?, Region::new(b, bn)?];
        let work = |[g]: [&mut [u64]; 1], [a, b]: [&[u64]; 2]| {
            check_nonzero([a, b])?;
            quorem_modular::gcd(cx, g, a, b)?;
            Ok(trim(g).len())
        };
        // SAFETY: the caller vouches for the regions.
        unsafe { with_slices(cx, [Region::new(g, len)?], inputs, work) }
    })
}

/// Returns the length of the gcd.
pub unsafe fn gcd_ext(
    g: *mut u64,
    s: *mut u64,
    s_size: *mut isize,
    a: *const u64,
    an: usize,
    b: *const u64,
    bn: usize,
) -> Result<usize> {
    // SAFETY: the caller vouches for the pointers. Both outputs have room for b, which is the shorter.
    unsafe {
        let [is_negative, _] = cofactors([Some(g), Some(s), None], (a, an), (b, bn))?;
        let len_of = |x, len| trim(core::slice::from_raw_parts(x, len)).len();
        let s_len = len_of(s, bn) as isize;
        s_size.write(if is_negative { -s_len } else { s_len });
        Ok(len_of(g, an.min(bn)))
    }
}

/// Writes g, s and t in as many limbs as the shorter, b and a have, where they have a pointer.
/// Returns whether s and t are negative.
pub unsafe fn cofactors(
    results: [Option<*mut u64>; 3],
    (a, an): Limbs,
    (b, bn): Limbs,
) -> Result<[bool; 2]> {
    run(Needs::of_size(an.min(bn)), move |cx| {
        let inputs = [Region::new(a, an)?, Region::new(b, bn)?];
        let lens = [an.min(bn), bn, an];
        let output = |i: usize| results[i].map_or(Region::new(a, 0), |x| Region::new(x, lens[i]));
        let work = |[g, s, t]: [&mut [u64]; 3], [a, b]: [&[u64]; 2]| {
            check_nonzero([a, b])?;
            let mut unwanted = cx.take(lens[0] + lens[1] - g.len() - s.len())?;
            let (own_g, own_s) = unwanted.split_at_mut(lens[0] - g.len());
            let g = if g.is_empty() { own_g } else { g };
            let s = if s.is_empty() { own_s } else { s };
            Ok(quorem_modular::gcd_ext(cx, [g, s, t], a, b)?)
        };
        // SAFETY: the caller vouches for the regions.
        unsafe { with_slices(cx, [output(0)?, output(1)?, output(2)?], inputs, work) }
    })
}

/// `r = (±a)^e mod m`, or with `inverts` that power of the inverse, in as many limbs as m has.
pub unsafe fn pow_mod(
    r: *mut u64,
    [(a, an), (e, en), (m, mn)]: [Limbs; 3],
    is_negative: bool,
    inverts: bool,
) -> Result {
    run(Needs::of_size(mn.saturating_mul(en)), move |cx| {
        let inputs = [Region::new(a, an)?, Region::new(e, en)?, Region::new(m, mn)?];
        let work = |[r]: [&mut [u64]; 1], [a, e, m]: [&[u64]; 3]| {
            if m.last().is_none_or(|&top| top == 0) {
                return Err(Refusal::BrokenContract);
            }
            let mut inverse = cx.take(if inverts { mn } else { 0 })?;
            if inverts {
                quorem_modular::inv_mod(cx, &mut inverse, a, m)?;
            }
            quorem_modular::pow_mod(cx, r, if inverts { &inverse } else { a }, e, m)?;
            if is_negative && e.first().is_some_and(|low| low % 2 == 1) && quorem_limb::negate(r) {
                quorem_limb::add_assign(r, m);
            }
            Ok(())
        };
        // SAFETY: the caller vouches for the regions.
        unsafe { with_slices(cx, [Region::new(r, mn)?], inputs, work) }
    })
}

fn check_nonzero(operands: [&[u64]; 2]) -> Result {
    if operands.iter().any(|x| trim(x).is_empty()) { Err(Refusal::BrokenContract) } else { Ok(()) }
}
