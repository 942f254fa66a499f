//! Limbs to coefficients and back, a segment of the number in each lane.
//!
//! With the lanes far apart, all of them meet their coefficients at the same bit offsets, and a carry
//! runs down a lane instead of across. Only the limbs themselves have to be transposed.

use super::shared::Shared;
use super::{TILE, uninit};
use crate::lanes::{Lanes, MAX_WIDTH, Vector, ZERO_VECTORS};
use core::mem::MaybeUninit;

/// The most bits in a coefficient.
pub const MAX_BITS: u32 = 48;
/// The most coefficients that one call reads or writes.
pub const MAX_COEFFICIENTS: usize = 2 * TILE;
const _: () = assert!(MAX_COEFFICIENTS <= ZERO_VECTORS);
/// The limbs of that many coefficients, and room for a vector of them to spill over.
const MAX_LIMBS: usize = MAX_COEFFICIENTS * MAX_BITS as usize / 64 + MAX_WIDTH + 2;

/// Adding this to a double below 2^51 rounds it to an integer, which the low bits then hold.
pub const ROUNDER: f64 = (3u64 << 51) as f64;
/// What [`Writer`] expects added to every signed column: the bits of [`ROUNDER`].
pub const BIAS: u64 = ROUNDER.to_bits();

/// 2^`exponent`.
#[inline(always)]
pub const fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((1023 + exponent) as u64) << 52)
}

/// Shift counts, because broadcasting from memory is cheaper than from a register.
static COUNTS: [u64; 65] = {
    let mut counts = [0; 65];
    let mut i = 0;
    while i < 65 {
        counts[i] = i as u64;
        i += 1;
    }
    counts
};

/// Where the segments of one vector lie in a number, in bytes.
#[derive(Clone, Copy)]
pub struct Segments {
    /// The next byte of the first lane.
    pub start: usize,
    /// The distance to the next lane.
    pub stride: usize,
}

/// Views limbs as bytes.
pub fn bytes(limbs: &[u64]) -> &[u8] {
    // SAFETY: limbs have no padding, and bytes need no alignment.
    unsafe { core::slice::from_raw_parts(limbs.as_ptr().cast(), size_of_val(limbs)) }
}

/// Views limbs as bytes.
pub fn bytes_mut(limbs: &mut [u64]) -> &mut [u8] {
    // SAFETY: as in `bytes`, and any bytes are valid limbs.
    unsafe { core::slice::from_raw_parts_mut(limbs.as_mut_ptr().cast(), size_of_val(limbs)) }
}

/// Cuts the start of each segment into coefficients, as doubles. `room` is for a multiple of 8 of them.
///
/// They are balanced: at most 2^(`bits` - 1) in magnitude. The top bit of a field counts as
/// negative and once more in the field above, so no carry runs and any stretch can be cut alone.
#[inline(always)]
pub fn read<'a, L: Lanes>(
    lanes: L,
    number: &[u8],
    at: Segments,
    bits: u32,
    room: &'a mut [MaybeUninit<L::Vector>],
) -> &'a [L::Vector] {
    let len = room.len();
    assert!(bits <= MAX_BITS && len <= MAX_COEFFICIENTS);
    if at.start > number.len() {
        return &lanes.zeros()[..len];
    }
    // `limbs[0]` holds the bit before each segment, at its top.
    let mut limbs = [MaybeUninit::<L::Vector>::uninit(); MAX_LIMBS];
    let count = (len * bits as usize).div_ceil(64);
    let mut square = [lanes.splat_int(0); MAX_WIDTH];
    let mut before = [0; MAX_WIDTH];
    for (lane, before) in before[..L::WIDTH].iter_mut().enumerate() {
        let byte = number.get((at.start + lane * at.stride).wrapping_sub(1));
        *before = u64::from(byte.copied().unwrap_or(0)) << 56;
    }
    limbs[0].write(lanes.load(bytes(&before)));
    let mut done = 0;
    while done < count {
        for (lane, vector) in square[..L::WIDTH].iter_mut().enumerate() {
            *vector =
                lanes.load(number.get(at.start + lane * at.stride + 8 * done..).unwrap_or(&[]));
        }
        lanes.transpose(&mut square);
        for (limb, &vector) in limbs[1 + done..][..L::WIDTH].iter_mut().zip(&square) {
            limb.write(vector);
        }
        done += L::WIDTH;
    }
    limbs[1 + done].write(square[0]);

    // The 64 bits from just below the coefficient at `offset`.
    macro_rules! window {
        ($offset:expr) => {{
            let below = $offset + 63;
            let index = below / 64;
            let shift = below % 64;
            // SAFETY: a coefficient starts below 64·`count`, so `index + 1 <= count + 1 <= done + 1`,
            // and all those limbs were written above.
            let (low, high) = unsafe {
                (
                    limbs.get_unchecked(index).assume_init(),
                    limbs.get_unchecked(index + 1).assume_init(),
                )
            };
            low.shift_right(lanes.splat_int(COUNTS[shift]))
                .or(high.shift_left(lanes.splat_int(COUNTS[64 - shift])))
        }};
    }
    let half = power_of_two(bits as i32 - 1);
    let low = Field::new(lanes, 1, if bits <= 25 { bits } else { bits + 1 }, half);
    if bits <= 25 {
        // Two coefficients fit in the 52 bits of a double, and share a window.
        let high = Field::new(lanes, bits + 1, bits + 1, half);
        let mask = lanes.splat_int((2 << (2 * bits)) - 1);
        let sign = lanes.splat_int(1 << (2 * bits));
        let offset = lanes.splat_int(1 + (1 << bits));
        uninit::fill(
            room,
            len,
            #[inline(always)]
            |i| {
                let biased = window!(2 * i * bits as usize).and(mask).xor(sign).add_int(offset);
                [low.of(biased), high.of(biased)]
            },
        )
    } else {
        let mask = lanes.splat_int((2 << bits) - 1);
        let sign = lanes.splat_int(1 << bits);
        let one = lanes.splat_int(1);
        uninit::fill(
            room,
            len,
            #[inline(always)]
            |i| [low.of(window!(i * bits as usize).and(mask).xor(sign).add_int(one))],
        )
    }
}

/// Turns some of the low 52 bits of an integer into a double, less a bias, with no shift: they
/// become the mantissa under an exponent that gives their lowest bit the weight one.
struct Field<V> {
    mask: V,
    exponent: V,
    offset: V,
}

impl<V: Vector> Field<V> {
    #[inline(always)]
    fn new(lanes: impl Lanes<Vector = V>, start: u32, bits: u32, bias: f64) -> Self {
        let exponent = power_of_two(52 - start as i32);
        Self {
            mask: lanes.splat_int(((1 << bits) - 1) << start),
            exponent: lanes.splat(exponent),
            offset: lanes.splat(exponent + bias),
        }
    }

    #[inline(always)]
    fn of(&self, integer: V) -> V {
        integer.and(self.mask).or(self.exponent).sub(self.offset)
    }
}

/// Adds up signed columns, `bits` apart, into the segments of a number.
#[derive(Clone, Copy)]
pub struct Writer<L: Lanes> {
    lanes: L,
    at: Segments,
    bits: u32,
    /// The carry into the next column, plus `BIAS >> bits`, which keeps it from being negative.
    carry: L::Vector,
}

impl<L: Lanes> Writer<L> {
    #[inline(always)]
    pub fn new(lanes: L, at: Segments, bits: u32) -> Self {
        assert!(bits <= MAX_BITS);
        let carry = lanes.splat_int(BIAS >> bits);
        Self { lanes, at, bits, carry }
    }

    /// Appends `count` columns, a multiple of 8, each with [`BIAS`] added. Bytes past the end of
    /// `number` are dropped.
    ///
    /// # Safety
    /// Nothing else uses the bytes that these columns cover meanwhile.
    #[inline(always)]
    pub unsafe fn write(
        &mut self,
        number: &Shared<u8>,
        count: usize,
        mut column: impl FnMut(usize) -> L::Vector,
    ) {
        assert!(count <= MAX_COEFFICIENTS);
        let lanes = self.lanes;
        let bits = self.bits as usize;
        let at = self.at;
        let mask = lanes.splat_int((1 << bits) - 1);
        let shift = lanes.splat_int(bits as u64);
        let carry_bias = lanes.splat_int(BIAS >> bits);
        let mut limbs = [MaybeUninit::<L::Vector>::uninit(); MAX_LIMBS];
        let mut limb = lanes.splat_int(0);
        let mut carry = self.carry;
        let mut filled = 0;
        let mut done = 0;
        for i in 0..count {
            let sum = column(i).sub_int(carry_bias).add_int(carry);
            let coefficient = sum.and(mask);
            carry = sum.shift_right(shift);
            limb = limb.or(coefficient.shift_left(lanes.splat_int(COUNTS[filled % 64])));
            filled += bits;
            if filled >= 64 {
                limbs[done].write(limb);
                (done, filled) = (done + 1, filled - 64);
                limb = coefficient.shift_right(lanes.splat_int(COUNTS[(bits - filled) % 64]));
            }
        }
        self.carry = carry;
        for spill in &mut limbs[done..][..L::WIDTH] {
            spill.write(limb);
        }

        let len = count * bits / 8;
        let mut stored = 0;
        let mut square = [limb; MAX_WIDTH];
        while stored < len {
            for (vector, limb) in square.iter_mut().zip(&limbs[stored / 8..][..L::WIDTH]) {
                // SAFETY: `stored / 8 <= done`, and `done + WIDTH` limbs were written above.
                *vector = unsafe { limb.assume_init() };
            }
            lanes.transpose(&mut square);
            for (lane, &vector) in square[..L::WIDTH].iter().enumerate() {
                let start = at.start + lane * at.stride;
                // SAFETY: these are the bytes that the caller vouches for.
                lanes.store(unsafe { number.part(start + stored..start + len) }, vector);
            }
            stored += 8 * L::WIDTH;
        }
        self.at.start += len;
    }

    /// What one lane carries past its last column.
    #[inline(always)]
    pub fn carry(&self, lane: usize) -> i128 {
        i128::from(self.lanes.lane(&self.carry, lane)) - i128::from(BIAS >> self.bits)
    }
}

/// Adds `carry` to the number in `bytes`, and returns what carries out of it.
pub fn ripple(bytes: &mut [u8], mut carry: i128) -> i128 {
    let (limbs, rest) = bytes.as_chunks_mut();
    for limb in limbs {
        if carry == 0 {
            return 0;
        }
        carry += i128::from(u64::from_le_bytes(*limb));
        (*limb, carry) = ((carry as u64).to_le_bytes(), carry >> 64);
    }
    for byte in rest {
        carry += i128::from(*byte);
        (*byte, carry) = (carry as u8, carry >> 8);
    }
    carry
}
