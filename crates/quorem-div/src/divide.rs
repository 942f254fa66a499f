//! The entry points. Each asks [`Method::choose`] once, and runs the answer.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use crate::basecase::simd::SimdDivisor;
use crate::basecase::{fixed_size, folding, one_limb, short_quotient};
use crate::correction::{Estimate, correct};
use crate::dispatch::{Algorithm, Goal, INTEGER_ONLY, Method, is_integer_only};
use crate::newton::barrett;
use crate::{normalized, sections};
use quorem_limb::{
    Budget, Context, Cpu, Demand, NEVER, Result, Settings, SmallBuffer, is_zero, work,
};

/// Starts a division that may need transforms.
///
/// Without a cap its scratch stays within four times the dividend, of which a little is left to
/// the tables. Up to 64 MiB it takes whatever is fastest.
#[inline]
pub fn budget<'a>(cx: &'a Context, a: &[u64], d: &[u64]) -> Result<Budget<'a>> {
    const UNRESTRAINED: usize = 8 << 20;
    let len = a.len().min(2 * d.len());
    let usual = UNRESTRAINED.max(4 * a.len() - a.len() / 8);
    cx.budget(Demand {
        usual,
        ..Demand::new(len + len / 2, work_of(a.len() + 1 - d.len(), d.len()))
    })
}

/// The work of a division by transforms, for a quotient of `m` limbs and a divisor of `n`.
pub fn work_of(m: usize, n: usize) -> u64 {
    work::transforms(6, m) + work::transforms(6, m.min(n)) + work::transforms(3, n)
}

/// The goal of a call that computes the remainder.
#[inline(always)]
fn goal_for(q: &[u64]) -> Goal {
    if q.is_empty() { Goal::Remainder } else { Goal::Both }
}

/// As [`div_rem`], if the method needs no scratch but the stack, and no floating point. Returns
/// whether it is so. `r` may be empty too.
#[inline(always)]
pub fn div_rem_on_stack(q: &mut [u64], r: &mut [u64], a: &[u64], d: &[u64]) -> bool {
    #[inline(never)]
    fn by_more_limbs(q: &mut [u64], r: &mut [u64], a: &[u64], d: &[u64]) -> bool {
        let settings = Settings::current();
        match Method::choose(&settings, goal_for(q), a.len() + 1 - d.len(), d.len()) {
            Method::FixedSize => fixed_size::div_rem(settings.cpu, q, r, a, d),
            Method::FixedSizeWindow if !sections::is_long(a.len(), d.len()) => {
                fixed_size::by_window(settings.cpu, q, r, a, d)
            }
            Method::ShortQuotient { by_instruction } => {
                short_quotient::div_rem(settings.cpu, by_instruction, q, r, a, d)
            }
            Method::Schoolbook => return normalized::on_stack(settings.cpu, q, r, a, d),
            _ => return false,
        }
        true
    }

    if !is_integer_only(d.len()) {
        return !r.is_empty() && by_more_limbs(q, r, a, d);
    }
    let settings = Settings::current();
    let mut unwanted = [0; INTEGER_ONLY];
    let r = if r.is_empty() { &mut unwanted[..d.len()] } else { r };
    let method = Method::choose(&settings, goal_for(q), a.len() + 1 - d.len(), d.len());
    in_registers(method, settings.cpu, q, r, a, d);
    true
}

/// Writes the quotient, unless `q` is empty, and the remainder.
#[inline(always)]
pub fn div_rem(cx: &Context, q: &mut [u64], r: &mut [u64], a: &[u64], d: &[u64]) -> Result {
    #[inline(never)]
    fn out_of_line(cx: &Context, q: &mut [u64], r: &mut [u64], a: &[u64], d: &[u64]) -> Result {
        run(Method::choose(cx, goal_for(q), a.len() + 1 - d.len(), d.len()), cx, q, r, a, d)
    }

    check_lengths(q, r.len(), a, d);
    if !is_integer_only(d.len()) || sections::is_long(a.len(), d.len()) {
        return out_of_line(cx, q, r, a, d);
    }
    in_registers(
        Method::choose(cx, goal_for(q), a.len() + 1 - d.len(), d.len()),
        cx.cpu,
        q,
        r,
        a,
        d,
    );
    Ok(())
}

/// As [`div_rem`], by the algorithm named.
pub fn div_rem_with(
    algorithm: Algorithm,
    cx: &Context,
    q: &mut [u64],
    r: &mut [u64],
    a: &[u64],
    d: &[u64],
) -> Result {
    check_lengths(q, r.len(), a, d);
    // The quadratic and the recursive method work on shifted copies of the operands.
    let copies = match algorithm {
        Algorithm::Schoolbook | Algorithm::Recursive if !sections::is_long(a.len(), d.len()) => {
            a.len() + 5 * d.len()
        }
        _ => 0,
    };
    let _budget = cx.budget(Demand::new(copies, 0))?;
    run(Method::named(cx, algorithm, a.len() + 1 - d.len(), d.len()), cx, q, r, a, d)
}

/// Writes the quotient alone.
pub fn div(cx: &Context, q: &mut [u64], a: &[u64], d: &[u64]) -> Result {
    match Method::choose(cx, Goal::Quotient, q.len(), d.len()) {
        Method::Truncated => {
            let _budget = budget(cx, a, d)?;
            estimate(cx, q, a, d)?.make_exact(cx, q, a, d)
        }
        method => run(method, cx, q, SmallBuffer::<16>::new().take(cx, d.len())?, a, d),
    }
}

/// Writes the quotient to within one, and nearly always knows it to be exact.
#[inline]
pub fn estimate(cx: &Context, q: &mut [u64], a: &[u64], d: &[u64]) -> Result<Estimate> {
    estimate_for(Goal::Estimate, cx, q, a, d)
}

/// As [`estimate`], for the start of Newton's iteration.
pub fn estimate_by_long_division(
    cx: &Context,
    q: &mut [u64],
    a: &[u64],
    d: &[u64],
) -> Result<Estimate> {
    estimate_for(Goal::Seed, cx, q, a, d)
}

/// Runs one of the methods that need no scratch.
#[inline(always)]
fn in_registers(method: Method, cpu: Cpu, q: &mut [u64], r: &mut [u64], a: &[u64], d: &[u64]) {
    match method {
        Method::OneLimbInstruction => r[0] = one_limb::by_instruction(q, a, d[0]),
        Method::OneLimbPreinverse => r[0] = one_limb::by_preinverse(cpu, q, a, d[0]),
        Method::OneLimbHensel => r[0] = one_limb::by_hensel(cpu, q, a, d[0]),
        Method::FixedSizeWindow => fixed_size::by_window(cpu, q, r, a, d),
        Method::FixedSizeInstruction => fixed_size::by_instruction(cpu, q, r, a, d),
        Method::Folding => folding::rem(cpu, r, a, d),
        _ => fixed_size::div_rem(cpu, q, r, a, d),
    }
}

#[inline(always)]
fn run(method: Method, cx: &Context, q: &mut [u64], r: &mut [u64], a: &[u64], d: &[u64]) -> Result {
    if sections::is_long(a.len(), d.len()) && !matches!(method, Method::Barrett) {
        return sections::div_rem(cx, q, r, a, &|q, r, a| run_whole(method, cx, q, r, a, d));
    }
    run_whole(method, cx, q, r, a, d)
}

fn run_whole(
    method: Method,
    cx: &Context,
    q: &mut [u64],
    r: &mut [u64],
    a: &[u64],
    d: &[u64],
) -> Result {
    match method {
        Method::ShortQuotient { by_instruction } => {
            short_quotient::div_rem(cx.cpu, by_instruction, q, r, a, d)
        }
        Method::Schoolbook | Method::BurnikelZiegler => normalized::once(
            cx,
            d,
            recursion_threshold(method, cx),
            #[inline(always)]
            move |d, cpu| d.div_rem(cx, cpu, q, r, a),
        )?,
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        Method::Simd(multiplier) => {
            SimdDivisor::<quorem_limb::Scratch>::new(cx, multiplier, d)?.div_rem(cx, q, r, a)?;
        }
        Method::Barrett => {
            let _budget = budget(cx, a, d)?;
            barrett::div_rem(cx, q, r, a, d)?;
        }
        Method::Truncated => {
            let _budget = budget(cx, a, d)?;
            let mut unwanted = cx.take(if q.is_empty() { a.len() + 1 - d.len() } else { 0 })?;
            let q = if q.is_empty() { &mut unwanted[..] } else { q };
            estimate(cx, q, a, d)?;
            correct(cx, q, r, a, d)?;
        }
        _ => in_registers(method, cx.cpu, q, r, a, d),
    }
    Ok(())
}

/// The schoolbook is the recursion with a threshold that is never reached.
#[inline(always)]
pub fn recursion_threshold(method: Method, settings: &Settings) -> usize {
    if matches!(method, Method::BurnikelZiegler) {
        settings.thresholds.burnikel_ziegler
    } else {
        NEVER
    }
}

/// "The quotient alone" in `docs/algorithms.md` proves each verdict.
fn estimate_for(goal: Goal, cx: &Context, q: &mut [u64], a: &[u64], d: &[u64]) -> Result<Estimate> {
    assert!(!q.is_empty());
    check_lengths(q, d.len(), a, d);
    let dropped = d.len() - Method::truncated_len(q.len(), d.len());
    let (a, d) = (&a[dropped..], &d[dropped..]);
    let method = Method::choose(cx, goal, q.len(), d.len());
    let is_whole = !sections::is_long(a.len(), d.len());
    match method {
        Method::Barrett => {
            let _budget = budget(cx, a, d)?;
            barrett::estimate(cx, q, a, d)
        }
        Method::Schoolbook | Method::BurnikelZiegler if is_whole => normalized::once(
            cx,
            d,
            recursion_threshold(method, cx),
            #[inline(always)]
            move |d, cpu| d.estimate(cx, cpu, q, a),
        ),
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        Method::Simd(multiplier) if is_whole => {
            SimdDivisor::<quorem_limb::Scratch>::new(cx, multiplier, d)?.estimate(cx, q, a)
        }
        _ => {
            let mut buffer = SmallBuffer::<{ fixed_size::MAX_LIMBS }>::new();
            let r = buffer.take(cx, d.len())?;
            run(method, cx, q, r, a, d)?;
            // The dropped limbs take less than q from the remainder, and q < B^m.
            Ok(Estimate::exact_if(dropped == 0 || !is_zero(&r[q.len()..])))
        }
    }
}

#[inline(always)]
pub fn check_lengths(q: &[u64], r_len: usize, a: &[u64], d: &[u64]) {
    debug_assert!(d.last().is_some_and(|&top| top != 0) && a.len() >= d.len() && r_len == d.len());
    debug_assert!(q.is_empty() || q.len() == a.len() + 1 - d.len());
}
