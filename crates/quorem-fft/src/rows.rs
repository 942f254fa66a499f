//! The lengths that a transform may have, and the passes that each is made of.

/// The odd parts of lengths. With these, no length is over a quarter longer than the one before.
const ODD_PARTS: [usize; 5] = [1, 3, 5, 9, 15];
/// The radix of the last pass, which needs no twiddles. Every length is a multiple of it.
pub const LEAF: usize = 8;
/// The lengths with each odd part.
const DOUBLINGS: usize = if usize::BITS >= 64 { 30 } else { 20 };

/// The rows of a transform, each one vector wide: an odd part times a power of two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rows(usize);

impl Rows {
    /// How many lengths there are.
    pub const COUNT: usize = ODD_PARTS.len() * DOUBLINGS;

    /// Every length, shortest first.
    pub const ALL: [Self; Self::COUNT] = {
        let mut all = [Self(0); Self::COUNT];
        let mut count = 0;
        while count < Self::COUNT {
            let rows = (ODD_PARTS[count / DOUBLINGS] * LEAF) << (count % DOUBLINGS);
            let mut place = count;
            while place > 0 && all[place - 1].0 > rows {
                all[place] = all[place - 1];
                place -= 1;
            }
            all[place] = Self(rows);
            count += 1;
        }
        all
    };

    #[inline(always)]
    pub const fn get(self) -> usize {
        self.0
    }

    /// A number below [`Self::COUNT`] that no other length has.
    #[inline(always)]
    pub const fn index(self) -> usize {
        let doublings = (self.0 / LEAF).trailing_zeros() as usize;
        let family = match (self.0 / LEAF) >> doublings {
            1 => 0,
            3 => 1,
            5 => 2,
            9 => 3,
            _ => 4,
        };
        family * DOUBLINGS + doublings
    }

    /// The radix of the first pass. Odd ones come first, so that all lengths share their inner passes.
    #[inline(always)]
    pub const fn radix(self) -> usize {
        match self.0 {
            rows if rows % 5 == 0 => 5,
            rows if rows % 3 == 0 => 3,
            16 => 2,
            8 | 64 => 8,
            _ => 4,
        }
    }

    /// The length of the blocks that the first pass leaves, unless it is the last.
    #[inline(always)]
    pub const fn inner(self) -> Option<Self> {
        Some(Self(match self.radix() {
            _ if self.0 == LEAF => return None,
            2 => self.0 / 2,
            3 => self.0 / 3,
            4 => self.0 / 4,
            5 => self.0 / 5,
            _ => self.0 / 8,
        }))
    }

    /// The time of a transform, in half cycles a complex row: vector operations as counted, plus
    /// two for each trip through memory.
    pub const fn work_per_row(self) -> usize {
        const OUTER_AND_LEAF: usize = 50;
        let Some(inner) = self.inner() else { return OUTER_AND_LEAF };
        let pass = match self.radix() {
            2 => 7,
            3 => 10,
            4 => 9,
            5 => 14,
            _ => 12,
        };
        pass + inner.work_per_row()
    }
}
