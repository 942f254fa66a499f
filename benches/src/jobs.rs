//! quorem's ways to solve a problem.

use crate::problem::Operation::{self, *};
use crate::problem::{Answer, Case, Problem};
use crate::timing::Job;
use crate::{enough, plain};
use quorem_div::{Algorithm, Divisor};
use quorem_limb::{Context, Cpu, Result, Settings};
use quorem_radix::Base;
use quorem_root::{Float, Iteration};
use quorem_testkit::{big, dirty, limbs};

/// The measured settings for `cpu`, on one thread.
pub fn serial(cpu: Cpu) -> Settings {
    Settings { threads: Some(1), ..Settings::tuned(cpu) }
}

/// Outputs of the right lengths. They are not zero, so their pages are in memory before a call.
pub(crate) fn room(operation: Operation, Case { a, b, text }: &Case) -> Answer {
    let quotient = (a.len() + 1).saturating_sub(b.len());
    let decimal = enough(Base::new(10));
    let (value, rest, digits) = match operation {
        Square => (2 * a.len(), 0, 0),
        Product => (a.len() + b.len(), 0, 0),
        DivRem | Prepared => (quotient, b.len(), 0),
        Quotient | Exact => (quotient, 0, 0),
        Remainder => (0, b.len(), 0),
        Reciprocal => (b.len() + 1, 0, 0),
        SquareRoot => (a.len() / 2, a.len() / 2 + 1, 0),
        CubeRoot => (0, 0, 0),
        Gcd | Inverse | Power => (b.len(), 0, 0),
        Print => (0, 0, decimal.digits_for(a)),
        Parse => (decimal.limbs_for(text.len()), 0, 0),
    };
    Answer { value: dirty(value), rest: dirty(rest), text: vec![b'?'; digits] }
}

#[inline]
pub(crate) fn compute(operation: Operation, cx: &Context, case: &Case, out: &mut Answer) -> Result {
    let Case { a, b, .. } = case;
    let Answer { value, rest, text } = out;
    match operation {
        Square => quorem_fft::mul(cx, value, a, a),
        Product => quorem_fft::mul(cx, value, a, b),
        DivRem | Remainder => quorem_div::div_rem(cx, value, rest, a, b),
        Prepared => unreachable!("a prepared divisor is part of its job's state"),
        Quotient => quorem_div::div(cx, value, a, b),
        Exact => quorem_div::div_exact(cx, value, a, b),
        Reciprocal => quorem_div::reciprocal(cx, value, b),
        SquareRoot => quorem_root::sqrt_rem(cx, value, rest, a),
        CubeRoot => quorem_root::root_rem(cx, a, 3).map(|both| (*value, *rest) = both),
        Gcd => quorem_modular::gcd(cx, value, a, b),
        Inverse => quorem_modular::inv_mod(cx, value, a, b),
        Power => quorem_modular::pow_mod(cx, value, a, case.exponent(), b),
        Print => {
            let decimal = Base::new(10)?;
            text.resize(decimal.digits_for(a), 0);
            quorem_radix::print(cx, text, a, decimal).map(|len| text.truncate(len))
        }
        Parse => {
            let decimal = Base::new(10)?;
            let digits = case.text.as_bytes();
            decimal.check(digits)?;
            quorem_radix::parse(cx, value, digits, decimal)
        }
    }
}

/// A job whose `call` writes into the outputs of [`room`].
pub(crate) fn into_room(
    problem: Problem,
    call: impl Fn(&Case, &mut Answer) -> Result + 'static,
) -> Job {
    let operation = problem.operation;
    problem.job(
        |case| room(operation, case),
        move |case, out| enough(call(case, out)),
        Answer::clone,
    )
}

/// Any problem, by the method that `settings` choose.
pub fn quorem(settings: Settings, problem: Problem) -> Job {
    let operation = problem.operation;
    let cx = move || Context::new(settings);
    if operation != Prepared {
        return into_room(problem, move |case, out| compute(operation, &cx(), case, out));
    }
    problem.job(
        |case| (enough(Divisor::new(&cx(), &case.b)), room(Prepared, case)),
        move |case, (divisor, out)| {
            enough(divisor.div_rem(&cx(), &mut out.value, &mut out.rest, &case.a))
        },
        |(_, out)| out.clone(),
    )
}

/// A product, a square or else a division through the public function on slices, with its checks
/// of the arguments.
pub fn slices(problem: Problem) -> Job {
    use quorem::limbs::{div_rem, mul};
    match problem.operation {
        Product => into_room(problem, |Case { a, b, .. }, out| mul(&mut out.value, a, b)),
        Square => into_room(problem, |Case { a, .. }, out| mul(&mut out.value, a, a)),
        _ => into_room(problem, |Case { a, b, .. }, out| {
            div_rem(&mut out.value, &mut out.rest, a, b)
        }),
    }
}

/// A division through the public function on ibig's integers, with its conversions.
pub fn on_ibig(n: usize) -> Job {
    Problem::new(DivRem, n).job(
        |case| (big(&case.a), big(&case.b), Default::default()),
        |_, (a, b, out)| *out = enough(quorem::div_rem(a, b)),
        |(_, _, (q, r))| Answer { value: limbs(q), rest: limbs(r), text: Vec::new() },
    )
}

/// A division by the algorithm named.
pub fn by_algorithm(settings: Settings, algorithm: Algorithm, n: usize) -> Job {
    into_room(Problem::new(DivRem, n), move |Case { a, b, .. }, out| {
        let cx = Context::new(settings);
        quorem_div::div_rem_with(algorithm, &cx, &mut out.value, &mut out.rest, a, b)
    })
}

/// A reciprocal by two whole products a step.
pub fn plain_reciprocal(settings: Settings, n: usize) -> Job {
    into_room(Problem::new(Reciprocal, n), move |case, out| {
        plain::reciprocal(&Context::new(settings), &mut out.value, &case.b)
    })
}

/// A reciprocal by the general iteration of this order.
pub fn of_order(settings: Settings, order: u32, n: usize) -> Job {
    into_room(Problem::new(Reciprocal, n), move |case, out| {
        let cx = &Context::new(settings);
        let radicand = &Float::new(&case.b, n)?;
        let mut iteration = Iteration { cx, radicand, degree: 1, order, start: None, trace: None };
        out.value = iteration.inverse_root(64 * (n as u64 + 1))?.fixed(-2 * n as i64)?;
        Ok(())
    })
}
