//! How Barrett's division is laid out: the length of a block, and which transforms are kept.

use super::reciprocal;
use quorem_fft::{Plan, Tiling};
use quorem_limb::{Context, Settings};

/// The factors that stay transformed from block to block. Each one saves time and takes room.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kept {
    Both,
    Divisor,
    /// The product of a block and the divisor is subtracted in place, tile by tile.
    Neither,
}

/// The block length, and the transforms that go with it.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub block_len: usize,
    pub quotient: Plan,
    pub remainder: Plan,
    pub kept: Kept,
}

/// The work that a layout is chosen for.
#[derive(Clone, Copy)]
pub struct Task {
    pub quotient_len: usize,
    pub divisor_len: usize,
    /// Whether the last block needs its remainder.
    pub wants_remainder: bool,
    /// If not, each block of the quotient is held in scratch.
    pub wants_quotient: bool,
}

impl Layout {
    /// For blocks of `m` limbs and a divisor of `n`.
    pub fn new(settings: &Settings, m: usize, n: usize) -> Self {
        let quotient = Plan::whole(settings, m + 2, m + 2);
        let remainder = Plan::residual(settings, n, m, n + 1);
        Self { block_len: m, quotient, remainder, kept: Kept::Both }
    }

    /// The cheapest that fits in the room of `cx`.
    pub fn cheapest(cx: &Context, task: Task) -> Self {
        let room = cx.room();
        let with_blocks =
            |count: usize| Self::new(cx, task.quotient_len.div_ceil(count), task.divisor_len);
        let cost = |layout: &Self| layout.cost(cx, task, room);
        // One block never wins: its reciprocal costs more than a second block would.
        let fewest = task.quotient_len.div_ceil(task.divisor_len + 1).max(2);
        let usual = (0..3).map(|i| with_blocks(fewest + i * fewest.div_ceil(8)));
        let best = usual.min_by_key(cost).expect("there are three");
        let fits = |layout: &Self| layout.scratch_len() + layout.held_len(task) <= room;
        if fits(&best) {
            return best;
        }
        let counts = core::iter::successors(Some(fewest), |count| Some(count + count.div_ceil(8)));
        let layouts = counts.take(24).map(with_blocks).flat_map(|layout| {
            [Kept::Both, Kept::Divisor, Kept::Neither].map(|kept| Self { kept, ..layout })
        });
        // Where none fits, the shortest blocks leave the products the most room to shrink into.
        let shortest = Self { kept: Kept::Neither, ..with_blocks(32 * fewest) };
        layouts.filter(fits).min_by_key(cost).unwrap_or(shortest)
    }

    /// About the time of `task`, in the units of [`Plan::cost`].
    fn cost(&self, settings: &Settings, task: Task, room: usize) -> u64 {
        let blocks = task.quotient_len.div_ceil(self.block_len) as u64;
        let remainders = blocks - u64::from(!task.wants_remainder);
        let quotient = match self.kept {
            Kept::Both => (1 + 2 * blocks) * self.quotient.cost(),
            Kept::Divisor | Kept::Neither => 3 * blocks * self.quotient.cost(),
        };
        let remainder = match self.kept {
            Kept::Both | Kept::Divisor => (1 + 2 * remainders) * self.remainder.cost(),
            Kept::Neither => {
                let room = room.saturating_sub(self.block_len + 2 + self.held_len(task));
                let tiling = Tiling::within(settings, room, self.block_len, task.divisor_len);
                remainders.saturating_mul(tiling.cost())
            }
        };
        (reciprocal::cost(settings, self.block_len + 1) + quotient).saturating_add(remainder)
    }

    fn held_len(&self, task: Task) -> usize {
        if task.wants_quotient { 0 } else { self.block_len }
    }

    /// The limbs of the reciprocal and of the divisor, in the forms in which they are kept.
    pub fn kept_len(&self) -> usize {
        let reciprocal = self.block_len + 2;
        match self.kept {
            Kept::Both => self.quotient.kept_len() + self.remainder.kept_len(),
            Kept::Divisor => reciprocal + self.remainder.kept_len(),
            Kept::Neither => reciprocal,
        }
    }

    /// The scratch of one block. Tiles take whatever room there is, and are not counted.
    pub fn work_len(&self) -> usize {
        let quotient = match self.kept {
            Kept::Both => self.quotient.work_len(),
            Kept::Divisor | Kept::Neither => self.quotient.single_product_len(),
        };
        // A block of over half the divisor's length may be folded, or copied with the limb above.
        let len = self.remainder.residual_len();
        let copy = if 2 * self.block_len < len { 0 } else { self.block_len + 2 };
        let remainder = match self.kept {
            Kept::Both | Kept::Divisor => self.remainder.work_len() + len,
            Kept::Neither => 0,
        };
        copy + remainder.max(quotient + self.quotient.residual_len())
    }

    /// About the most scratch of a division that transforms its own factors.
    pub fn scratch_len(&self) -> usize {
        self.kept_len() + self.work_len()
    }
}
