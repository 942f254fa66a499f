//! Who takes a call: quorem, or the program's own GMP.

use crate::crossover::crossover;
use crate::host::Gmp;
use crate::region::{Refusal, Result};
use core::ffi::{CStr, c_void};
use core::fmt::Arguments;
use core::ptr::null_mut;
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicBool, AtomicPtr, AtomicUsize};
use quorem::Error;
use quorem_limb::{Cpu, threads, with_default_rounding};
use std::io::Write;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// The functions of GMP that this library stands in for.
#[derive(Clone, Copy)]
pub enum Function {
    Mul,
    MulN,
    Sqr,
    TdivQr,
    DivQ,
    Divexact,
    Sqrtrem,
    GetStr,
    SetStr,
}

const NAMES: [(Function, &CStr); 9] = [
    (Function::Mul, c"__gmpn_mul"),
    (Function::MulN, c"__gmpn_mul_n"),
    (Function::Sqr, c"__gmpn_sqr"),
    (Function::TdivQr, c"__gmpn_tdiv_qr"),
    (Function::DivQ, c"__gmpn_div_q"),
    (Function::Divexact, c"__gmpn_divexact"),
    (Function::Sqrtrem, c"__gmpn_sqrtrem"),
    (Function::GetStr, c"__gmpn_get_str"),
    (Function::SetStr, c"__gmpn_set_str"),
];

struct Route {
    /// Smaller calls go to `gmp`. This is zero for as long as that is null.
    from: AtomicUsize,
    gmp: AtomicPtr<c_void>,
    computed: AtomicUsize,
    refused: AtomicUsize,
}

static ROUTES: [Route; NAMES.len()] = [const {
    Route {
        from: AtomicUsize::new(0),
        gmp: AtomicPtr::new(null_mut()),
        computed: AtomicUsize::new(0),
        refused: AtomicUsize::new(0),
    }
}; NAMES.len()];
static READY: AtomicBool = AtomicBool::new(false);
static COUNTING: AtomicBool = AtomicBool::new(false);

impl Function {
    #[inline(always)]
    fn route(self) -> &'static Route {
        &ROUTES[self as usize]
    }

    /// GMP's function, if it is known to be the faster one at this size.
    #[inline(always)]
    pub fn handed_back(self, size: usize) -> Option<*mut c_void> {
        (size < self.route().from.load(Acquire)).then(|| self.route().gmp.load(Relaxed))
    }

    /// The value of `compute`, or else the function of GMP that must take the call.
    pub fn attempt<R>(
        self,
        size: usize,
        compute: impl FnOnce() -> Result<R>,
    ) -> Result<R, *mut c_void> {
        if !READY.load(Acquire) {
            set_up();
        }
        self.handed_back(size).map_or(Ok(()), Err)?;
        let outcome = catch_unwind(AssertUnwindSafe(|| with_default_rounding(compute)))
            .unwrap_or(Err(Refusal::Panicked));
        let route = self.route();
        if COUNTING.load(Relaxed) {
            if outcome.is_ok() { &route.computed } else { &route.refused }.fetch_add(1, Relaxed);
        }
        outcome.map_err(|refusal| match route.gmp.load(Relaxed) {
            gmp if gmp.is_null() => give_up(refusal),
            gmp => gmp,
        })
    }
}

/// Runs at the first call, so a process without GMP never pays for it. Threads that race here all
/// store the same values, and none waits, so a `fork` cannot leave the child stuck.
#[cold]
fn set_up() {
    let number = |name| std::env::var(name).ok()?.trim().parse::<usize>().ok();
    quorem::set_threads(threads::requested().unwrap_or(1));
    if number("QUOREM_GMP_STATS") == Some(1) && !COUNTING.swap(true, Relaxed) {
        // SAFETY: the C library runs the handler before it unloads this library.
        unsafe { libc::atexit(report) };
    }
    if let Some(gmp) = cfg!(feature = "preload").then(Gmp::find).flatten() {
        let (chosen, level) = (number("QUOREM_GMP_FROM"), Cpu::current().level());
        for (function, name) in NAMES {
            if let Some(address) = gmp.function(name) {
                function.route().gmp.store(address, Relaxed);
                function.route().from.store(chosen.unwrap_or(crossover(function, level)), Release);
            }
        }
    }
    READY.store(true, Release);
}

extern "C" fn report() {
    for (function, name) in NAMES {
        let Route { from, computed, refused, .. } = function.route();
        let [from, computed, refused] = [from, computed, refused].map(|count| count.load(Relaxed));
        let name = name.to_string_lossy();
        say(format_args!("{name} computed {computed} refused {refused} from {from}"));
    }
}

/// Ends the process by the signal that GMP would use.
#[cold]
fn give_up(refusal: Refusal) -> ! {
    match refusal {
        Refusal::Failed(error) => say(format_args!("{error}")),
        Refusal::BrokenContract => say(format_args!("the operands break GMP's contract")),
        Refusal::Panicked => say(format_args!("internal error")),
    }
    if matches!(refusal, Refusal::Failed(Error::DivisionByZero)) {
        // SAFETY: raising a signal has no precondition.
        unsafe { libc::raise(libc::SIGFPE) };
    }
    std::process::abort()
}

/// Writes a line to standard error, if that is open.
fn say(line: Arguments) {
    let _ = writeln!(std::io::stderr(), "quorem-gmp: {line}");
}
