//! Shifts operands until the divisor's highest bit is set, as the schoolbook and the recursion
//! need.

use crate::Estimate;
use crate::basecase::preinverse::Preinverse3By2;
use crate::basecase::schoolbook;
use crate::burnikel_ziegler::Recursion;
use core::ops::{Deref, DerefMut};
use quorem_limb::{
    Context, Cpu, Result, SmallBuffer, funnel_left, shift_left, shift_right, split, stack_limbs,
};

/// The limbs of a divisor or a dividend that are kept on the stack.
const STACK: usize = 128;

/// A shifted divisor of three limbs or more.
pub struct Normalized<S> {
    /// The limbs, and then their complement.
    limbs: S,
    shift: u32,
    preinverse: Preinverse3By2,
    /// See [`Recursion::threshold`].
    threshold: usize,
}

/// Calls `divide` with a divisor that is used once.
#[inline(always)]
pub fn once<R>(
    cx: &Context,
    d: &[u64],
    threshold: usize,
    divide: impl FnOnce(&Normalized<&mut [u64]>, Cpu) -> Result<R>,
) -> Result<R> {
    cx.cpu.run(
        #[inline(always)]
        move |cpu| {
            let mut buffer = SmallBuffer::<STACK>::new();
            divide(&Normalized::new(buffer.take(cx, 2 * d.len())?, d, threshold), cpu)
        },
    )
}

/// The schoolbook's quotient and remainder, if the operands fit on the stack. Returns whether they do.
#[inline(always)]
pub fn on_stack(cpu: Cpu, q: &mut [u64], r: &mut [u64], a: &[u64], d: &[u64]) -> bool {
    if a.len() >= STACK {
        return false;
    }
    cpu.run(
        #[inline(always)]
        move |cpu| {
            let n = d.len();
            let shift = d[n - 1].leading_zeros();
            let preinverse = preinverse_of(d, shift);
            stack_limbs!(complement[STACK]);
            stack_limbs!(w[STACK]);
            stack_limbs!(unwanted[STACK]);
            let complement = &mut complement[..n];
            complement[0] = !(d[0] << shift);
            for ((out, &high), &low) in complement[1..].iter_mut().zip(&d[1..]).zip(d) {
                *out = !funnel_left(high, low, shift);
            }
            let q = if q.is_empty() { &mut unwanted[..a.len() + 1 - n] } else { q };
            let len = shift_dividend(q, w, a, shift, preinverse);
            schoolbook::divide(cpu, &mut q[..len], &mut w[..len + n], complement, preinverse, 0);
            shift_right(r, &w[..n], shift);
        },
    );
    true
}

#[inline(always)]
fn preinverse_of(d: &[u64], shift: u32) -> Preinverse3By2 {
    let [.., low, middle, high] = *d else { unreachable!("the divisor has three limbs or more") };
    Preinverse3By2::new(funnel_left(high, middle, shift), funnel_left(middle, low, shift))
}

/// Shifts `a` into `w`, and returns how many low limbs of `q` may be other than zero.
#[inline(always)]
fn shift_dividend(
    q: &mut [u64],
    w: &mut [u64],
    a: &[u64],
    shift: u32,
    divisor: Preinverse3By2,
) -> usize {
    w[a.len()] = shift_left(&mut w[..a.len()], a, shift);
    let top_is_zero = w[a.len()] == 0 && w[a.len() - 1] < split(divisor.limbs).0;
    q[q.len() - 1] = 0;
    q.len() - usize::from(top_is_zero)
}

impl<S: DerefMut<Target = [u64]>> Normalized<S> {
    /// `limbs` is twice as long as `d`.
    #[inline(always)]
    pub fn new(mut limbs: S, d: &[u64], threshold: usize) -> Self {
        let n = d.len();
        let shift = d[d.len() - 1].leading_zeros();
        let preinverse = preinverse_of(d, shift);
        let (shifted, complement) = limbs.split_at_mut(n);
        shift_left(shifted, d, shift);
        complement.iter_mut().zip(shifted).for_each(|(complement, limb)| *complement = !*limb);
        Self { limbs, shift, preinverse, threshold }
    }
}

impl<S: Deref<Target = [u64]>> Normalized<S> {
    /// Call this inside [`Cpu::run`].
    #[inline(always)]
    pub fn div_rem(
        &self,
        cx: &Context,
        cpu: Cpu,
        q: &mut [u64],
        r: &mut [u64],
        a: &[u64],
    ) -> Result {
        let mut buffer = SmallBuffer::new();
        let (w, _) = self.divide(cx, cpu, q, &mut buffer, a, 0)?;
        shift_right(r, &w[..r.len()], self.shift);
        Ok(())
    }

    /// Leaves out every product below the top three limbs of the remainder. They come to less
    /// than B^(n-1), so the quotient is right unless the remainder seems to be under that.
    #[inline(always)]
    pub fn estimate(&self, cx: &Context, cpu: Cpu, q: &mut [u64], a: &[u64]) -> Result<Estimate> {
        let n = self.limbs.len() / 2;
        let mut buffer = SmallBuffer::new();
        let (w, finished) = self.divide(cx, cpu, q, &mut buffer, a, n - 3)?;
        Ok(Estimate::exact_if(finished && w[n - 1] != 0))
    }

    #[inline(always)]
    fn divide<'c, 'r>(
        &self,
        cx: &'c Context,
        cpu: Cpu,
        q: &mut [u64],
        buffer: &'r mut SmallBuffer<'c, STACK>,
        a: &[u64],
        cut: usize,
    ) -> Result<(&'r [u64], bool)> {
        let (d, complement) = self.limbs.split_at(self.limbs.len() / 2);
        let n = d.len();
        let len = a.len() + 1 - d.len();
        let (w, unwanted) = buffer.take(cx, a.len() + 1 + len - q.len())?.split_at_mut(a.len() + 1);
        let q = if q.is_empty() { unwanted } else { q };
        let len = shift_dividend(q, w, a, self.shift, self.preinverse);
        let recursion =
            Recursion { cx, preinverse: self.preinverse, complement, threshold: self.threshold };
        let finished = recursion.start(cpu, &mut q[..len], &mut w[..len + n], d, cut)?;
        Ok((w, finished))
    }
}
