//! What `QUOREM_GMP_STATS` prints at exit.

use crate::exports::Function;
use crate::host::{HOSTS, HandBack};
use crate::{choice, settings};
use core::fmt::{Arguments, Write as _};
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::io::Write as _;

static COMPUTED: [AtomicUsize; Function::ALL.len()] = [const { AtomicUsize::new(0) }; _];
static REFUSED: [AtomicUsize; Function::ALL.len()] = [const { AtomicUsize::new(0) }; _];

/// Counts a call that was offered to quorem. An `mpz` call that quorem computes also counts for
/// the `mpn` function that GMP would have called.
#[inline]
pub fn count(function: Function, failure: Option<&HandBack>) {
    if !settings::is_counting() {
        return;
    }
    let add = |counts: &[AtomicUsize], function| counts[function as usize].fetch_add(1, Relaxed);
    match failure {
        Some(HandBack::Declined) => {}
        Some(HandBack::Refused(_)) => _ = add(&REFUSED, function),
        None if function == function.on_limbs() => _ = add(&COMPUTED, function),
        None => _ = (add(&COMPUTED, function), add(&COMPUTED, function.on_limbs())),
    }
}

pub extern "C" fn report() {
    for function in Function::ALL {
        let family = function.family();
        let mut from = choice::certain_from(family);
        let mut measured = String::new();
        for host in &HOSTS {
            for (index, (limbs, lead)) in host.verdicts(family).measurements().enumerate() {
                let heading = if index == 0 { " measured" } else { "" };
                let _ = write!(measured, "{heading} {limbs}:{lead}");
                from = if lead.is_enough() { from.min(limbs) } else { from };
            }
        }
        say(format_args!(
            "{} computed {} refused {} from {}{measured}",
            function.name().to_string_lossy(),
            COMPUTED[function as usize].load(Relaxed),
            REFUSED[function as usize].load(Relaxed),
            settings::forced_from().unwrap_or(from),
        ));
    }
}

/// Writes a line to standard error, if that is open.
pub fn say(line: Arguments) {
    let _ = writeln!(std::io::stderr(), "quorem-gmp: {line}");
}
