//! Kernels that keep a *window* of up to eight limbs in registers, with `mulx` and the two carry
//! flags of ADX.
//!
//! They need all fifteen registers, which inline assembly cannot have, so they are naked functions.
//! Each is one text for every width N: the assembler's `.if` drops the columns from N on.
//!
//! | register | holds |
//! |---|---|
//! | `r10`, `r11`, `rbx`, `rbp`, `r12` to `r15` | The window, lowest limb first |
//! | `rdx` | The limb that a row multiplies by |
//! | `rax`, `r8` | The two halves of a product, or other short-lived values |
//! | `r9` | The loop's index |

/// The text of `$line!(below, register, above)` for each column from `$from` to N - 1: its register,
/// and those of its neighbours.
macro_rules! columns {
    ($from:literal, $line:ident) => {
        columns!($from, $line:
            (0, "%r8", "%r10", "%r11") (1, "%r10", "%r11", "%rbx") (2, "%r11", "%rbx", "%rbp")
            (3, "%rbx", "%rbp", "%r12") (4, "%rbp", "%r12", "%r13") (5, "%r12", "%r13", "%r14")
            (6, "%r13", "%r14", "%r15") (7, "%r14", "%r15", "%r15"))
    };
    (down $from:literal, $line:ident) => {
        columns!($from, $line:
            (7, "%r14", "%r15", "%r15") (6, "%r13", "%r14", "%r15") (5, "%r12", "%r13", "%r14")
            (4, "%rbp", "%r12", "%r13") (3, "%rbx", "%rbp", "%r12") (2, "%r11", "%rbx", "%rbp")
            (1, "%r10", "%r11", "%rbx") (0, "%r8", "%r10", "%r11"))
    };
    ($from:literal, $line:ident: $(($j:literal, $below:literal, $w:literal, $above:literal))*) => {
        concat!($(
            ".set .Lj, ", $j, "\n.if (.Lj >= ", $from, ") && (.Lj < {n})\n",
            $line!($below, $w, $above), "\n.endif\n",
        )*)
    };
}

/// Defines a `$line` for [`columns`] from pieces of text. The assembler's `.Lj` is the column.
macro_rules! column {
    ($name:ident($d:tt $below:ident, $d2:tt $w:ident, $d3:tt $above:ident) = $($piece:tt)*) => {
        macro_rules! $name {
            ($d $below:literal, $d $w:literal, $d $above:literal) => { concat!($($piece)*) };
        }
    };
}

/// Tells an unwinder about the stack, since a thread may be cancelled at any instruction.
#[cfg(target_os = "linux")]
macro_rules! cfi {
    ($($piece:literal),*) => { concat!(".cfi_", $($piece,)* "\n") };
}
#[cfg(not(target_os = "linux"))]
macro_rules! cfi {
    ($($piece:literal),*) => {
        ""
    };
}

column!(save($b, $w, $a) = "push ", $w, "\n", cfi!("adjust_cfa_offset 8"), cfi!("rel_offset ", $w, ", 0"));
column!(restore($b, $w, $a) = "pop ", $w, "\n", cfi!("adjust_cfa_offset -8"), cfi!("restore ", $w));

/// Saves the registers of the window that belong to the caller.
macro_rules! enter {
    () => {
        concat!(cfi!("startproc"), columns!(2, save))
    };
}

macro_rules! leave {
    () => {
        concat!(columns!(down 2, restore), "ret\n", cfi!("endproc"))
    };
}

mod divide;
#[macro_use]
mod product;
// This uses the rows of the products.
mod montgomery;

pub use divide::quotient_limbs;
pub use montgomery::montgomery_strip;
pub use product::{add_twice, product, square, strip};
