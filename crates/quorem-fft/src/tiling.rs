//! A product in little memory: both operands are cut into pieces, and the product of each pair of
//! pieces, a tile, is added to its place in the result.

use crate::{Plan, Spectrum};
use quorem_limb::{Context, Result, Scratch, Settings, add_assign, checkpoint_aside, sub_assign};

/// Tiles of this many limbs are taken however little room there is.
const LEAST_TILE: usize = 64;

/// Whether a product is added or subtracted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// `out += a·b`
    Add,
    /// `out -= a·b`
    Subtract,
}

/// The pieces that two operands are cut into. Each piece of the shorter is transformed once.
#[derive(Clone, Copy, Debug)]
pub struct Tiling {
    plan: Plan,
    cost: u64,
}

impl Tiling {
    /// The cheapest for operands of these lengths that takes at most `room` limbs of scratch.
    pub fn within(settings: &Settings, room: usize, a_len: usize, b_len: usize) -> Self {
        let short = a_len.min(b_len).max(1);
        let long = a_len.max(b_len).max(1);
        // The limbs of one tile. A transform takes nearly three times as many.
        let mut len = (short + long).min(room / 5).max(LEAST_TILE);
        loop {
            let with_rows = |rows: usize| {
                let height = short.div_ceil(rows);
                let columns = long.div_ceil(len - height);
                let plan = Plan::whole(settings, height, long.div_ceil(columns));
                let transforms = rows as u64 * (1 + 2 * columns as u64);
                Self { plan, cost: transforms.saturating_mul(plan.cost()) }
            };
            let fits = |tiling: &Self| len <= LEAST_TILE || tiling.scratch_len() <= room;
            let fewest = short.div_ceil(len / 3 * 2);
            let candidates = (0..4).map(|i| with_rows(fewest + i * fewest.div_ceil(6)));
            if let Some(best) = candidates.filter(fits).min_by_key(|tiling| tiling.cost) {
                return best;
            }
            len -= len / 16;
        }
    }

    fn scratch_len(&self) -> usize {
        self.plan.kept_len() + self.plan.work_len() + self.plan.len + self.plan.folded_len()
    }

    /// The time of the whole product, in the units of [`Plan::cost`].
    pub fn cost(&self) -> u64 {
        self.cost
    }
}

/// Adds `a·b` to `out` or subtracts it, modulo B^`out.len()`, within the room of `cx`. Returns what
/// the same step would add to one more limb above.
pub fn accumulate(
    cx: &Context,
    out: &mut [u64],
    direction: Direction,
    a: &[u64],
    b: &[u64],
) -> Result<u64> {
    let len = out.len();
    let (a, b) = (&a[..a.len().min(len + 1)], &b[..b.len().min(len + 1)]);
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let plan = Tiling::within(cx, cx.room(), long.len(), short.len()).plan;
    let [height, width] = plan.lens;
    let apply = if direction == Direction::Add { add_assign } else { sub_assign };
    let mut tile = cx.take(plan.len)?;
    let mut above = 0u64;
    for (row, piece) in short.chunks(height).enumerate() {
        let kept = Spectrum::<Scratch>::planned(cx, plan, piece)?;
        for (place, other) in (row * height..=len).step_by(width).zip(long.chunks(width)) {
            checkpoint_aside(tile.len())?;
            let used = piece.len() + other.len();
            kept.mul(cx, &mut tile[..plan.best_output_len(used)], other)?;
            let (inside, outside) = tile[..used].split_at(used.min(len - place));
            let carry = apply(&mut out[place..], inside);
            above = above.wrapping_add(carry.into()).wrapping_add(*outside.first().unwrap_or(&0));
        }
    }
    Ok(if direction == Direction::Add { above } else { above.wrapping_neg() })
}
