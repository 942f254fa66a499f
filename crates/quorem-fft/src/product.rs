//! The one `mul` that picks a method for any sizes.

use crate::halves::{self, Factor};
use crate::plan::Plan;
use crate::spectrum::{Spectrum, square};
use crate::tiling::{Direction, accumulate};
use quorem_limb::{
    Context, Demand, Result, Scratch, Settings, Thresholds, add_assign, checkpoint, clear_above,
    copy_in_stretches, is_square, trim, work,
};

/// `p = a·b`, where `p` is as long as `a` and `b` together.
pub fn mul(cx: &Context, p: &mut [u64], a: &[u64], b: &[u64]) -> Result {
    assert_eq!(p.len(), a.len() + b.len());
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let Thresholds { transform, transform_square, .. } = *cx.thresholds;
    let threshold = if is_square(a, b) { transform_square } else { transform };
    // Many pieces share the transform of `b`, and each takes two of little more than its own length.
    // The limbs of `b` then break even at 2.3/6 of the threshold.
    let is_lopsided = a.len() / 16 >= b.len() && b.len() > threshold / 8 * 3;
    if !is_lopsided && !Thresholds::reached(threshold, a.len(), b.len()) {
        return without_transform(cx, p, a, b);
    }
    let _budget = cx.budget(Demand::new(b.len(), work(a.len(), b.len(), is_square(a, b))))?;
    let (piece, plan) = pieces(cx, a.len(), b.len());
    let Some(shape) = plan.shape else { return without_transform(cx, p, a, b) };
    let scratch = match () {
        _ if is_square(a, b) => plan.square_len(),
        _ if piece == a.len() => plan.single_product_len(),
        _ => plan.scratch_len() + b.len(),
    };
    cx.reserve(scratch);
    if scratch > cx.room() {
        copy_in_stretches(p, &[])?;
        accumulate(cx, p, Direction::Add, a, b).map(drop)
    } else if is_square(a, b) {
        square(cx, plan, p, a).map(drop)
    } else if piece == a.len() && plan.is_halved {
        halves::multiply(cx, shape, p, a, Factor::Limbs(b))
    } else {
        let factor = Spectrum::<Scratch>::planned(cx, plan, b)?;
        by_pieces(cx, p, a, piece, |p, a| factor.mul(cx, p, a))
    }
}

/// Each piece of the longer operand takes two transforms, and the shorter operand one.
fn work(long: usize, short: usize, is_square: bool) -> u64 {
    let pieces = work::transforms(2, long + short.max(long / 5));
    if is_square { pieces } else { pieces + work::transforms(1, short + long.min(2 * short)) }
}

/// As [`mul`], where the operands may have high zero limbs and `p` may be longer than it needs to be.
#[inline]
pub fn mul_padded(cx: &Context, p: &mut [u64], a: &[u64], b: &[u64]) -> Result {
    let (a, b) = (trim(a), trim(b));
    mul(cx, clear_above(p, a.len() + b.len()), a, b)
}

/// A very long `a` is cut into pieces that stay in the cache, with a checkpoint for each.
#[inline]
fn without_transform(cx: &Context, p: &mut [u64], a: &[u64], b: &[u64]) -> Result {
    const PIECE: usize = 4096;
    if a.len() <= 2 * PIECE.max(b.len()) {
        return quorem_limb::mul(cx, p, a, b);
    }
    let _budget = cx.budget(Demand::new(0, work::quadratic(a.len(), b.len())))?;
    by_pieces(cx, p, a, PIECE.max(b.len()), |p, a| {
        checkpoint(a.len().saturating_mul(b.len()))?;
        quorem_limb::mul(cx, p, a, b)
    })
}

/// `p = a·b`, where `times_b` multiplies up to `piece` limbs of `a` by b.
fn by_pieces(
    cx: &Context,
    p: &mut [u64],
    a: &[u64],
    piece: usize,
    times_b: impl Fn(&mut [u64], &[u64]) -> Result,
) -> Result {
    let b_len = p.len() - a.len();
    times_b(&mut p[..piece + b_len], &a[..piece])?;
    for (i, piece_of_a) in a.chunks(piece).enumerate().skip(1) {
        let window = &mut p[i * piece..][..b_len + piece_of_a.len()];
        let overlap = cx.take_copy(&window[..b_len], b_len)?;
        times_b(window, piece_of_a)?;
        add_assign(window, &overlap);
    }
    Ok(())
}

/// How long the pieces should be that the longer operand is cut into, and the plan for one.
///
/// Each piece overlaps the next by the shorter operand, but short transforms are cheaper by the limb.
fn pieces(settings: &Settings, long: usize, short: usize) -> (usize, Plan) {
    let cut = |count: usize| {
        let piece = long.div_ceil(count);
        let plan = Plan::whole(settings, short, piece);
        ((2 * count as u64 + 1) * plan.cost(), piece, plan)
    };
    if 2 * long < 3 * short {
        return (long, Plan::whole(settings, short, long));
    }
    let counts = [2, 3, 4, 5, 6, 8, 10, 12].map(|times| long.div_ceil(times * short));
    let distinct = counts.chunk_by(|a, b| a == b).map(|run| run[0]);
    let candidates = distinct.chain([2]).map(cut);
    let (_, piece, plan) = candidates.min_by_key(|&(cost, ..)| cost).unwrap_or_else(|| cut(1));
    (piece, plan)
}
