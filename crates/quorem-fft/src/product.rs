//! The one `mul` that picks a method for any sizes.

use crate::factor::{Factor, square};
use crate::plan::Plan;
use quorem_limb::{Context, Result, Settings, Thresholds, add_assign, is_square};

/// `p = a·b`, where `p` is as long as `a` and `b` together.
pub fn mul(cx: &Context, p: &mut [u64], a: &[u64], b: &[u64]) -> Result {
    assert_eq!(p.len(), a.len() + b.len());
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    if !Thresholds::reached(cx.thresholds.transform, a.len(), b.len()) {
        return quorem_limb::mul(cx, p, a, b);
    }
    let (piece, plan) = pieces(cx, a.len(), b.len());
    match plan.shape {
        None => quorem_limb::mul(cx, p, a, b),
        Some(_) if is_square(a, b) => square(cx, plan, p, a).map(drop),
        Some(_) => {
            cx.expect(2 * plan.spectrum_len() + b.len());
            let (n, factor) = (b.len(), Factor::scratch(cx, plan, b)?);
            factor.mul(cx, &mut p[..piece + n], &a[..piece])?;
            for (i, piece_of_a) in a.chunks(piece).enumerate().skip(1) {
                let window = &mut p[i * piece..][..n + piece_of_a.len()];
                let overlap = cx.take_copy(&window[..n], n)?;
                factor.mul(cx, window, piece_of_a)?;
                add_assign(window, &overlap);
            }
            Ok(())
        }
    }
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
