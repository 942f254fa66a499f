//! Seeded operands with the structure that finds faults, and ibig as the independent reference.
//!
//! Uniform random limbs almost never make a carry run far or a quotient estimate miss. Runs of
//! ones and zeros do, and so do dividends built as q·d + r from extreme q and r.
#![deny(unsafe_code)]

#[cfg(doctest)]
mod docs;
pub mod layouts;
#[cfg(target_os = "linux")]
pub mod shortage;

pub use ibig::UBig;

/// Half of `count`, or the percentage in `QUOREM_TEST_PERCENT`: less under an emulator, more for a
/// soak.
pub fn scaled(count: usize) -> usize {
    let percent = std::env::var("QUOREM_TEST_PERCENT").map_or(Ok(50), |text| text.parse());
    (count * percent.expect("QUOREM_TEST_PERCENT is a whole number")).div_ceil(100)
}

/// The value of a limb slice.
pub fn big(limbs: &[u64]) -> UBig {
    let bytes: Vec<u8> = limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect();
    UBig::from_le_bytes(&bytes)
}

/// The limbs of `x`, with no high zero limb.
pub fn limbs(x: &UBig) -> Vec<u64> {
    let mut bytes = x.to_le_bytes();
    bytes.resize(bytes.len().next_multiple_of(8), 0);
    bytes.as_chunks().0.iter().map(|&limb| u64::from_le_bytes(limb)).collect()
}

/// B^`len`.
pub fn power(len: usize) -> UBig {
    UBig::from(1u8) << (64 * len)
}

/// An output buffer that is not zero, so that a limb left unwritten shows.
pub fn dirty(len: usize) -> Vec<u64> {
    vec![0xdead_beef_dead_beef; len]
}

/// Primes for checking results that are too large for the reference to recompute.
pub const CHECK_PRIMES: [u64; 2] = [u64::MAX - 58, (1 << 61) - 1];

/// `limbs` mod `m`.
pub fn residue(limbs: &[u64], m: u64) -> u128 {
    let step = |r: u128, &limb: &u64| (r << 64 | u128::from(limb)) % u128::from(m);
    limbs.iter().rev().fold(0, step)
}

/// Whether `total = a·b + c` modulo each of [`CHECK_PRIMES`].
pub fn congruent(total: &[u64], a: &[u64], b: &[u64], c: &[u64]) -> bool {
    CHECK_PRIMES.into_iter().all(|m| {
        residue(total, m) == (residue(a, m) * residue(b, m) + residue(c, m)) % u128::from(m)
    })
}

/// A seeded source of operands.
pub struct Rng(u64);

impl Rng {
    /// The same seed gives the same operands.
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// A uniform limb, by the wyrand generator.
    pub fn uniform(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0xa076_1d64_78bd_642f);
        let product = u128::from(self.0) * u128::from(self.0 ^ 0xe703_7ed1_a0b4_28db);
        (product >> 64) as u64 ^ product as u64
    }

    /// `len` uniform limbs.
    pub fn uniform_limbs(&mut self, len: usize) -> Vec<u64> {
        (0..len).map(|_| self.uniform()).collect()
    }

    /// A uniform number below `end`.
    pub fn below(&mut self, end: usize) -> usize {
        (self.uniform() % end as u64) as usize
    }

    /// A size from 1 to `most`, small ones favoured.
    pub fn size(&mut self, most: usize) -> usize {
        let end = most >> self.below(4);
        1 + self.below(end.max(1))
    }

    /// A limb that is often at an edge.
    pub fn limb(&mut self) -> u64 {
        match self.below(10) {
            0 => 0,
            1 => u64::MAX,
            2 => 1,
            3 => 1 << 63,
            4 => 1 << self.below(64),
            5 => u64::MAX >> self.below(64),
            6 => u64::MAX << self.below(64),
            _ => self.uniform(),
        }
    }

    /// `len` limbs: uniform, or runs of zeros, ones and edge limbs.
    pub fn limbs(&mut self, len: usize) -> Vec<u64> {
        if self.below(5) == 0 {
            return self.uniform_limbs(len);
        }
        let longest = [2, len / 4 + 1, 2 * len + 1][self.below(3)];
        let mut limbs = Vec::with_capacity(len);
        while limbs.len() < len {
            let end = len.min(limbs.len() + 1 + self.below(longest));
            match self.below(5) {
                0 => limbs.resize(end, 0),
                1 | 2 => limbs.resize(end, u64::MAX),
                3 => limbs.resize_with(end, || self.limb()),
                _ => limbs.resize_with(end, || self.uniform()),
            }
        }
        for end in [0, len.wrapping_sub(1)] {
            if end < len && self.below(3) == 0 {
                limbs[end] = self.limb();
            }
        }
        limbs
    }

    /// Structured limbs, from none to `most` of them.
    pub fn limbs_up_to(&mut self, most: usize) -> Vec<u64> {
        let len = self.size(most + 1) - 1;
        self.limbs(len)
    }

    /// `len` structured limbs, the top one not zero.
    pub fn number(&mut self, len: usize) -> Vec<u64> {
        let mut limbs = self.limbs(len);
        limbs[len - 1] = limbs[len - 1].max(1);
        limbs
    }

    /// A dividend for `d` with a quotient of about `len` limbs, at least as long as `d`.
    pub fn dividend(&mut self, d: &[u64], len: usize) -> Vec<u64> {
        let n = d.len();
        let divisor = big(d);
        let remainder = match self.below(7) {
            0 => return self.limbs(n + len - 1),
            // The leading limbs equal the divisor's.
            1 => return [&self.limbs(len)[..], &d[self.below(2).min(n - 1)..]].concat(),
            2 => UBig::from(0u8),
            3 => &divisor - 1u8,
            4 => &divisor - 1u8 - big(&self.limbs_up_to(n)) % &divisor,
            _ => big(&self.limbs_up_to(n)) % &divisor,
        };
        let mut a = limbs(&(big(&self.limbs(len)) * divisor + remainder));
        a.resize(a.len().max(n), 0);
        a
    }
}
