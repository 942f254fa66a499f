//! A 2-by-2 matrix times a pair, point by point, between the way down and the way up.

use super::butterfly::sum_of_products;
use super::ring::Ring;
use super::{Engine, Shared, Transform};
use crate::lanes::Lanes;
use quorem_limb::threads::for_each;
use quorem_limb::{Result, checkpoint_aside};

impl<E: Engine> Transform<E> {
    /// Replaces the spectra x and y by a·x ± b·y and c·y ± d·x, where `factors` are a, b, c and d.
    pub fn combine(
        &self,
        [x, y]: [&mut [u64]; 2],
        factors: [&[u64]; 4],
        subtracts: bool,
    ) -> Result {
        let (rings, layout) = (self.engine.rings(), &self.layout);
        let [x, y] = [x, y].map(|spectrum| Shared::new(rings[0].rows_mut(spectrum)));
        for_each(self.threads, rings.len() * layout.blocks, |index| {
            let ring = rings[index / layout.blocks];
            let block = index * layout.pitch..index * layout.pitch + layout.block.get();
            checkpoint_aside(4 * block.len())?;
            let factors = factors.map(|factor| &ring.rows(factor)[block.clone()]);
            // SAFETY: each task has a block of its own.
            let pair = unsafe { [x.part(block.clone()), y.part(block)] };
            if subtracts {
                combine_block::<_, true>(ring, pair, factors);
            } else {
                combine_block::<_, false>(ring, pair, factors);
            }
            Ok(())
        })
    }
}

fn combine_block<R: Ring, const SUBTRACTS: bool>(
    ring: R,
    [x, y]: [&mut [R::Row]; 2],
    [a, b, c, d]: [&[R::Row]; 4],
) {
    let len = x.len();
    let (y, a, b, c, d) = (&mut y[..len], &a[..len], &b[..len], &c[..len], &d[..len]);
    ring.lanes().run(
        #[inline(always)]
        move || {
            for i in 0..len {
                let (old_x, old_y) = (x[i], y[i]);
                x[i] = sum_of_products::<_, SUBTRACTS>(ring, [a[i], old_x], [b[i], old_y]);
                y[i] = sum_of_products::<_, SUBTRACTS>(ring, [c[i], old_y], [d[i], old_x]);
            }
        },
    );
}
