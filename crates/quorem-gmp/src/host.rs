//! The copies of GMP in the process, and the way of a call that is not known to be GMP's.

use crate::choice::{Family, Job, LEAST, Verdicts};
use crate::exports::Function;
use crate::{binding, settings, stats};
use core::ffi::{CStr, c_void};
use core::ptr::null_mut;
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicPtr, AtomicUsize};
use quorem_guest::Refusal;
use quorem_limb::Error;

/// The address of a C function.
pub type Address = *mut c_void;

/// Functions of GMP that this library calls, but does not stand in for.
#[derive(Clone, Copy)]
pub enum Service {
    Init,
    Realloc,
    GetMemoryFunctions,
}

const SERVICES: [&CStr; 3] = [c"__gmpz_init", c"__gmpz_realloc", c"__gmp_get_memory_functions"];

/// One copy of GMP, and what has been learnt of its speed.
pub struct Host {
    /// Tells this copy from the others, and is zero until the functions are known.
    identity: AtomicUsize,
    /// GMP takes every job of fewer limbs. This too is zero until the functions are known.
    least: AtomicUsize,
    functions: [AtomicPtr<c_void>; Function::ALL.len()],
    services: [AtomicPtr<c_void>; SERVICES.len()],
    verdicts: [Verdicts; Family::COUNT],
}

/// The first is the copy behind the exported names, if one serves the whole process. The others
/// are copies that modules brought for themselves. Any beyond those are left to run as they are.
pub static HOSTS: [Host; 9] = [const {
    Host {
        identity: AtomicUsize::new(0),
        least: AtomicUsize::new(0),
        functions: [const { AtomicPtr::new(null_mut()) }; _],
        services: [const { AtomicPtr::new(null_mut()) }; _],
        verdicts: [const { Verdicts::new() }; _],
    }
}; _];

/// Why quorem leaves a call that it was offered to GMP.
#[derive(Clone, Copy)]
pub enum HandBack {
    /// The operands are trivial, or GMP has its own way to report what is wrong with them.
    Declined,
    Refused(Refusal),
}

impl<E: Into<Refusal>> From<E> for HandBack {
    fn from(refusal: E) -> Self {
        Self::Refused(refusal.into())
    }
}

pub type Outcome<T = ()> = Result<T, HandBack>;

impl Host {
    pub fn identity(&self) -> usize {
        self.identity.load(Acquire)
    }

    /// Makes this the record of the copy whose functions `find` knows by name.
    pub fn adopt(&self, identity: usize, find: impl Fn(&CStr) -> Address) {
        let names = Function::ALL.map(Function::name).into_iter().chain(SERVICES);
        let mut has_changed = false;
        for (slot, name) in self.functions.iter().chain(&self.services).zip(names) {
            let address = find(name);
            let before = slot.swap(address, Relaxed);
            has_changed |= !before.is_null() && before != address;
        }
        if has_changed {
            self.verdicts.iter().for_each(Verdicts::forget);
        }
        self.identity.store(identity, Release);
    }

    /// GMP's own function, or null if this copy lacks it.
    #[inline(always)]
    pub fn function(&self, function: Function) -> Address {
        self.functions[function as usize].load(Relaxed)
    }

    pub fn service(&self, service: Service) -> Outcome<Address> {
        let address = self.services[service as usize].load(Relaxed);
        if address.is_null() { Err(HandBack::Declined) } else { Ok(address) }
    }

    #[inline(always)]
    pub fn verdicts(&self, family: Family) -> &Verdicts {
        &self.verdicts[family as usize]
    }

    /// Whether GMP is known to take every job of up to this many limbs.
    #[inline(always)]
    pub fn takes_all_up_to(&self, limbs: usize) -> bool {
        limbs < self.least.load(Acquire)
    }

    /// The value of `compute`, or else the function that must take the call. This is a plain frame.
    #[inline(always)]
    pub fn attempt<R>(
        &'static self,
        function: Function,
        job: Job,
        compute: impl FnOnce() -> Outcome<R> + Copy,
    ) -> Result<R, Address> {
        if self.identity() == 0
            && let Some(target) = binding::target_of_exported(function)
        {
            return Err(target);
        }
        settings::read();
        let gmp = self.function(function);
        let least = settings::forced_from().unwrap_or(LEAST);
        if job.limbs < least && !gmp.is_null() && !self.takes_all_up_to(job.limbs) {
            self.least.store(least, Release);
        }
        if !gmp.is_null() && !self.verdicts(job.family).favours_quorem(self, job) {
            return Err(gmp);
        }
        let outcome = compute();
        stats::count(function, outcome.as_ref().err());
        outcome.map_err(|reason| if gmp.is_null() { give_up(reason) } else { gmp })
    }
}

/// There is no GMP to take the call. Ends the process by the signal that GMP would use.
#[cold]
#[inline(never)]
fn give_up(reason: HandBack) -> ! {
    match reason {
        HandBack::Declined => stats::say(format_args!("the mpz functions need GMP")),
        HandBack::Refused(Refusal::Failed(error)) => stats::say(format_args!("{error}")),
        HandBack::Refused(Refusal::Panicked) => stats::say(format_args!("internal error")),
        HandBack::Refused(_) => stats::say(format_args!("the operands break GMP's contract")),
    }
    if matches!(reason, HandBack::Refused(Refusal::Failed(Error::DivisionByZero))) {
        // SAFETY: raising a signal has no precondition.
        unsafe { libc::raise(libc::SIGFPE) };
    }
    std::process::abort()
}
