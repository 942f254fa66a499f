//! A divisor that keeps whatever does not depend on the dividend.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use crate::basecase::simd::SimdDivisor;
use crate::correction::Estimate;
use crate::dispatch::{Goal, Method};
use crate::divide::{check_lengths, div_rem, estimate, recursion_threshold};
use crate::newton::barrett::{Barrett, Last, split_dividend};
use crate::newton::layout::Layout;
use crate::normalized::Normalized;
use crate::sections;
use alloc::vec::Vec;
use quorem_limb::{Block, Budget, Context, Demand, Result, copied, work};

/// A divisor that is ready for many dividends, on any number of threads at once.
pub struct Divisor {
    limbs: Vec<u64>,
    kept: Kept,
}

enum Kept {
    Nothing,
    Limbs(Normalized<Block>),
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    Simd(SimdDivisor<Block>),
    Barrett(Barrett<Block>),
}

impl Divisor {
    /// Prepares for quotients that are about as long as `d`, or longer.
    pub fn new(cx: &Context, d: &[u64]) -> Result<Self> {
        Self::for_quotients(cx, d, d.len() + 1)
    }

    /// Prepares for quotients of `len` limbs, or of a multiple of that. `d` is no longer.
    pub fn for_quotients(cx: &Context, d: &[u64], len: usize) -> Result<Self> {
        cx.may_allocate()?;
        let n = d.len();
        let _budget = cx.budget(Demand { heap: n, ..Demand::new(0, work::transforms(13, n)) })?;
        let limbs = copied(d)?;
        assert!(n <= len);
        let method = Method::choose(cx, Goal::Prepared, len, n);
        let kept = match method {
            Method::Schoolbook | Method::BurnikelZiegler => {
                let threshold = recursion_threshold(method, cx);
                Kept::Limbs(Normalized::new(Block::zeroed(2 * n)?, d, threshold))
            }
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Method::Simd(multiplier) => Kept::Simd(SimdDivisor::new(cx, multiplier, d)?),
            Method::Barrett => {
                // What is kept must leave room for the work that it is kept for.
                let layout = Layout::new(cx, len, n);
                if layout.scratch_len() <= cx.room() / 2 {
                    Kept::Barrett(Barrett::new(cx, layout, d)?)
                } else {
                    Kept::Nothing
                }
            }
            _ => Kept::Nothing,
        };
        Ok(Self { limbs, kept })
    }

    /// The divisor itself.
    pub fn limbs(&self) -> &[u64] {
        &self.limbs
    }

    /// What is kept, unless a quotient of `len` limbs is too short to gain by it.
    fn kept_for(&self, len: usize) -> &Kept {
        if 4 * len < self.limbs.len() { &Kept::Nothing } else { &self.kept }
    }

    fn needs_sections(&self, a: &[u64]) -> bool {
        sections::is_long(a.len(), self.limbs.len()) && !matches!(self.kept, Kept::Barrett(_))
    }

    /// As [`div_rem`].
    pub fn div_rem(&self, cx: &Context, q: &mut [u64], r: &mut [u64], a: &[u64]) -> Result {
        check_lengths(q, r.len(), a, &self.limbs);
        if self.needs_sections(a) {
            return sections::div_rem(cx, q, r, a, &|q, r, a| self.div_rem(cx, q, r, a));
        }
        let _budget = self.budget(cx, a)?;
        match self.kept_for(a.len() + 1 - r.len()) {
            Kept::Barrett(barrett) if Self::can_use(cx, barrett) => {
                self.by_blocks(cx, barrett, q, r, a, Last::Exact).map(drop)
            }
            Kept::Nothing | Kept::Barrett(_) => div_rem(cx, q, r, a, &self.limbs),
            Kept::Limbs(divisor) => cx.cpu.run(
                #[inline(always)]
                |cpu| divisor.div_rem(cx, cpu, q, r, a),
            ),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Kept::Simd(divisor) => divisor.div_rem(cx, q, r, a),
        }
    }

    /// As [`crate::div`].
    pub fn div(&self, cx: &Context, q: &mut [u64], a: &[u64]) -> Result {
        let _budget = self.budget(cx, a)?;
        self.estimate(cx, q, a)?.make_exact(cx, q, a, &self.limbs)
    }

    /// As [`estimate`].
    pub fn estimate(&self, cx: &Context, q: &mut [u64], a: &[u64]) -> Result<Estimate> {
        let d = self.limbs();
        if self.needs_sections(a) {
            return self.div_rem(cx, q, &mut cx.take(d.len())?, a).map(|()| Estimate::Exact);
        }
        let _budget = self.budget(cx, a)?;
        match self.kept_for(q.len()) {
            Kept::Barrett(barrett) if Self::can_use(cx, barrett) => {
                self.by_blocks(cx, barrett, q, &mut cx.take(d.len())?, a, Last::Estimated)
            }
            Kept::Nothing | Kept::Barrett(_) => estimate(cx, q, a, d),
            Kept::Limbs(divisor) => cx.cpu.run(
                #[inline(always)]
                |cpu| divisor.estimate(cx, cpu, q, a),
            ),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Kept::Simd(divisor) => divisor.estimate(cx, q, a),
        }
    }

    /// Whether a call has the room to use what is kept. If not, it divides as if nothing were.
    fn can_use(cx: &Context, barrett: &Barrett<Block>) -> bool {
        barrett.layout.work_len() + 2 * barrett.layout.block_len <= cx.room()
    }

    /// Starts a division. What is kept sets its scratch, so it has no usual bound of its own.
    fn budget<'a>(&self, cx: &'a Context, a: &[u64]) -> Result<Budget<'a>> {
        let n = self.limbs.len();
        cx.budget(Demand::new(3 * n, work::transforms(6, (a.len() - n).max(n / 2))))
    }

    /// A short top block would cost as much as a whole one, so it is divided on its own.
    fn by_blocks(
        &self,
        cx: &Context,
        barrett: &Barrett<Block>,
        q: &mut [u64],
        r: &mut [u64],
        a: &[u64],
        last: Last,
    ) -> Result<Estimate> {
        let d = self.limbs();
        let len = a.len() + 1 - r.len();
        let odd = len % barrett.layout.block_len;
        let low = if odd > 0 && matches!(self.kept_for(odd), Kept::Nothing) {
            let (low, high) = a.split_at(len - odd);
            div_rem(cx, q.get_mut(low.len()..).unwrap_or_default(), r, high, d)?;
            low
        } else {
            split_dividend(cx, r, a)?
        };
        barrett.divide(cx, q, r, low, d, last)
    }
}
