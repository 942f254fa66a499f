//! Products and squares.

use crate::kernel::window::{ADD, SET, SUBTRACT};
use core::arch::{asm, naked_asm};

// A row adds `rdx` times the N limbs at `rcx` to the window, and moves the window down by a limb.
// Each low half lands in the register that was just read, so nothing is copied. The high halves take
// turns in `rax` and `r8`. This is for the columns from 1 on.
column!(row($below, $w, $above) =
    ".if .Lj % 2\n", row_column!($below, $w, "%rax", "%r8"),
    ".else\n", row_column!($below, $w, "%r8", "%rax"), ".endif"
);

#[rustfmt::skip]
macro_rules! row_column {
    ($below:literal, $w:literal, $old_high:literal, $new_high:literal) => {
        concat!(
            "adcx ", $w, ", ", $old_high, "\n",
            ".if .Lj + 1 < {n}\n mulx 8 * .Lj(%rcx), ", $below, ", ", $new_high, "\n",
            ".else\n mulx 8 * .Lj(%rcx), ", $below, ", ", $w, "\n.endif\n",
            "adox ", $old_high, ", ", $below, "\n",
        )
    };
}

// Adds the two carries of a row to the top of the window.
column!(row_end($b, $w, $a) =
    ".if .Lj + 1 == {n}\n adox 4f(%rip), ", $w, "\n adc $0, ", $w, "\n.endif"
);

// The same where `r9` is zero.
column!(product_row_end($b, $w, $a) =
    ".if .Lj + 1 == {n}\n adox %r9, ", $w, "\n adcx %r9, ", $w, "\n.endif"
);

// A row into an empty window, after its first product.
column!(first_row($below, $w, $above) =
    "mulx 8 * .Lj(%rcx), %rax, ", $w, "\n",
    "adc %rax, ", $below, "\n",
    ".if .Lj + 1 == {n}\n adc $0, ", $w, "\n.endif"
);

/// The row for `rdx`, on a window that is in use. `$lowest` stores or drops the limb that leaves
/// the window, which is in `r8`.
macro_rules! window_row {
    ($($lowest:literal),*) => {
        concat!(
            "xor %eax, %eax\n",
            "mulx (%rcx), %r8, %rax\n",
            "adcx %r10, %r8\n",
            $($lowest, "\n",)*
            ".if {n} == 1\n mov %rax, %r10\n.endif\n",
            columns!(1, row),
            "\n",
            columns!(0, row_end),
        )
    };
}

column!(clear($b, $w, $a) = "xor ", $w, ", ", $w);
column!(load_factor($b, $w, $a) = "mov 8 * .Lj(%rcx), ", $w);
column!(subtract_factor($b, $w, $a) = "sbb 8 * .Lj(%rcx), ", $w);
column!(add_top($b, $w, $a) = "adc 8 * .Lj(%rdi), ", $w);
column!(store_top($b, $w, $a) = "mov ", $w, ", 8 * .Lj(%rdi)");

/// Multiplies the `len` limbs at `a` by the `N` at `b`, in one of the modes of
/// [`window`](crate::kernel::window). Only [`SUBTRACT`] returns a value.
///
/// # Safety
/// `len` is not zero, `p` has `len + N` limbs and overlaps no input, and the processor has BMI2
/// and ADX.
#[unsafe(naked)]
pub unsafe extern "sysv64" fn strip<const N: usize, const MODE: u8>(
    p: *mut u64,
    a: *const u64,
    len: usize,
    b: *const u64,
) -> u64 {
    naked_asm!(
        enter!(),
        "mov %rdx, %r9",
        "neg %r9",
        ".if {mode} == {set}",
        "lea (%rdi,%rdx,8), %rax",
        "lea (%rsi,%rdx,8), %r8",
        "mov (%rsi), %rdx",
        "mov %r8, %rsi",
        "mulx (%rcx), %r8, %r10",
        "mov %r8, (%rdi)",
        "mov %rax, %rdi",
        "xor %eax, %eax",
        columns!(1, first_row),
        "jmp 3f",
        ".else",
        "lea (%rdi,%rdx,8), %rdi",
        "lea (%rsi,%rdx,8), %rsi",
        ".if {mode} == {add}",
        columns!(0, clear),
        ".else",
        // -d·b = !d·b + b - b·B^len. The window starts as b, and loses it again at the end.
        columns!(0, load_factor),
        ".endif",
        ".endif",
        ".p2align 4",
        "2:",
        "mov (%rsi,%r9,8), %rdx",
        window_row!(
            ".if {mode} != {set}",
            "adox (%rdi,%r9,8), %r8",
            ".endif",
            "mov %r8, (%rdi,%r9,8)"
        ),
        "3:",
        "inc %r9",
        "jnz 2b",
        ".if {mode} == {subtract}",
        "xor %eax, %eax",
        columns!(0, subtract_factor),
        "adc $0, %eax",
        columns!(0, add_top),
        "sbb $0, %eax",
        ".endif",
        columns!(0, store_top),
        leave!(),
        // No register is left to hold a zero.
        ".p2align 3",
        "4: .quad 0",
        n = const N,
        mode = const MODE,
        set = const SET,
        add = const ADD,
        subtract = const SUBTRACT,
        options(att_syntax),
    )
}

column!(store_above_rows($b, $w, $a) = "mov ", $w, ", 8 * ({m} + .Lj)(%rdi)");

/// The product of the `M` limbs at `a` and the `N` at `b`, in straight-line code.
///
/// # Safety
/// `p` has `M + N` limbs and overlaps no input, and the processor has BMI2 and ADX.
#[unsafe(naked)]
pub unsafe extern "sysv64" fn product<const M: usize, const N: usize>(
    p: *mut u64,
    a: *const u64,
    b: *const u64,
) {
    naked_asm!(
        enter!(),
        "mov %rdx, %rcx",
        "mov (%rsi), %rdx",
        "mulx (%rcx), %r8, %r10",
        "mov %r8, (%rdi)",
        "xor %r9d, %r9d",
        columns!(1, first_row),
        ".set .Li, 1",
        ".rept {m} - 1",
        "mov 8 * .Li(%rsi), %rdx",
        "xor %r9d, %r9d",
        "mulx (%rcx), %r8, %rax",
        "adcx %r10, %r8",
        "mov %r8, 8 * .Li(%rdi)",
        ".if {n} == 1",
        "mov %rax, %r10",
        ".endif",
        columns!(1, row),
        columns!(0, product_row_end),
        ".set .Li, .Li + 1",
        ".endr",
        columns!(0, store_above_rows),
        leave!(),
        m = const M,
        n = const N,
        options(att_syntax),
    )
}

// Row `.Li` of a square multiplies limb `.Li` by those above it. Its lowest column is left in `r8`.
column!(triangle_row($below, $w, $above) =
    ".if .Lj > .Li\n",
    ".if .Lj == .Li + 1\n mov ", $w, ", %r8\n.endif\n",
    "mulx 8 * .Lj(%rcx), %rax, ", $w, "\n",
    ".if .Lj == .Li + 1\n adcx %rax, %r8\n.else\n adcx %rax, ", $below, "\n.endif\n",
    ".if .Lj + 1 < {n}\n adox ", $above, ", ", $w, "\n",
    ".else\n mov $0, %eax\n adox %rax, ", $w, "\n adc %rax, ", $w, "\n.endif\n",
    ".endif"
);

// Doubles limbs 2j and 2j + 1 of the triangle, and adds the square of limb j.
column!(diagonal($below, $w, $above) =
    "mov 8 * .Lj(%rcx), %rdx\n",
    "mulx %rdx, %rax, %r8\n",
    "adcx ", $w, ", ", $w, "\n",
    "adox %rax, ", $w, "\n",
    "mov ", $w, ", 16 * .Lj(%rdi)\n",
    ".if .Lj + 1 < {n}\n mov 16 * .Lj + 8(%rdi), %rax\n.else\n mov $0, %eax\n.endif\n",
    "adcx %rax, %rax\n",
    "adox %r8, %rax\n",
    "mov %rax, 16 * .Lj + 8(%rdi)"
);

/// Squares the `N` limbs at `a`: twice the products above the diagonal, plus the diagonal.
///
/// After the rows, column j of the window is limb 2j of their sum. The odd limbs wait in `p`.
///
/// # Safety
/// `p` has 2·`N` limbs and does not overlap `a`, and the processor has BMI2 and ADX.
#[unsafe(naked)]
pub unsafe extern "sysv64" fn square<const N: usize>(p: *mut u64, a: *const u64) {
    naked_asm!(
        enter!(),
        "mov %rsi, %rcx",
        ".if {n} > 1",
        "mov (%rcx), %rdx",
        "mulx 8(%rcx), %r8, %r11",
        "mov %r8, 8(%rdi)",
        "xor %eax, %eax",
        columns!(2, first_row),
        ".set .Li, 1",
        ".rept {n} - 2",
        "mov 8 * .Li(%rcx), %rdx",
        "xor %eax, %eax",
        columns!(2, triangle_row),
        "mov %r8, 16 * .Li + 8(%rdi)",
        ".set .Li, .Li + 1",
        ".endr",
        ".endif",
        "xor %r10d, %r10d",
        columns!(0, diagonal),
        leave!(),
        n = const N,
        options(att_syntax),
    )
}

/// `p += 2·a`, over the length of `a`. Returns what is carried out.
///
/// # Safety
/// `p` is at least as long as `a`, and the processor has ADX.
#[inline]
pub unsafe fn add_twice(p: &mut [u64], a: &[u64]) -> u64 {
    let carry;
    // SAFETY: one step for an odd length, and then two a turn, touch `a.len()` limbs of each.
    unsafe {
        asm!(
            "test $1, %cl",
            "jz 3f",
            "dec %rcx",
            "xor {t:e}, {t:e}",
            "jmp 4f",
            "2:",
            "lea 2(%rcx), %rcx",
            "mov -16({a},%rcx,8), {t}",
            "adcx {t}, {t}",
            "adox -16({p},%rcx,8), {t}",
            "mov {t}, -16({p},%rcx,8)",
            "5:",
            "mov -8({a},%rcx,8), {t}",
            "adcx {t}, {t}",
            "adox -8({p},%rcx,8), {t}",
            "mov {t}, -8({p},%rcx,8)",
            "3:",
            "jrcxz 6f",
            "jmp 2b",
            "4:",
            "lea 2(%rcx), %rcx",
            "jmp 5b",
            "6:",
            "mov %rcx, {t}",
            "adcx %rcx, {t}",
            "adox %rcx, {t}",
            a = in(reg) a.as_ptr_range().end,
            p = in(reg) p.as_mut_ptr().add(a.len()),
            t = out(reg) carry,
            inout("rcx") a.len().wrapping_neg() => _,
            options(att_syntax, nostack),
        );
    }
    carry
}
