//! Steps of long division, with the running remainder in the window.

use crate::kernel::window::MARGIN;
use core::arch::naked_asm;

column!(load($b, $w, $a) = "mov 8 * .Lj(%rsi,%r9,8), ", $w);
column!(store($b, $w, $a) = "mov ", $w, ", 8 * .Lj(%rsi,%r9,8)");
column!(store_below_top($b, $w, $a) = ".if .Lj + 1 < {n}\n", store!($b, $w, $a), "\n.endif");
column!(move_up($below, $w, $a) = "mov ", $below, ", ", $w);

// Leaves the next limb of the quotient in `rdx`, and the limb after its point in `rax`. This uses up
// the top of the window, so that is stored first. The reciprocal is on the stack, low limb first.
column!(estimate($u0, $u1, $a) =
    ".if .Lj + 1 == {n}\n",
    store!($u0, $u1, $a), "\n",
    "test %r9, %r9\n jz 3f\n",
    "mov ", $u0, ", %rdx\n mulx 8(%rsp), %rax, %rax\n",
    "mov ", $u1, ", %rdx\n mulx (%rsp), %r8, %r8\n",
    "add ", $u0, ", %rax\n adc $0, ", $u1, "\n",
    "add %r8, %rax\n adc $0, ", $u1, "\n",
    "mulx 8(%rsp), %r8, %rdx\n",
    "add %r8, %rax\n adc ", $u1, ", %rdx\n",
    ".endif"
);

// Adds `rdx` times the complement. What leaves the top of the window is known to cancel.
column!(row($b, $w, $above) =
    "mulx 8 * .Lj(%rcx), %rax, %r8\n",
    "adcx %rax, ", $w, "\n",
    ".if .Lj + 1 < {n}\n adox %r8, ", $above, "\n.endif"
);

/// As [`crate::kernel::window::quotient_limbs`], for a divisor of `N` limbs, from 2 to 8.
///
/// # Safety
/// `q` has `len` limbs, `w` has `len + N` and `complement` has `N`. No two overlap, and the
/// processor has BMI2 and ADX.
#[unsafe(naked)]
pub unsafe extern "sysv64" fn quotient_limbs<const N: usize>(
    q: *mut u64,
    w: *mut u64,
    len: usize,
    complement: *const u64,
    reciprocal_low: u64,
    reciprocal_high: u64,
) -> usize {
    naked_asm!(
        enter!(),
        "push %r9",
        cfi!("adjust_cfa_offset 8"),
        "push %r8",
        cfi!("adjust_cfa_offset 8"),
        "mov %rdx, %r9",
        columns!(0, load),
        ".p2align 4",
        "2:",
        columns!(1, estimate),
        "add ${margin}, %rax",
        "cmp $2 * {margin}, %rax",
        "jb 3f",
        "dec %r9",
        "mov %rdx, (%rdi,%r9,8)",
        columns!(down 1, move_up),
        "mov (%rsi,%r9,8), %r10",
        // -d = !d + 1
        "xor %eax, %eax",
        "adox %rdx, %r10",
        columns!(0, row),
        "jmp 2b",
        "3:",
        columns!(0, store_below_top),
        "mov %r9, %rax",
        "add $16, %rsp",
        cfi!("adjust_cfa_offset -16"),
        leave!(),
        n = const N,
        margin = const MARGIN,
        options(att_syntax),
    )
}
