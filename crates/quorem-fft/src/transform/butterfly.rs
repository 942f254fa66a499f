//! The short transforms that all long ones are made of.

use super::ring::{Arithmetic, Constant::*};

/// A loop over two or three layers, which the compiler would not always unroll.
macro_rules! each_layer {
    ($layer:ident < $layers:ident => $body:block) => {
        each_layer!($layer < $layers => $body, 0 1 2)
    };
    ($layer:ident < $layers:ident => $body:block, $($index:literal)*) => {{$(
        let $layer = $index;
        if $layer < $layers $body
    )*}};
}

/// Replaces `x` by its transform of length 2, 3, 4, 5 or 8: xₖ ← Σ xⱼ·e(jk/R).
#[inline(always)]
pub fn transform<A: Arithmetic, const R: usize>(ring: A, x: &mut [A::Row; R]) {
    match &mut x[..] {
        [x0, x1] => (*x0, *x1) = ring.plus_minus(*x0, *x1),
        [x0, x1, x2] => {
            let (sum, gap) = ring.plus_minus(*x1, *x2);
            let middle = ring.add(*x0, ring.times(sum, MinusHalf));
            *x0 = ring.add(*x0, sum);
            (*x1, *x2) = ring.plus_minus_times(middle, gap, SineThird);
        }
        [x0, x1, x2, x3] => [*x0, *x1, *x2, *x3] = four(ring, [*x0, *x1, *x2, *x3]),
        [x0, x1, x2, x3, x4] => {
            let (sum1, gap1) = ring.plus_minus(*x1, *x4);
            let (sum2, gap2) = ring.plus_minus(*x2, *x3);
            let (sum, gap) = ring.plus_minus(sum1, sum2);
            let middle = ring.add(*x0, ring.times(sum, MinusQuarter));
            let (cosine1, cosine2) = ring.plus_minus_times(middle, gap, CosineGap);
            let sine1 = ring.add(ring.times(gap1, SineFifth), ring.times(gap2, SineTwoFifths));
            let sine2 = ring.sub(ring.times(gap1, SineTwoFifths), ring.times(gap2, SineFifth));
            *x0 = ring.add(*x0, sum);
            (*x1, *x4) = ring.plus_minus(cosine1, sine1);
            (*x2, *x3) = ring.plus_minus(cosine2, sine2);
        }
        [x0, x1, x2, x3, x4, x5, x6, x7] => {
            let even = four(ring, [*x0, *x2, *x4, *x6]);
            let odd = four(ring, [*x1, *x3, *x5, *x7]);
            (*x0, *x4) = ring.plus_minus(even[0], odd[0]);
            (*x1, *x5) = ring.plus_minus_times(even[1], odd[1], Eighth);
            (*x2, *x6) = ring.plus_minus_times(even[2], odd[2], Quarter);
            (*x3, *x7) = ring.plus_minus_times(even[3], odd[3], ThreeEighths);
        }
        _ => unreachable!("no butterfly has radix {R}"),
    }
}

/// Undoes [`transform`], but for a factor of R.
#[inline(always)]
pub fn transform_back<A: Arithmetic, const R: usize>(ring: A, x: &mut [A::Row; R]) {
    transform(ring, x);
    for k in 1..R.div_ceil(2) {
        (x[k], x[R - k]) = (x[R - k], x[k]);
    }
}

#[inline(always)]
fn four<A: Arithmetic>(ring: A, x: [A::Row; 4]) -> [A::Row; 4] {
    let (even_sum, even_gap) = ring.plus_minus(x[0], x[2]);
    let (odd_sum, odd_gap) = ring.plus_minus(x[1], x[3]);
    let (y0, y2) = ring.plus_minus(even_sum, odd_sum);
    let (y1, y3) = ring.plus_minus_times(even_gap, odd_gap, Quarter);
    [y0, y1, y2, y3]
}

/// One column of a pass: the transform and then the twiddles on the way down, the reverse on the
/// way up. The element whose twiddle is one is reduced instead.
#[inline(always)]
pub fn twiddled<A: Arithmetic, const R: usize, const UP: bool>(
    ring: A,
    x: &mut [A::Row; R],
    twiddle: impl Fn(usize) -> A::Row,
) {
    if !UP {
        transform(ring, x);
    }
    x[0] = ring.reduce(x[0]);
    for (k, x) in x[1..].iter_mut().enumerate() {
        *x = ring.mul(*x, twiddle(k));
    }
    if UP {
        transform_back(ring, x);
    }
}

/// The last pass of a transform that is kept for later products.
#[inline(always)]
pub fn forward_leaf<A: Arithmetic>(ring: A, x: &mut [A::Row; 8]) {
    transform(ring, x);
    for x in x {
        *x = ring.reduce(*x);
    }
}

/// The last pass down, the product with `kept` or else the square, and the first pass up.
#[inline(always)]
pub fn multiply<A: Arithmetic>(ring: A, x: &mut [A::Row; 8], kept: Option<&[A::Row; 8]>) {
    transform(ring, x);
    for (k, x) in x.iter_mut().enumerate() {
        let other = match kept {
            Some(kept) => kept[k],
            None => ring.reduce(*x),
        };
        *x = ring.mul(*x, other);
    }
    transform_back(ring, x);
}

/// a·x + b·y or a·x - b·y, for points of kept transforms.
#[inline(always)]
pub fn sum_of_products<A: Arithmetic, const SUBTRACTS: bool>(
    ring: A,
    [a, x]: [A::Row; 2],
    [b, y]: [A::Row; 2],
) -> A::Row {
    let (first, second) = (ring.mul(a, x), ring.mul(b, y));
    ring.reduce(if SUBTRACTS { ring.sub(first, second) } else { ring.add(first, second) })
}

/// Transforms two rows across their lanes, in `layers` layers with a `twiddle` each. Taking two
/// rows lets each layer fill whole vectors.
#[inline(always)]
pub fn cross_lane<A: Arithmetic>(
    ring: A,
    (mut a, mut b): (A::Row, A::Row),
    layers: u32,
    twiddle: impl Fn(u32) -> A::Row,
) -> (A::Row, A::Row) {
    each_layer!(layer < layers => {
        (a, b) = ring.exchange(a, b, layers - 1 - layer);
        (a, b) = ring.plus_minus(a, ring.mul(b, twiddle(layer)));
    });
    ring.exchange(a, b, layers - 1)
}

/// Undoes [`cross_lane`], given the inverse twiddles, but for a factor of two a layer.
#[inline(always)]
pub fn cross_lane_inverse<A: Arithmetic>(
    ring: A,
    (a, b): (A::Row, A::Row),
    layers: u32,
    twiddle: impl Fn(u32) -> A::Row,
) -> (A::Row, A::Row) {
    let top = layers - 1;
    let (mut a, mut b) = ring.exchange(a, b, top);
    each_layer!(level < layers => {
        let (sum, gap) = ring.plus_minus(a, b);
        let sum = if level == top { ring.reduce(sum) } else { sum };
        (a, b) = ring.exchange(sum, ring.mul(gap, twiddle(top - level)), level);
    });
    (a, b)
}
