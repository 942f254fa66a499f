//! The few vector operations that the transforms are written in.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx2;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx512;
#[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
mod neon;
#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
mod plain;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod sse2;

#[cfg(test)]
pub use plain::Plain;

use quorem_limb::{Cpu, Level};

/// The most lanes that a vector has.
pub const MAX_WIDTH: usize = 8;

/// The length of [`Lanes::zeros`].
pub const ZERO_VECTORS: usize = 128;

/// Lanes of 64 bits, each read as a double or as an integer. A value exists only where its
/// instructions do. Floating-point operations round to nearest. Those with three operands round
/// once if [`Lanes::FUSED`], and twice otherwise.
pub trait Vector: Copy + Send + Sync + 'static {
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn mul(self, other: Self) -> Self;
    /// `self·factor + term`
    fn mul_add(self, factor: Self, term: Self) -> Self;
    /// `self·factor - term`
    fn mul_sub(self, factor: Self, term: Self) -> Self;
    /// `term - self·factor`
    fn neg_mul_add(self, factor: Self, term: Self) -> Self;

    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    fn xor(self, other: Self) -> Self;
    fn add_int(self, other: Self) -> Self;
    fn sub_int(self, other: Self) -> Self;
    /// A shift by 0 to 64 bits, the same in every lane.
    fn shift_left(self, bits: Self) -> Self;
    /// A shift by 0 to 64 bits, the same in every lane.
    fn shift_right(self, bits: Self) -> Self;

    /// Trades the choice between the two vectors for bit `level` of the lane number: the first
    /// result gets the lanes of both in which that bit is clear, and the second the rest.
    fn exchange(self, other: Self, level: u32) -> (Self, Self);
}

/// Proof that the processor has the instructions for a [`Vector`].
///
/// # Safety
/// `Vector` is `WIDTH` little-endian lanes in order, with no padding and no invalid values, and
/// is aligned to at most 64 bytes.
pub unsafe trait Lanes: Copy + Send + Sync + 'static {
    type Vector: Vector;
    /// The lanes in a vector: 4 or 8.
    const WIDTH: usize;
    /// Whether there is a fused multiply-add, which the NTT needs.
    const FUSED: bool = true;

    /// Calls `work` with the instructions enabled. Mark the closure `#[inline(always)]`.
    fn run<R>(self, work: impl FnOnce() -> R) -> R;

    fn splat(self, x: f64) -> Self::Vector;

    #[inline(always)]
    fn splat_int(self, x: u64) -> Self::Vector {
        self.splat(f64::from_bits(x))
    }

    /// [`ZERO_VECTORS`] vectors of zeros.
    #[inline(always)]
    fn zeros(self) -> &'static [Self::Vector] {
        #[repr(align(64))]
        struct Aligned([[u64; MAX_WIDTH]; ZERO_VECTORS]);
        static ZEROS: Aligned = Aligned([[0; MAX_WIDTH]; ZERO_VECTORS]);
        // SAFETY: there are at least that many aligned vectors, and any bytes are a valid one.
        unsafe { core::slice::from_raw_parts(ZEROS.0.as_ptr().cast(), ZERO_VECTORS) }
    }

    /// The first bytes of `bytes`, padded with zeros if they are too few.
    #[inline(always)]
    fn load(self, bytes: &[u8]) -> Self::Vector {
        let mut padded = [0; 8 * MAX_WIDTH];
        let source = if bytes.len() >= 8 * Self::WIDTH {
            bytes
        } else if bytes.is_empty() {
            return self.splat_int(0);
        } else {
            padded[..bytes.len()].copy_from_slice(bytes);
            &padded
        };
        // SAFETY: `source` covers a vector, and any bytes are a valid one.
        unsafe { source.as_ptr().cast::<Self::Vector>().read_unaligned() }
    }

    /// Writes as much of `vector` as fits to the start of `bytes`.
    #[inline(always)]
    fn store(self, bytes: &mut [u8], vector: Self::Vector) {
        if bytes.len() >= 8 * Self::WIDTH {
            // SAFETY: `bytes` covers a vector.
            unsafe { bytes.as_mut_ptr().cast::<Self::Vector>().write_unaligned(vector) }
        } else if !bytes.is_empty() {
            // SAFETY: a vector has no padding, and is longer than `bytes`.
            unsafe {
                bytes.as_mut_ptr().copy_from_nonoverlapping((&raw const vector).cast(), bytes.len())
            }
        }
    }

    /// One lane of a vector in memory.
    #[inline(always)]
    fn lane(self, vector: &Self::Vector, index: usize) -> u64 {
        // SAFETY: the vector is `WIDTH` lanes, and is aligned at least as one of them is.
        unsafe { core::ptr::from_ref(vector).cast::<u64>().add(index % Self::WIDTH).read() }
    }

    /// Swaps rows for columns in the first `WIDTH` vectors.
    #[inline(always)]
    fn transpose(self, square: &mut [Self::Vector; MAX_WIDTH]) {
        for level in 0..Self::WIDTH.ilog2() {
            for row in 0..Self::WIDTH {
                let partner = row ^ 1 << level;
                if row < partner {
                    (square[row], square[partner]) = square[row].exchange(square[partner], level);
                }
            }
        }
    }
}

/// Work that is generic over the lanes.
pub trait WithLanes {
    fn call(self, lanes: impl Lanes);
}

/// Whether this target can run the transforms. They read limbs as little-endian bytes, and their
/// proofs do not hold for the x87, which rounds twice.
pub const SUPPORTED: bool =
    cfg!(target_endian = "little") && !cfg!(all(target_arch = "x86", not(target_feature = "sse2")));

/// The lanes in a vector of `cpu`.
pub fn width(cpu: Cpu) -> usize {
    if cpu.level() >= Level::Avx512 { 8 } else { 4 }
}

/// Whether the lanes of `cpu` are [`Lanes::FUSED`].
pub fn is_fused(cpu: Cpu) -> bool {
    cpu.level() >= Level::Neon
}

/// Runs `work` on the lanes of `cpu`, on a [`SUPPORTED`] target.
pub fn dispatch(cpu: Cpu, work: impl WithLanes) {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if let Some(lanes) = avx512::Avx512::new(cpu) {
        return work.call(lanes);
    } else if let Some(lanes) = avx2::Avx2::new(cpu) {
        return work.call(lanes);
    }
    #[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
    if let Some(lanes) = neon::Neon::new(cpu) {
        return work.call(lanes);
    }
    debug_assert!(SUPPORTED && !is_fused(cpu));
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    work.call(sse2::Sse2);
    #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
    work.call(plain::Plain::<4, false>);
}

/// Implements methods of [`Vector`] that are one expression in intrinsics.
#[allow(unused_macros, reason = "some targets have no lanes")]
macro_rules! intrinsics {
    ($($name:ident($this:ident, $($argument:ident),*) = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name($this, $($argument: Self),*) -> Self {
            // SAFETY: the operands exist, so the processor has their instructions.
            unsafe { Self($body) }
        }
    )*};
}
#[allow(unused_imports, reason = "some targets have no lanes")]
use intrinsics;

/// Defines `shift_left` and `shift_right` as one instruction each. The intrinsics come out as three
/// when all lanes have the same count.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
macro_rules! shifts {
    ($feature:literal, $vector:ty, $class:ident) => {
        shifts!($feature, $vector, $class, shift_left, "vpsllvq {}, {}, {}");
        shifts!($feature, $vector, $class, shift_right, "vpsrlvq {}, {}, {}");
    };
    ($feature:literal, $vector:ty, $class:ident, $name:ident, $code:literal) => {
        #[inline]
        #[target_feature(enable = $feature)]
        fn $name(x: $vector, bits: $vector) -> $vector {
            let shifted;
            // SAFETY: the instruction belongs to the enabled feature, and touches only its operands.
            unsafe {
                core::arch::asm!(
                    $code,
                    lateout($class) shifted,
                    in($class) x,
                    in($class) bits,
                    options(pure, nomem, nostack, preserves_flags),
                );
            }
            shifted
        }
    };
}
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use shifts;
