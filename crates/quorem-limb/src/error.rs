//! The one error type of the whole workspace.

use core::fmt;

/// The most limbs that an operand or a result may have: 2^31 (16 GiB) on 64-bit targets.
pub const MAX_LIMBS: usize = if usize::BITS >= 64 { 1 << 31 } else { 1 << 21 };

/// Why an operation gave no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The divisor is zero.
    DivisionByZero,
    /// An output slice is too short.
    BufferLength {
        /// The length that the result needs, in limbs, or in bytes for text.
        needed: usize,
        /// The length of the slice that was passed.
        given: usize,
    },
    /// An operand or the result has more than [`MAX_LIMBS`] limbs.
    TooLarge,
    /// The allocator refused a request.
    OutOfMemory,
    /// The result is negative, and the integer type is unsigned.
    NegativeResult,
    /// The base is not from 2 to 36.
    InvalidBase,
    /// The text holds a byte that is no digit of the base.
    InvalidDigit {
        /// The offset of the first such byte.
        position: usize,
    },
    /// The text holds no digits.
    NoDigits,
    /// The division leaves a remainder.
    Inexact,
    /// The number shares a factor with the modulus, so it has no inverse.
    NotInvertible,
    /// A modulus, or the base of one, is less than 1.
    InvalidModulus,
    /// The degree of a root is zero.
    InvalidDegree,
    /// A negative number has no root of even degree.
    EvenRootOfNegative,
    /// The order of an iteration is less than 2.
    InvalidOrder,
    /// The start of an iteration is too far from the answer.
    Diverges,
    /// The call was stopped before it had finished.
    Interrupted,
    /// The cap on memory is too low for this call, which has not been started.
    MemoryCap {
        /// The least cap that is enough, in bytes.
        needed: usize,
    },
    /// The number of a logarithm is less than 1, or its base is less than 2.
    InvalidLogarithm,
}

/// The result of anything that can fail.
pub type Result<T = ()> = core::result::Result<T, Error>;

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::DivisionByZero => f.write_str("division by zero"),
            Self::BufferLength { needed, given } => {
                write!(f, "an output has length {given}, but needs {needed}")
            }
            Self::TooLarge => write!(f, "a number has more than {MAX_LIMBS} limbs"),
            Self::OutOfMemory => f.write_str("out of memory"),
            Self::NegativeResult => f.write_str("the result is negative, but the type is unsigned"),
            Self::InvalidBase => f.write_str("the base must be from 2 to 36"),
            Self::InvalidDigit { position } => write!(f, "invalid digit at offset {position}"),
            Self::NoDigits => f.write_str("there are no digits"),
            Self::Inexact => f.write_str("the division is not exact"),
            Self::NotInvertible => {
                f.write_str("there is no inverse: the number shares a factor with the modulus")
            }
            Self::InvalidModulus => f.write_str("the modulus must be positive"),
            Self::InvalidDegree => f.write_str("the degree of a root must be 1 or more"),
            Self::EvenRootOfNegative => f.write_str("a negative number has no root of even degree"),
            Self::InvalidOrder => f.write_str("the order of an iteration must be 2 or more"),
            Self::Interrupted => f.write_str("interrupted"),
            Self::MemoryCap { needed } => {
                write!(f, "the memory cap is too low: this needs {} MiB", needed.div_ceil(1 << 20))
            }
            Self::InvalidLogarithm => {
                f.write_str("a logarithm needs a positive number, and a base of 2 or more")
            }
            Self::Diverges => {
                f.write_str("the start does not converge: |1 - A*x^m| must be below 1")
            }
        }
    }
}

impl core::error::Error for Error {}

impl From<alloc::collections::TryReserveError> for Error {
    fn from(_: alloc::collections::TryReserveError) -> Self {
        Self::OutOfMemory
    }
}
