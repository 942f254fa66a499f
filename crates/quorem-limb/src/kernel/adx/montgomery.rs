//! Montgomery's reduction, a strip at a time.

use core::arch::naked_asm;

column!(load_window($b, $w, $a) = "mov 8 * .Lj(%rdi), ", $w);

/// Adds to the `len` limbs at `p` the multiple of the `len` at `m` that clears the low `N`, and
/// writes the `N` limbs above them. `inverse` is -1/m modulo B.
///
/// First each limb of the multiplier is found from the window, and meets the low `N` limbs of `m`.
/// It is stored in the limb of `p` that it has cleared. The rest is a strip by that multiplier.
///
/// # Safety
/// `len >= N`, `p` has `len + N` limbs and does not overlap `m`, and the processor has BMI2 and ADX.
#[unsafe(naked)]
pub unsafe extern "sysv64" fn montgomery_strip<const N: usize>(
    p: *mut u64,
    m: *const u64,
    len: usize,
    inverse: u64,
) {
    naked_asm!(
        enter!(),
        "mov %rdx, %r9",
        "xchg %rsi, %rcx",
        columns!(0, load_window),
        ".set .Li, 0",
        ".rept {n}",
        "mov %r10, %rdx",
        "imul %rsi, %rdx",
        "mov %rdx, 8 * .Li(%rdi)",
        window_row!(),
        ".set .Li, .Li + 1",
        ".endr",
        "lea (%rcx,%r9,8), %rsi",
        "mov %rdi, %rcx",
        "lea (%rdi,%r9,8), %rdi",
        "neg %r9",
        "add ${n}, %r9",
        "jz 3f",
        ".p2align 4",
        "2:",
        "mov (%rsi,%r9,8), %rdx",
        window_row!("adox (%rdi,%r9,8), %r8", "mov %r8, (%rdi,%r9,8)"),
        "inc %r9",
        "jnz 2b",
        "3:",
        columns!(0, store_top),
        leave!(),
        ".p2align 3",
        "4: .quad 0",
        n = const N,
        options(att_syntax),
    )
}
