//! The kernels in x86-64 assembly, because the compiler keeps no carry in a flag across a loop.

use core::arch::asm;

/// Defines `out = a ± b` over `len` limbs, in place or not.
macro_rules! carry_chain {
    ($op:literal, $raw:ident, $assign:ident, $to:ident) => {
        /// # Safety
        /// Each pointer is valid for `len` limbs, and `out` either is `a` or overlaps no input.
        #[inline]
        unsafe fn $raw(out: *mut u64, a: *const u64, b: *const u64, len: usize) -> bool {
            let carry: u8;
            // SAFETY: the two loops touch `len % 4` and then `len / 4 * 4` limbs of each operand.
            unsafe {
                asm!(
                    "test {odd}, {odd}",
                    "jz 3f",
                    "2:",
                    "mov ({a}), {t}",
                    concat!($op, " ({b}), {t}"),
                    "mov {t}, ({out})",
                    "lea 8({a}), {a}",
                    "lea 8({b}), {b}",
                    "lea 8({out}), {out}",
                    "dec {odd}",
                    "jnz 2b",
                    "3:",
                    "jrcxz 5f",
                    "4:",
                    ".irp at, 0, 8, 16, 24",
                    "mov \\at({a}), {t}",
                    concat!($op, " \\at({b}), {t}"),
                    "mov {t}, \\at({out})",
                    ".endr",
                    "lea 32({a}), {a}",
                    "lea 32({b}), {b}",
                    "lea 32({out}), {out}",
                    "dec %rcx",
                    "jnz 4b",
                    "5:",
                    "setc {carry}",
                    out = inout(reg) out => _,
                    a = inout(reg) a => _,
                    b = inout(reg) b => _,
                    odd = inout(reg) len % 4 => _,
                    t = out(reg) _,
                    carry = lateout(reg_byte) carry,
                    inout("rcx") len / 4 => _,
                    options(att_syntax, nostack),
                );
            }
            carry != 0
        }

        #[inline]
        pub fn $assign(a: &mut [u64], b: &[u64]) -> bool {
            let (len, a) = (a.len().min(b.len()), a.as_mut_ptr());
            // SAFETY: both slices hold `len` limbs, and the exclusive one cannot overlap the other.
            unsafe { $raw(a, a, b.as_ptr(), len) }
        }

        #[inline]
        pub fn $to(out: &mut [u64], a: &[u64], b: &[u64]) -> bool {
            let len = out.len().min(a.len()).min(b.len());
            // SAFETY: all three slices hold `len` limbs, and the exclusive one overlaps no other.
            unsafe { $raw(out.as_mut_ptr(), a.as_ptr(), b.as_ptr(), len) }
        }
    };
}

carry_chain!("adc", add_raw, add_assign, add_to);
carry_chain!("sbb", sub_raw, sub_assign, sub_to);

/// The steps in one unrolled run of a row.
const RUN: usize = 48;

/// Defines a row as straight runs of `RUN` equal steps. A shorter run jumps into the middle, so
/// that no loop counter has to dodge the two carry flags.
///
/// A step multiplies into `lo`, adds the high limb of the step before on the overflow flag, and
/// leaves the carry flag to `$merge`, which combines `lo` with the output limb. The high limbs
/// alternate between two registers, and both start as the incoming carry.
macro_rules! row {
    ($name:ident, merge: $merge:literal, end: $end:literal) => {
        /// # Safety
        /// The slices are equally long, and the processor has BMI2 and ADX.
        #[inline(always)]
        pub unsafe fn $name(out: &mut [u64], a: &[u64], x: u64, carry: u64) -> u64 {
            /// # Safety
            /// As above, and the slices have at most `RUN` limbs.
            #[inline(always)]
            unsafe fn run(out: &mut [u64], a: &[u64], x: u64, mut carry: u64) -> u64 {
                // SAFETY: the last `a.len()` steps touch exactly the limbs of both slices. The
                // pointers are biased so that every displacement takes four bytes, which makes
                // the steps equally long and the jump land on the start of one.
                unsafe {
                    asm!(
                        "imul $(3f - 2f) / {run}, {steps}, {zero}",
                        "lea 3f(%rip), {lo}",
                        "sub {zero}, {lo}",
                        "mov {odd}, {even}",
                        "xor {zero:e}, {zero:e}",
                        "notrack jmp *{lo}",
                        "2:",
                        ".set .Lat, -128 - 8 * {run} - 8",
                        ".rept {run} / 2",
                        "mulx .Lat({a}), {lo}, {even}",
                        "adox {odd}, {lo}",
                        $merge,
                        "mov {lo}, .Lat({out})",
                        ".set .Lat, .Lat + 8",
                        "mulx .Lat({a}), {lo}, {odd}",
                        "adox {even}, {lo}",
                        $merge,
                        "mov {lo}, .Lat({out})",
                        ".set .Lat, .Lat + 8",
                        ".endr",
                        "3:",
                        "adox {zero}, {odd}",
                        $end,
                        run = const RUN,
                        a = in(reg) a.as_ptr().wrapping_add(a.len() + 17),
                        out = in(reg) out.as_mut_ptr().wrapping_add(a.len() + 17),
                        steps = in(reg) a.len(),
                        odd = inout(reg) carry,
                        even = out(reg) _,
                        lo = out(reg) _,
                        zero = out(reg) _,
                        in("rdx") x,
                        options(att_syntax, nostack),
                    );
                }
                carry
            }

            /// # Safety
            /// As above.
            #[inline(never)]
            unsafe fn runs(out: &mut [u64], a: &[u64], x: u64, carry: u64) -> u64 {
                // SAFETY: the pieces pair up, and each is short enough.
                let piece = |carry, (out, a)| unsafe { run(out, a, x, carry) };
                out.chunks_mut(RUN).zip(a.chunks(RUN)).fold(carry, piece)
            }

            // SAFETY: the caller's promise is handed on.
            unsafe { if a.len() <= RUN { run(out, a, x, carry) } else { runs(out, a, x, carry) } }
        }
    };
}

row!(mul_row, merge: "", end: "");
row!(add_mul_row, merge: "adcx .Lat({out}), {lo}", end: "adc $0, {odd}");

/// The quotient and remainder of `high`·B + `low` by `d`, where `high < d`.
#[inline(always)]
pub fn div_wide(high: u64, low: u64, d: u64) -> (u64, u64) {
    assert!(high < d);
    let (q, r);
    // SAFETY: `div` faults only if the quotient overflows, which `high < d` rules out.
    unsafe {
        asm!(
            "div {d}",
            d = in(reg) d,
            inout("rax") low => q,
            inout("rdx") high => r,
            options(pure, nomem, nostack),
        );
    }
    (q, r)
}

/// `x`, hidden from the optimiser, which would otherwise reorder sums into a longer chain.
#[inline(always)]
pub fn opaque(mut x: u64) -> u64 {
    // SAFETY: this is no instruction at all.
    unsafe { asm!("/* {} */", inout(reg) x, options(pure, nomem, nostack, preserves_flags)) };
    x
}
