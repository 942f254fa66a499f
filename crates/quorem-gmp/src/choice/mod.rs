//! Who takes a call: quorem, or the program's own GMP.
//!
//! GMP takes the smallest sizes and quorem the largest. Between them the winner depends on the
//! processor and on how that GMP was built, so it is measured in the process. Sizes are grouped in
//! classes. A class goes to GMP until the program has spent enough time in it to repay a trial.
//!
//! Everything here has plain frames and holds no lock, as a signal handler may jump out of it.

mod trial;

use crate::host::Host;
use crate::settings;
use core::fmt;
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicBool, AtomicU16, AtomicU32};
use quorem_limb::{Cpu, Level, NEVER};

/// Functions whose speed one trial shows.
#[derive(Clone, Copy, PartialEq)]
pub enum Family {
    Mul,
    Sqr,
    DivRem,
    Div,
    DivExact,
    SqrtRem,
    Sqrt,
    PrintDecimal,
    PrintOther,
    ParseDecimal,
    ParseOther,
    Gcd,
    GcdExt,
    PowMod,
}

impl Family {
    pub const COUNT: usize = Self::PowMod as usize + 1;

    /// A root's size is that of its operand, which is twice as long as the numbers it works with.
    fn scale(self) -> usize {
        if matches!(self, Self::SqrtRem | Self::Sqrt) { 2 } else { 1 }
    }

    /// About how many products of its size a call in a trial costs, where that is far from one.
    fn cost(self) -> usize {
        match self {
            Self::Gcd | Self::GcdExt => 8,
            Self::PowMod => 2 * TRIAL_EXPONENT_BITS,
            _ => 1,
        }
    }

    /// The size of the largest trial. Its verdict also holds for the sizes above that are in doubt.
    fn largest_trial(self) -> usize {
        match self {
            Self::Gcd | Self::GcdExt => 128,
            Self::PowMod => 64,
            _ => LARGEST_TRIAL * self.scale(),
        }
    }
}

/// What the choice for one call depends on.
#[derive(Clone, Copy)]
pub struct Job {
    pub family: Family,
    /// The limbs of the shorter factor, of the shorter of quotient and divisor, or of the operand.
    pub limbs: usize,
    /// Whether the call is much like a trial, whose operands are balanced. If not, only a clear
    /// lead counts.
    pub is_like_trial: bool,
    /// How many calls of a trial of its size it is worth.
    pub weight: usize,
}

impl Job {
    #[inline(always)]
    pub fn new(family: Family, limbs: usize) -> Self {
        Self { family, limbs, is_like_trial: true, weight: 1 }
    }

    /// Work on two numbers of these lengths.
    #[inline(always)]
    pub fn on_pair(family: Family, a_len: usize, b_len: usize) -> Self {
        let limbs = a_len.min(b_len);
        Self { family, limbs, is_like_trial: a_len.max(b_len) / 4 < limbs, weight: 1 }
    }

    /// A division of `n_len` limbs by `d_len`.
    #[inline(always)]
    pub fn division(family: Family, n_len: usize, d_len: usize) -> Self {
        Self::on_pair(family, n_len.wrapping_add(1).saturating_sub(d_len), d_len)
    }
}

/// Below this, GMP takes every call. Finding out who should would cost more than it could gain.
pub const LEAST: usize = 16;
/// The length of the exponent in a trial of modular powers.
pub const TRIAL_EXPONENT_BITS: usize = 24;
/// The largest trial of a product.
const LARGEST_TRIAL: usize = 1024;
/// Below this there are four classes to an octave, and above it two, as leads change more slowly
/// and trials cost more. It is also the length of the table that a small call looks at.
const COARSE_FROM: usize = 256;
const CLASSES: usize = class_of(2 * LARGEST_TRIAL) + 1;
/// A class has a trial after this much work, in limb products: some tenths of a millisecond.
const WORK_BEFORE_TRIAL: usize = 300_000;
/// And not before its calls have done the work of this many of the trial's.
const CALLS_BEFORE_TRIAL: usize = 8;

/// The size from which quorem wins on any processor of this level, against any GMP. Each is about
/// four times the largest crossover that is known, on Zen 1 for AVX2.
pub fn certain_from(family: Family) -> usize {
    let limbs = match Cpu::current().level() {
        Level::Avx512Ifma => 256,
        Level::Avx2 | Level::Avx512 if matches!(family, Family::Mul | Family::Sqr) => 1024,
        Level::Avx2 | Level::Avx512 if family.cost() > 1 => 512,
        Level::Avx2 | Level::Avx512 => 2048,
        Level::Neon | Level::Scalar | Level::Portable => return NEVER,
    };
    limbs * family.scale() * family.scale()
}

const fn class_of(limbs: usize) -> usize {
    let octave = limbs.ilog2() as usize;
    let quarter = limbs >> (octave - 2) & if limbs < COARSE_FROM { 3 } else { 2 };
    4 * (octave - LEAST.ilog2() as usize) + quarter
}

/// The least size of a class, which is where its trial is held: leads tend to grow with the size.
const fn size_of_class(class: usize) -> usize {
    (4 + class % 4) << (class / 4 + LEAST.ilog2() as usize - 2)
}

/// GMP's time over quorem's, in hundredths.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub struct Lead(u16);

impl Lead {
    const UNKNOWN: Self = Self(0);
    /// Stands for a class that had no trial and goes to GMP.
    const NONE: Self = Self(1);
    /// Above the noise of a trial.
    const ENOUGH: Self = Self(107);
    const CLEAR: Self = Self(130);
    const HOPELESS: Self = Self(80);

    pub fn is_enough(self) -> bool {
        self >= Self::ENOUGH
    }
}

impl fmt::Display for Lead {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{:02}", self.0 / 100, self.0 % 100)
    }
}

/// What is known of one family on one copy of GMP.
pub struct Verdicts {
    /// For each small size, whether GMP is known to take it.
    is_gmps: [AtomicBool; COARSE_FROM],
    leads: [AtomicU16; CLASSES],
    /// The lead from an earlier trial that favoured GMP, and from one that favoured quorem.
    votes: [[AtomicU16; 2]; CLASSES],
    /// The work that each class has had since its last trial. Threads may lose each other's counts.
    work: [AtomicU32; CLASSES],
}

impl Verdicts {
    pub const fn new() -> Self {
        Self {
            is_gmps: [const { AtomicBool::new(false) }; _],
            leads: [const { AtomicU16::new(0) }; _],
            votes: [const { [const { AtomicU16::new(0) }; 2] }; _],
            work: [const { AtomicU32::new(0) }; _],
        }
    }

    pub fn forget(&self) {
        self.is_gmps.iter().for_each(|known| known.store(false, Relaxed));
        self.leads
            .iter()
            .chain(self.votes.as_flattened())
            .for_each(|lead| lead.store(Lead::UNKNOWN.0, Relaxed));
    }

    /// All that a small call pays for. If this is true, the host's functions are known.
    #[inline(always)]
    pub fn is_gmps(&self, limbs: usize) -> bool {
        self.is_gmps.get(limbs).is_some_and(|known| known.load(Acquire))
    }

    /// Whether quorem should take the call. This may hold a trial.
    pub fn favours_quorem(&self, host: &'static Host, job: Job) -> bool {
        let lead = match settings::forced_from() {
            Some(from) if job.limbs >= from => Lead::CLEAR,
            Some(_) => Lead::NONE,
            None if job.limbs < LEAST => Lead::NONE,
            None if job.limbs >= certain_from(job.family) => Lead::CLEAR,
            None => self.lead(host, job),
        };
        if lead != Lead::UNKNOWN
            && !lead.is_enough()
            && let Some(known) = self.is_gmps.get(job.limbs)
        {
            known.store(true, Release);
        }
        lead >= if job.is_like_trial { Lead::ENOUGH } else { Lead::CLEAR }
    }

    #[inline]
    fn lead(&self, host: &'static Host, job: Job) -> Lead {
        let class = class_of(job.limbs.min(job.family.largest_trial()));
        match Lead(self.leads[class].load(Relaxed)) {
            Lead::UNKNOWN => self.learn(host, job, class),
            lead => lead,
        }
    }

    /// Counts a call in a class that has no verdict, and holds a trial if it is time.
    #[inline]
    fn learn(&self, host: &'static Host, job: Job, class: usize) -> Lead {
        let work_of = |limbs: usize| {
            ((limbs / job.family.scale()).min(1 << 15) + 8).pow(2) * job.family.cost()
        };
        let limbs = size_of_class(class);
        let work = work_of(job.limbs).saturating_mul(job.weight);
        let work = work.saturating_add(self.work[class].load(Relaxed) as usize);
        let is_due = work >= WORK_BEFORE_TRIAL.max(CALLS_BEFORE_TRIAL * work_of(limbs));
        self.work[class].store(if is_due { 0 } else { work as u32 }, Relaxed);
        if !is_due && limbs < COARSE_FROM {
            return Lead::UNKNOWN;
        }
        let nearest = self.measurements().take_while(|&(size, _)| size < limbs).last();
        // From this size the transforms are in use, and then they only gain.
        let is_growing = |size: usize| size >= COARSE_FROM * job.family.scale();
        let lead = match nearest {
            Some((size, lead)) if is_growing(size) && lead >= Lead::CLEAR => lead,
            _ if !is_due => Lead::UNKNOWN,
            _ if trial::has_budget() => self.weigh(class, trial::hold(host, job.family, limbs)),
            Some((size, lead)) if is_growing(size) || 2 * size >= limbs && lead >= Lead::CLEAR => {
                lead
            }
            _ => Lead::NONE,
        };
        if lead != Lead::UNKNOWN {
            self.leads[class].store(lead.0, Relaxed);
        }
        lead
    }

    /// The verdict after one more trial, if there is one yet. A burst of noise can spoil a trial,
    /// so two that were held at different times must agree. Only a long trial with a clear result
    /// stands alone.
    fn weigh(&self, class: usize, lead: Lead) -> Lead {
        let is_clear = lead >= Lead::CLEAR || lead <= Lead::HOPELESS;
        if lead == Lead::UNKNOWN || is_clear && size_of_class(class) >= COARSE_FROM {
            return lead;
        }
        match Lead(self.votes[class][usize::from(lead.is_enough())].swap(lead.0, Relaxed)) {
            Lead::UNKNOWN => Lead::UNKNOWN,
            earlier => Lead(earlier.0.min(lead.0)),
        }
    }

    /// The least size of each class whose lead is known, with that lead.
    pub fn measurements(&self) -> impl Iterator<Item = (usize, Lead)> {
        let leads = self.leads.iter().map(|lead| Lead(lead.load(Relaxed))).enumerate();
        leads
            .filter(|&(_, lead)| lead > Lead::NONE)
            .map(|(class, lead)| (size_of_class(class), lead))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_trial_is_never_far_below_the_sizes_that_it_decides() {
        for limbs in LEAST..=2 * LARGEST_TRIAL {
            let least = size_of_class(class_of(limbs));
            let step = if limbs < COARSE_FROM { least / 4 } else { least / 2 };
            assert!((least..least + step).contains(&limbs) && class_of(limbs) < CLASSES);
        }
    }
}
