//! Times GMP and quorem in turns, on the same operands.
//!
//! A trial calls GMP, whose allocator may jump or throw, so it holds nothing that would have to be
//! given back. One that is abandoned loses its operands' pages, and the budget bounds how often.

use super::{Family, Lead, TRIAL_EXPONENT_BITS};
use crate::exports::{Function, signatures};
use crate::host::{Address, Host};
use crate::mpn;
use crate::mpz::Mpz;
use core::ffi::c_int;
use core::ptr::null_mut;
use core::sync::atomic::{AtomicI64, AtomicU64, Ordering::Relaxed};

/// The nanoseconds that all trials of a process may take.
static BUDGET: AtomicI64 = AtomicI64::new(5_000_000);
/// Taken from the budget before a trial, in case it is abandoned.
const DEPOSIT: i64 = 200_000;
/// No trial starts before this time. GMP's calls to itself come back to this library, and a trial
/// inside another would spoil it. A time, unlike a lock, needs no one to release it.
static BUSY_UNTIL: AtomicU64 = AtomicU64::new(0);
const LONGEST_TRIAL: u64 = 10_000_000;

/// A turn repeats the call until it takes about this long, which is far above the clock's grain.
const TURN: u64 = 3_000;
/// Each side has two turns, and up to five while the trial is shorter than this.
const ENOUGH_TIME: u64 = 60_000;
/// Limbs around the operands. A masked vector load is slow next to a page that is not mapped.
const MARGIN: usize = 16;
/// Stands for all bases but 10.
const OTHER_BASE: c_int = 7;

pub fn has_budget() -> bool {
    BUDGET.load(Relaxed) > 0
}

/// quorem's lead at this size, or [`Lead::UNKNOWN`] if another trial is under way.
#[cold]
#[inline(never)]
pub fn hold(host: &'static Host, family: Family, limbs: usize) -> Lead {
    let start = now();
    let lease = |until| (until <= start).then_some(start + LONGEST_TRIAL);
    if BUSY_UNTIL.fetch_update(Relaxed, Relaxed, lease).is_err() {
        return Lead::UNKNOWN;
    }
    BUDGET.fetch_sub(DEPOSIT, Relaxed);
    let result = Operands::map(limbs).and_then(|operands| {
        let result = compare(host, family, operands);
        operands.unmap();
        result
    });
    BUSY_UNTIL.store(0, Relaxed);
    let Some((lead, cost)) = result else { return Lead::NONE };
    // Time during which the thread was not running is not the trial's.
    let cost = (now() - start).min(2 * cost);
    BUDGET.fetch_add(DEPOSIT - cost as i64, Relaxed);
    lead
}

/// The lead by the best turn of each side, and the time that all turns take at that speed.
fn compare(host: &'static Host, family: Family, operands: Operands) -> Option<(Lead, u64)> {
    let gmp = host.function(Function::measured_for(family));
    let gmp = (!gmp.is_null()).then_some(gmp)?;
    operands.fill(family)?;
    // This builds quorem's tables, and brings in the pages.
    operands.call(family, None)?;
    let time = |side, calls| {
        let start = now();
        (0..calls).try_for_each(|_| operands.call(family, side))?;
        Some((now() - start).max(1))
    };
    let first = time(Some(gmp), 1)?;
    let calls = TURN.div_ceil(first);
    let mut best_of_gmp = first * calls;
    let mut best_of_quorem = time(None, calls)?;
    let mut turns = 1;
    while turns < 2 || turns < 5 && turns * (best_of_gmp + best_of_quorem) < ENOUGH_TIME {
        best_of_gmp = best_of_gmp.min(time(Some(gmp), calls)?);
        best_of_quorem = best_of_quorem.min(time(None, calls)?);
        turns += 1;
    }
    let lead = (100 * best_of_gmp / best_of_quorem).clamp(2, u16::MAX.into());
    Some((Lead(lead as u16), (turns + 1) * (best_of_gmp + best_of_quorem)))
}

fn now() -> u64 {
    let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: this only writes `time`.
    unsafe { libc::clock_gettime(libc::CLOCK_MONOTONIC, &raw mut time) };
    time.tv_sec as u64 * 1_000_000_000 + time.tv_nsec as u64
}

/// Four arrays of 3n + 8 limbs, which is enough for any operand, result or text of a trial. They
/// are mapped, because the heap is not safe to jump out of.
#[derive(Clone, Copy)]
struct Operands {
    start: *mut u64,
    n: usize,
}

impl Operands {
    fn stride(self) -> usize {
        3 * self.n + 8
    }

    fn bytes(self) -> usize {
        (4 * self.stride() + 2 * MARGIN) * size_of::<u64>()
    }

    /// Two inputs, an output, and one more for whatever a call needs.
    fn arrays(self) -> [*mut u64; 4] {
        [0, 1, 2, 3].map(|index| self.start.wrapping_add(MARGIN + index * self.stride()))
    }

    fn map(n: usize) -> Option<Self> {
        let bytes = Self { start: null_mut(), n }.bytes();
        let access = libc::PROT_READ | libc::PROT_WRITE;
        let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS | libc::MAP_POPULATE;
        // SAFETY: the mapping is new.
        let start = unsafe { libc::mmap(null_mut(), bytes, access, flags, -1, 0) };
        (start != libc::MAP_FAILED).then_some(Self { start: start.cast(), n })
    }

    fn unmap(self) {
        // SAFETY: this is the mapping that `map` made, and nothing uses it any more.
        unsafe { libc::munmap(self.start.cast(), self.bytes()) };
    }

    /// Makes the inputs. Every limb has its top bit set, which spares GMP a shift.
    fn fill(self, family: Family) -> Option<()> {
        let [a, b, _, spare] = self.arrays();
        // SAFETY: the two inputs lie side by side in the mapping.
        let inputs = unsafe { core::slice::from_raw_parts_mut(a, 2 * self.stride()) };
        let mut state = 1u64;
        for limb in &mut *inputs {
            state = state.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1);
            *limb = match family {
                // Each byte is a digit from 1 to 4.
                Family::ParseDecimal | Family::ParseOther => {
                    (state >> 4 & 0x0303_0303_0303_0303) + 0x0101_0101_0101_0101
                }
                _ => state ^ state >> 32 | 1 << 63,
            };
        }
        // A modulus is odd, and so is one number of a gcd.
        inputs[self.stride()] |= 1;
        if family == Family::DivExact {
            // SAFETY: each array has room for the product, which then replaces the first input.
            unsafe {
                mpn::mul(spare, a, self.n, b, self.n).ok()?;
                a.copy_from_nonoverlapping(spare, 2 * self.n);
            }
        }
        Some(())
    }

    /// One call, to GMP's function or else to quorem. `None` if quorem could not finish it.
    fn call(self, family: Family, gmp: Option<Address>) -> Option<()> {
        let n = self.n;
        let [a, b, out, spare] = self.arrays();
        let is_decimal = matches!(family, Family::PrintDecimal | Family::ParseDecimal);
        let base = if is_decimal { 10 } else { OTHER_BASE };
        let rest = if family == Family::SqrtRem { spare } else { null_mut() };
        let digits = mpn::DECIMALS_IN_LIMB * n;
        macro_rules! either {
            ($name:ident($($argument:expr),*), $quorem:expr) => {
                // SAFETY: the arrays are long enough and apart, and the address is that of the
                // function which `measured_for` names for this family.
                unsafe {
                    match gmp {
                        Some(gmp) => _ = signatures::$name(gmp)($($argument),*),
                        None => _ = $quorem.ok()?,
                    }
                }
            };
        }
        match family {
            Family::Mul => either!(mpn_mul_n(out, a, b, n), mpn::mul(out, a, n, b, n)),
            Family::Sqr => either!(mpn_sqr(out, a, n), mpn::mul(out, a, n, a, n)),
            Family::DivRem => either!(
                mpn_tdiv_qr(out, spare, 0, a, 2 * n, b, n),
                mpn::div_rem(out, spare, 0, a, 2 * n, b, n)
            ),
            Family::Div => {
                either!(mpn_div_q(out, a, 2 * n, b, n, spare), mpn::div(out, a, 2 * n, b, n));
            }
            Family::DivExact => {
                either!(mpn_divexact(out, a, 2 * n, b, n), mpn::div_exact(out, a, 2 * n, b, n));
            }
            Family::SqrtRem | Family::Sqrt => {
                either!(mpn_sqrtrem(out, rest, a, n), mpn::sqrt_rem(out, rest, a, n));
            }
            Family::PrintDecimal | Family::PrintOther => {
                // SAFETY: both arrays have n limbs. GMP overwrites the number that it prints.
                unsafe { spare.copy_from_nonoverlapping(a, n) };
                either!(
                    mpn_get_str(out.cast(), base, spare, n),
                    mpn::print(out.cast(), base, spare, n)
                );
            }
            Family::ParseDecimal | Family::ParseOther => either!(
                mpn_set_str(out, a.cast(), digits, base),
                mpn::parse(out, a.cast(), digits, base)
            ),
            Family::Gcd | Family::GcdExt => {
                // GMP overwrites both numbers, and a limb above each.
                let [x, y, s] = [spare, spare.wrapping_add(n + 1), out.wrapping_add(n)];
                // SAFETY: the spare array has room for both.
                unsafe {
                    x.copy_from_nonoverlapping(a, n);
                    y.copy_from_nonoverlapping(b, n);
                }
                let s_size = &mut 0;
                if family == Family::Gcd {
                    either!(mpn_gcd(out, x, n, y, n), mpn::gcd(out, x, n, y, n));
                } else {
                    either!(
                        mpn_gcdext(out, s, s_size, x, n, y, n),
                        mpn::gcd_ext(out, s, s_size, x, n, y, n)
                    );
                }
            }
            Family::PowMod => {
                let e = &mut (0xb5a3_96c7_u64 >> (32 - TRIAL_EXPONENT_BITS));
                let mut r = Mpz::lend(out, 2 * n);
                let [base, exponent, m] = [Mpz::lend(a, n), Mpz::lend(e, 1), Mpz::lend(b, n)];
                either!(
                    mpz_powm(&raw mut r, &raw const base, &raw const exponent, &raw const m),
                    mpn::pow_mod(out, [(a, n), (e, 1), (b, n)], false, false)
                );
            }
        }
        Some(())
    }
}
